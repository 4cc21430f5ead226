package dualclock.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A long comparison as a process, whose standard error is no terminal. */
@Tag("long")
@DisabledOnOs(OS.WINDOWS)
class InterruptIT {
    @TempDir
    Path folder;

    @Test
    void itTellsWhatItKnowsSoFarAndOnASignalWritesItsReport() throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Process compare = new ProcessBuilder(
                        Dualclock.JAVA.toString(),
                        "-jar",
                        Dualclock.JAR.toString(),
                        "compare",
                        Dualclock.MM2.toString(),
                        "--replications",
                        "100000",
                        "--steps",
                        "0.1",
                        "--out",
                        folder.toString())
                .redirectOutput(out.toFile())
                .start();
        try {
            assertThat(compare.errorReader(StandardCharsets.UTF_8).readLine())
                    .startsWith("So far, after")
                    .contains("0.1");
        } finally {
            compare.toHandle().destroy();
        }

        assertThat(compare.waitFor()).isEqualTo(128 + 15);
        assertThat(out).content().contains("Step 0.1 is not", "An interrupt ended the runs early");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("An interrupt ended the runs early", "Bias of number_in_system");
    }
}
