package dualclock.engine.internal.story;

import dualclock.engine.internal.agenda.Roster;
import java.util.function.IntFunction;

/** A listener for whose event each firing is, and for what it does to the lives and the pending events of others. */
public interface AgentListener {
    /**
     * A type of agent, the cells or the world.
     *
     * @param type empty for the world
     * @param naming gives a member's name by its slot, such as "sheep 12"; the world's is empty
     */
    record Members(String type, Roster roster, IntFunction<String> naming) {}

    /**
     * The event that the witness has just been told of is this member's. The key says which firing it is, under any
     * clock.
     */
    void acts(Members members, int slot, long key);

    /** The event that the witness has just been told of does not happen, because its {@code while} is false. */
    default void rests(Members members) {}

    default void actionEnded() {}

    /** What follows is the work of time, and not of the last action. */
    default void wokeUp() {}

    /** A member has come in after the start. */
    default void born(Members members, int slot) {}

    default void removed(Members members, int slot) {}

    /**
     * The rate, due time or condition of a member's event has changed.
     *
     * @param stopped whether it now cannot fire
     */
    default void rescheduled(Members members, int slot, String event, boolean stopped) {}

    /** The rate of an event has changed for all members. */
    default void rescheduledAll(Members members, String event) {}
}
