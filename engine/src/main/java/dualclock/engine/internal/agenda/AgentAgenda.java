package dualclock.engine.internal.agenda;

/**
 * Schedules the events of a run's agents under either clock and every convention. Each firing has a key, made from the
 * member's key, the event's stream name and which of its firings it is. That key gives the action its random numbers
 * and the firing its lot, so events of one time and priority go in the same random order under next-event and in a
 * shuffled tick. Under {@code order: fixed} they go column by column, and by id within each.
 *
 * <p>A firing is dropped if, by its turn, its member has left the roster or its column has cancelled it. Releasing a
 * slot cancels its member in all columns. Columns are made as the model starts.
 */
public interface AgentAgenda {
    /** What an event does. */
    @FunctionalInterface
    interface Action {
        void fire(int slot, long key);
    }

    /** An event that each member of a roster has. Traces show its name, with the member's id as the owner. */
    record EventType(String name, String streamName, int priority, Roster roster, Action action) {}

    /** The model, as the agenda calls on it apart from its actions. */
    interface Listener {
        /**
         * Brings the model's conditions up to date, by {@link Conditions#set}. Next-event calls it at the start and
         * after each firing and wake-up, and where a flow has moved on. A fixed step calls it before and after each
         * round of a tick.
         */
        void checkConditions();

        /** Synchronous order: the firings of one priority of a round are over, and their changes are to land. */
        void commit();

        /** Fixed step: a tick is over. The next tries the rates as they are after this. */
        void endTick();
    }

    /** One pending time for each member. */
    interface Timers {
        /** Arms the timer to fire once, or moves it. Short decimals add up exactly, as for any timer. */
        void at(int slot, double time);

        /** Arms it for each multiple of a period that comes after the present. */
        void every(int slot, double period);

        void cancel(int slot);
    }

    /** The integral over time of a factor that varies, and is never below 0. */
    interface Integral {
        double valueAt(double time);

        /** When it has reached a value, from a time on, or infinity if that is not known yet. */
        double timeOf(double value, double from);
    }

    /** A repeating rate for each member: its own factor times one that all share. */
    interface Rates {
        /** Starts a newborn's wait, with an own factor of 0. */
        void start(int slot);

        /** Changes a member's own factor, which is finite and 0 or more, and keeps its progress. */
        void set(int slot, double factor);

        /** Changes the shared factor, which is 1 at first. Under next-event that takes constant time. */
        void setShared(double factor);

        /**
         * Next-event: lets the shared factor vary all the time. Call it before any member starts, in place of the
         * above.
         */
        default void shareBy(Integral integral) {
            throw new UnsupportedOperationException("a fixed step reads each rate at its ticks");
        }

        void cancel(int slot);

        /**
         * Next-event, for a model that integrates a varying rate itself and leaves the own factor at 0: the integral at
         * which the member's next firing is due, counted from its last. It is renewed before the action runs.
         */
        double budgetOf(int slot);

        /** For the same: the time at which that budget is spent, or infinity if that is not known yet. */
        void dueAt(int slot, double time);
    }

    /** A condition for each member, which is false at first. */
    interface Conditions {
        /** Says whether it holds now. It fires when it turns true, as a {@link dualclock.engine.Condition} does. */
        void set(int slot, boolean holds);

        /** Forgets a member that has gone. */
        void cancel(int slot);
    }

    /** Whether changes have to wait for {@link Listener#commit}. */
    boolean isSynchronous();

    /** An event that all members have at each multiple of one period after their birth. */
    void every(EventType event, double period);

    Timers timers(EventType event);

    Rates rates(EventType event);

    Conditions conditions(EventType event);

    /**
     * Next-event: timers for the model's own bookkeeping, which fire before all events of their time and at exactly the
     * time given. They are neither counted nor traced, and the key that their action gets is 0.
     */
    Timers wakeUps(String name, Roster roster, Action action);
}
