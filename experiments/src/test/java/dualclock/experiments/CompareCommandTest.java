package dualclock.experiments;

import static dualclock.experiments.Dualclock.BANK;
import static dualclock.experiments.Dualclock.MM2;
import static dualclock.experiments.Dualclock.run;
import static dualclock.experiments.Dualclock.word;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class CompareCommandTest {
    @TempDir
    Path out;

    private static List<String> each(JsonNode items, String key) {
        return items.valueStream().map(item -> item.get(key).asString()).toList();
    }

    @Test
    void theMainExampleIsSafeUpToAHundredthAsItsChainsSay() throws IOException {
        Dualclock compare = run("compare", MM2, "--json --out", out);
        JsonNode result = compare.json();
        JsonNode measure = result.at("/measures/number_in_system");

        assertThat(result.get("format").asInt()).isEqualTo(1);
        assertThat(result.get("reference").asString()).isEqualTo("next-event");
        assertThat(result.get("safe_step").asDouble()).isEqualTo(0.01);
        assertThat(result.get("warnings")).isEmpty();
        assertThat(measure.get("exact").asDouble()).isCloseTo(7.4667, within(5e-5));
        assertThat(measure.get("order").asDouble()).isCloseTo(1, within(0.05));
        assertThat(each(measure.get("steps"), "step")).containsExactly("0.1", "0.05", "0.02", "0.01", "0.002");
        assertThat(each(measure.get("steps"), "verdict")).containsExactly("biased", "biased", "biased", "safe", "safe");
        assertThat(result.at("/cost/0/step").isNull()).isTrue();
        assertThat(result.at("/cost/1/ticks").asLong())
                .isEqualTo(30_000 * result.get("replications").asLong());
        assertThat(result.at("/cost/5/cpu_seconds").asDouble()).isPositive();
        assertThat(Files.readString(out.resolve("results.json"))).isEqualTo(compare.out());
    }

    @Test
    void theTerminalStartsWithTheAnswerAndTheFolderHoldsWholeFilesOnly() throws IOException {
        Dualclock compare = run("compare", BANK, "--out", out).succeeded();

        assertThat(compare.out()).startsWith("Step 0.01 is safe within 2%. At 0.1, wait is 6.9% high.\n");
        assertThat(compare.err()).isEmpty();
        try (Stream<Path> files = Files.list(out)) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder("report.html", "results.json", "verdicts.csv", "cost.csv", "series.csv");
        }
        assertThat(Files.readAllLines(out.resolve("verdicts.csv")))
                .hasSize(1 + 4 * 4)
                .anyMatch(row -> row.matches("wait,2,1.8233\\d*,4,2.1766\\d*,.*,biased,0,"));
    }

    @Test
    void theReportStandsAloneAndSaysHowToMakeItAgain() throws IOException {
        run("compare", BANK, "--seed 77 --set fixed_step.rates=bernoulli --out", out.resolve("it's here"))
                .succeeded();
        String report = Files.readString(out.resolve("it's here/report.html"));

        assertThat(report)
                .containsSubsequence(
                        "<h1>Step 0.01 is safe within 2%.</h1>",
                        "Bias of wait against the step",
                        "CPU time against the largest bias",
                        "number_in_queue over time",
                        "<b>bernoulli</b>",
                        "<b>77</b>",
                        run("--version").out().strip(),
                        "dualclock compare ",
                        "it&#39;\\&#39;&#39;s here&#39;")
                .doesNotContain("<script", "<link", "href=", "url(")
                .doesNotContainPattern("src=\"(?!data:image/png)");
    }

    @Test
    void resultsAreIdenticalOnAnyNumberOfThreads() throws IOException {
        List<String> results = Stream.of(1, 2, 4)
                .map(threads -> run(
                                "compare",
                                MM2,
                                "--until 150 --replications 300 --steps 0.1,0.02 --json --threads",
                                threads,
                                "--out",
                                out.resolve("on" + threads))
                        .succeeded()
                        .out()
                        .replaceAll("\"cpu_seconds\": .*", ""))
                .toList();

        assertThat(results).containsOnly(results.get(0));
        assertThat(out.resolve("on2/series.csv")).hasSameBinaryContentAs(out.resolve("on1/series.csv"));
        assertThat(Files.size(out.resolve("on1/series.csv"))).isGreaterThan(1000);
    }

    @Test
    void aLogAsASpreadsheetSavesItGivesTheKnownValuesFromOneRun() throws IOException {
        Path log = Files.writeString(out.resolve("Kasse 1.csv"), """
                \uFEFFTeller log, Monday;
                ;
                ARRIVAL;Service
                0;0,58
                2,81;1,69
                4,00;4,01
                ;
                6,35;2,13

                7,94;3,81
                8,87;6,08
                ;
                """.replace("\n", "\r\n"));
        JsonNode result = run("compare", BANK, "--json --set", word("customers.file=" + log), "--out", out)
                .json();

        assertThat(result.get("replications").asInt()).isEqualTo(1);
        assertThat(result.at("/measures/wait/reference/mean").asDouble()).isCloseTo(1.82333, within(5e-6));
        assertThat(result.at("/measures/wait/steps")
                        .valueStream()
                        .mapToDouble(step -> step.get("mean").asDouble())
                        .toArray())
                .containsExactly(new double[] {4.0, 2.5, 1.95, 1.82333}, within(5e-6));
    }

    @Test
    void requireSafeJudgesItsStepAndSetsTheExitStatus() {
        assertThat(run("compare", BANK, "--require-safe 0.01 --out", out).status())
                .isZero();
        assertThat(run("compare", BANK, "--require-safe 0.1 --out", out).status())
                .isEqualTo(3);
        assertThat(run("compare", BANK, "--require-safe 0.1 --tolerance 10% --out", out)
                        .status())
                .isZero();
        assertThat(each(
                        run("compare", BANK, "--require-safe 0.005 --json --out", out)
                                .json()
                                .at("/measures/wait/steps"),
                        "step"))
                .endsWith("0.01", "0.005");
    }

    @Test
    void withNoStepsTheLadderStartsAtTheShortestTimeScale() throws IOException {
        Path study = Files.writeString(
                out.resolve("hours.yaml"),
                "{model: queue, arrivals: {rate: 0.003}, service: {rate: 0.004}, until: 1e5, replications: 2}");
        assertThat(each(run("compare", study, "--json --out", out).json().at("/measures/wait/steps"), "step"))
                .containsExactly("200", "100", "50", "20", "10", "5", "2");
    }

    @Test
    void aMeasureThatCannotVaryDoesNotStandInTheWay() {
        JsonNode result = run(
                        "compare",
                        MM2,
                        "--set measures=null --until 500 --steps 0.002 --replications 30 --json --out",
                        out)
                .json();
        assertThat(result.get("measures")).hasSize(7);
        assertThat(result.get("safe_step").asDouble()).isEqualTo(0.002);
    }

    @Test
    void overloadAndCutOffProbabilitiesAreWarnedOf() {
        Dualclock compare =
                run("compare", MM2, "--set arrivals.rate=8 --until 200 --steps 0.5 --replications 3 --json --out", out);

        assertThat(compare.json().get("warnings")).hasSize(2);
        assertThat(compare.json().at("/measures/number_in_system/exact").isNull())
                .isTrue();
        assertThat(compare.err()).contains("warning: The load is 100%", "no steady state", "cut off at 1");
    }

    @Test
    void theProgressBarShowsOnlyOnATerminalAndIsWiped() {
        String arguments = "--until 200 --steps 0.1 --replications 5 --out";
        assertThat(run("compare", MM2, arguments, out).err()).isEmpty();
        assertThat(Dualclock.onConsole(true, "compare", MM2, arguments, out).err())
                .contains("] 0 of 5")
                .matches("(?s).*\r +\r");
    }
}
