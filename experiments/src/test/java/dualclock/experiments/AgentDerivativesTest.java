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
import org.junit.jupiter.params.provider.ValueSource;

/** States of agents whose derivatives vary between events, against theory and against {@code model: equations}. */
class AgentDerivativesTest {
    private static final double NEXT_EVENT = 0;

    /** Each of three agents has the same state q, whose mean is the measure. */
    private static final String ONE_STATE = """
            tables:
              river: {points: [[0, 2], [3, 9], [5, 4]], between: hold}
              ramp: {points: [[0, 0], [2, 4], [4, 0]]}
              relay: {points: [[0, 2], [1, -3]], between: hold}
            agents:
              a:
                count: 3
                states:
                  q: {initial: %s, derivative: "%s"}
            auxiliaries:
              last: mean(b in a, b.q)
            until: 10
            """;

    /** The same text is a study of equations and one of a world without agents. */
    private static final String WORLD = """
            states:
              p: {initial: 1, derivative: v}
              v: {initial: 0, derivative: "-4*sin(p) + max(0, cos(t))/5"}
              h: {initial: 0, derivative: w}
              w: {initial: 3, derivative: -1}
            outputs:
              top: {max: p*v}
              bottom: {min: p + h/9}
              average: {mean: p^2}
              share: {mean: p > 0.3}
            invariants:
              energy: v^2/2 - 4*cos(p)
            warmup: 1
            until: 6
            """;

    @Test
    void eachMemberDecaysAtItsOwnRateFromItsBirth() {
        Study study = agents("""
                agents:
                  a:
                    count: 2
                    states:
                      k: {initial: id}
                      level: {initial: 1, derivative: -k*level}
                    events:
                      - {name: die, at: 1.5, while: k == 1, do: remove(self)}
                events:
                  - {name: birth, at: 1, do: "create(a, k = 0.5)"}
                auxiliaries:
                  total: sum(b in a, b.level)
                until: 2
                """);

        assertThat(measuresOf(study, NEXT_EVENT).get("total")).isCloseTo(Math.exp(-4) + Math.exp(-0.5), within(1e-10));
        assertThat(measuresOf(study, 0.25).get("total"))
                .isCloseTo(Math.pow(0.5, 8) + Math.pow(0.875, 4), within(1e-14));
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | if(t > 5 and t < 5.001, 1000, 0)        | 1
            0 | 1e4*exp(-((t - 6.137)/1e-4)^2)          | 1.7724538509055159
            0 | t + 1e4*exp(-((t - 6.137)/1e-4)^2)      | 51.7724538509055159
            0 | 1e5/(1 + ((t - 3.3)*1e5)^2)             | 3.14158813075
            0 | 1e3*(tanh((t - 7)*1e6) - tanh((t - 7.001)*1e6)) | 2
            0 | max(0, sin(t))                          | 4
            0 | (sin(t) > 0.999999)*1e3                 | 5.656854721
            0 | (t - 1)*(t - 1.001)*(t - 1.002) > 0     | 8.999
            0 | river(t)                                | 44
            0 | ramp(t)                                 | 8
            0 | floor(t) + mod(t, 2)                    | 55
            0 | abs(t - 4)                              | 26
            1e-30 | 5*q*(1 - q)    | 5.184705501705901e-9
            4 | -sqrt(q)                               | 0
            0 | if(q < 1, 2, -3)                       | 1
            0 | if(2*q - 1 <= 1, 2 + sin(t), -3*q)    | 1
            0 | relay(q)                               | 1
            0 | 1.5 - floor(q)                         | 2
            7 | sign(3 - q)                            | 3
            3 | if(q > 0, -1, 0)                       | 0
            3 | if(q == 0, 0, -1)                      | 0
            1 | t/4 - if(q > 0, 2, 0)                  | 0.5
            0 | if(q < 1, 6 - t, -1)                   | -7
            """)
    void followsSwitchesPulsesAndSlides(double initial, String derivative, double expected) {
        Study study = agents(ONE_STATE.formatted(initial, derivative));

        assertThat(measuresOf(study, NEXT_EVENT).get("last")).isCloseTo(expected, within(1e-8 * Math.abs(expected)));
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(strings = {"auto", "dp5", "rosenbrock", "radau5", "cash-karp"})
    void aNeuronThatIntegratesAndFiresHasThePeriodOfTheory(String solver) {
        Study study = agents("""
                agents:
                  neurons:
                    count: 3
                    states:
                      v: {initial: 0, derivative: 1 + id - v}
                      last: 0
                    events:
                      - name: spike
                        when: v > 1
                        do: |
                          v = 0
                          last = t
                auxiliaries:
                  times: sum(n in neurons, n.last)
                outputs:
                  spikes: {count: spike}
                until: 10
                """, "solver=" + solver);

        Map<String, Double> measures = measuresOf(study, NEXT_EVENT);

        assertThat(measures.get("spikes")).isEqualTo(14 + 24 + 34);
        assertThat(measures.get("times"))
                .isCloseTo(14 * Math.log(2) + 24 * Math.log(1.5) + 34 * Math.log(4 / 3.0), within(1e-6));
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(
            strings = {"euler", "midpoint", "heun", "rk4", "implicit-euler", "trapezoid", "symplectic-euler", "verlet"})
    void eachMethodGivesTheWorldTheNumbersOfEquations(String method) {
        String change = "fixed_step.method=" + method;

        assertSame(
                measuresOf(agents(WORLD, change), 0.125),
                measuresOf(study("model: equations\n" + WORLD, change), 0.125),
                1e-9);
    }

    @Test
    void nextEventGivesTheWorldTheNumbersOfEquations() {
        assertSame(
                measuresOf(agents(WORLD), NEXT_EVENT),
                measuresOf(study("model: equations\n" + WORLD), NEXT_EVENT),
                1e-8);
    }

    /** A cosine is an eigenvector of the ring's Laplacian. At 2,000 the equations are stiff. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"1, 0, euler", "2000, 0, euler", "1, 0.125, euler", "2000, 0.125, implicit-euler"})
    void heatSpreadsRoundARing(double conductance, double step, String method) {
        Study study = agents("""
                space: {grid: [200, 1], wrap: true}
                cells:
                  states:
                    u:
                      initial: cos(pi*x/100)
                      derivative: %s*sum(c in near(cells, 1), c.u - u)
                auxiliaries:
                  hottest: max(c in cells, c.u)
                until: 1
                """.formatted(conductance), "fixed_step.method=" + method);
        double rate = conductance * (2 - 2 * Math.cos(Math.PI / 100));
        double expected = step == 0
                ? Math.exp(-rate)
                : Math.pow(method.equals("euler") ? 1 - step * rate : 1 / (1 + step * rate), 8);

        assertThat(measuresOf(study, step).get("hottest")).isCloseTo(expected, within(1e-8));
    }

    /** Those who are there draw together at rate 1, and keep their sum. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.0 / 64})
    void aMeanFieldTakesInNewborns(double step) {
        Study study = agents("""
                agents:
                  a:
                    count: 50
                    states:
                      view: {initial: 2*(id > 25), derivative: "mean(b in a, b.view) - view"}
                events:
                  - name: arrive
                    at: 1
                    do: |
                      for i in 1..50:
                        create(a, view = 5)
                auxiliaries:
                  lowest: min(b in a, b.view)
                until: 2
                fixed_step: {method: rk4}
                """);

        assertThat(measuresOf(study, step).get("lowest")).isCloseTo(3 - (2 + Math.exp(-1)) / Math.E, within(1e-8));
    }

    @Tag("long")
    @Test
    void agentsReadAStockThatTheirNumberFeeds() {
        Study study = agents("""
                states:
                  stock: {initial: 0, derivative: count(a) - stock}
                agents:
                  a:
                    count: 4
                    states:
                      dose: {initial: 0, derivative: stock}
                    events:
                      - {name: leave, at: 1, while: id > 1, do: remove(self)}
                auxiliaries:
                  taken: sum(b in a, b.dose)
                until: 3
                """);
        double stock = 1 + (3 - 4 / Math.E) * Math.exp(-2);

        Map<String, Double> measures = measuresOf(study, NEXT_EVENT);

        assertThat(measures.get("stock")).isCloseTo(stock, within(1e-9));
        assertThat(measures.get("taken")).isCloseTo(6 - stock, within(1e-9));
    }

    @Tag("long")
    @Test
    void aProjectileLandsWhereItsParabolaSays() {
        String text = """
                space: {plane: [100, 100]}
                agents:
                  shot:
                    count: 1
                    states:
                      x: 0
                      y: 0
                      vx: 3
                      vy: {initial: 20, derivative: -10}
                    events:
                      - {name: land, when: y < 0, do: stop()}
                  bird:
                    count: 1
                    states: {x: 6, y: 21}
                    events:
                      - {name: scare, when: "any(near(shot, 1.000001))", do: vx = 0}
                auxiliaries:
                  range: sum(s in shot, s.x)
                outputs:
                  apex: {max: "sum(s in shot, s.y)"}
                  scares: {count: scare}
                until: 10
                """;

        assertSame(measuresOf(agents(text), NEXT_EVENT), Map.of("range", 12.0, "apex", 20.0, "scares", 1.0), 1e-9);
        assertSame(
                measuresOf(agents(text, "fixed_step.method=verlet"), 0.5), Map.of("range", 13.5, "apex", 20.0), 1e-12);
    }

    /** The walker is within 5 of the lamp along a chord of 8, and passes it twice on the wrapped plane. */
    @Tag("long")
    @Test
    void aDoseGrowsOnlyWhileItsSourceIsNear() {
        Study study = agents("""
                space: {plane: [40, 40], wrap: true}
                agents:
                  lamp:
                    count: 1
                    states: {x: 20, y: 3}
                  walker:
                    count: 1
                    states:
                      x: 0
                      y: 0
                      vx: 2
                      dose: {initial: 0, derivative: "sum(l in near(lamp, 5), distance(l)^2)"}
                      way: {initial: 0, derivative: x}
                auxiliaries:
                  dosed: sum(w in walker, w.dose)
                  ways: sum(w in walker, w.way)
                until: 40
                """);

        assertSame(measuresOf(study, NEXT_EVENT), Map.of("dosed", 72 + 128 / 3.0, "ways", 800.0), 1e-9);
    }

    /** The stock runs out at 1. From then on the five share the inflow of 2. */
    @Tag("long")
    @Test
    void thoseWhoDrawOnAnEmptyStockShareItsInflow() {
        Study study = agents("""
                states:
                  stock: {initial: 3, derivative: "2 - if(stock > 0, count(a), 0)"}
                agents:
                  a:
                    count: 5
                    states:
                      eaten: {initial: 0, derivative: "if(stock > 0, 1, 0)"}
                auxiliaries:
                  total: sum(b in a, b.eaten)
                outputs:
                  open: {mean: stock > 0}
                until: 10
                """);

        assertSame(measuresOf(study, NEXT_EVENT), Map.of("stock", 0.0, "total", 23.0, "open", 0.46), 1e-12);
    }

    /** Heater i reaches 1 at time 1/i, and is then on for 3/(3 + i) of the time. */
    @Tag("long")
    @Test
    void theDutiesOfManyThermostatsAddUp() {
        Study study = agents("""
                agents:
                  a:
                    count: 3
                    states:
                      heat: {initial: 0, derivative: "if(heat < 1, id, -3)"}
                outputs:
                  on: {mean: "count(b in a, b.heat < 1)"}
                until: 10
                """);

        assertThat(measuresOf(study, NEXT_EVENT).get("on"))
                .isCloseTo((1 + 9 * 0.75 + 0.5 + 9.5 * 0.6 + 1 / 3.0 + 29 / 6.0) / 10, within(1e-12));
    }

    @Tag("long")
    @Test
    void aChainOfEmptyStocksPassesItsInflowOn() {
        Study study = agents("""
                states:
                  second: {initial: 0, derivative: "if(first > 0, 3, 0) - if(second > 0, 2, 0)"}
                  first: {initial: 0, derivative: "1 - if(first > 0, 3, 0)"}
                  out: {initial: 0, derivative: "if(second > 0, 2, 0)"}
                until: 10
                """);

        assertSame(measuresOf(study, NEXT_EVENT), Map.of("first", 0.0, "second", 0.0, "out", 10.0), 1e-12);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | if(q < sin(t), 2, -3) | 0   | switches back and forth without end
            1 | q^2                   | 0   | q of a
            1 | log(1 - t)             | 0   | q
            1 | 1e200*q^2             | 0.5 | this step is unstable
            """)
    void whatHasNoAnswerIsAnError(double initial, String derivative, double step, String message) {
        Study study = agents(ONE_STATE.formatted(initial, derivative));

        assertThatThrownBy(() -> measuresOf(study, step)).hasMessageContaining(message);
    }

    /** The first never gets away from the edge of the circle, and the second has nowhere to go once it has arrived. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if(any(near(post, 2)), -1, 1)                         | switches back and forth without end
            sum(p in post, dx(p)/(distance(p) + 1e-30))           | in the derivative of x
            """)
    void aWalkerThatCannotGoOnIsAnError(String speed, String message) {
        Study study = agents("""
                space: {plane: [10, 10]}
                agents:
                  post: {count: 1, states: {x: 5, y: 1}}
                  walker:
                    count: 1
                    states:
                      x: {initial: 0, derivative: "%s"}
                      y: 1
                until: 10
                """.formatted(speed));

        assertThatThrownBy(() -> measuresOf(study, NEXT_EVENT)).hasMessageContaining(message);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.125})
    void aMeanOverTimeIsUndefinedOnlyIfItsSubjectIsAfterTheWarmUp(double step) {
        String text = """
                agents:
                  a:
                    count: 0
                events:
                  - {name: birth, at: 1, do: create(a)}
                outputs:
                  old: {mean: "mean(b in a, b.age)"}
                until: 4
                fixed_step: {method: heun}
                """;

        assertThat(measuresOf(agents(text), step).get("old")).isNaN();
        assertThat(measuresOf(agents(text, "warmup=2"), step).get("old")).isCloseTo(2, within(1e-12));
    }

    /** Two birds take up each other's velocity while they are within 5, so their gap closes from 5 to 3 and no further. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"0, 1e-8", "0.001, 0.01"})
    void birdsAlignOnceTheyAreNear(double step, double tolerance) {
        Study study = agents("""
                space: {plane: [100, 100], wrap: true}
                agents:
                  bird:
                    count: 2
                    states:
                      x: 90 + 9*(id - 1)
                      y: 0
                      vx: {initial: "if(id == 1, 5, 1)", derivative: "sum(b in near(bird, 5), b.vx - vx)"}
                    auxiliaries:
                      gap: max(b in bird, distance(b))
                auxiliaries:
                  apart: mean(b in bird, b.gap)
                until: 12
                fixed_step: {order: synchronous}
                """);

        assertThat(measuresOf(study, step).get("apart")).isCloseTo(3, within(tolerance));
    }

    @Tag("long")
    @Test
    void aSymplecticMethodNeedsAPosition() {
        assertThatThrownBy(() -> measuresOf(agents(ONE_STATE.formatted(1, "-q"), "fixed_step.method=verlet"), 1))
                .hasMessageContaining("no state is a position");
    }

    @Tag("long")
    @Test
    void samplingChangesNothing() {
        assertThat(measuresOf(agents(WORLD, "sample_every=0.013"), NEXT_EVENT))
                .isEqualTo(measuresOf(agents(WORLD), NEXT_EVENT));
    }

    private static void assertSame(Map<String, Double> measures, Map<String, Double> expected, double tolerance) {
        expected.forEach((name, value) ->
                assertThat(measures.get(name)).as(name).isCloseTo(value, within(tolerance * (1 + Math.abs(value)))));
    }
}
