package dualclock.experiments;

import static dualclock.experiments.Dualclock.word;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DecisionTest {
    /** x(1) is b under next-event, and half of that at step 0.5. */
    private static final String RAMP =
            "{model: equations, parameters: {a: 0, b: 0}, states: {x: {initial: 0, derivative: a + 2*b*t}}, until: 1, steps: [0.5, 0.001], factors: {parameters.a: [0, 1], parameters.b: [1, 2, 3, 4]}}";

    @TempDir
    Path folder;

    @Test
    @Tag("long")
    void theTollPlazaNeedsTenBoothsAndStepOneHundredthSaysEleven() throws IOException {
        JsonNode found = Dualclock.run(
                        "sweep",
                        Dualclock.ROOT.resolve("examples/queue/toll-plaza.yaml"),
                        "--steps 0.01,0.001 --json --out",
                        folder)
                .json();

        assertThat(found.at("/decision/reference").toString()).isEqualTo("{\"servers\":10}");
        assertThat(found.at("/decision/steps").toString())
                .isEqualTo(
                        "[{\"step\":0.01,\"choice\":{\"servers\":11},\"flipped\":true,\"unclear\":false},{\"step\":0.001,\"choice\":{\"servers\":10},\"flipped\":false,\"unclear\":false}]");
        List<String> rows = Files.readAllLines(folder.resolve("runs.csv"));
        Map.of(
                        "10,next-event,",
                        2.26,
                        "10,fixed-step,0.001",
                        2.41,
                        "10,fixed-step,0.01",
                        4.20,
                        "9,fixed-step,0.01",
                        18.03)
                .forEach((clock, known) -> Studies.assertMean(
                        new DescriptiveStatistics(rows.stream()
                                .filter(row -> row.startsWith(clock + ",", 2))
                                .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[5]))
                                .toArray()),
                        known,
                        0.03));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {minimize: parameters.b + 10*parameters.a, subject_to: x > 1.9} | 0 2 | 0 4 | true
            {maximize: x - 0.75 * parameters.b} | 1 4 | 1 1 | true
            {maximize: x, subject_to: x / 2 < 1.25 and parameters.a < 50%} | 0 2 | 0 4 | true
            {minimize: parameters.b, subject_to: x > 2.4, choose: parameters.b} | 2 | 4 | true
            {minimize: parameters.b, subject_to: x > 0.9} | 0 1 | 1 1 | false
            {minimize: parameters.b, subject_to: x > 4.5} | 1 4 | '' | true
            """)
    void theChoiceIsTheBestOptionThatMeetsTheConditions(
            String decision, String reference, String coarse, boolean flips) {
        JsonNode found = decide(RAMP, "decision=" + decision);

        assertThat(levelsOf(found.get("reference"))).isEqualTo(reference);
        assertThat(levelsOf(found.at("/steps/0/choice"))).isEqualTo(coarse);
        assertThat(found.at("/steps/0/flipped").asBoolean()).isEqualTo(flips);
        assertThat(found.at("/steps/1").toString())
                .contains(found.get("reference").toString(), "\"flipped\":false,\"unclear\":false");
    }

    /** M/M/2 at this load has 7.4667 in the system, and 7.2382 at step 0.02. Ten short runs cannot tell either from 7.35. */
    @Test
    void aChoiceThatTheIntervalsDoNotSettleIsUnclearAndNotFlipped() {
        JsonNode found = decide(
                "{model: queue, arrivals: {rate: 7}, service: {rate: 4}, until: 300, warmup: 100, steps: 0.02, replications: 10, factors: {servers: [2, 3]}}",
                "decision={minimize: servers, subject_to: number_in_system < 7.35}");

        assertThat(found.get("unclear").asBoolean()).isTrue();
        assertThat(found.at("/steps/0").toString()).contains("\"flipped\":false,\"unclear\":true");
        assertThat(folder.resolve("report.html")).content().contains("The decision is unclear");
    }

    @Test
    void bothOfTheShipsWeaponsMeetTheSameConditions() throws IOException {
        Dualclock.run("sweep", Dualclock.combat("ship-and-boats"), "--steps 10 --replications 2 --out", folder)
                .succeeded();

        Map<String, Set<String>> conditions = Files.readAllLines(folder.resolve("runs.csv")).stream()
                .skip(1)
                .map(row -> List.of(row.split(",", -1)))
                .collect(Collectors.groupingBy(
                        cells -> cells.get(1),
                        Collectors.mapping(cells -> cells.subList(4, 11).toString(), Collectors.toSet())));
        assertThat(conditions).containsOnlyKeys("A", "B");
        assertThat(conditions.get("A")).hasSize(33).isEqualTo(conditions.get("B"));
    }

    private JsonNode decide(String study, String change) {
        return Dualclock.run(
                        "sweep",
                        Studies.written(folder, "study.yaml", study),
                        "--set",
                        word(change),
                        "--json --out",
                        folder)
                .json()
                .get("decision");
    }

    private static String levelsOf(JsonNode choice) {
        return choice.values().stream().map(JsonNode::toString).collect(Collectors.joining(" "));
    }

    @Test
    void roundingNeitherBreaksATieNorACondition() {
        JsonNode settled = decide(
                "{model: equations, parameters: {k: 1}, states: {x: {initial: 0, derivative: k*(1 - x)}}, until: 100, steps: [0.1, 0.01], factors: {parameters.k: [0.5, 1, 2, 3]}}",
                "decision={maximize: x}");
        assertThat(settled.toString()).doesNotContain("true");
        assertThat(folder.resolve("report.html")).content().contains("It ties with 3 other answers");

        JsonNode spent =
                decide(RAMP, "decision={maximize: x, subject_to: 0.1 * parameters.a + 0.2 * parameters.b <= 0.3}");
        assertThat(levelsOf(spent.get("reference"))).isEqualTo("1 1");
    }
}
