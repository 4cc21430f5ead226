package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;

/** The {@code x} or the {@code y} of agents on a grid. To assign it is to move. */
final class GridCoordinate extends Column {
    private final GridSpace grid;
    private final GridPositions positions;
    private boolean hasWarned;

    GridCoordinate(Population population, Field field, GridSpace grid, GridPositions positions) {
        super(population, field);
        this.grid = grid;
        this.positions = positions;
    }

    @Override
    public double get(int slot) {
        int cell = positions.cellOf(slot);
        return field.kind() == Field.Kind.X ? grid.columnOf(cell) : grid.rowOf(cell);
    }

    @Override
    public void put(int slot, double value) {
        if (value != Math.rint(value) && !hasWarned) {
            hasWarned = true;
            state.warn("An action has given the " + field.name() + " of "
                    + population.type().name()
                    + " a fraction, which a grid rounds down, so that random moves drift. "
                    + "Write round(...) or floor(...).");
        }
        positions.moveAlong(slot, field.kind(), value);
    }

    @Override
    public void assign(int slot, double value, String place) {
        initialise(slot, value, place);
    }

    @Override
    public void increase(int slot, double amount, String place) {
        initialise(slot, get(slot) + amount, place);
    }

    @Override
    protected void grow(int capacity) {}

    @Override
    protected void clear(int slot) {}
}
