package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.measuresOf;
import static dualclock.experiments.AgentStudies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dualclock.experiments.internal.study.Study;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code delay} in models of agents, against the method of steps by hand and against {@code model: equations}. */
class AgentDelaysTest {
    @ParameterizedTest
    @CsvSource({"1, 0", "2, -0.5", "3, -0.16666666666666667"})
    void delayedDecayFollowsTheMethodOfSteps(double until, double expected) {
        Study study = agents("""
                states: {z: {initial: 1, derivative: "-delay(z, 1)"}}
                agents: {a: {count: 2, states: {q: {initial: id, derivative: "-delay(q, 1)"}}}}
                auxiliaries: {total: "sum(b in a, b.q)"}
                """, "until=" + until);
        assertThat(measuresOf(study, 0).get("z")).isCloseTo(expected, within(1e-9));
        assertThat(measuresOf(study, 0).get("total")).isCloseTo(3 * expected, within(1e-9));
        assertThat(study.profile().hasDelayedFeedback()).isTrue();
        assertThat(study.profile().durations()).contains(1.0);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"0, euler", "0.1, euler", "0.3, rk4", "0.25, trapezoid", "0.8, heun"})
    void theWorldAgreesWithEquations(double step, String method) {
        String model = """
                states:
                  n: {initial: 0.5, derivative: "1.8*n*(1 - delay(n, 1)) + delay(gate, 0.7)/9 - delay(n^2, 0.37, 0)/20"}
                  gate: {initial: 0}
                  area: {initial: 0, derivative: "delay(sqrt(t) + (n > 1), 1.5) + echo"}
                auxiliaries: {echo: "sin(t) + delay(echo, 1, 0)/2", twice: "delay(delay(n, 1), 0.5)"}
                events:
                  - {name: open, at: 2.4, set: {gate: 1, n: n + 0.2}}
                  - {name: seen, when: "delay(n, 2) > 1.5"}
                outputs: {peak: {max: "delay(n, 1)"}, first: {time_of: seen}}
                until: 12
                fixed_step: {method: %s}
                """.formatted(method);
        Map<String, Double> expected = measuresOf(study("model: equations\n" + model), step);
        Map<String, Double> found =
                measuresOf(agents(model.replaceAll("set: \\{.*?}", "do: \"gate = 1; n += 0.2\"")), step);
        for (String name : new String[] {"n", "area", "echo", "twice", "peak", "first"}) {
            assertThat(found.get(name)).as(name).isCloseTo(expected.get(name), within(1e-6));
        }
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"0", "0.5"})
    void aJumpComesBackOneLagLaterAndAPastBeginsAtBirth(double step) {
        Study study = agents("""
                agents:
                  a:
                    count: 1
                    states: {lag: id - 1}
                    auxiliaries: {earlier: "delay(age, lag, -1)"}
                    events: [{name: grown, when: "earlier >= 1 and id == 3"}]
                auxiliaries: {known: "delay(count(a), 1.5)", ages: "sum(b in a, b.earlier)"}
                events:
                  - {name: birth, every: 2, do: create(a)}
                  - {name: heard, when: known == 2}
                outputs: {news: {time_of: heard}, ripe: {time_of: grown}}
                until: 7.5
                """);
        Map<String, Double> found = measuresOf(study, step);
        assertThat(found.get("news")).isCloseTo(3.5, within(1e-9));
        assertThat(found.get("ripe")).isCloseTo(7, within(1e-9));
        assertThat(found.get("ages")).isCloseTo(7.5 + 4.5 + 1.5 - 1, within(1e-9));
    }

    @Test
    void aNameOfALoopHasNoPast() {
        assertThatThrownBy(() -> agents("""
                agents: {a: {count: 2, states: {q: 1}}}
                auxiliaries: {total: "sum(b in a, delay(b.q, 1))"}
                until: 1
                """)).hasMessageContaining("make the delay an auxiliary");
    }
}
