package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.measuresOf;
import static dualclock.experiments.AgentStudies.study;
import static dualclock.experiments.Studies.NEXT_EVENT;
import static dualclock.experiments.Studies.assertMean;
import static dualclock.experiments.Studies.clockOf;
import static dualclock.experiments.Studies.many;
import static dualclock.experiments.Studies.once;
import static dualclock.experiments.Studies.read;
import static dualclock.experiments.Studies.written;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dualclock.engine.clock.RunFailure;
import dualclock.experiments.internal.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the sets, statements and triggers of the agent language mean, on cases that can be counted by hand. */
class AgentRulesTest {
    /** Five agents on the diagonal, at (0, 0), (2, 2) and so on, whose v is 1, 2, 3, 4 and 5. */
    private static final String DIAGONAL = """
            space: %s
            states: {result: {initial: -1}}
            agents:
              dot:
                count: 5
                states: {x: {initial: 2*(id - 1)}, y: {initial: 2*(id - 1)}, v: {initial: id}, mate: {holds: dot}}
                events:
                  - {at: 1, while: id == 1, do: "%s"}
            until: 1
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {grid: [10, 10]}               | result = count(near(dot, 4))                                  | 2
            {grid: [10, 10], wrap: true}   | result = count(near(dot, 4))                                  | 4
            {grid: [10, 10], wrap: true}   | result = count(near(cells, 7))                                | 99
            {grid: [10, 10]}               | result = count(near(cells, 1))                                | 3
            {grid: [10, 10]}               | result = count(near(cells, 0))                                | 0
            {grid: [10, 10], wrap: true}   | result = dx(best(d in dot, d.v))                              | -2
            {grid: [10, 10]}               | result = distance(best(d in dot, d.v))                        | 8
            {grid: [10, 10]}               | result = count(c in cells, c.vacant)                          | 95
            {grid: [10, 10]}               | x -= 1; result = x                                            | 0
            {grid: [10, 10], wrap: true}   | x -= 1; result = here.x                                       | 9
            {grid: [10, 10], single: true} | x = 2; y = 2; result = x + y                                  | 0
            {grid: [10, 10], single: true} | x = 2; y = 3; result = 10*x + y                               | 23
            {grid: [10, 10], single: true} | move_to(nearest(dot)); result = x                             | 0
            {grid: [10, 10]}               | move_to(nearest(dot)); result = one(near(dot, 0)).v           | 2
            {grid: [10, 10]}               | result = nearest(d in dot, d.v > 3).v                         | 4
            {plane: [10, 10]}              | result = count(near(dot, 4))                                  | 1
            {plane: [10, 10], wrap: true}  | result = sum(d in near(dot, 3), d.v)                          | 7
            {plane: [10, 10]}              | x = 5; y = 4; result = distance(best(d in dot, d.v))          | 5
            {plane: [10, 10]}              | x = 5; y = 4; result = sum(d in near(dot, 5), d.v)            | 14
            {plane: [10, 10], wrap: true}  | x = 23; result = x                                            | 3
            {plane: [10, 10]}              | result = nearest(d in dot, d.v > 4).v                         | 5
            {plane: [10, 10]}              | result = sum(d in top(2, e in dot, -abs(e.v - 4.1)), d.v)     | 9
            {plane: [10, 10]}              | result = mean(d in near(dot, 1), d.v, else = 42)              | 42
            {plane: [10, 10]}              | result = 10*max(d in dot, d.v) + min(d in dot, d.v)           | 51
            {plane: [10, 10]}              | v = 11; result = sum(d in dot, d.v)                           | 25
            {plane: [10, 10]}              | let d = nearest(dot); remove(d); result = d.v + 10*count(dot) | 42
            {plane: [10, 10]}              | mate = nearest(dot); remove(mate); result = not mate          | 1
            {plane: [10, 10]}              | let c = create(dot, v = 7); result = c.v + c.x + 10*c.id      | 67
            {plane: [10, 10]}              | link(nearest(dot)); result = count(linked(dot, of = nearest(dot))) | 1
            {plane: [10, 10]}              | link(nearest(dot)); remove(nearest(dot)); result = count(linked(dot)) | 0
            {plane: [10, 10]}              | let s = near(dot, 6); remove(nearest(dot)); result = sum(d in s, d.v) | 3
            {plane: [10, 10]}              | for d in dot: result += d.v*d.v                               | 54
            {plane: [10, 10]}              | result = 2 <= mod(uniform(12, 13), 5) < 3                     | 1
            {plane: [10, 10]}              | for i in 2..4: result += i                                    | 8
            """)
    void anActionDoesWhatItSays(String space, String action, double expected) {
        Study study = agents(DIAGONAL.formatted(space, action));

        assertThat(once(study, NEXT_EVENT, "result")).isEqualTo(expected);
        assertThat(once(agents(DIAGONAL.formatted(space, action), "fixed_step.order=synchronous"), 1, "result"))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            one(dot)                                | 3   | 2
            one(d in dot, d.v > 3)                  | 4.5 | 0.25
            one(near(dot, 6))                       | 3   | 0.666666667
            best(d in dot, d.v > 2)                 | 4   | 0.666666667
            one(top(1, d in dot, mod(d.v, 2)))      | 3   | 2.666666667
            """)
    void aChoiceIsUniform(String choice, double mean, double variance) {
        DescriptiveStatistics values = many(
                agents(DIAGONAL.formatted("{grid: [10, 10]}", "result = " + choice + ".v")),
                NEXT_EVENT,
                "result",
                1500);

        assertMean(values, mean);
        assertThat(values.getVariance()).isCloseTo(variance, within(4 * variance / Math.sqrt(1500)));
    }

    @Test
    void theOneVacantCellOfManyIsFound() {
        assertThat(measuresOf(agents("""
                space: {grid: [60, 60], single: true}
                agents:
                  tile:
                    count: 3599
                    events:
                      - every: 1
                        do: |
                          let before = here
                          move_to(one(c in cells, c.vacant))
                          record(moved, here != before)
                until: 2
                """), 1)).containsEntry("moved", 1.0);
    }

    @Test
    void aPeriodCountsFromTheStartAndADelayFromEachTimeThatItsGuardTurnsTrue() {
        Study study = agents("""
                states: {open: {initial: 0}}
                events:
                  - {at: 2, do: create(guest)}
                  - {at: 3, do: open = 1}
                  - {at: 4, do: open = 0}
                  - {at: 5, do: open = 1}
                agents:
                  guest:
                    events:
                      - {name: tick, every: 2, do: "record(ticked, t)"}
                      - {name: early, at: 1, do: open = 7}
                      - {name: ripe, after: 1.5, while: open, do: "record(ripened, t)"}
                outputs: {ripenings: {count: ripe}, first: {time_of: tick}, missed: {count: early}}
                until: 9
                """);

        assertThat(measuresOf(study, NEXT_EVENT))
                .containsAllEntriesOf(
                        Map.of("ticked", 6.0, "first", 4.0, "ripened", 6.5, "ripenings", 1.0, "missed", 0.0));
        assertThat(once(study, 1, "ripened")).isEqualTo(7);
    }

    @Test
    void anotherTypeOrEventChangesNobodysRandomNumbers() {
        String model = """
                space: {grid: [20, 20]}
                agents:
                  %s
                  ant:
                    count: 20
                    events:
                      %s
                      - {name: walk, rate: 1, do: "move_to(one(near(cells, 1)))"}
                      - {name: breed, rate: 0.1, do: create(ant)}
                auxiliaries:
                  east: sum(a in ant, a.x)
                until: 10
                """;
        Study crowded = agents(model.formatted(
                "bee: {count: 9, events: [{rate: 0.2, do: create(bee)}]}",
                "- {name: rest, rate: 2, do: 'record(rests, age)'}"));

        for (double step : new double[] {NEXT_EVENT, 0.5}) {
            assertThat(once(crowded, step, "east")).isEqualTo(once(agents(model.formatted("", "")), step, "east"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            result = mate.v                               | reads v of nothing
            result = mean(d in near(dot, 1), d.v)         | takes the mean of an empty set
            result = 1/(v - 1)                            | would set result to
            result = normal(0, -v)                        | the sd may not be negative
            for i in 1..1e15*v: result += 1               | a loop that does not end
            """)
    void aFaultInARunNamesItsPlaceAgentAndTime(String action, String cause) {
        Study study = agents(DIAGONAL.formatted("{grid: [10, 10]}", action));

        assertThatThrownBy(() -> measuresOf(study, NEXT_EVENT))
                .isInstanceOf(RunFailure.class)
                .hasMessageContainingAll("at time 1", "study.yaml:9:", "dot 1", cause);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"rate: 5", "after: 0"})
    void anExplosionIsStoppedWithItsEventsName(String trigger) {
        String keys = """
                agents:
                  germ:
                    count: 1
                    events: [{name: split, %s, do: create(germ); create(germ)}]
                until: 100
                """.formatted(trigger);

        assertThatThrownBy(() -> measuresOf(agents(keys), NEXT_EVENT)).hasMessageContainingAll("split", "limit of");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {when: n > 0, do: n -= 1}       | shuffled    | still true after its own event
            {when: n > 0, do: n = 0}        | shuffled    |
            {when: x > 1, do: n = 0}        | shuffled    |
            {every: 1, do: x += 0.5}        | shuffled    | rounds down
            {every: 0.5, do: n = n + 1}     | synchronous | write them with +=
            {every: 0.5, do: n += 1}        | synchronous |
            """)
    void aRuleThatSeldomDoesWhatWasMeantGetsAWarning(String event, String order, @Nullable String warning) {
        Study study = agents("""
                space: {grid: [9, 9]}
                agents:
                  ant: {count: 1, states: {n: 3, x: 4}, events: [%s]}
                until: 2
                """.formatted(event), "fixed_step.order=" + order);
        List<String> warnings = study.run()
                .under(clockOf(study, order.equals("shuffled") ? NEXT_EVENT : 1))
                .warnings();

        assertThat(warnings).hasSize(warning == null ? 0 : 1).allMatch(text -> text.contains(String.valueOf(warning)));
        assertThat(study.theory().warnings()).singleElement().asString().startsWith("No measure");
    }

    @Test
    void aColumnCalledAgeInAnyCaseIsWhatAgeReads(@TempDir Path folder) {
        written(folder, "people.csv", "ID,Age,SIZE\n1,30,1\n2,40,1\n");
        Path file = written(folder, "study.yaml", """
                model: agents
                agents: {person: {file: people.csv}}
                auxiliaries: {typical: "mean(p in person, p.age*p.size*p.SIZE)"}
                until: 1
                """);

        assertThat(once(read(file), NEXT_EVENT, "typical")).isEqualTo(35);
    }

    @Test
    void aMeanOfNobodyIsAnUndefinedMeasure() {
        assertThat(once(agents("""
                agents: {ghost: {states: {v: {initial: 1}}}}
                auxiliaries: {typical: "mean(g in ghost, g.v)"}
                until: 1
                """), NEXT_EVENT, "typical")).isNaN();
    }
}
