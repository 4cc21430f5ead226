package dualclock.engine.internal.story;

import dualclock.engine.internal.agenda.Roster;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A live view of a run's space, cells, agents and links, which a model offers to a {@link Witness}. Looking at it
 * changes nothing.
 *
 * @param cellStates read by {@code y * width + x}
 * @param refresh brings it to the clock's present time; call that before each look
 */
public record Scene(Space space, List<State> cellStates, List<Population> populations, Runnable refresh) {
    public enum Shape {
        NONE,
        GRID,
        PLANE,
        GRAPH
    }

    /** Only a grid and a plane have a size. */
    public record Space(Shape shape, double width, double height, boolean wraps) {
        public boolean hasCoordinates() {
            return shape == Shape.GRID || shape == Shape.PLANE;
        }
    }

    /**
     * A state that each cell, or each agent of a type, has.
     *
     * @param values the names of its values 0, 1 and so on, or none if it is a plain number
     */
    public record State(String name, List<String> values, IntToDoubleFunction reader) {}

    /** The agents of one type, by their slots in its roster. */
    public interface Population {
        String type();

        Roster roster();

        List<State> states();

        /** What follows the type in an agent's name: its id, unless it has a name of its own. */
        default String labelOf(long id) {
            return Long.toString(id);
        }

        default double x(int slot) {
            return 0;
        }

        default double y(int slot) {
            return 0;
        }

        /** The direction in which it moves, in radians from the x axis, or NaN at rest. */
        default double heading(int slot) {
            return Double.NaN;
        }

        default void forEachLink(int slot, LinkVisitor visitor) {}
    }

    /** Is given the far end of a link. */
    @FunctionalInterface
    public interface LinkVisitor {
        void visit(int population, int slot);
    }
}
