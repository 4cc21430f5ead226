package dualclock.engine.clock;

import dualclock.engine.internal.text.Numbers;
import dualclock.engine.internal.text.Words;
import dualclock.engine.random.RandomStream;
import java.util.Arrays;
import java.util.Comparator;

/** The firings that a tick has gathered and not yet run. Its turns are used again, so a tick allocates nothing. */
final class Wave {
    private static final int MOST_FIRINGS = 20_000_000;
    private static final Comparator<Turn> BY_PRIORITY = (one, other) -> one.priority - other.priority;
    private static final Comparator<Turn> BY_CREATION = BY_PRIORITY.thenComparingLong(turn -> turn.source.serial);

    private Turn[] turns = new Turn[8];
    private int size;
    private boolean hasPriorities;
    private int lots;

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
        if (turns[size] == null) {
            turns[size] = new Turn(source);
        }
        Turn turn = turns[size++];
        turn.source = source;
        turn.generation = source.generation;
        turn.priority = source.priority;
        turn.lot = source.lot;
        lots += source.lot == Source.NO_LOT ? 0 : 1;
        hasPriorities |= turn.priority != turns[0].priority;
    }

    /** Orders the firings by priority, and at random among equals. */
    void shuffle(RandomStream stream) {
        Turn[] drawn = lots > 1 ? inOrderOfLots() : turns;
        for (int last = size - 1; last > 0; last--) {
            int chosen = stream.below(last + 1);
            Turn turn = turns[chosen];
            turns[chosen] = turns[last];
            turns[last] = turn;
        }
        // Those that have drawn lots keep the places that the shuffle gave them, and take them in the order of their
        // lots.
        for (int place = 0, next = 0; place < size && lots > 1; place++) {
            turns[place] = turns[place].lot == Source.NO_LOT ? turns[place] : drawn[next++];
        }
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
            if (source.generation == turns[i].generation && source.takeTurn()) {
                sim.fire(source);
            }
        }
        size = 0;
        hasPriorities = false;
        lots = 0;
    }

    /** Lots are spread evenly, so dealing them into as many buckets leaves little for an insertion sort to do. */
    private Turn[] inOrderOfLots() {
        int shift = ClockedSimulation.ORDER_BITS - (Integer.SIZE - Integer.numberOfLeadingZeros(lots));
        int[] starts = new int[2 * Integer.highestOneBit(lots) + 1];
        for (int place = 0; place < size; place++) {
            if (turns[place].lot != Source.NO_LOT) {
                starts[(int) (turns[place].lot >> shift) + 1]++;
            }
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        Turn[] drawn = new Turn[lots];
        int[] ends = starts.clone();
        for (int place = 0; place < size; place++) {
            Turn turn = turns[place];
            if (turn.lot != Source.NO_LOT) {
                int bucket = (int) (turn.lot >> shift);
                int slot = ends[bucket]++;
                for (; slot > starts[bucket] && drawn[slot - 1].lot > turn.lot; slot--) {
                    drawn[slot] = drawn[slot - 1];
                }
                drawn[slot] = turn;
            }
        }
        return drawn;
    }

    private void grow(Source source) {
        if (size >= MOST_FIRINGS) {
            throw new RunFailure("the tick at time " + Numbers.exact(source.sim.now) + " has more than "
                    + Numbers.grouped(MOST_FIRINGS) + " events, the last of them " + Words.quoted(source.name)
                    + "; use a finer step");
        }
        turns = Arrays.copyOf(turns, Math.min(2 * size, MOST_FIRINGS));
    }

    private static final class Turn {
        Source source;
        int generation;
        int priority;
        long lot;

        Turn(Source source) {
            this.source = source;
        }
    }
}
