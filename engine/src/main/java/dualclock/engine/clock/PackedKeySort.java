package dualclock.engine.clock;

import java.util.Arrays;

/**
 * A radix sort on the leading bits, finished by an insertion sort, for keys that are about uniform over the
 * non-negative longs. Fetching a firing from memory costs more than comparing it, so what is sorted is a primitive
 * array of packed keys: the high bits of a key above the index of its firing.
 */
final class PackedKeySort {
    static final int KEY_BITS = Long.SIZE - 1;

    private static final long INDEX_MASK = 2L * Integer.highestOneBit(DueFirings.MOST_FIRINGS) - 1;

    /** Up to this many keys are sorted by insertion alone. */
    private static final int FEW = 8;

    /** Up to this many are distributed by one digit, and more by two. */
    private static final int SOME = 48;

    /** Two digits make 2 to this power as many buckets as keys, so that the insertion sort seldom has to move one. */
    private static final int SPARE_BITS = 4;

    private static final int MOST_MOVES_A_KEY = 16;

    // Kept from call to call, so that sorting allocates nothing.
    private long[] spare = new long[0];
    private int[] starts = new int[0];

    static long pack(long key, int index) {
        return (key & ~INDEX_MASK) | index;
    }

    static int indexOf(long packedKey) {
        return (int) (packedKey & INDEX_MASK);
    }

    /** Whether two keys were too close to tell apart once packed. */
    static boolean areClose(long packedKey, long other) {
        return (packedKey ^ other) <= INDEX_MASK;
    }

    void sort(long[] keys, int size) {
        if (size > FEW) {
            distribute(keys, size);
        }
        long movesLeft = (long) MOST_MOVES_A_KEY * size;
        for (int i = 1; i < size; i++) {
            long key = keys[i];
            if (keys[i - 1] > key) {
                int place = i;
                for (; place > 0 && keys[place - 1] > key; place--) {
                    keys[place] = keys[place - 1];
                }
                keys[place] = key;
                movesLeft -= i - place;
                // Keys that crowd a bucket would take an insertion sort quadratic time.
                if (movesLeft < 0) {
                    Arrays.sort(keys, 0, size);
                    return;
                }
            }
        }
    }

    private void distribute(long[] keys, int size) {
        int sizeBits = Integer.SIZE - Integer.numberOfLeadingZeros(size);
        int digitBits = size <= SOME ? sizeBits : (sizeBits + SPARE_BITS) / 2;
        int buckets = 1 << digitBits;
        if (spare.length < size) {
            spare = new long[keys.length];
        }
        if (starts.length < buckets) {
            starts = new int[buckets];
        }
        if (size <= SOME) {
            System.arraycopy(keys, 0, spare, 0, size);
        } else {
            distributeByDigit(keys, spare, size, KEY_BITS - 2 * digitBits, buckets);
        }
        distributeByDigit(spare, keys, size, KEY_BITS - digitBits, buckets);
    }

    private void distributeByDigit(long[] from, long[] to, int size, int shift, int buckets) {
        int mask = buckets - 1;
        Arrays.fill(starts, 0, buckets, 0);
        for (int i = 0; i < size; i++) {
            starts[(int) (from[i] >>> shift) & mask]++;
        }
        for (int bucket = 0, start = 0; bucket < buckets; bucket++) {
            int count = starts[bucket];
            starts[bucket] = start;
            start += count;
        }
        for (int i = 0; i < size; i++) {
            long key = from[i];
            to[starts[(int) (key >>> shift) & mask]++] = key;
        }
    }
}
