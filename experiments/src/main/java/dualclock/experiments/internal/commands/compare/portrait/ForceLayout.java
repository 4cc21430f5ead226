package dualclock.experiments.internal.commands.compare.portrait;

import dualclock.agents.plane.Point;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.story.Portrait;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The force-directed layout of Fruchterman and Reingold (1991): all nodes repel each other, and edges attract. In a
 * large graph, each round takes the repulsion from a sample of the pairs.
 */
public final class ForceLayout {
    private static final int ROUNDS = 200;

    /** Towards the middle, so that parts without an edge between them stay in the picture. */
    private static final double GRAVITY = 0.5;

    /** Up to this many nodes, all pairs repel in each round. */
    private static final int MOST_WHOLE = 600;

    private static final int PARTNERS = 100;

    private ForceLayout() {}

    /** A place for each node, with both coordinates from 0 to 1. It starts from a circle, so it is always the same. */
    public static List<Point> placesOf(int size, List<Portrait.Edge> edges) {
        double[][] places = new double[2][size];
        Arrays.setAll(places[0], node -> Math.cos(2 * Math.PI * node / size));
        Arrays.setAll(places[1], node -> Math.sin(2 * Math.PI * node / size));
        for (int round = 0; round < ROUNDS; round++) {
            move(places, forcesOn(places, edges, round), 0.2 * (ROUNDS - round) / ROUNDS);
        }
        for (double[] axis : places) {
            DoubleSummaryStatistics range = Arrays.stream(axis).summaryStatistics();
            double width = range.getMax() - range.getMin();
            Arrays.setAll(axis, node -> width > 1e-6 ? (axis[node] - range.getMin()) / width : 0.5);
        }
        return IntStream.range(0, size)
                .mapToObj(node -> new Point(places[0][node], places[1][node]))
                .toList();
    }

    private static double[][] forcesOn(double[][] places, List<Portrait.Edge> edges, int round) {
        int size = places[0].length;
        double rest = 1 / Math.sqrt(size);
        double weight = size > MOST_WHOLE ? size / (2.0 * PARTNERS) : 1;
        double[][] forces = new double[2][size];
        for (int one = 0; one < size; one++) {
            forces[0][one] -= GRAVITY * places[0][one];
            forces[1][one] -= GRAVITY * places[1][one];
            for (int i = 0; i < (size > MOST_WHOLE ? PARTNERS : one); i++) {
                int other =
                        size > MOST_WHOLE ? Math.floorMod(StreamKeys.derive((long) round * size + one, i), size) : i;
                push(places, forces, one, other, weight * rest * rest / (squaredGap(places, one, other) + 1e-9));
            }
        }
        for (Portrait.Edge edge : edges) {
            push(places, forces, edge.from(), edge.to(), -Math.sqrt(squaredGap(places, edge.from(), edge.to())) / rest);
        }
        return forces;
    }

    private static void push(double[][] places, double[][] forces, int one, int other, double byGap) {
        for (int axis = 0; axis < 2; axis++) {
            forces[axis][one] += byGap * (places[axis][one] - places[axis][other]);
            forces[axis][other] -= byGap * (places[axis][one] - places[axis][other]);
        }
    }

    private static void move(double[][] places, double[][] forces, double furthest) {
        for (int node = 0; node < places[0].length; node++) {
            double share = Math.min(0.1, furthest / Math.hypot(forces[0][node], forces[1][node]));
            places[0][node] += share * forces[0][node];
            places[1][node] += share * forces[1][node];
        }
    }

    private static double squaredGap(double[][] places, int one, int other) {
        double dx = places[0][one] - places[0][other];
        double dy = places[1][one] - places[1][other];
        return dx * dx + dy * dy;
    }
}
