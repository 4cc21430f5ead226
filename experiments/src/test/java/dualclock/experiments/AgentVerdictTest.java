package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.measuresOf;
import static dualclock.experiments.AgentStudies.study;
import static dualclock.experiments.Studies.NEXT_EVENT;
import static dualclock.experiments.Studies.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dualclock.experiments.internal.study.Study;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What may be claimed of agent models whose rules switch between events. */
class AgentVerdictTest {
    private static final String PASSAGE = """
            model: agents
            space: {plane: [30, 10]}
            agents:
              post: {count: 1, states: {x: 10, y: 0}}
              boat:
                count: 1
                states: {x: %s, y: 0, vx: 1, seen: %s}
                events: [%s]
            auxiliaries: {result: "sum(b in boat, b.seen)"}
            measures: [result]
            tolerance: 10%%
            until: 12
            """;

    /** The boat is in range for 2, so any step just above a twentieth can cancel the wait of 1.9. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0               | 0                                               | {while: "any(near(post, 1))", after: 1.9, do: seen = 1} | false
            0               | 0                                               | {rate: "count(near(post, 1))", do: seen = 1}            | false
            0               | {initial: 0, derivative: "count(near(post, 1))"} | {at: 0}                                                | false
            "uniform(0, 5)" | 0                                               | {rate: "count(near(post, 1))", do: seen = 1}            | true
            """)
    void noStepSpeaksForOthersWhereCrossingsComeAtSetTimes(
            String start, String seen, String event, boolean saysUpTo, @TempDir Path folder) {
        Path file = written(folder, "study.yaml", PASSAGE.formatted(start, seen, event));
        String answer = Dualclock.run("compare", file, "--timing 0 --json --out", folder)
                .json()
                .get("answer")
                .asString();

        assertThat(answer).contains("safe within");
        assertThat(answer.contains("up to")).as(answer).isEqualTo(saysUpTo);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.5, 0.8})
    void aBallThatBouncesEverFasterStopsTheRunBeforeItFallsThroughTheFloor(double bounce) {
        Study study = agents("""
                agents:
                  ball:
                    count: 1
                    states: {h: {initial: 5, derivative: v}, v: {initial: 0, derivative: -10}}
                    events: [{name: impact, when: h < 0, do: v = -%s*v}]
                until: 20
                """.formatted(bounce));

        assertThatThrownBy(() -> measuresOf(study, NEXT_EVENT))
                .hasMessageContainingAll("impact", "ball 1", "Zeno")
                .extracting(failure ->
                        Double.valueOf(String.valueOf(failure.getMessage()).replaceAll(".*at time ([\\d.]+):.*", "$1")))
                .satisfies(time -> assertThat(time).isCloseTo((1 + bounce) / (1 - bounce), within(1e-6)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x: {initial: 0, derivative: 1}, vx: 5      | does not move it
            vx: 2*t                                    | only its value at time 0
            x: {initial: 0, derivative: 1 + vx}, vx: 5 |
            """)
    void motionThatWouldBeIgnoredGetsAWarning(String states, @Nullable String warning) {
        Study study = agents("""
                space: {plane: [9, 9]}
                agents: {ant: {count: 1, states: {%s}}}
                auxiliaries: {east: "sum(a in ant, a.x)"}
                until: 1
                """.formatted(states));

        assertThat(study.theory().warnings())
                .hasSize(warning == null ? 0 : 1)
                .allMatch(text -> text.contains(String.valueOf(warning)));
    }
}
