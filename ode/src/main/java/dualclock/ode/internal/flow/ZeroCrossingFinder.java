package dualclock.ode.internal.flow;

import dualclock.ode.internal.integrator.Path;
import java.util.Arrays;

/**
 * Event location: finds by bisection the first moment at which a guard changes its sign, 0 being a sign of its own.
 *
 * <p>The ends of a solver's step are not enough, since a guard can cross and come back within it. So the search has a
 * stride of its own. Two points inside a stride show how far each guard bends away from a straight line. The stride is
 * good if every guard is clearly monotone on it or clearly away from 0, and is otherwise shortened.
 */
final class ZeroCrossingFinder {
    /** Unevenly spaced, so that no period can hide between them. */
    private static final double[] INSIDE = {0.3819660112501051, 0.7071067811865476};

    private static final double MONOTONE = 8;
    private static final double FAR = 4;
    private static final int MOST_HALVINGS = 200;

    // As shares of the run.
    private static final double FIRST_STRIDE = 1e-7;
    private static final double LONGEST_STRIDE = 1.0 / 64;

    /** Of the piece that is searched. Noise is never monotone, and must not bring the search to a halt. */
    private static final double SHORTEST_STRIDE = 1e-4;

    private static final double NOISE = 1e-13;

    /**
     * A narrow dip looks like noise from afar, so each guard may shorten the stride so often beyond those two limits.
     */
    private static final int PATIENCE = 100;

    /**
     * As a share of its largest size: a guard that is clearly this far from 0 is no noise, and has its patience back.
     */
    private static final double NO_NOISE = 1e-6;

    private final Dynamics dynamics;
    private final Path path;
    private final double until;
    private final int[] inputs;
    private final double[] states;
    private final double[] atStart;
    private final double[] atEnd;
    private final double[][] inside;
    private final double[] largest;
    private final int[] patience;
    private double stride;

    /** Just after a crossing a guard is next to 0, and may come back at once. The search then goes to any depth. */
    private boolean justCrossed = true;

    ZeroCrossingFinder(Dynamics dynamics, Path path, double until) {
        this.dynamics = dynamics;
        this.path = path;
        this.until = until;
        this.inputs = dynamics.guardInputs();
        this.states = new double[dynamics.size()];
        this.atStart = new double[dynamics.guardCount()];
        this.atEnd = new double[atStart.length];
        this.inside = new double[INSIDE.length][atStart.length];
        this.largest = new double[atStart.length];
        this.patience = new int[atStart.length];
        Arrays.fill(patience, PATIENCE);
        this.stride = FIRST_STRIDE * until;
    }

    /** The first time after {@code from} with another sign, or infinity if there is none up to {@code to}. */
    double firstCrossing(double from, double to) {
        double start = from;
        evaluate(start, atStart);
        while (start < to) {
            double end = Math.min(to, Math.max(start + stride, Math.nextUp(start)));
            double shortest = justCrossed ? 1e-15 * (to - from) : SHORTEST_STRIDE * Math.min(to - from, until / 100);
            if (!isClear(start, end, end - start <= shortest) && end - start > 16 * Math.ulp(end)) {
                stride = (end - start) / 4;
                continue;
            }
            justCrossed = hasCrossed(atEnd);
            if (justCrossed) {
                return bisect(start, end);
            }
            stride = Math.min(Math.max(stride, 2 * (end - start)), LONGEST_STRIDE * until);
            start = end;
            System.arraycopy(atEnd, 0, atStart, 0, atEnd.length);
        }
        return Double.POSITIVE_INFINITY;
    }

    private boolean isClear(double start, double end, boolean isShort) {
        evaluate(end, atEnd);
        for (int point = 0; point < INSIDE.length; point++) {
            evaluate(start + INSIDE[point] * (end - start), inside[point]);
        }
        for (int guard = 0; guard < atStart.length; guard++) {
            double change = atEnd[guard] - atStart[guard];
            double bend = 0;
            for (int point = 0; point < INSIDE.length; point++) {
                bend = Math.max(bend, Math.abs(inside[point][guard] - atStart[guard] - INSIDE[point] * change));
            }
            double distance =
                    atStart[guard] * atEnd[guard] > 0 ? Math.min(Math.abs(atStart[guard]), Math.abs(atEnd[guard])) : 0;
            largest[guard] = Math.max(largest[guard], Math.abs(atStart[guard]));
            boolean isNoise = !justCrossed && bend <= NOISE * largest[guard];
            if (Math.abs(change) < MONOTONE * bend && distance < FAR * bend) {
                if (!isNoise && !isShort) {
                    return false;
                }
                if (patience[guard] > 0) {
                    patience[guard]--;
                    return false;
                }
            } else if (!isShort && bend > 0 && distance > FAR * bend + NO_NOISE * largest[guard]) {
                patience[guard] = PATIENCE;
            }
        }
        return true;
    }

    private double bisect(double from, double to) {
        double before = from;
        double after = to;
        for (int i = 0; i < MOST_HALVINGS && Math.nextUp(before) < after; i++) {
            double middle = before + (after - before) / 2;
            evaluate(middle, atEnd);
            if (hasCrossed(atEnd)) {
                after = middle;
            } else {
                before = middle;
            }
        }
        return after;
    }

    private boolean hasCrossed(double[] guards) {
        for (int guard = 0; guard < guards.length; guard++) {
            if ((guards[guard] > 0) != (atStart[guard] > 0) || (guards[guard] < 0) != (atStart[guard] < 0)) {
                return true;
            }
        }
        return false;
    }

    private void evaluate(double time, double[] guards) {
        for (int state : inputs) {
            states[state] = path.stateAt(time, state);
        }
        dynamics.guards(time, states, guards);
    }
}
