package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.assertSameMean;
import static dualclock.experiments.AgentStudies.study;
import static dualclock.experiments.Studies.NEXT_EVENT;
import static dualclock.experiments.Studies.many;
import static dualclock.experiments.Studies.once;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dualclock.engine.internal.random.StreamKeys;
import dualclock.experiments.internal.study.Study;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in families share no rules with the language, so each is an oracle for the same model written in it. */
class AgentsAgainstFamiliesTest {
    private static final String OUTBREAK = """
            space: {graph: %s}
            agents:
              person:
                states: {health: {initial: "if(id == 1, ill, well)", values: [well, ill, immune]}}
                events:
                  - name: catch
                    while: health == well
                    rate: %s*count(p in linked(person), p.health == ill)
                    do: health = ill
                  - {name: recover, while: health == ill, rate: 1, do: health = immune}
            auxiliaries:
              ever_infected: count(p in person, p.health != well)
            until: 30
            """;

    private static final String LIFE = """
            space: {grid: [6, 6], wrap: true}
            cells:
              states: {on: {initial: "%s"}}
              events:
                - rate: 1
                  do: |
                    let around = count(c in near(cells, 1), c.on)
                    on = around == 3 or on and around == 2
            auxiliaries:
              alive: mean(c in cells, c.on)
            until: 3
            """;

    private static final String VOTERS = """
            space: {grid: [5, 4], wrap: %s}
            cells:
              states: {agrees: {initial: chance(0.3)}}
              events:
                - rate: 1
                  do: agrees = one(near(cells, 1)).agrees
            auxiliaries:
              alike: >
                sum(c in cells, count(d in near(cells, 1, of = c), d.agrees == c.agrees))
                / sum(c in cells, count(near(cells, 1, of = c)))
            until: 3
            """;

    @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
    void anOutbreakOnAnyGraphHasTheSizeOfTheNetworkFamilys(
            @ForAll @IntRange(min = 8, max = 25) int nodes,
            @ForAll @IntRange(min = 1, max = 1000) int seed,
            @ForAll @IntRange(min = 2, max = 9) int tenths,
            @ForAll @IntRange(min = 0, max = 3) int clock) {
        assertSameOutbreak(
                "{generate: random, nodes: %d, degree: 4, seed: %d}".formatted(nodes, seed), tenths / 10.0, clock, 800);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void soHasOneInTheKarateClub(int clock) {
        Path file = Dualclock.ROOT.resolveSibling("shared/data/networks/karate.gml");
        assumeTrue(Files.exists(file), "the public graphs are not beside this project");

        assertSameOutbreak("{file: '" + file + "'}", 0.3, clock, 20_000);
    }

    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
    void lifeFromAnyPatternIsTheGridFamilysWhereNoChanceIsLeft(@ForAll long bits, @ForAll boolean synchronous) {
        long pattern = StreamKeys.scramble(bits);
        List<String> rows = new ArrayList<>();
        List<String> living = new ArrayList<>(List.of("0"));
        for (int y = 0; y < 6; y++) {
            StringBuilder row = new StringBuilder();
            for (int x = 0; x < 6; x++) {
                boolean on = (pattern >>> (6 * y + x) & 1) == 1;
                row.append(on ? 'x' : '.');
                if (on) {
                    living.add("x == " + x + " and y == " + y);
                }
            }
            rows.add(row.toString());
        }
        String[] clock = conventionsOf(synchronous ? 3 : 2);
        Study family = study("{model: grid, width: 6, height: 6, rule: life, until: 3, pattern: " + rows + "}", clock);

        assertThat(once(agents(LIFE.formatted(String.join(" or ", living)), clock), 1, "alive"))
                .isEqualTo(once(family, 1, "alive"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void lifeFromARandomStartHasTheGridFamilysMean(int clock) {
        assertAgree(
                LIFE.formatted("chance(0.5)"),
                "{model: grid, width: 6, height: 6, rule: life, until: 3}",
                "alive",
                clock,
                1000);
    }

    @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
    void votersGrowAlikeAsInTheGridFamily(@ForAll boolean wrap, @ForAll @IntRange(min = 0, max = 3) int clock) {
        String family = "{model: grid, width: 5, height: 4, rule: voter, density: 0.3, until: 3, wrap: " + wrap + "}";

        assertAgree(VOTERS.formatted(wrap), family, "alike", clock, 800);
    }

    private static void assertSameOutbreak(String graph, double transmission, int clock, int runs) {
        String family = """
                model: network
                graph: %s
                contagion: {transmission_rate: %s, recovery_rate: 1, infected: ['1']}
                until: 30
                """;
        assertAgree(
                OUTBREAK.formatted(graph, transmission),
                family.formatted(graph, transmission),
                "ever_infected",
                clock,
                runs);
    }

    /** Clock 0 is next-event, and the others are the three orders at step 0.5. */
    private static void assertAgree(String rules, String family, String measure, int clock, int runs) {
        double step = clock == 0 ? NEXT_EVENT : 0.5;
        assertSameMean(
                many(agents(rules, conventionsOf(clock)), step, measure, runs),
                many(study(family, conventionsOf(clock)), step, measure, runs));
    }

    private static String[] conventionsOf(int clock) {
        String order = List.of("shuffled", "shuffled", "fixed", "synchronous").get(clock);
        return new String[] {"fixed_step.rates=bernoulli", "fixed_step.order=" + order};
    }
}
