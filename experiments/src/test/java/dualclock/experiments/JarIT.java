package dualclock.experiments;

import static dualclock.experiments.Dualclock.BANK;
import static dualclock.experiments.Dualclock.JAR;
import static dualclock.experiments.Dualclock.JAVA;
import static dualclock.experiments.Dualclock.MM2;
import static dualclock.experiments.Dualclock.word;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What shows only in a JVM of its own. */
class JarIT {
    @TempDir
    Path folder;

    private Dualclock jar(String javaOptions, String command, Path file, String options) throws Exception {
        return Dualclock.start(folder, Map.of(), JAVA, javaOptions, "-jar", JAR, command, file, options);
    }

    private Path model(String body) throws IOException {
        return Files.writeString(
                folder.resolve("Mine.java"),
                "import dualclock.engine.*; class Mine implements Model { public void start(Simulation sim) {" + body
                        + "}}");
    }

    @Test
    void twoJvmsGiveIdenticalTracesEvenWithOtherHashCodesAndLocales() throws Exception {
        String options = "--trace --until 150 --step 0.2 --set lines=shortest";
        String first = jar("-Xshare:auto", "run", MM2, options).succeeded().out();
        String second = jar("-XX:+UnlockExperimentalVMOptions -XX:hashCode=3 -Duser.language=tr", "run", MM2, options)
                .out();
        assertThat(first.lines()).hasSizeGreaterThan(1000);
        assertThat(second).isEqualTo(first);
    }

    @Test
    @Tag("long")
    void tenMillionTrivialRunsFinishInA64MegabyteHeap() throws Exception {
        Path model = model("sim.tally(\"x\").add(sim.stream(\"x\").uniform());");
        JsonNode result = jar("-Xmx64m", "run", model, "--until 1 --replications 10000000 --json")
                .json();
        assertThat(result.get("replications").asLong()).isEqualTo(10_000_000);
        assertThat(result.at("/measures/x").asDouble()).isCloseTo(0.5, within(4 * Math.sqrt(1.0 / 12 / 1e7)));
    }

    @Test
    @Tag("long")
    void aLongRunNeedsNoMoreMemoryThanAShortOne() throws Exception {
        Path model = model("sim.level(\"x\"); sim.atRate(\"arrival\", 1, () -> {"
                + "Timer patience = sim.after(\"give up\", 1e9, () -> {});"
                + "Condition never = sim.when(\"never\", () -> false, () -> {});"
                + "sim.onceAtRate(\"served\", 1, () -> { patience.cancel(); never.cancel(); }); });");
        assertThat(jar("-Xmx32m", "run", model, "--until 2e6 --json")
                        .json()
                        .at("/cost/events")
                        .asLong())
                .isGreaterThan(3_900_000);
        assertThat(jar("-Xmx32m", "run", model, "--until 2e6 --step 0.5 --json")
                        .json()
                        .at("/cost/events")
                        .asLong())
                .isGreaterThan(3_900_000);
        assertThat(jar("-Xmx16m", "run", MM2, "--until 1e6 --json")
                        .json()
                        .at("/cost/events")
                        .asLong())
                .isGreaterThan(13_000_000);
    }

    @Test
    void runningOutOfMemoryGivesAdviceAndNoStackTrace() throws Exception {
        Dualclock run = jar("-Xmx16m", "run", MM2, "--until 1e6 --set arrivals.rate=1000");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).startsWith("error: out of memory").hasLineCount(1);
    }

    @Test
    void whatAModelPrintsStaysOutOfTheJson() throws Exception {
        Dualclock run = jar(
                "-Xshare:auto", "run", model("System.out.println(\"hello\"); sim.level(\"x\");"), "--until 1 --json");
        assertThat(run.json().at("/measures/x").asDouble()).isZero();
        assertThat(run.err()).contains("hello");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void withNoFontsAndNoDisplayTheNumbersAreStillWrittenWithOneWarning() throws Exception {
        Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
        Dualclock compare = Dualclock.start(
                folder,
                Map.of("FONTCONFIG_FILE", noFonts.toString(), "DISPLAY", ""),
                JAVA,
                word("-Duser.home=" + folder),
                "-jar",
                JAR,
                "compare",
                BANK,
                "--json");

        assertThat(compare.json().get("warnings")).hasSize(1);
        assertThat(compare.err())
                .startsWith("warning: The report has no charts")
                .hasLineCount(1);
        assertThat(folder.resolve("results/bank-teller/report.html"))
                .content()
                .contains("+6.9%")
                .doesNotContain("<img");
    }

    @Test
    void aGermanOrATurkishMachineGivesTheSameResultsAndMessages() throws Exception {
        Files.writeString(folder.resolve("log.csv"), "ARRIVAL;SERVICE\n0;1,5\n1;1\n");
        Path study =
                Files.writeString(folder.resolve("a.yaml"), "model: queue\ncustomers: {file: log.csv}\nuntil: 1e1");
        Path broken = Files.writeString(folder.resolve("a.xmile"), "<xmile>");
        for (String language : List.of("-Duser.language=de", "-Duser.language=tr")) {
            assertThat(jar(language, "run", study, "--set lines=SHORTEST")
                            .succeeded()
                            .out())
                    .containsPattern("wait +0\\.25\n");
            assertThat(jar(language, "run", broken, "--json").refusal()).contains("must start and end");
        }
    }
}
