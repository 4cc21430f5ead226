package dualclock.engine.clock;

import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The firings that are due in one round of a tick and have not run yet. The objects are pooled, so a tick allocates
 * nothing.
 */
final class DueFirings {
    static final int MOST_FIRINGS = 20_000_000;
    private static final Comparator<DueFiring> BY_PRIORITY = (one, other) -> one.priority - other.priority;
    private static final Comparator<DueFiring> BY_CREATION =
            BY_PRIORITY.thenComparingLong(firing -> firing.source.serial);

    /** The firings in the order of their allocation, so that gathering walks through memory sequentially. */
    private DueFiring[] pool = new DueFiring[8];

    private DueFiring[] firings = new DueFiring[pool.length];
    private int size;
    private boolean hasPriorities;

    int size() {
        return size;
    }

    ClockEvent first() {
        return firings[0].source;
    }

    void add(ClockEvent source) {
        if (size == firings.length) {
            grow(source);
        }
        if (pool[size] == null) {
            pool[size] = new DueFiring(source);
        }
        DueFiring firing = pool[size];
        firings[size++] = firing;
        firing.source = source;
        firing.generation = source.generation;
        firing.priority = source.priority;
        firing.tieBreak = source.tieBreak;
        firing.identity = StreamKeys.nth(source.identity(), source.gathered++);
        hasPriorities |= firing.priority != firings[0].priority;
    }

    /** Orders the firings by priority, and at random among equals. */
    void shuffle(FiringShuffle shuffle, long tick, long round) {
        shuffle.apply(firings, size, tick, round);
        if (hasPriorities) {
            Arrays.sort(firings, 0, size, BY_PRIORITY);
        }
    }

    /** Orders the firings by priority, and by creation among equals. */
    void sort() {
        Arrays.sort(firings, 0, size, BY_CREATION);
    }

    /** Runs the firings that have not been voided by an earlier one, and empties the list. */
    void fire(ClockedSimulation sim) {
        for (int i = 0; i < size; i++) {
            ClockEvent source = firings[i].source;
            source.gathered = 0;
            if (source.generation == firings[i].generation && source.prepareToFire()) {
                sim.fire(source);
            }
        }
        size = 0;
        hasPriorities = false;
    }

    static RunFailure tooMany(ClockedSimulation sim, String lastEvent) {
        boolean ticks = sim.step() > 0;
        return new RunFailure((ticks ? "the tick" : "the instant") + " at time " + NumberText.exact(sim.now)
                + " has more than " + NumberText.grouped(MOST_FIRINGS) + " events, the last of them "
                + MessageText.quoted(lastEvent) + (ticks ? "; use a finer step" : ""));
    }

    private void grow(ClockEvent source) {
        if (size >= MOST_FIRINGS) {
            throw tooMany(source.sim, source.name);
        }
        pool = Arrays.copyOf(pool, Math.min(2 * size, MOST_FIRINGS));
        firings = Arrays.copyOf(firings, pool.length);
    }
}
