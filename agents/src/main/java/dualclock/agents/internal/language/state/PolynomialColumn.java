package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;
import java.util.Arrays;

/**
 * A state that a solver follows. For each member it holds the solver's present step as a polynomial. At a fixed step,
 * and from an assignment until the solver has gone on, that is a constant.
 */
public final class PolynomialColumn extends Column implements PolynomialPieces {
    // A slot's numbers lie together for the cache. The polynomial is in (time - start) * pace.
    private static final int START = 0;
    private static final int END = 1;
    private static final int PACE = 2;
    private static final int DEGREE = 3;
    private static final int COEFFICIENTS = 4;

    private static final int MOST_ITERATIONS = 200;

    private final int stride;
    private double[] pieces = new double[0];
    private double steepest;

    /** By slot, how far assignments have moved the value, or NaN. Kept only once it has been asked for. */
    private double[] jumps = new double[0];

    public PolynomialColumn(Population population, Field field, int mostDegree) {
        super(population, field);
        this.stride = COEFFICIENTS + mostDegree + 1;
    }

    /** A column for a quantity that is no state of the model, such as an integral. */
    public static PolynomialColumn addedTo(Population population, Field field, int mostDegree) {
        return population.add(new PolynomialColumn(population, field, mostDegree));
    }

    @Override
    public double get(int slot) {
        return valueAt(slot, state.now);
    }

    public double valueAt(int slot, double time) {
        int at = stride * slot;
        int degree = (int) pieces[at + DEGREE];
        double share = (time - pieces[at + START]) * pieces[at + PACE];
        double value = pieces[at + COEFFICIENTS + degree];
        for (int k = degree - 1; k >= 0; k--) {
            value = value * share + pieces[at + COEFFICIENTS + k];
        }
        return value;
    }

    public double slopeAt(int slot, double time) {
        int at = stride * slot;
        double share = (time - pieces[at + START]) * pieces[at + PACE];
        double slope = 0;
        for (int k = (int) pieces[at + DEGREE]; k >= 1; k--) {
            slope = slope * share + k * pieces[at + COEFFICIENTS + k];
        }
        return slope * pieces[at + PACE];
    }

    /**
     * How far rounding can move a value on the present piece, which is more than its last place where it passes through
     * 0.
     */
    public double roundingAt(int slot) {
        return 4 * Math.ulp(pieces[stride * slot + COEFFICIENTS]);
    }

    /**
     * When a value that never falls has reached a level, from a time on, or infinity if not within its piece. This is
     * Newton's method within a bracket.
     */
    public double timeOf(int slot, double level, double from) {
        double before = from;
        double after = endOfPiece(slot);
        double time = from;
        if (valueAt(slot, from) >= level) {
            return from;
        } else if (!(after > from && valueAt(slot, after) >= level)) {
            return Double.POSITIVE_INFINITY;
        }
        for (int i = 0; i < MOST_ITERATIONS && Math.nextUp(before) < after; i++) {
            double excess = valueAt(slot, time) - level;
            double slope = slopeAt(slot, time);
            double blur = Math.ulp(time) + Math.ulp(level) / slope;
            if (excess < 0) {
                before = time;
            } else {
                after = time;
                if (slope > 0 && excess <= 4 * blur * slope) {
                    break;
                }
            }
            time += blur - excess / slope;
            time = time > before && time < after ? time : before + (after - before) / 2;
        }
        return after;
    }

    @Override
    public void put(int slot, double value) {
        if (slot < jumps.length) {
            jumps[slot] = Math.abs(value - get(slot)) + (Double.isNaN(jumps[slot]) ? 0 : jumps[slot]);
        }
        hold(slot, value);
        pieces[stride * slot + END] = state.now;
        readers.changed(slot);
    }

    /** How far assignments have moved a value since this was last asked, or NaN if there were none. */
    public double takeJump(int slot) {
        if (slot >= jumps.length) {
            int known = jumps.length;
            jumps = Arrays.copyOf(jumps, pieces.length / stride);
            Arrays.fill(jumps, known, jumps.length, Double.NaN);
        }
        double jump = jumps[slot];
        jumps[slot] = Double.NaN;
        return jump;
    }

    /** Makes the value a constant. No reader is told. */
    public void hold(int slot, double value) {
        pieces[stride * slot + DEGREE] = 0;
        pieces[stride * slot + COEFFICIENTS] = value;
    }

    /** Starts a piece now, in powers of the share of a length of time. No reader is told until it is published. */
    public void propose(int slot, double length, double[] coefficients, int degree) {
        int at = stride * slot;
        int highest = degree;
        while (highest > 0 && coefficients[highest] == 0) {
            highest--;
        }
        pieces[at + START] = state.now;
        pieces[at + PACE] = 1 / length;
        pieces[at + DEGREE] = highest;
        System.arraycopy(coefficients, 0, pieces, at + COEFFICIENTS, highest + 1);
    }

    /** Says up to when a piece holds. */
    public void endAt(int slot, double end) {
        int at = stride * slot;
        pieces[at + END] = end;
        double share = (end - pieces[at + START]) * pieces[at + PACE];
        double bound = 0;
        for (int k = (int) pieces[at + DEGREE]; k >= 1; k--) {
            bound = bound * share + k * Math.abs(pieces[at + COEFFICIENTS + k]);
        }
        steepest = Math.max(steepest, bound * pieces[at + PACE]);
    }

    /** Tells the readers of a new piece. */
    public void publish(int slot) {
        readers.changed(slot);
    }

    @Override
    public int expand(int slot, double[] coefficients) {
        int at = stride * slot;
        int degree = (int) pieces[at + DEGREE];
        double pace = pieces[at + PACE];
        double share = (state.now - pieces[at + START]) * pace;
        System.arraycopy(pieces, at + COEFFICIENTS, coefficients, 0, degree + 1);
        // Taylor's shift, by Horner's scheme.
        double scale = 1;
        for (int done = 0; done <= degree; done++, scale *= pace) {
            for (int k = degree - 1; k >= done; k--) {
                coefficients[k] += coefficients[k + 1] * share;
            }
            coefficients[done] *= scale;
            if (done > 0 && !Double.isFinite(coefficients[done])) {
                // Only a step far below any rounding of the time is so short.
                return done - 1;
            }
        }
        return degree;
    }

    @Override
    public double endOfPiece(int slot) {
        return pieces[stride * slot + END];
    }

    /** A bound on the steepest slope that there has ever been. */
    @Override
    public double speedLimit() {
        return steepest;
    }

    @Override
    protected void grow(int capacity) {
        pieces = Arrays.copyOf(pieces, stride * capacity);
    }

    @Override
    protected void clear(int slot) {
        Arrays.fill(pieces, stride * slot, stride * (slot + 1), 0);
    }
}
