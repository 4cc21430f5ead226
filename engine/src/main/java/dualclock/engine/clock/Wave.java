package dualclock.engine.clock;

import dualclock.engine.internal.random.Keys;
import dualclock.engine.internal.text.Numbers;
import dualclock.engine.internal.text.Words;
import java.util.Arrays;
import java.util.Comparator;

/** The firings that a tick has gathered and not yet run. Its turns are used again, so a tick allocates nothing. */
final class Wave {
    static final int MOST_FIRINGS = 20_000_000;
    private static final Comparator<Turn> BY_PRIORITY = (one, other) -> one.priority - other.priority;
    private static final Comparator<Turn> BY_CREATION = BY_PRIORITY.thenComparingLong(turn -> turn.source.serial);

    /** The turns in the order in which they were made, so that gathering walks through memory and does not jump about. */
    private Turn[] pool = new Turn[8];

    private Turn[] turns = new Turn[pool.length];
    private int size;
    private boolean hasPriorities;

    int size() {
        return size;
    }

    Source first() {
        return turns[0].source;
    }

    void add(Source source) {
        if (size == turns.length) {
            grow(source);
        }
        if (pool[size] == null) {
            pool[size] = new Turn(source);
        }
        Turn turn = pool[size];
        turns[size++] = turn;
        turn.source = source;
        turn.generation = source.generation;
        turn.priority = source.priority;
        turn.lot = source.lot;
        turn.identity = Keys.nth(source.identity(), source.gathered++);
        hasPriorities |= turn.priority != turns[0].priority;
    }

    /** Orders the firings by priority, and at random among equals. */
    void shuffle(Shuffle shuffle, long tick, long round) {
        shuffle.apply(turns, size, tick, round);
        if (hasPriorities) {
            Arrays.sort(turns, 0, size, BY_PRIORITY);
        }
    }

    /** Orders the firings by priority, and by creation among equals. */
    void sort() {
        Arrays.sort(turns, 0, size, BY_CREATION);
    }

    /** Runs the firings that are still wanted when their turn comes, and empties the wave. */
    void fire(ClockedSimulation sim) {
        for (int i = 0; i < size; i++) {
            Source source = turns[i].source;
            source.gathered = 0;
            if (source.generation == turns[i].generation && source.takeTurn()) {
                sim.fire(source);
            }
        }
        size = 0;
        hasPriorities = false;
    }

    private void grow(Source source) {
        if (size >= MOST_FIRINGS) {
            throw new RunFailure("the tick at time " + Numbers.exact(source.sim.now) + " has more than "
                    + Numbers.grouped(MOST_FIRINGS) + " events, the last of them " + Words.quoted(source.name)
                    + "; use a finer step");
        }
        pool = Arrays.copyOf(pool, Math.min(2 * size, MOST_FIRINGS));
        turns = Arrays.copyOf(turns, pool.length);
    }
}
