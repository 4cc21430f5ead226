<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of your own that uses Dualclock as a library. Run "mvn install" in Dualclock's clone first. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>alarm</artifactId>
  <version>1</version>

  <properties>
    <!-- engine for your own models, ode for equations too, agents for all the families. -->
    <dualclock.module>engine</dualclock.module>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dualclock</groupId>
      <artifactId>${dualclock.module}</artifactId>
      <version>0.2.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <mainClass>Alarm</mainClass>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
