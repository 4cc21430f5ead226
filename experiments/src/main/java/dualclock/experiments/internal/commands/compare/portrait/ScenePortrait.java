package dualclock.experiments.internal.commands.compare.portrait;

import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.story.Portrait;
import dualclock.engine.internal.story.Scene;
import dualclock.engine.internal.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A portrait of a scene that is a small grid or a small graph. Agents are coloured by a named state, or else by type.
 */
final class ScenePortrait {
    private static final int MOST_CELLS = 22_500;
    private static final int MOST_NODES = 300;
    private static final int MOST_EDGES = 3000;

    private final Scene scene;
    private final List<String> legend = new ArrayList<>();

    private ScenePortrait(Scene scene) {
        this.scene = scene;
    }

    static Optional<Portrait> of(Scene scene) {
        scene.refresh().run();
        return switch (scene.space().shape()) {
            case GRID -> new ScenePortrait(scene).ofGrid();
            case GRAPH -> new ScenePortrait(scene).ofGraph();
            case NONE, PLANE -> Optional.empty();
        };
    }

    private Optional<Portrait> ofGrid() {
        int width = (int) scene.space().width();
        int height = (int) scene.space().height();
        if ((long) width * height > MOST_CELLS) {
            return Optional.empty();
        }
        int[] cells = IntStream.range(0, width * height).toArray();
        IntUnaryOperator ground = colouring("", "empty", scene.cellStates(), cells);
        int[] colours = Arrays.stream(cells).map(ground).toArray();
        for (Scene.Population population : scene.populations()) {
            IntUnaryOperator colouring = colouringOf(population);
            for (int slot : slotsOf(population)) {
                colours[((int) population.y(slot)) * width + (int) population.x(slot)] = colouring.applyAsInt(slot);
            }
        }
        List<Double> fromTheTop = Arrays.stream(cells)
                .mapToObj(cell -> (double) colours[(height - 1 - cell / width) * width + cell % width])
                .toList();
        return Optional.of(new Portrait(new Portrait.Cells(width, height), legend, false, fromTheTop));
    }

    private Optional<Portrait> ofGraph() {
        List<Scene.Population> populations = scene.populations();
        if (populations.stream().mapToInt(it -> it.roster().size()).sum() > MOST_NODES) {
            return Optional.empty();
        }
        List<String> names = new ArrayList<>();
        List<Double> colours = new ArrayList<>();
        int[][] nodes = new int[populations.size()][];
        for (int type = 0; type < nodes.length; type++) {
            Scene.Population population = populations.get(type);
            IntUnaryOperator colouring = colouringOf(population);
            nodes[type] = new int[population.roster().slots()];
            for (int slot : slotsOf(population)) {
                nodes[type][slot] = names.size();
                names.add(population.type() + " "
                        + population.labelOf(population.roster().idOf(slot)));
                colours.add((double) colouring.applyAsInt(slot));
            }
        }
        List<Portrait.Edge> edges = edgesOf(nodes);
        return names.isEmpty() || edges.size() > MOST_EDGES
                ? Optional.empty()
                : Optional.of(new Portrait(new Portrait.Nodes(names, edges), legend, false, colours));
    }

    private List<Portrait.Edge> edgesOf(int[][] nodes) {
        List<Portrait.Edge> edges = new ArrayList<>();
        for (int type = 0; type < nodes.length; type++) {
            Scene.Population population = scene.populations().get(type);
            for (int slot : slotsOf(population)) {
                int from = nodes[type][slot];
                population.forEachLink(
                        slot,
                        (itsType, other) -> edges.add(new Portrait.Edge(
                                Math.min(from, nodes[itsType][other]), Math.max(from, nodes[itsType][other]))));
            }
        }
        return edges.stream().distinct().toList();
    }

    private IntUnaryOperator colouringOf(Scene.Population population) {
        boolean alone = scene.populations().size() == 1;
        return colouring(
                population.type() + ", ",
                population.type(),
                alone ? population.states() : List.of(),
                slotsOf(population));
    }

    /** By the first state whose values have names or are all 0 or 1, or else in one colour. Adds to the legend. */
    private IntUnaryOperator colouring(String prefix, String plain, List<Scene.State> states, int[] slots) {
        int first = legend.size();
        for (Scene.State state : states) {
            int count = state.values().isEmpty() ? 2 : state.values().size();
            if (Arrays.stream(slots).mapToDouble(state.reader()).allMatch(it -> it >= 0 && it < count && it % 1 == 0)) {
                IntStream.range(0, count)
                        .forEach(value -> legend.add(prefix
                                + (state.values().isEmpty()
                                        ? state.name() + " " + NumberText.exact(value)
                                        : state.values().get(value))));
                return slot -> first + (int) state.reader().applyAsDouble(slot);
            }
        }
        legend.add(plain);
        return slot -> first;
    }

    private static int[] slotsOf(Scene.Population population) {
        Roster roster = population.roster();
        return IntStream.range(0, roster.size()).map(roster::memberAt).sorted().toArray();
    }
}
