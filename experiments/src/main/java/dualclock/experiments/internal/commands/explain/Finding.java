package dualclock.experiments.internal.commands.explain;

import java.util.List;
import java.util.Locale;

/**
 * One way in which a step changed the events of a run.
 *
 * @param referenceTime when the event happens under next-event, or NaN
 * @param stepTime when it happens at the step, or NaN
 * @param actors those whom it concerns, if the model says
 * @param story it and what follows from it, in sentences
 * @param count how many firings it stands for; its event and times are those of the first
 * @param consequences how many other events are missing or new because of it
 */
public record Finding(
        Kind kind,
        String event,
        double referenceTime,
        double stepTime,
        List<String> actors,
        String story,
        int count,
        int consequences) {

    public enum Kind {
        /** It never happens at the step. */
        SKIPPED,
        /** It happens at another time. */
        DELAYED,
        /** It changes places with another event. */
        REORDERED,
        /** It shares a tick with an event of another time. */
        MERGED,
        /** Something oscillates that should not. */
        OSCILLATING,
        /** It happens only at the step. */
        SPURIOUS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** When it first makes the two runs differ. */
    public double time() {
        return Double.isNaN(referenceTime) || stepTime < referenceTime ? stepTime : referenceTime;
    }

    Finding standingFor(int firings) {
        return new Finding(kind, event, referenceTime, stepTime, actors, story, firings, consequences);
    }

    Finding followedBy(String sentence, int more) {
        return new Finding(
                kind, event, referenceTime, stepTime, actors, story + " " + sentence, count, consequences + more);
    }
}
