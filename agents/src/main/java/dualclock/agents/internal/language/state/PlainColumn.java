package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;
import java.util.Arrays;

/** A number that only events change. */
final class PlainColumn extends Column {
    private double[] values = new double[0];

    PlainColumn(Population population, Field field) {
        super(population, field);
    }

    @Override
    public double get(int slot) {
        return values[slot];
    }

    @Override
    public void put(int slot, double value) {
        if (readers.isEmpty()) {
            values[slot] = value;
        } else if (values[slot] != value) {
            values[slot] = value;
            readers.changed(slot);
        }
    }

    @Override
    protected void grow(int capacity) {
        values = Arrays.copyOf(values, capacity);
    }

    @Override
    protected void clear(int slot) {
        values[slot] = 0;
    }
}
