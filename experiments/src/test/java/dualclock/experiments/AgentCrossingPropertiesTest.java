package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.measuresOf;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random formulas of agents who move, turn, breed and die, against brute force. Each agent copies its formula whenever a
 * condition finds the copy out of date, and the world compares copy and formula at thousands of other times.
 */
@Tag("long")
class AgentCrossingPropertiesTest {
    private static final String STUDY = """
            tables:
              hill: {points: [[-3, 1], [0, -2], [0.5, 4], [4, 0], [9, 2]]}
            space: {plane: [30, 20], wrap: %s}
            states: {wrong: 0}
            agents:
              ants:
                count: %d
                states:
                  vx: {initial: "normal(0, 1)"%s}
                  vy: normal(0, 1)
                  slope: normal(0, 1)
                  energy: {initial: "uniform(-3, 3)", derivative: %s}
                  kind: chance(0.5)
                  copy: 0
                auxiliaries:
                  watched: "%s"
                events:
                  - {name: update, when: copy != watched, do: copy = watched}
                  - {rate: 0.1, do: "vx = normal(0, 1 + t/3); slope = -slope; kind = 1 - kind"}
                  - {rate: 0.03, do: "x = uniform(0, 30)"}
                  - {rate: 0.03, do: "create(ants, x = uniform(0, 30), y = uniform(0, 20))"}
                  - {rate: 0.03, do: remove(self)}
            events:
              - {every: 0.00314159, do: "wrong += count(a in ants, a.copy != a.watched)"}
            outputs:
              updates: {count: update}
            until: 8
            """;

    static IntStream seeds() {
        return IntStream.range(0, 100);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noSwitchIsMissed(int seed) {
        String study = studyOf(seed);

        assertThat(measuresOf(agents(study), 0)).as(study).containsEntry("wrong", 0.0);
    }

    @ParameterizedTest
    @MethodSource("fewSeeds")
    void samplingChangesNothing(int seed) {
        String study = studyOf(seed)
                + "auxiliaries:\n  crowd: 'sum(a in ants, count(near(ants, 1 + t, of = a)))'\n"
                + "  copies: 'sum(a in ants, a.copy*a.x)'\n";

        Map<String, Double> seldom = measuresOf(agents(study + "sample_every: 8"), 0);

        assertThat(measuresOf(agents(study + "sample_every: 0.013"), 0))
                .as(study)
                .isEqualTo(seldom);
    }

    static IntStream fewSeeds() {
        return IntStream.range(0, 15);
    }

    static String studyOf(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return STUDY.formatted(
                random.nextBoolean(),
                random.nextBoolean() ? 6 : 24,
                seed % 4 == 0 ? ", derivative: 2*sin(t + id) - vx/5" : "",
                seed % 8 < 2 ? "slope*cos(t) - energy/10" : "slope",
                new Formulas(random).stepwise("self", 3));
    }

    /** Writes formulas about an agent, which is the one who asks or the member of a loop. */
    private static final class Formulas {
        private final SplittableRandom random;
        private int loops;

        Formulas(SplittableRandom random) {
            this.random = random;
        }

        String stepwise(String who, int depth) {
            String member = "m" + loops++;
            int deeper = depth - 1;
            return switch (random.nextInt(depth <= 0 ? 2 : depth < 3 ? 5 : 11)) {
                case 0, 1 -> "(" + smooth(who, depth) + pick(" < ", " >= ") + smooth(who, deeper) + ")";
                case 2 -> "floor(3*atan(" + smooth(who, deeper) + "))";
                case 3 -> "(" + stepwise(who, deeper) + pick(" and ", " or ", " + ") + stepwise(who, deeper) + ")";
                case 4, 5 -> pick("count(", "any(") + near(who) + ")";
                case 6 ->
                    pick("any(", "count(") + member + " in " + near(who) + ", "
                            + pick(member + ".kind", stepwise(member, 0)) + ")";
                case 7 ->
                    idOf("nearest(" + member + " in " + set(who) + ", " + pick(member + ".kind", stepwise(member, 0))
                            + ")");
                case 8 -> idOf("best(" + member + " in " + set(who) + ", " + smooth(member, 1) + ")");
                case 9 -> "if(" + stepwise(who, 1) + ", " + stepwise(who, deeper) + ", 7)";
                default -> "sum(n in top(2, " + member + " in " + set(who) + ", " + smooth(member, 1) + "), n.id)";
            };
        }

        private String smooth(String who, int depth) {
            String member = "m" + loops++;
            int deeper = depth - 1;
            return switch (random.nextInt(depth <= 0 ? 3 : 12)) {
                case 0 ->
                    "(" + number(0.5, 2) + "*" + who + pick(".energy", ".energy", ".age") + " + " + number(-1, 1) + ")";
                case 1 -> "(" + who + pick(".x", ".y") + "*" + number(0.2, 0.3) + " - " + number(1, 3) + ")";
                case 2 ->
                    who.equals("self") ? "(t*" + number(-1, 1) + ")" : pick("dx(", "dy(", "distance(") + who + ")/3";
                case 3, 4 -> "(" + smooth(who, deeper) + pick(" + ", " - ", "*", "*", "/") + smooth(who, deeper) + ")";
                case 5 -> pick("sin", "cos", "tan", "sinh", "cosh") + "(4*atan(" + smooth(who, deeper) + "))";
                case 6 -> pick("abs", "hill", "tanh", "atan") + "(" + smooth(who, deeper) + ")";
                case 7 ->
                    pick("min", "max", "atan2", "hypot") + "(" + smooth(who, deeper) + ", " + smooth(who, deeper) + ")";
                case 8 -> "if(" + stepwise(who, 0) + ", " + smooth(who, deeper) + ", " + smooth(who, deeper) + ")";
                case 9 ->
                    pick(
                                    "sqrt(abs(%s))",
                                    "log(0.1 + (%s)^2)",
                                    "exp(-(%s)^2)",
                                    "(%s)^3",
                                    "asin(tanh(%s)/2)",
                                    "2^atan(%s)",
                                    "acos(sin(atan(%s))/2)",
                                    "abs(%s)^1.5")
                            .formatted(smooth(who, deeper));
                case 10 -> "(sin(" + number(1, 9) + "*t) + " + smooth(who, deeper) + "/5)";
                default ->
                    pick("sum(", "mean(", "min(", "max(") + member + " in " + set(who) + ", " + smooth(member, 0)
                            + ", else = 0.123)";
            };
        }

        private String set(String who) {
            return random.nextInt(3) == 0 ? "ants" : near(who);
        }

        private String near(String who) {
            String radius = pick(
                    number(0.5, 4), number(4, 13), who + ".energy + 2", "3 + 2*sin(3*t)", "1 + 3*" + who + ".kind");
            return "near(ants, " + radius + ", of = " + who + ")";
        }

        private static String idOf(String agent) {
            return "if(" + agent + ", " + agent + ".id, 0)";
        }

        private String number(double from, double to) {
            return "(" + random.nextDouble(from, to) + ")";
        }

        private String pick(String... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
