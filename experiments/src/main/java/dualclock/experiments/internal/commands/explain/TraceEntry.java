package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.story.Witness.Kind;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that happened in one run. */
final class TraceEntry {
    /** Times that differ by less than this share are the same, as far as a solver or a sum of delays can tell. */
    static final double ROUNDING = 1e-9;

    static final String OWNER_MARK = " #";

    final int index;
    final double time;
    final String words;

    /** Those whom it concerns. If it names none, it concerns everyone. */
    final List<String> actors;

    final Kind kind;
    final int priority;

    /** When the wait for it began, or NaN. */
    final double since;

    /** When the chance for it would have passed, or NaN. */
    double until = Double.NaN;

    /** Whether it can change a measure by itself. */
    boolean counts = true;

    /** Says which firing of an agent's timer or rate it is, under any clock. 0 for anything else. */
    long key;

    /** Which of the entries with its words it is, from 1. */
    int ordinal;

    /** The same thing in the other run. */
    @Nullable
    TraceEntry twin;

    TraceEntry(int index, double time, String words, List<String> actors, Kind kind, int priority, double since) {
        this.index = index;
        this.time = time;
        this.words = words;
        this.actors = actors;
        this.kind = kind;
        this.priority = priority;
        this.since = since;
    }

    static boolean isBefore(double one, double other) {
        return one < other - ROUNDING * Math.abs(other);
    }

    static boolean coincide(double one, double other) {
        return !isBefore(one, other) && !isBefore(other, one);
    }

    /** Its words without the owner. */
    String event() {
        int mark = words.lastIndexOf(OWNER_MARK);
        return mark < 0 ? words : words.substring(0, mark);
    }

    boolean touches(TraceEntry other) {
        return actors.isEmpty() || other.actors.isEmpty() || !Collections.disjoint(actors, other.actors);
    }

    /** How much later it is in the other run. */
    double lag() {
        return twin == null || coincide(time, twin.time) ? 0 : twin.time - time;
    }
}
