package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.study;
import static dualclock.experiments.Studies.NEXT_EVENT;
import static dualclock.experiments.Studies.clockOf;
import static org.assertj.core.api.Assertions.assertThat;

import dualclock.engine.clock.Samples;
import dualclock.experiments.internal.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each agent copies a formula whenever it differs from its copy, while the population moves, breeds, dies and relinks. A series
 * works the formula out afresh, so it shows any change of which the agent was not told.
 */
class AgentDependencyTest {
    private static final String MODEL = """
            space: %s
            states: {level: {initial: 1}}
            events:
              - {rate: 0.5, do: "level = floor(uniform(0, 3))"}
              - {rate: 3, while: count(other) < 20, do: create(other)}
              - {rate: 3, while: count(one_of) < 20, do: create(one_of)}
            agents:
              one_of:
                %s
                states:
                  v: {initial: "floor(uniform(0, 3))"}
                  friend: {holds: other}
                  copy: {initial: -1}
                auxiliaries:
                  f: "%s"
                events:
                  - {when: f != copy, do: copy = f, priority: -1}
                  - {rate: 0.3, do: "v = floor(uniform(0, 3))"}
                  - {rate: 0.3, do: friend = one(other)}
                  - {rate: 0.3, do: link(one(one_of))}
                  - {rate: 0.3, do: link(one(other))}
                  - {rate: 0.2, do: unlink(one(linked(one_of)))}
                  - {rate: 0.1, do: remove(self)}
                  - {rate: 0.5, do: "%s"}
              other:
                count: 15
                states: {w: {initial: "floor(uniform(0, 3))"}}
                auxiliaries:
                  fans: count(linked(one_of))
                events:
                  - {rate: 0.3, do: "w = floor(uniform(0, 3))"}
                  - {rate: 0.1, do: remove(self)}
                  - {rate: 0.5, do: "%s"}
            auxiliaries:
              wrong: count(a in one_of, a.copy != a.f)
              total: sum(a in one_of, a.copy)
            until: 25
            """;

    private static final List<String> ANYWHERE = List.of(
            "v + level",
            "count(linked(one_of)) + 100*sum(b in linked(other), b.w)",
            "sum(b in linked(one_of), sum(c in linked(other, of = b), c.w + c.fans))",
            "if(friend, friend.w + friend.fans, 9)",
            "sum(b in linked(one_of), if(b.friend, b.friend.w, 5))",
            "count(b in other, b.w == v)",
            "count(b in other, b.w/2 == v) + 100*count(b in other, b.w < v)",
            "count(b in one_of, b != self and b.friend == friend and b.v > 0)",
            "sum(b in one_of, if(b.v == v, b.v + level, 0)) + any(b in one_of, b.v == v and b != self)",
            "sum(b in linked(other), count(c in one_of, c.friend == b))",
            "count(b in other, b.w == level) + max(b in other, b.fans, else = 0)",
            "sum(b in other, b.w > mean(c in other, c.w))",
            "if(count(b in other, b.w == 2) > 4, v, min(b in one_of, b.v))",
            "sum(b in top(3, c in other, c.w), b.w)",
            "if(any(linked(other)), best(b in linked(other), b.w).w, 7)");

    private static final List<String> NEARBY = List.of(
            "count(near(one_of, 2)) + 100*sum(b in near(other, 1), b.w)",
            "count(near(other, v + 1))",
            "sum(b in near(one_of, 2), count(near(other, 1, of = b)))");

    private static final List<String> PLACED = List.of(
            "if(any(other), distance(nearest(other)), 0)",
            "if(friend, dx(friend) + count(near(other, 2, of = friend)), 0)");

    private static final List<String> ON_CELLS = List.of(
            "count(c in near(cells, 1), c.vacant)", "count(c in cells, c.vacant)", "count(near(other, 1, of = here))");

    static Stream<Arguments> cases() {
        String step = "move_to(one(near(cells, 2)))";
        String jump = "x = uniform(0, 9); y = uniform(0, 7)";
        return Stream.of(
                        casesOf("{graph: {generate: ring, nodes: 15}}", "", "link(one(other))", ANYWHERE, NEARBY),
                        casesOf("{grid: [9, 7]}", "count: 15", step, NEARBY, PLACED, ON_CELLS),
                        casesOf(
                                "{grid: [9, 7], wrap: true, single: true}",
                                "count: 15",
                                jump,
                                NEARBY,
                                PLACED,
                                ON_CELLS),
                        casesOf("{plane: [9, 7], wrap: true}", "count: 15", jump, NEARBY, PLACED))
                .flatMap(cases -> cases);
    }

    @SafeVarargs
    private static Stream<Arguments> casesOf(String space, String count, String move, List<String>... lists) {
        List<String> formulas = new ArrayList<>();
        for (List<String> list : lists) {
            formulas.addAll(list);
        }
        return formulas.stream()
                .map(formula -> Arguments.of(formula, MODEL.formatted(space, count, formula, move, move)));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("cases")
    void aConditionHearsOfEveryChangeThatConcernsIt(String formula, String model) {
        for (String order : List.of("", "shuffled", "synchronous")) {
            Study study = order.isEmpty() ? agents(model) : agents(model, "fixed_step.order=" + order);
            Samples samples = study.run()
                    .sampleEvery(0.25)
                    .under(clockOf(study, order.isEmpty() ? NEXT_EVENT : 0.5))
                    .samples();

            assertThat(samples.series("wrong")).as(formula + " " + order).containsOnly(0);
            assertThat(DoubleStream.of(samples.series("total")).distinct()).hasSizeGreaterThan(3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"shuffled", "synchronous"})
    void aGuardThatIsRememberedActsAsATestInTheAction(String order) {
        String model = """
                space: {grid: [20, 20], single: true}
                events: [{every: 3, do: "remove(one(resident)); create(resident)"}]
                agents:
                  resident:
                    count: 250
                    states: {group: chance(0.5)}
                    auxiliaries:
                      lonely: count(n in near(resident, 1), n.group == group) < 3
                    events:
                      - {name: move, every: 1, %s move_to(one(c in cells, c.vacant))"}
                auxiliaries:
                  places: sum(r in resident, r.id*(r.x + 20*r.y))
                until: 60
                """;
        String clock = "fixed_step.order=" + order;

        assertThat(Studies.once(agents(model.formatted("while: lonely, do: \""), clock), 1, "places"))
                .isEqualTo(Studies.once(agents(model.formatted("do: \"if lonely:"), clock), 1, "places"));
    }
}
