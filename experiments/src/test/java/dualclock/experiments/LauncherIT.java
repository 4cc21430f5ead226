package dualclock.experiments;

import static dualclock.experiments.Dualclock.JAR;
import static dualclock.experiments.Dualclock.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a clone whose Maven is a script that notes each build, makes noise, and hands over the real jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    @TempDir
    Path folder;

    private Path source;

    @BeforeEach
    void makeAClone() throws IOException {
        Path clone = Files.createDirectories(folder.resolve("my clone"));
        source = Files.createDirectories(clone.resolve("engine/src/main")).resolve("A.java");
        Files.writeString(source, "fine");
        Files.writeString(clone.resolve("pom.xml"), "");
        Files.writeString(clone.resolve("engine/pom.xml"), "");
        Path launcher =
                Files.copy(ROOT.resolve("dualclock"), clone.resolve("dualclock"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(
                ROOT.resolve(".mvn/refresh"),
                Files.createDirectory(clone.resolve(".mvn")).resolve("refresh"));
        Path bin = Files.createDirectories(folder.resolve("bin"));
        Files.createSymbolicLink(bin.resolve("dualclock"), bin.relativize(launcher));
        Path maven = Files.writeString(bin.resolve("mvn"), """
                #!/bin/sh
                echo build >> ../builds
                echo "noise from the build"
                if grep -rq broken engine/src; then exit 1; fi
                mkdir -p experiments/target/quick && cp "$REAL_JAR" experiments/target/quick/dualclock.jar
                """);
        Files.setPosixFilePermissions(maven, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private Dualclock shell(String script) throws Exception {
        Map<String, String> environment =
                Map.of("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"), "REAL_JAR", JAR.toString());
        return Dualclock.start(folder, environment, "sh -c", Dualclock.word(script));
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    @Test
    void itBuildsOnFirstUseAndWhenASourceChangesOrGoes() throws Exception {
        assertThat(shell("dualclock --version").succeeded().out()).matches("Dualclock \\S+\n");
        assertThat(shell("dualclock --version").err()).isEmpty();
        assertThat(builds()).isEqualTo(1);

        Files.writeString(source, "changed");
        shell("dualclock --version").succeeded();
        Files.delete(source);
        shell("dualclock --version").succeeded();
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void twoLaunchersAtOnceBuildOnce() throws Exception {
        assertThat(shell("dualclock --version & dualclock --version; wait").out())
                .hasLineCount(2);
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    void aFailedBuildIsShownAndNoOlderJarIsRun() throws Exception {
        shell("dualclock --version").succeeded();
        Files.writeString(source, "broken");
        Dualclock failed = shell("dualclock --version");

        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("noise from the build", "error: the build failed");
    }
}
