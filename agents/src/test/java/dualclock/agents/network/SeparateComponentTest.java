package dualclock.agents.network;

import static org.assertj.core.api.Assertions.assertThat;

import dualclock.agents.EveryClock;
import dualclock.agents.graph.Automaton;
import dualclock.agents.graph.Graph;
import dualclock.agents.graph.Web;
import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.random.Uniform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Nodes that are linked to none of the others change nothing for them, although they change every node's number. */
class SeparateComponentTest {
    /** Names of both kinds: numbers, and words. */
    private static final List<String> OWN = List.of("5", "7", "8", "20", "21", "ann", "bob", "eve", "ike", "joan");

    private static final List<String> OTHERS = List.of("0", "1", "6", "al", "cat", "zachary");

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void anOutbreakElsewhereAddsItsOwnCasesAndNoMore(Clock clock) throws IOException {
        List<Function<Contagion.Seeds, Contagion>> kinds = List.of(
                seeds -> Contagion.sir(0.5, 0.2, seeds),
                seeds -> new Contagion(Contagion.Type.SIS, 0.4, 0.3, null, null, null, seeds),
                seeds -> new Contagion(null, 0.6, null, new Uniform(1, 4), 0.5, null, seeds));
        for (boolean timed : List.of(false, true)) {
            Web own = timed ? contactsOf(List.of(OWN)) : graphOf(List.of(OWN));
            Web others = timed ? contactsOf(List.of(OTHERS)) : graphOf(List.of(OTHERS));
            Web both = timed ? contactsOf(List.of(OTHERS, OWN)) : graphOf(List.of(OTHERS, OWN));
            for (Function<Contagion.Seeds, Contagion> kind : kinds) {
                double[] here = infectedIn(own, kind, clock, "ann");
                double[] there = infectedIn(others, kind, clock, "cat");

                assertThat(infectedIn(both, kind, clock, "ann", "cat"))
                        .containsExactly(IntStream.range(0, here.length)
                                .mapToDouble(row -> here[row] + there[row])
                                .toArray());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void newsAndTalkElsewhereLeaveAGroupItsBeliefs(Clock clock) throws IOException {
        Conversations.Event own = eventAmong("5");
        Conversations.Event other = eventAmong("0");

        assertThat(talkIn(graphOf(List.of(OTHERS, OWN)), List.of(other, own), clock))
                .isEqualTo(talkIn(graphOf(List.of(OWN)), List.of(own), clock));
    }

    @Test
    void aNodeStartsWithItsOwnBeliefWhateverOtherNodesAndBeliefsThereAre() throws IOException {
        Bounds bounds = new Bounds(0, 1);
        Model alone = NetworkModel.of(graphOf(List.of(OWN)), new Influence(0.1, List.of("trust"), bounds, null, 0.01));
        Model among = NetworkModel.of(
                graphOf(List.of(OTHERS.subList(0, 2), OWN)),
                new Influence(0.1, List.of("fear", "trust"), bounds, null, 0.01));

        Map<String, List<Double>> paths = EveryClock.resultsOf(Run.of(alone, 5), Clock.fixedStep(1));
        paths.keySet().removeIf(name -> !name.contains("["));

        assertThat(paths).hasSameSizeAs(OWN);
        assertThat(EveryClock.resultsOf(Run.of(among, 5), Clock.fixedStep(1))).containsAllEntriesOf(paths);
    }

    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void anAutomatonGivesANodeTheSameTurnsAndNumbers(Clock clock) throws IOException {
        assertThat(turnsIn(graphOf(List.of(OTHERS, OWN)).graph(), clock))
                .hasSizeGreaterThan(20)
                .isEqualTo(turnsIn(graphOf(List.of(OWN)).graph(), clock));
    }

    private static double[] infectedIn(
            Web web, Function<Contagion.Seeds, Contagion> kind, Clock clock, String... seeds) {
        Model model = NetworkModel.of(web, kind.apply(Contagion.Seeds.named(List.of(seeds))));
        return Run.of(model, 20).sampleEvery(1).under(clock).samples().series("infected");
    }

    private static Conversations.Event eventAmong(String group) {
        return new Conversations.Event("scandal", null, null, 0.5, Map.of("group", group), 0.2, Map.of("trust", 0.1));
    }

    private static List<Double> talkIn(Web web, List<Conversations.Event> events, Clock clock) {
        Map<String, Conversations.Belief> beliefs = Map.of("trust", new Conversations.Belief(new Uniform(0, 1), 0.1));
        Model model = NetworkModel.of(
                web, new Conversations(beliefs, events, 1, 0.5, new Bounds(0, 1), 0, 0.4, 0.5, 0.5, "group"));
        return EveryClock.resultsOf(Run.of(model, 20), clock).get("trust.5");
    }

    private static List<String> turnsIn(Graph graph, Clock clock) {
        List<String> turns = new ArrayList<>();
        Model model =
                sim -> new Automaton(sim, graph, List.of("idle"), node -> 0).start(0.8, (automaton, node, random) -> {
                    if (OWN.contains(graph.nameOf(node))) {
                        turns.add(graph.nameOf(node) + " draws " + random.uniform() + " at " + sim.now());
                    }
                });
        Run.of(model, 10).under(clock);
        return turns;
    }

    /** A ring with chords for each list of names, whose group is called after the first. */
    private Web graphOf(List<List<String>> components) throws IOException {
        StringBuilder text = new StringBuilder("graph [\n");
        for (List<String> names : components) {
            names.forEach(name -> text.append("node [ id \"%s\" group \"%s\" ]\n".formatted(name, names.get(0))));
            pairsOf(names)
                    .forEach(pair -> text.append("edge [ source \"%s\" target \"%s\" ]\n".formatted(pair.toArray())));
        }
        return Web.ofFile(Files.writeString(folder.resolve("graph.gml"), text + "]"), null, false, null);
    }

    /** The same edges, each of which comes and goes. */
    private Web contactsOf(List<List<String>> components) throws IOException {
        StringBuilder text = new StringBuilder();
        for (List<String> names : components) {
            List<List<String>> pairs = pairsOf(names);
            for (int row = 0; row < 5 * pairs.size(); row++) {
                text.append(row % 19 + " " + String.join(" ", pairs.get(row % pairs.size())) + "\n");
            }
        }
        return Web.ofContacts(Files.writeString(folder.resolve("contacts.txt"), text), 2.5, 0, false);
    }

    private static List<List<String>> pairsOf(List<String> names) {
        return IntStream.range(0, 2 * names.size())
                .mapToObj(i -> List.of(names.get(i / 2), names.get((i / 2 + 1 + i % 2) % names.size())))
                .toList();
    }
}
