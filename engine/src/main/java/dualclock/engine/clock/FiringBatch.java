package dualclock.engine.clock;

import dualclock.engine.internal.random.StreamKeys;
import java.util.Arrays;

/**
 * The agents' firings of one priority and one round. There may be millions, so they lie in primitive arrays, which are
 * used again.
 */
final class FiringBatch {
    private static final int FIRST_CAPACITY = 8;

    /** 0 for what came due, 1 for the follow-ups of that, and so on. */
    int round;

    /** Two numbers for a firing: its key, and its slot below the version that the slot had in its column. */
    private long[] entries = new long[2 * FIRST_CAPACITY];

    private int[] columns = new int[FIRST_CAPACITY];
    private long[] order = new long[FIRST_CAPACITY];
    private int size;
    private int taken;

    int size() {
        return size;
    }

    void clear() {
        size = 0;
        taken = 0;
    }

    void add(AgendaColumn column, int slot, long key) {
        if (size == columns.length) {
            grow(column);
        }
        entries[2 * size] = key;
        entries[2 * size + 1] = ((long) column.versionOf(slot) << Integer.SIZE) | slot;
        columns[size++] = column.index;
    }

    boolean hasNext() {
        return taken < size;
    }

    /** The index of the firing whose turn it is, once they are sorted. */
    int next() {
        return PackedKeySort.indexOf(order[taken++]);
    }

    int columnOf(int firing) {
        return columns[firing];
    }

    long keyOf(int firing) {
        return entries[2 * firing];
    }

    int slotOf(int firing) {
        return (int) entries[2 * firing + 1];
    }

    int versionOf(int firing) {
        return (int) (entries[2 * firing + 1] >>> Integer.SIZE);
    }

    /** A firing's lot is number 0 of its key's stream, whose numbers from 1 on are the action's. */
    long lotOf(int firing) {
        return StreamKeys.nth(keyOf(firing), 0) >>> 1;
    }

    /** Gives each firing a key to be sorted by, which is 0 or more. */
    @FunctionalInterface
    interface SortKeys {
        long of(FiringBatch batch, int firing);
    }

    void sort(PackedKeySort sorter, SortKeys keys) {
        if (size == 1) {
            order[0] = 0;
            return;
        }
        if (order.length < size) {
            order = new long[columns.length];
        }
        for (int i = 0; i < size; i++) {
            order[i] = PackedKeySort.pack(keys.of(this, i), i);
        }
        sorter.sort(order, size);
        for (int i = 1; i < size; i++) {
            if (PackedKeySort.areClose(order[i - 1], order[i])) {
                insertByWholeKey(i, keys);
            }
        }
    }

    /** The order of gathering differs between the clocks, so it must not decide. */
    private void insertByWholeKey(int from, SortKeys keys) {
        long packedKey = order[from];
        long key = keys.of(this, PackedKeySort.indexOf(packedKey));
        int place = from;
        for (; place > 0 && keys.of(this, PackedKeySort.indexOf(order[place - 1])) > key; place--) {
            order[place] = order[place - 1];
        }
        order[place] = packedKey;
    }

    private void grow(AgendaColumn column) {
        if (size >= DueFirings.MOST_FIRINGS) {
            throw column.tooManyFirings();
        }
        columns = Arrays.copyOf(columns, Math.min(size + size / 2, DueFirings.MOST_FIRINGS));
        entries = Arrays.copyOf(entries, 2 * columns.length);
    }
}
