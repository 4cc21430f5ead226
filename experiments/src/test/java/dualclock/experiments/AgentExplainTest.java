package dualclock.experiments;

import static dualclock.experiments.Dualclock.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Explains agent models whose events can be worked out by hand. */
class AgentExplainTest {
    /** They are 3 apart sideways, so within 5 while 90 - 4t is within 4 of 0: from 21.5 to 23.5. */
    static final String PASSING = """
            model: agents
            space: {plane: [120, 40]}
            states: {sightings: {initial: 0}}
            agents:
              scout:
                count: 1
                states: {x: {initial: 10}, y: {initial: 20}, vx: {initial: 3}}
                events:
                  - {name: sight, when: "any(near(raider, 5))", do: sightings += 1}
              raider:
                count: 1
                states: {x: {initial: 100}, y: {initial: 23}, vx: {initial: -1}}
            until: 30
            """;

    private static final String HUNT = """
            model: agents
            space: {grid: [8, 8]}
            agents:
              hare:
                count: 30
                events:
                  - name: act
                    every: 1
                    do: |
                      move_to(one(near(cells, 1)))
                      if chance(0.1):
                        create(hare)
              fox:
                count: 5
                events:
                  - name: act
                    every: 1
                    do: |
                      move_to(one(near(cells, 1)))
                      remove(one(near(hare, 0)))
            until: 6
            """;

    @TempDir
    Path folder;

    @Test
    void anEncounterBetweenTwoTicksIsSkipped() throws IOException {
        JsonNode finding = explained(PASSING, "--step 3").at("/findings/0");

        assertThat(finding.get("kind").asString()).isEqualTo("skipped");
        assertThat(finding.get("story").asString())
                .startsWith("\"sight\" fires for scout 1 at time 21.5 under next-event.")
                .contains("from 21.5 to 23.5, falls between the ticks at 21 and 24");
    }

    @Test
    void aTraceNamesEachOwnerByItsType() throws IOException {
        String trace = run("run", study("""
                        model: agents
                        space: {grid: [1, 1]}
                        states: {n: {initial: 0}}
                        events: [{name: act, at: 4, do: n += 1}]
                        cells:
                          events: [{name: act, at: 3, do: n += 1}]
                        agents:
                          hare: {count: 1, events: [{name: act, at: 1, do: n += 1}]}
                          fox: {count: 1, events: [{name: act, at: 2, do: n += 1}]}
                        until: 5
                        """), "--trace").succeeded().out();

        assertThat(trace.lines())
                .containsExactly(
                        "time,event,owner", "1,act,hare 1", "2,act,fox 1", "3,act,\"the cell at (0, 0)\"", "4,act,");
    }

    @Test
    @Tag("long")
    void aModelInWholeStepsIsTheSameAtStepOneAndItsTypesAreCountedApart() throws IOException {
        assertThat(run("explain", study(HUNT), "--step 1 --replication 1 --out", folder)
                        .succeeded()
                        .out())
                .contains("the clocks agree", "The same agents act at the same times and in the same order.")
                .containsPattern("\"act\" of fox +30 +30");
    }

    @Test
    @Tag("long")
    void anotherOrderIsFoundWhereNoTimeChanges() throws IOException {
        for (String order : new String[] {"fixed", "synchronous"}) {
            JsonNode findings = explained(HUNT + "fixed_step: {order: " + order + "}\n", "--step 1")
                    .get("findings");

            assertThat(findings.at("/0/kind").asString()).isEqualTo(order.equals("fixed") ? "reordered" : "merged");
        }
    }

    /** The hen with id 2 lays first under next-event, and second within the tick. So her chick is 1 there and 2 here. */
    @Test
    @Tag("long")
    void aNewbornKeepsTheNameThatItHasUnderNextEvent() throws IOException {
        JsonNode findings = explained("""
                        model: agents
                        fixed_step: {order: fixed}
                        states: {peeps: {initial: 0}}
                        agents:
                          hen:
                            count: 2
                            events: [{name: lay, after: 0.9 - 0.1 * id, do: "create(chick, mother = id)"}]
                          chick:
                            count: 0
                            states: {mother: {initial: 0}}
                            events:
                              - {name: hatch, while: mother == 1, after: 1, do: peeps += 1}
                              - {name: peep, when: mother == 2 and age > 1.2 and age < 1.6, do: peeps += 1}
                        until: 5
                        """, "--step 1").get("findings");

        assertThat(findings.at("/0/story").asString()).startsWith("\"peep\" fires for chick 1 at time 1.9 ");
        assertThat(findings.findValuesAsString("kind")).containsExactly("skipped", "delayed");
        assertThat(findings.at("/1/story").asString()).contains("the times of 3 firings change");
    }

    /** Each bell rings from 0.2 to 0.4 after a whole time, and only then does its owner wake, and later rise. */
    @Test
    @Tag("long")
    void likeCausesAreCountedAndEachHasOnlyItsOwnConsequences() throws IOException {
        JsonNode findings = explained("""
                        model: agents
                        states: {up: {initial: 0}}
                        agents:
                          sleeper:
                            count: 3000
                            states: {awake: {initial: 0}}
                            events:
                              - {name: ring, when: t > 1.2 and t < 1.4, do: awake = 1}
                              - {name: rise, while: awake, after: 1, do: up += 1}
                          owl:
                            count: 2
                            events: [{name: hoot, when: t > 3.2 and t < 3.4, do: up += 1}]
                        until: 5
                        """, "--step 1").get("findings");

        assertThat(findings.findValuesAsString("count")).containsExactly("3000", "2");
        assertThat(findings.findValuesAsString("consequences")).containsExactly("3000", "0");
        assertThat(findings.at("/0/story").asString())
                .startsWith("3,000 firings of \"ring\" of sleeper never happen")
                .endsWith("That leads to 3,000 missing firings of \"rise\" of sleeper.");
    }

    @Test
    @Tag("long")
    void aFiringThatLosesWithinATickNamesItsRival() throws IOException {
        String story = explained("""
                        model: agents
                        fixed_step: {order: fixed}
                        states: {young: {initial: 0}}
                        agents:
                          fox: {count: 1, events: [{name: hunt, at: 0.8, do: remove(one(hare))}]}
                          hare: {count: 1, events: [{name: breed, at: 0.3, do: young += 1}]}
                        until: 2
                        """, "--step 1").findValuesAsString("story").toString();

        assertThat(story)
                .contains(
                        "\"breed\" fires for hare 1 at time 0.3 under next-event, and \"hunt\" fires for fox 1 at 0.8.");
    }

    @Test
    @Tag("long")
    void aReportChangesNoResultAndCompareDrawsTheEnd() throws IOException {
        Path study = study(HUNT.replace("every: 1", "rate: 1"));

        assertThat(run("run", study, "--json --out", folder).json().get("measures"))
                .isEqualTo(run("run", study, "--json").json().get("measures"));
        run("compare", study, "--steps 1 --replications 20 --out", folder);
        assertThat(folder.resolve("report.html")).content().contains("At the end, next-event", "At the end, step 1");
    }

    private JsonNode explained(String study, String options) throws IOException {
        return run("explain", study(study), options, "--replication 1 --json --out", folder)
                .json();
    }

    private Path study(String text) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), text);
    }
}
