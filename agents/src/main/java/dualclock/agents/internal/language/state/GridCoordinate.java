package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;

/** The {@code x} or the {@code y} of agents on a grid. To assign it is to move. */
final class GridCoordinate extends Column {
    private final GridSpace grid;
    private final GridPositions positions;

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
