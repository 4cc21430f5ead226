package dualclock.engine.clock;

import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.random.RandomStream;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Shuffles the firings of one round of a tick by sorting them on random keys. A firing's key is a hash of the round and
 * of its own identity, so every order is equally likely, and no third firing affects the order of any two. In a
 * Fisher-Yates shuffle it would. A timer with a random tie-break uses that as its sort key, as it does under
 * next-event.
 */
final class FiringShuffle {
    private static final Comparator<DueFiring> BY_SORT_KEY = Comparator.<DueFiring>comparingLong(
                    firing -> firing.sortKey)
            .thenComparingLong(firing -> firing.source.serial);

    private final long runKey;
    private final PackedKeySort sorter = new PackedKeySort();
    private boolean used;

    // Kept from round to round, so that a tick allocates nothing.
    private DueFiring[] unsorted = new DueFiring[0];
    private long[] packedKeys = new long[0];

    FiringShuffle(RandomStream stream) {
        this.runKey = StreamKeys.scramble(Double.doubleToLongBits(stream.uniform()));
    }

    /** Whether it has ever had more than one firing to put in order. */
    boolean used() {
        return used;
    }

    /** The round is 0 for what a tick has gathered, 1 for the follow-ups of that, and so on. */
    void apply(DueFiring[] firings, int size, long tick, long round) {
        if (size < 2) {
            return;
        }
        used = true;
        if (packedKeys.length < size) {
            unsorted = new DueFiring[firings.length];
            packedKeys = new long[firings.length];
        }
        long roundKey = StreamKeys.nth(StreamKeys.nth(runKey, tick), round);
        for (int i = 0; i < size; i++) {
            firings[i].sortKey = sortKeyOf(firings[i], roundKey);
        }
        if (sort(firings, size) && redrawDuplicates(firings, size)) {
            sort(firings, size);
        }
    }

    private static long sortKeyOf(DueFiring firing, long roundKey) {
        if (firing.tieBreak != ClockEvent.NO_TIE_BREAK) {
            return firing.tieBreak << (PackedKeySort.KEY_BITS - ClockedSimulation.ORDER_BITS);
        }
        return StreamKeys.scramble(roundKey ^ firing.identity) >>> 1;
    }

    /** Sources of one name and key have drawn alike, and now lie together in the order of their creation. */
    private static boolean redrawDuplicates(DueFiring[] firings, int size) {
        boolean any = false;
        int first = 0;
        for (int i = 1; i < size; i++) {
            if (firings[i].sortKey == firings[first].sortKey && firings[i].tieBreak == ClockEvent.NO_TIE_BREAK) {
                firings[i].sortKey = StreamKeys.nth(firings[first].sortKey, i - first) >>> 1;
                any = true;
            } else {
                first = i;
            }
        }
        return any;
    }

    /** Sorts by key, and returns whether any two keys were too close to tell apart once packed. */
    private boolean sort(DueFiring[] firings, int size) {
        for (int i = 0; i < size; i++) {
            unsorted[i] = firings[i];
            packedKeys[i] = PackedKeySort.pack(firings[i].sortKey, i);
        }
        sorter.sort(packedKeys, size);
        boolean anyClose = false;
        for (int i = 0, first = 0; i < size; i++) {
            firings[i] = unsorted[PackedKeySort.indexOf(packedKeys[i])];
            if (i + 1 == size || !PackedKeySort.areClose(packedKeys[i], packedKeys[i + 1])) {
                if (i > first) {
                    Arrays.sort(firings, first, i + 1, BY_SORT_KEY);
                    anyClose = true;
                }
                first = i + 1;
            }
        }
        return anyClose;
    }
}
