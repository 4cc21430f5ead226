package dualclock.agents.plane;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;

/**
 * The radii of a watch. Watches that have the same ones share this object, so that it stays in the processor's cache.
 */
final class WatchRadii {
    /** The outermost, with its rounding. */
    final double reach;

    /** From the outermost in. */
    private final double[] radii;

    // The squares of the outermost and of the others, with their rounding.
    private final double outerSquare;
    private final double[] innerSquares;

    WatchRadii(Set<Double> values) {
        this.radii = values.stream()
                .sorted(Comparator.reverseOrder())
                .mapToDouble(Double::doubleValue)
                .toArray();
        this.reach = radii[0] * (1 + 2 * RangeCrossingSolver.ROUNDING);
        double[] squares =
                Arrays.stream(radii).map(WatchRadii::squareWithRounding).toArray();
        this.outerSquare = squares[0];
        this.innerSquares = Arrays.copyOfRange(squares, 1, squares.length);
    }

    /** The greatest squared distance that is within a radius. */
    static double squareWithRounding(double radius) {
        return radius * radius * (1 + 2 * RangeCrossingSolver.ROUNDING);
    }

    /** 1 or 0, from the sign of the difference and so without a branch. */
    static int oneIfAtMost(double value, double limit) {
        return (int) (~Double.doubleToRawLongBits(limit - value) >>> 63);
    }

    int count() {
        return radii.length;
    }

    /** The smallest radius about one who is within so many, or infinity for none. */
    double radiusAt(int depth) {
        return depth == 0 ? Double.POSITIVE_INFINITY : radii[depth - 1];
    }

    /** How many of the radii a distance is within, given its square. */
    int depthAt(double squared) {
        int depth = oneIfAtMost(squared, outerSquare);
        for (double inner : innerSquares) {
            depth += oneIfAtMost(squared, inner);
        }
        return depth;
    }
}
