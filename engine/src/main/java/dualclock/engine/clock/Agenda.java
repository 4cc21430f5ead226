package dualclock.engine.clock;

import java.util.ArrayList;
import java.util.List;

/**
 * The pending events of a run. While they are few, all are in one heap. Once they are many, only the nearest are, and the
 * rest wait unsorted in a {@link Calendar}, so that the heap stays in the processor's cache however many there are.
 * Under the fixed-step clock, those that are due already need no sorting at all, and are kept apart.
 */
final class Agenda {
    /** The size of the heap above which it is worth sending events to the calendar. */
    private static final int CROWDED = 2048;

    /** Stands for the day of a source that is among the due. */
    private static final int DUE = -2;

    private final List<Source> due = new ArrayList<>();
    private final EventList<Source> near = new EventList<>();
    private final Calendar later = new Calendar();
    private int crowded = CROWDED;

    /** Spreading touches every event, so it waits until about as many have been scheduled. */
    private long scheduledSinceSpread;

    int size() {
        return near.size() + later.size();
    }

    /** The earliest time, or infinity if there is no event. */
    double firstTime() {
        return near.firstTime();
    }

    Source first() {
        return near.first();
    }

    /** Whether another event has the first one's time, and its rank but for so many low bits. */
    boolean firstIsTied(int lowBits) {
        return near.firstIsTied(lowBits);
    }

    /** Adds a source, or moves it if it is here. */
    void put(Source source, double time, long rank) {
        if (source.day == Calendar.NO_DAY && source.handle != Source.NOWHERE && !later.takes(time)) {
            near.move(source.handle, time, rank);
        } else {
            takeOut(source);
            add(source, time, rank);
        }
    }

    /** Adds a source to those that are due, which only {@link #hasDue} and {@link #handOverDue} know of. */
    void putDue(Source source) {
        remove(source);
        source.day = DUE;
        source.handle = due.size();
        due.add(source);
    }

    boolean hasDue() {
        return !due.isEmpty();
    }

    void handOverDue(Wave wave) {
        for (int i = 0; i < due.size(); i++) {
            Source source = due.get(i);
            source.day = Calendar.NO_DAY;
            source.handle = Source.NOWHERE;
            wave.add(source);
        }
        due.clear();
    }

    void remove(Source source) {
        takeOut(source);
        if (near.size() == 0 && later.size() > 0) {
            refill();
        }
    }

    /** Changes the high bits of the rank of a source, if it is here, and keeps so many low ones. */
    void rerank(Source source, long highBits, int lowBits) {
        long low = (1L << lowBits) - 1;
        if (source.day != Calendar.NO_DAY) {
            source.rank = highBits | (source.rank & low);
        } else if (source.handle != Source.NOWHERE) {
            near.move(source.handle, near.timeOf(source.handle), highBits | (near.rankOf(source.handle) & low));
        }
    }

    private void add(Source source, double time, long rank) {
        scheduledSinceSpread++;
        if (later.takes(time)) {
            source.time = time;
            source.rank = rank;
            later.add(source);
        } else {
            source.handle = near.add(source, time, rank);
        }
        if (near.size() == 0 || isCrowded()) {
            refill();
        }
    }

    private void takeOut(Source source) {
        if (source.day == DUE) {
            Source last = due.get(due.size() - 1);
            due.set(source.handle, last);
            last.handle = source.handle;
            due.remove(due.size() - 1);
            source.day = Calendar.NO_DAY;
        } else if (source.day != Calendar.NO_DAY) {
            later.remove(source);
        } else if (source.handle != Source.NOWHERE) {
            near.remove(source.handle);
        }
        source.handle = Source.NOWHERE;
    }

    private boolean isCrowded() {
        return near.size() > crowded && 2 * scheduledSinceSpread > size();
    }

    private void refill() {
        boolean spreads = near.size() > 0 || !later.openNextDay(near) || isCrowded();
        if (spreads) {
            later.spread(near);
            scheduledSinceSpread = 0;
            // Events that tie cannot be spread, and trying again at once would not help.
            crowded = Math.max(CROWDED, 2 * near.size());
        }
    }
}
