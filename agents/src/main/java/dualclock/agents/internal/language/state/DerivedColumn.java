package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;
import java.util.function.IntToDoubleFunction;

/** A property that follows from others and cannot be assigned, such as an id. */
final class DerivedColumn extends Column {
    private final IntToDoubleFunction value;

    DerivedColumn(Population population, Field field, IntToDoubleFunction value) {
        super(population, field);
        this.value = value;
    }

    @Override
    public double get(int slot) {
        return value.applyAsDouble(slot);
    }

    @Override
    public void put(int slot, double newValue) {
        throw new UnsupportedOperationException(field.name());
    }

    @Override
    protected void grow(int capacity) {}

    @Override
    protected void clear(int slot) {}
}
