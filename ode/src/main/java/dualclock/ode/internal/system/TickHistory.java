package dualclock.ode.internal.system;

import dualclock.ode.internal.expression.PiecewiseCurve;
import java.util.Arrays;

/**
 * The history of a delay's input at a fixed step: a straight line from its value after the events of each tick to its
 * value before those of the next. Past the last tick it is level, which a delay shorter than the step can see. The
 * ticks are kept in primitive arrays, since there is one for every step.
 */
public final class TickHistory implements PiecewiseCurve {
    /** Of the step. A time that rounding has put this much before a tick is that tick. */
    private static final double SLACK = 1e-9;

    private final double slack;
    private double reach = Double.POSITIVE_INFINITY;
    private double before;
    private double[] times = new double[16];
    private double[] arriving = new double[16];
    private double[] leaving = new double[16];
    private int size;
    private int cursor;

    public TickHistory(double step) {
        this.slack = SLACK * step;
    }

    /** Sets the value before the start, and how far back it is ever read. */
    public void startFrom(double value, double longestLag) {
        before = value;
        reach = longestLag;
    }

    /** The value at a new tick, before its events. */
    public void arrive(double time, double value) {
        if (size == times.length) {
            makeRoom(time);
        }
        times[size] = time;
        arriving[size] = value;
        leaving[size++] = value;
    }

    /** The value after the events of the last tick. */
    public void leave(double time, double value) {
        if (size == 0) {
            arrive(time, value);
        }
        leaving[size - 1] = value;
    }

    @Override
    public int pieceAt(double time) {
        return 0;
    }

    @Override
    public double startOf(int piece) {
        return piece == 0 ? -FAR : FAR;
    }

    @Override
    public double valueAt(int piece, double time, int order) {
        if (size == 0 || time + slack < 0) {
            return order == 0 ? before : 0;
        }
        while (cursor > 0 && times[cursor] > time + slack) {
            cursor--;
        }
        while (cursor + 1 < size && times[cursor + 1] <= time + slack) {
            cursor++;
        }
        double slope =
                cursor + 1 == size ? 0 : (arriving[cursor + 1] - leaving[cursor]) / (times[cursor + 1] - times[cursor]);
        if (order > 0) {
            return order == 1 ? slope : 0;
        }
        return time - times[cursor] <= slack ? leaving[cursor] : leaving[cursor] + slope * (time - times[cursor]);
    }

    private void makeRoom(double now) {
        int half = size / 2;
        if (times[half + 2] < now - reach) {
            System.arraycopy(times, half, times, 0, half);
            System.arraycopy(arriving, half, arriving, 0, half);
            System.arraycopy(leaving, half, leaving, 0, half);
            size = half;
            cursor = 0;
        } else {
            times = Arrays.copyOf(times, 2 * size);
            arriving = Arrays.copyOf(arriving, 2 * size);
            leaving = Arrays.copyOf(leaving, 2 * size);
        }
    }
}
