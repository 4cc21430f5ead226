package dualclock.experiments;

import static dualclock.experiments.Dualclock.run;
import static dualclock.experiments.Dualclock.word;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class AuditTableTest {
    private static final String CLEAN = """
            step,seed,wait,served
            0.4,1,1405.5,10
            0.4,2,1412.25,12
            0.4,3,1391.5,11
            0.2,1,1204.75,10
            0.2,2,1211.5,13
            0.2,3,1192.5,11
            0.1,1,1105.25,10
            0.1,2,1112.5,12
            0.1,3,1091.75,12
            """;

    @TempDir
    Path folder;

    /** The textbook example of Hollander and Wolfe, with the figures that R gives. */
    @Test
    void theKruskalWallisTestGivesPublishedValues() {
        JsonNode plain = ranksOf("2.9 3.0 2.5 2.6 3.2", "3.8 2.7 4.0 2.4", "2.8 3.4 3.7 2.2 2.0");
        JsonNode tied = ranksOf("1 1 1", "2 2 2", "2 2");

        assertThat(plain.get("h").asDouble()).isCloseTo(0.77143, within(5e-6));
        assertThat(plain.get("p").asDouble()).isCloseTo(0.68, within(5e-5));
        assertThat(tied.get("h").asDouble()).isCloseTo(7, within(1e-12));
        assertThat(tied.get("p").asDouble()).isCloseTo(0.0301973834, within(1e-10));
    }

    @Test
    void aTableGivesTheVerdictsReportAndJsonOfCompare() {
        JsonNode result = audit(CLEAN, "--measures wait").json();

        assertThat(result.get("reference").asString()).isEqualTo("extrapolated");
        assertThat(result.get("paired").asBoolean()).isTrue();
        assertThat(result.get("replications").asInt()).isEqualTo(3);
        assertThat(result.at("/measures/wait/reference/mean").asDouble()).isCloseTo(1003, within(2.0));
        assertThat(result.at("/measures/wait/steps"))
                .extracting(step -> step.get("verdict").asString())
                .containsOnly("biased");
        assertThat(folder.resolve("out/report.html")).content().contains("extrapolated to step 0");
        assertThat(folder.resolve("out/verdicts.csv")).content().hasLineCount(4);
    }

    static Stream<Arguments> variants() {
        return Stream.of(
                Arguments.of("\uFEFF" + CLEAN.replace("\n", "\r\n"), UTF_8),
                Arguments.of(CLEAN.replace(',', '\t'), StandardCharsets.UTF_16),
                Arguments.of(CLEAN.replace(',', ';').replace('.', ','), UTF_8),
                Arguments.of(CLEAN.replace(',', ';').replace('.', ',').replaceAll(";1(\\d{3}),", ";1.$1,"), UTF_8),
                Arguments.of("Runs of M\u00E4rz\n\n" + CLEAN + ",,,\n", StandardCharsets.ISO_8859_1),
                Arguments.of(CLEAN.replace("step,seed", "Time Step (s),Replication"), UTF_8),
                Arguments.of(CLEAN.replace("step,", "DT,").replaceAll("[^,\n]+", "\"$0\""), UTF_8),
                Arguments.of(CLEAN.replace(",", " , "), UTF_8));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void aTableReadsAlikeHoweverItWasSaved(String text, Charset charset) throws IOException {
        JsonNode clean = audit(CLEAN).json().get("measures");
        Path file = Files.write(folder.resolve("saved.csv"), text.getBytes(charset));

        assertThat(run("audit", file, "--json --out", folder.resolve("out"))
                        .json()
                        .get("measures"))
                .isEqualTo(clean);
    }

    @Test
    void aBehaviorSpaceTableCountsTheLastRowOfEachRunAndCanBeFiltered() {
        StringBuilder table = new StringBuilder("""
                "BehaviorSpace results (NetLogo 6.4.0)","Table version 2.0"
                "Decay.nlogo"
                "experiment"
                "01/02/2026 10:00:00:000 +0100"
                "min-pxcor","max-pxcor","min-pycor","max-pycor"
                "-16","16","-16","16"
                "[run number]","dt","crowded?","[step]","count turtles"
                """);
        int number = 0;
        for (double step : List.of(0.4, 0.2, 0.1)) {
            for (boolean crowded : List.of(false, true)) {
                String start = "\"" + ++number + "\",\"" + step + "\",\"" + crowded + "\",";
                table.append(start + "\"0\",\"5\"\n" + start + "\"" + Math.round(4 / step) + "\",\""
                        + ((crowded ? 900 : 300) + 100 * step) + "\"\n");
            }
        }

        JsonNode picked = audit(table.toString(), "--where crowded?=true").json();

        assertThat(picked.get("measures").propertyNames()).containsExactly("count turtles");
        assertThat(picked.at("/measures/count turtles/reference/mean").asDouble())
                .isCloseTo(900, within(1e-6));
        assertThat(audit(table.toString()).succeeded().err()).contains("also differ in crowded?");
    }

    @Test
    void theFinestStepIsNeverSafeByComparisonWithItself() {
        JsonNode result = audit("step,y\n0.2,100.01\n0.1,100\n").json();

        assertThat(result.get("reference").asString()).isEqualTo("finest-step");
        assertThat(result.at("/measures/y/steps"))
                .extracting(step -> step.get("verdict").asString())
                .containsExactly("safe", "unclear");
    }

    @Test
    void aLimitOfZeroGetsAdviceToGiveAnAmount() {
        assertThat(audit("dt,y\n0.4,0.16\n0.2,0.04\n0.1,0.01\n").succeeded().err())
                .contains("at or near 0 for y");
    }

    @Test
    void twoStepsCloseTogetherDoNotVouchForEachOther() {
        assertThat(audit("step,y\n0.101,150.5\n0.1,150\n")
                        .json()
                        .get("safe_step")
                        .isNull())
                .isTrue();
    }

    @Test
    void aStepThatBlewUpIsUnstableAndOneThatLosesValuesIsNotSafe() {
        StringBuilder table = new StringBuilder("step,seed,y\n");
        for (int seed = 1; seed <= 40; seed++) {
            String value = String.valueOf(100 + seed / 100.0);
            table.append("4,%1$d,inf\n2,%1$d,%3$s\n1,%1$d,%2$s\n0.5,%1$d,%2$s\n"
                    .formatted(seed, value, seed % 2 == 0 ? "NA" : value));
        }

        assertThat(audit(table.toString()).json().at("/measures/y/steps"))
                .extracting(step -> step.get("verdict").asString())
                .containsExactly("unstable", "biased", "safe", "unclear");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            step,y/0.1,1/0.1,2                     | all runs are at step 0.1
            h,y/0.2,1/0.1,2                        | runs.csv:1: no column is named step, dt or time step
            step,dt,y/1,0.2,1/2,0.1,2              | could each hold the step
            step,y/0.2,1/0.2,oops/0.1,2/0.1,3      | runs.csv:3:
            step,y/0.2,1/0,2                       | runs.csv:3: the step must be above 0
            step,seed,y/2,1,1/2,2,3/1,1,2/1,1,4    | runs.csv:5: this row has the same step and seed as line 4
            step,seed/2,1/1,1                      | no column holds a measure
            step,y,y/2,1,1/1,2,2                   | two columns are named "y"
            """)
    void aFaultyTableIsRefusedWithItsCause(String rows, String cause) {
        assertThat(audit(rows.replace('/', '\n')).refusal()).contains(cause);
    }

    @Test
    void anyColumnCanHoldTheStepAndNamesStayText() throws IOException {
        audit("h,<script>y,=1+1\n0.2,1,3\n0.1,2,4\n", "--step-column", word("h"))
                .succeeded();

        assertThat(Files.readString(folder.resolve("out/report.html"))).doesNotContain("<script>y");
        assertThat(folder.resolve("out/verdicts.csv")).content().contains("'=1+1");
    }

    @Test
    void aRequiredStepSetsTheExitStatus() {
        String table = "step,y\n0.4,104\n0.2,102.5\n0.1,101.75\n0.05,101.375\n";

        assertThat(audit(table, "--require-safe 0.2").status()).isZero();
        assertThat(audit(table, "--require-safe 0.4").status()).isEqualTo(3);
        assertThat(audit(table, "--require-safe 0.3").status()).isNotZero();
    }

    private JsonNode ranksOf(String... groups) {
        String rows = IntStream.range(0, groups.length)
                .mapToObj(group -> groups[group].replaceAll("(\\S+) ?", (group + 1) + ",$1\n"))
                .collect(Collectors.joining());
        return audit("step,y\n" + rows).json().at("/measures/y/kruskal_wallis");
    }

    private Dualclock audit(String table, Object... options) {
        Path file = Studies.written(folder, "runs.csv", table);
        return run(Stream.concat(Stream.of("audit", file, "--json --out", folder.resolve("out")), Stream.of(options))
                .toArray());
    }

    @Test
    void aColumnOfRunTimesIsNoMeasureAndATableIsNoStudy() throws IOException {
        Path table = Files.writeString(
                folder.resolve("timed.csv"), "dt,x,wall_time_s\n0.4,10.04,1\n0.2,10.02,2\n0.1,10.01,4\n");

        assertThat(Dualclock.run("audit", table, "--json --out", folder.resolve("out"))
                        .json()
                        .get("measures")
                        .propertyNames())
                .containsExactly("x");
        assertThat(Dualclock.run("compare", table).refusal()).contains("dualclock audit", "customers");
    }
}
