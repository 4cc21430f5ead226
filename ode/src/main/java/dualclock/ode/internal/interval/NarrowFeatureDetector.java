package dualclock.ode.internal.interval;

import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.RuntimeValues;
import java.util.function.DoubleConsumer;

/**
 * Finds how much of a step is free of features that its samples could have missed, such as a narrow pulse.
 *
 * <p>A sharp node is <em>resolved</em> if its argument moves so little that any few samples show what it does. Where
 * all are, the solver's own error estimate can be trusted. Of one that is not, the whole width of its bounds may be
 * <em>unseen</em>. That amount is carried up to each formula, where it has to be negligible.
 */
public final class NarrowFeatureDetector {
    /** By what ratio a divisor may vary. An exponential or a power may always vary by the second. */
    private static final double LEAST_RATIO = 4;

    private static final double LEAST_GROWTH = 50;

    /** Beyond this, tanh is 1 to rounding. */
    private static final double SATURATED = 20;

    /** How many times steeper than on average a resolved function can be anywhere within its bounds. */
    private static final double STEEPEST = 8;

    /** As a share of the run: no step is cut shorter than this. */
    private static final double SHORTEST = 1e-13;

    /** After so many of the shortest steps in a row, the bounds are taken to be useless. */
    private static final int PATIENCE = 200;

    /** Says whether it matters that a formula may do something unseen within a piece. */
    @FunctionalInterface
    public interface Tolerance {
        /**
         * Whether that can be ignored.
         *
         * @param formula its place in the list
         * @param low the formula's lower bound
         * @param length the time for which that may last
         */
        boolean allows(int formula, double unseen, double low, double high, double length);
    }

    private final FlatFormulas formulas;
    private final RuntimeValues runtime;
    private final IntervalEvaluator bounds;
    private final double until;
    private final DoubleConsumer givenUp;
    private final boolean[] isSharp;
    private final double[] atStart;
    private final double[] atEnd;
    private final double[] unseen;
    private final ResolvedRegion region;
    private final double divisorRatio;
    private final double powerRatio;
    private final double widestExponent;
    private int shortestInARow;

    /**
     * A detector for one run.
     *
     * @param contrast how many times larger than at all samples a feature may be, and still be noticed from those
     * @param givenUp hears of the time from which no bounds can be had
     */
    public NarrowFeatureDetector(
            FlatFormulas formulas, RuntimeValues runtime, double contrast, double until, DoubleConsumer givenUp) {
        this.divisorRatio = Math.max(LEAST_RATIO, contrast);
        this.powerRatio = Math.max(LEAST_GROWTH, contrast);
        this.widestExponent = Math.log(powerRatio);
        this.region = new ResolvedRegion(formulas, runtime, this::isPlainlyResolved);
        this.formulas = formulas;
        this.runtime = runtime;
        this.bounds = new IntervalEvaluator(formulas, runtime);
        this.until = until;
        this.givenUp = givenUp;
        this.isSharp = new boolean[formulas.nodes.length];
        for (int node : formulas.sharp) {
            isSharp[node] = true;
        }
        this.atStart = new double[isSharp.length];
        this.atEnd = new double[isSharp.length];
        this.unseen = new double[isSharp.length];
    }

    /** The share of a piece, from its start, in which nothing that matters can be missed. It is above 0. */
    public double resolvedShareOf(TrajectoryPiece piece, Tolerance tolerance) {
        if ((!formulas.readsHistories && region.covers(piece)) || isPlainlyResolved(piece)) {
            shortestInARow = 0;
            return 1;
        }
        double shortest = Math.max(SHORTEST * until, 64 * Math.ulp(piece.to())) / (piece.to() - piece.from());
        evaluateAt(piece, 0, atStart);
        double share = 1;
        while (!isHarmless(piece, share, tolerance)) {
            if (share <= 2 * shortest) {
                return shortestOrGiveUp(share, piece.from());
            }
            share /= 2;
        }
        shortestInARow = 0;
        return share;
    }

    private double shortestOrGiveUp(double share, double time) {
        if (++shortestInARow == PATIENCE) {
            givenUp.accept(time);
        }
        shortestInARow = Math.min(shortestInARow, PATIENCE + 1);
        return shortestInARow < PATIENCE ? share : 1;
    }

    private boolean isPlainlyResolved(TrajectoryPiece piece) {
        bounds.screen(piece);
        for (int node : formulas.sharp) {
            if (!isResolved(node)) {
                return false;
            }
        }
        return true;
    }

    private void evaluateAt(TrajectoryPiece piece, double share, double[] values) {
        for (int node = 0; node < values.length; node++) {
            bounds.bound(node, piece, share, share);
            values[node] = bounds.low[node];
        }
    }

    private boolean isHarmless(TrajectoryPiece piece, double share, Tolerance tolerance) {
        evaluateAt(piece, share, atEnd);
        for (int node = 0; node < unseen.length; node++) {
            bounds.bound(node, piece, 0, share);
            boolean isSeen = !isSharp[node] || isResolved(node) || isTameQuotient(node);
            double inherited = isSeen ? inheritedBy(node) : Double.POSITIVE_INFINITY;
            unseen[node] = inherited < bounds.widthOf(node) || inherited == 0 ? inherited : bounds.widthOf(node);
        }
        double length = share * (piece.to() - piece.from());
        for (int i = 0; i < formulas.roots.length; i++) {
            int root = formulas.roots[i];
            if (unseen[root] > 0
                    && !tolerance.allows(
                            formulas.formulas[i], unseen[root], bounds.low[root], bounds.high[root], length)) {
                return false;
            }
        }
        return true;
    }

    private boolean isResolved(int node) {
        int[] arguments = formulas.arguments[node];
        int a = arguments[0];
        return switch (formulas.operators[node]) {
            case DIVIDE -> !(bounds.magnitudeOf(arguments[1]) > divisorRatio * bounds.distanceFromZero(arguments[1]));
            case POWER, MULTIPLY, SQUARE -> !(bounds.magnitudeOf(node) > powerRatio * bounds.distanceFromZero(node));

            case TAN -> !(bounds.widthOf(a) > 1);
            case TANH -> !(bounds.widthOf(a) > widestExponent / 2) || bounds.distanceFromZero(a) > SATURATED;
            case ATAN -> !(bounds.widthOf(a) > 2 * (1 + bounds.distanceFromZero(a)));
            case ATAN2 -> !(bounds.widthOf(node) > Math.PI);
            case CURVE -> isCurveResolved(node, arguments);
            default -> !(bounds.widthOf(a) > widestExponent);
        };
    }

    /** The bounds of a curve are its values at the ends, and are widened here if it strays from those. */
    private boolean isCurveResolved(int node, int[] arguments) {
        double excursion = runtime.curveAt((int) bounds.low[arguments[0]])
                .excursionIn((int) bounds.low[arguments[1]], bounds.low[arguments[2]], bounds.high[arguments[2]]);
        if (excursion > 0) {
            bounds.setBetween(node, bounds.low[node] - excursion, bounds.high[node] + excursion);
        }
        return !(excursion > 0);
    }

    /**
     * A divisor that is least at an end hides no peak. One that changes its sign makes either a pole, which shows from
     * afar, or a removable singularity as in sin(x)/x, across which the quotient goes from one end's value to the
     * other's.
     */
    private boolean isTameQuotient(int node) {
        if (formulas.operators[node] != Operator.DIVIDE) {
            return false;
        }
        int divisor = formulas.arguments[node][1];
        if (atStart[divisor] * atEnd[divisor] < 0) {
            bounds.setBetween(node, atStart[node], atEnd[node]);
            return true;
        }
        return LEAST_RATIO * bounds.distanceFromZero(divisor)
                >= Math.min(Math.abs(atStart[divisor]), Math.abs(atEnd[divisor]));
    }

    /** What is unseen in the arguments, times a bound on the node's slope in each. */
    private double inheritedBy(int node) {
        int[] arguments = formulas.arguments[node];
        double largestShare = 0;
        for (int argument : arguments) {
            largestShare = unseen[argument] == 0
                    ? largestShare
                    : Math.max(largestShare, unseen[argument] / bounds.widthOf(argument));
        }
        if (largestShare == 0) {
            return 0;
        }
        int a = arguments[0];
        int b = arguments[arguments.length - 1];
        return switch (formulas.operators[node]) {
            case ADD, SUBTRACT -> unseen[a] + unseen[b];
            case NEGATE -> unseen[a];
            case MULTIPLY, WEIGH -> scaled(a, bounds.magnitudeOf(b)) + scaled(b, bounds.magnitudeOf(a));
            case DIVIDE -> (unseen[a] + scaled(b, bounds.magnitudeOf(node))) / bounds.distanceFromZero(b);
            case SELECT ->
                (bounds.magnitudeOf(a) > 0 ? unseen[arguments[1]] : 0)
                        + (bounds.distanceFromZero(a) > 0 ? 0 : unseen[b]);
            default -> STEEPEST * largestShare * bounds.widthOf(node);
        };
    }

    private double scaled(int node, double factor) {
        return unseen[node] == 0 || factor == 0 ? 0 : unseen[node] * factor;
    }
}
