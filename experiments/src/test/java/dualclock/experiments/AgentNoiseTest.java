package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.measuresOf;
import static dualclock.experiments.AgentStudies.sample;
import static dualclock.experiments.AgentStudies.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dualclock.experiments.internal.study.Study;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code noise} in models of agents, against theory and against {@code model: equations} on the same Brownian path. */
@Tag("long")
class AgentNoiseTest {
    @ParameterizedTest
    @CsvSource({
        "0, euler, 5e-3",
        "0.1, euler, 1e-10",
        "0.25, milstein, 1e-10",
        "0.3, rk4, 1e-10",
        "0.5, implicit-euler, 1e-7"
    })
    void theWorldFollowsThePathOfEquations(double step, String method, double tolerance) {
        String model = """
                states:
                  price: {initial: 1, derivative: "0.5*price - delay(price, 0.5)/3", noise: 0.4*price}
                  w: {initial: 0, noise: 1}
                  rate: {initial: 1, derivative: 1 - rate, noise: 0.3*sqrt(rate)}
                until: 3
                fixed_step: {method: %s}
                """.formatted(method);
        Map<String, Double> found = measuresOf(agents(model), step);
        measuresOf(study("model: equations\n" + model), step)
                .forEach((name, value) -> assertThat(found.get(name)).as(name).isCloseTo(value, within(tolerance)));
    }

    @Test
    void everyClockSeesEachMembersOwnPath() {
        Study study = agents("""
                agents:
                  a:
                    count: 3
                    states: {w: {initial: 0, noise: 1}, g: {initial: 1, noise: 0.4*g}, k: 0}
                    events: [{name: tick, rate: 300, do: "k += 1; w = w + 0"}]
                auxiliaries: {one: "sum(b in a, b.w*(b.id == 1))", all: "sum(b in a, b.w)"}
                until: 2
                """);
        Map<String, Double> exact = measuresOf(study, 0);
        assertThat(exact.get("all"))
                .isCloseTo(measuresOf(study, 0.5).get("all"), within(1e-9))
                .isNotEqualTo(3 * exact.get("one"));
        assertThat(study.profile().hasNoise()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.5, 1.3333333"})
    void ornsteinUhlenbeckHasItsVariance(double step, double expected) {
        assertMean(expected, step, 20, """
                agents: {a: {count: 100, states: {q: {initial: 0, derivative: -q, noise: sqrt(2)}}}}
                auxiliaries: {m: "mean(b in a, b.q^2)"}
                until: 6
                """);
    }

    @ParameterizedTest
    @CsvSource({"0, 1.648721", "0.25, 1.601807"})
    void geometricBrownianMotionHasItosMean(double step, double expected) {
        assertMean(expected, step, 20, """
                agents: {a: {count: 100, states: {q: {initial: 1, derivative: 0.5*q, noise: 0.4*q}}}}
                auxiliaries: {m: "mean(b in a, b.q)"}
                until: 1
                """);
    }

    /** From 0, Brownian motion leaves (-1, 1) after a time of mean 1. Seen every 0.1, as the run's length allows, it takes 1.4. */
    @Test
    void eachAgentsFirstPassageIsFound() {
        assertMean(1, 0, 30, """
                agents:
                  a:
                    count: 200
                    states: {q: {initial: 0, noise: 1}}
                    events: [{name: out, when: q^2 > 1, do: "m += t/200; remove(self)"}]
                states: {m: 0}
                until: 100
                """);
    }

    @Test
    void anAgentsThresholdOnTheWorldsNoiseIsFound() {
        assertMean(1, 0, 600, """
                agents: {a: {count: 1, events: [{name: out, when: abs(w) > 1, do: stop()}]}}
                states: {w: {initial: 0, noise: 1}}
                outputs: {m: {time_of: out}}
                until: 100
                """);
    }

    /** By the reflection principle, both the maximum and the reflected motion are distributed as |W|. */
    @Test
    void theMaximumAndAReflectingBarrierFollowTheReflectionPrinciple() {
        assertMean(Math.sqrt(2 / Math.PI), 0, 200, """
                agents: {a: {count: 4, states: {q: {initial: 0, noise: 2}}}}
                outputs: {m: {max: "mean(b in a, b.q)"}}
                until: 1
                """);
        assertMean(Math.sqrt(2 / Math.PI), 0, 20, """
                agents:
                  a:
                    count: 20
                    states: {q: {initial: 0, noise: 1}}
                    events: [{name: wall, when: q < 0, do: q = 0}]
                auxiliaries: {m: "mean(b in a, b.q)"}
                until: 1
                """);
    }

    /** The variance is the integral of the square of the factor, which is 1 in each case. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "if(t > 5.03 and t < 5.04, 10, 0)",
                "10*on",
                "10*delay(on, 20)",
                "exp(-((t - 5.03)/0.01)^2/2)/sqrt(0.01*sqrt(pi))"
            })
    void aBriefBurstCountsInFull(String factor) {
        assertMean(1, 0, 20, """
                agents: {a: {count: 30, states: {q: {initial: 0, noise: "%s"}}}}
                states: {on: 0}
                events: [{name: up, at: 5.03, do: on = 1}, {name: down, at: 5.04, do: on = 0}]
                auxiliaries: {m: "mean(b in a, b.q^2)"}
                until: 100
                """.formatted(factor));
    }

    /** The stationary law of dq = -4 sign(q) dt + dW is Laplace's, in which |q| has mean 1/8. */
    @Test
    void noiseSpreadsAStateAroundAJumpInItsDerivative() {
        assertMean(0.125, 0, 12, """
                states: {q: {initial: 0, derivative: "if(q < 0, 4, -4)", noise: 1}}
                outputs: {m: {mean: abs(q)}}
                warmup: 1
                until: 40
                """);
    }

    /** The lag e of a follower at rate k obeys de = -k e dt + dW, so its variance is 1/(2k). */
    @Test
    void aFastFollowerOfTheWorldsNoiseHasItsVariance() {
        assertMean(0.01, 0, 8, """
                states: {w: {initial: 0, noise: 1}}
                agents: {a: {count: 1, states: {q: {initial: 0, derivative: 50*(w - q)}}}}
                outputs: {m: {mean: "sum(b in a, (w - b.q)^2)"}}
                warmup: 1
                until: 20
                """);
    }

    /** The period is far shorter than a thousandth of the run. */
    @Test
    void aTimerSeesThePathItself() {
        Study study = agents("""
                agents:
                  a:
                    count: 2
                    states: {q: {initial: 0, noise: 1}, last: 0}
                    events: [{name: look, every: 0.37, do: "m += (q - last)^2; last = q"}]
                states: {m: 0}
                until: 1000
                """);
        assertThat(measuresOf(study, 0).get("m"))
                .isCloseTo(measuresOf(study, 0.37).get("m"), within(1e-4));
    }

    @Test
    void anEncounterOfBrownianAgentsIsRefused() {
        assertThatThrownBy(() -> agents("""
                space: {plane: [9, 9]}
                agents: {a: {count: 2, states: {x: {noise: 1}}, events: [{name: meet, when: "any(near(a, 1))"}]}}
                until: 1
                """)).hasMessageContaining("brief changes would be missed");
    }

    private static void assertMean(double expected, double step, int runs, String model) {
        DescriptiveStatistics values = sample(agents(model), step, runs).get("m");
        assertThat(values.getMean()).isCloseTo(expected, within(4 * Studies.standardErrorOf(values)));
    }
}
