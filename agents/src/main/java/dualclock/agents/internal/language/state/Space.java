package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;

/** Where the agents of a run are. This class is the model without a space, and its subclasses add what they have. */
public class Space {
    final ModelState state;

    Space(ModelState state) {
        this.state = state;
    }

    /** Pushes on the stack of sets the members within a radius of an agent or a cell, but for that one itself. */
    public void pushNear(Population members, Population centres, int centre, double radius) {
        throw new UnsupportedOperationException();
    }

    /** How far one lies from another along x, the short way round. */
    public double dx(Population froms, int from, Population tos, int to) {
        throw new UnsupportedOperationException();
    }

    public double dy(Population froms, int from, Population tos, int to) {
        throw new UnsupportedOperationException();
    }

    public double distance(Population froms, int from, Population tos, int to) {
        throw new UnsupportedOperationException();
    }

    /** What an action's {@code move_to} does. */
    public void moveTo(Population movers, int mover, Population targets, int target) {
        throw new UnsupportedOperationException();
    }

    /**
     * Gives an agent its first place, and returns whether there was room.
     *
     * @throws RuleFailure if there is no such place
     */
    public boolean place(Population population, int slot, double x, double y, String source) {
        return true;
    }

    /** The same at the place of another agent or of a cell. */
    public boolean placeAt(Population population, int slot, Population targets, int target) {
        return true;
    }

    /**
     * The next radius in a search for the nearest member, after this one, which is 0 at first. The last is infinite.
     */
    public double widen(Population members, double radius) {
        return Double.POSITIVE_INFINITY;
    }

    /** Pushes at least all those who have a member within a radius. */
    void pushWhoSee(Population viewers, Population members, int member, double radius) {
        throw new UnsupportedOperationException();
    }

    /** The column of a field that the space keeps. */
    Column columnOf(Population population, Field field) {
        throw new UnsupportedOperationException(field.name());
    }

    void enter(Population population, int slot) {}

    void leave(Population population, int slot) {}

    String describe(int cell) {
        return String.valueOf(cell);
    }
}
