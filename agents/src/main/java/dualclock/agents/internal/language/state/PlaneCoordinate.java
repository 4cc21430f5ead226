package dualclock.agents.internal.language.state;

import dualclock.agents.internal.space.SpaceAxis;

/** The {@code x} or the {@code y} of agents in a plane, as rules see it: wrapped, and kept in step with the index. */
final class PlaneCoordinate extends Column {
    private final Column unwrapped;
    private final SpaceAxis axis;
    private final PlanePositions positions;

    PlaneCoordinate(Column unwrapped, SpaceAxis axis, PlanePositions positions) {
        super(unwrapped.population, unwrapped.field);
        this.unwrapped = unwrapped;
        this.axis = axis;
        this.positions = positions;
    }

    @Override
    public double get(int slot) {
        return axis.wrap(unwrapped.get(slot));
    }

    /** Readers are told twice, since those near the old place and those near the new one are concerned. */
    @Override
    public void put(int slot, double value) {
        readers.changed(slot);
        unwrapped.put(slot, axis.wrap(value));
        if (population.isMember(slot)) {
            positions.file(slot);
        }
    }

    @Override
    protected void grow(int capacity) {}

    @Override
    protected void clear(int slot) {}
}
