package dualclock.agents.internal.language.program;

import org.jspecify.annotations.Nullable;

/**
 * One step in setting a run up, which is taken for all members of a type before the next. A newborn goes through the
 * {@link Initialise} and {@link Place} steps of its type, in the same order. A state without a step starts as 0, or
 * nothing.
 */
public sealed interface StartStep {
    EntityType type();

    /** Brings in the agents of a type, with ids from 1. The count is a formula of the world. */
    record Populate(@Override EntityType type, Formula count) implements StartStep {}

    /**
     * Gives a field of kind {@code STATE} its first value.
     *
     * @param data by id, from a table or a graph's nodes; where this is NaN or too short, the formula counts
     */
    record Initialise(Field field, Formula value, Data data) implements StartStep {
        @Override
        public EntityType type() {
            return field.owner();
        }
    }

    /** Puts agents into a grid or a plane. A coordinate with neither data nor a formula is random. */
    record Place(
            @Override EntityType type,
            @Nullable Formula x,
            Data xs,
            @Nullable Formula y,
            Data ys,
            String place) implements StartStep {}

    /** A number for each of the agents that are there at the start. */
    final class Data {
        public static final Data NONE = new Data(new double[0]);

        private final double[] values;

        /** Takes the array over. */
        public Data(double[] values) {
            this.values = values;
        }

        /** The value in a row from 0, or NaN if there is none. */
        public double at(int row) {
            return row < values.length ? values[row] : Double.NaN;
        }
    }
}
