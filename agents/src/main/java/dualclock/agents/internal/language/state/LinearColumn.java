package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;
import java.util.Arrays;

/**
 * A state whose derivative only events change. It is a straight line in time, which every method of integration follows
 * exactly, so it is worked out when it is read and costs nothing in between.
 */
public final class LinearColumn extends Column implements PolynomialPieces {
    /** For each slot: a value, the time of that value, and the slope. They lie together for the cache. */
    private double[] lines = new double[0];

    private double steepest;

    public LinearColumn(Population population, Field field) {
        super(population, field);
    }

    @Override
    public double get(int slot) {
        int line = 3 * slot;
        return lines[line] + (state.now - lines[line + 1]) * lines[line + 2];
    }

    @Override
    public void put(int slot, double value) {
        lines[3 * slot] = value;
        lines[3 * slot + 1] = state.now;
        readers.changed(slot);
    }

    public double slopeOf(int slot) {
        return lines[3 * slot + 2];
    }

    @Override
    public int expand(int slot, double[] coefficients) {
        coefficients[0] = get(slot);
        coefficients[1] = slopeOf(slot);
        return coefficients[1] == 0 ? 0 : 1;
    }

    @Override
    public double endOfPiece(int slot) {
        return Double.POSITIVE_INFINITY;
    }

    /** Bends the line at the present time. */
    public void setSlope(int slot, double slope) {
        if (slope != slopeOf(slot)) {
            double value = get(slot);
            lines[3 * slot + 2] = slope;
            steepest = Math.max(steepest, Math.abs(slope));
            put(slot, value);
        }
    }

    /** The steepest slope that there has ever been. */
    @Override
    public double speedLimit() {
        return steepest;
    }

    @Override
    protected void grow(int capacity) {
        lines = Arrays.copyOf(lines, 3 * capacity);
    }

    @Override
    protected void clear(int slot) {
        Arrays.fill(lines, 3 * slot, 3 * slot + 3, 0);
    }
}
