package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.measuresOf;
import static dualclock.experiments.AgentStudies.sample;
import static dualclock.experiments.AgentStudies.study;
import static dualclock.experiments.Studies.assertDeviation;
import static dualclock.experiments.Studies.assertMean;
import static org.assertj.core.api.Assertions.assertThat;

import dualclock.experiments.internal.study.Study;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In synchronous order an action sees its own writes and nobody else's, and a lot settles rival claims. */
class SynchronousAgentsTest {
    private static Study synchronous(String keys) {
        return agents(keys + "until: 1\n", "fixed_step.order=synchronous");
    }

    @Test
    void twoAgentsCanSwapTheirStates() {
        assertThat(measuresOf(synchronous("""
                agents:
                  twin:
                    count: 2
                    states: {v: {initial: 10*id}}
                    events: [{every: 1, do: "v = one(b in twin, b != self).v"}]
                auxiliaries:
                  first: sum(a in twin, a.v*(a.id == 1))
                  both: sum(a in twin, a.v)
                """), 1)).containsEntry("first", 20.0).containsEntry("both", 30.0);
    }

    @Test
    void additionsAddUpAndEachActionSeesOnlyItsOwn() {
        assertThat(measuresOf(synchronous("""
                states: {pot: {initial: 100}}
                agents:
                  giver:
                    count: 5
                    events:
                      - every: 1
                        do: |
                          pot += 3
                          pot -= 1
                          create(gift)
                          record(seen, pot + count(gift))
                  gift: {}
                """), 1))
                .containsEntry("pot", 110.0)
                .containsEntry("seen", 103.0)
                .containsEntry("gift", 5.0);
    }

    @Test
    void changesLandAfterEachPriority() {
        assertThat(measuresOf(synchronous("""
                states: {a: {initial: 0}, same: {initial: 9}, later: {initial: 9}}
                events:
                  - {every: 1, do: a = 1}
                  - {every: 1, do: same = a}
                  - {every: 1, priority: 1, do: later = a}
                agents: {idle: {}}
                """), 1)).containsEntry("same", 0.0).containsEntry("later", 1.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "remove(one(prey))",
                "move_to(one(c in cells, c.vacant))",
                "create(prey, at = one(c in cells, c.vacant))",
                "let p = one(prey); p.fat = p.fat - 1"
            })
    void ofThreeWhoClaimOneThingALotPicksOneAndDropsTheOthers(String claim) {
        Map<String, DescriptiveStatistics> values = sample(synchronous("""
                space: {grid: [5, 1], single: true}
                states: {done: {initial: 0}}
                agents:
                  prey: {count: 1, states: {fat: {initial: 1}}}
                  hunter:
                    count: 3
                    events: [{every: 1, do: "done += 1; record(winner, id); %s"}]
                """.formatted(claim)), 1, 900);

        assertThat(values.get("done").getValues()).containsOnly(1);
        assertMean(values.get("winner"), 2);
        assertDeviation(values.get("winner"), Math.sqrt(2.0 / 3));
    }

    @Test
    void anAssignmentThatReadsNothingIsNoClaim() {
        assertThat(measuresOf(synchronous("""
                states: {last: {initial: 0}, done: {initial: 0}}
                agents:
                  writer:
                    count: 4
                    events: [{every: 1, do: "last = id; done += 1"}]
                """), 1)).containsEntry("done", 4.0);
    }

    @Test
    void actionsThatAreDroppedOverAStateOfTheWorldGetAWarning() {
        Study study = synchronous("""
                states: {total: {initial: 0}}
                agents:
                  writer:
                    count: 4
                    events: [{every: 1, do: total = total + 1}]
                """);

        assertThat(study.run().under(study.clockAt(1)).warnings())
                .singleElement()
                .asString()
                .contains("total", "+=");
    }

    @Test
    void twoWhoRemoveEachOtherAreBothGone() {
        assertThat(measuresOf(synchronous("""
                agents:
                  duellist:
                    count: 2
                    events: [{every: 1, do: "remove(one(d in duellist, d != self))"}]
                """), 1)).containsEntry("duellist", 0.0);
    }
}
