<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dualclock</groupId>
    <artifactId>dualclock</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>agents</artifactId>
  <name>Dualclock agents</name>
  <description>Model families, each written once for both clocks.</description>

  <dependencies>
    <dependency>
      <groupId>dualclock</groupId>
      <artifactId>ode</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>fr.irit.smac.thirdparty.edu.gmu.cs</groupId>
      <artifactId>mason</artifactId>
      <version>18</version>
      <!-- They serve its displays and films, which are never opened. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
