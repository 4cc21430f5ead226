package dualclock.engine.internal.story;

import dualclock.engine.Simulation;
import dualclock.engine.internal.agenda.Roster;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * An observer of one run. The clock tells it of each event, and the model of what the events mean and where agents are.
 */
public interface Witness {
    /** The owner of an event that has none. */
    long NO_OWNER = Roster.NO_OWNER;

    enum Kind {
        TIMER,
        RATE,
        CONDITION
    }

    /** An event whose action is about to run, after a wait that began at {@code since}. Its source has a number. */
    record Fired(long source, double time, String event, long owner, double since, Kind kind, int priority) {}

    /**
     * Something that has happened, in the model's own words.
     *
     * @param actors those whom it concerns; it can have effects only through them
     * @param until when the opportunity for it would have passed, if that is known, or else NaN
     * @param counts whether it can change a measure by itself
     */
    record Narration(double time, String words, List<String> actors, Kind kind, double until, boolean counts) {}

    /** A run, which may have an observer. */
    interface ObservedRun {
        Optional<Witness> witness();
    }

    static Optional<Witness> of(Simulation sim) {
        return ((ObservedRun) sim).witness().filter(Witness::wantsModelDetail);
    }

    void fired(Fired event);

    /**
     * Whether it wants to hear from the model too, and not only from the clock. Putting things into words takes time.
     */
    default boolean wantsModelDetail() {
        return true;
    }

    /** The ticks lie at this time, which is 0 or less, plus the multiples of the step. */
    default void ticksFrom(double origin) {}

    /** The next-event clock has followed the flows up to a time, where a solver's step ends or something happens. */
    default void stopped(double time) {}

    /** A formula of a flow has switched, or its input has jumped, under next-event. */
    default void switched(double time) {}

    /** A condition has turned false. */
    default void turnedFalse(double time, long source) {}

    /** The model tells all that matters in its own words, so its events need not be noted. */
    default void expectNarration() {}

    default void narrated(Narration line) {}

    /** Whether it is still worth putting anything into words. */
    default boolean isListening() {
        return false;
    }

    /** A row of the model's own change log. The first is the header. */
    default void changeLogged(List<?> row) {}

    /**
     * Supplies the snapshot of the model, if it has one, once the run has ended. A later call takes the place of an
     * earlier.
     */
    default void offerSnapshot(Supplier<Optional<Portrait>> portrait) {}

    /** Supplies a view of the model's agents, while the model starts. It may be looked at between events. */
    default void offerScene(Scene scene) {}

    /** Whom to tell whose events the firings are, if that is wanted. */
    default Optional<AgentListener> agentListener() {
        return Optional.empty();
    }

    /** Where to draw what moves in a plane, if that is wanted. */
    default Optional<MovementListener> movementListener() {
        return Optional.empty();
    }
}
