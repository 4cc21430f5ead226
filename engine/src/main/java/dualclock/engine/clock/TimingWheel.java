package dualclock.engine.clock;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A timing wheel (Varghese and Lauck 1987) for the members of a roster: a bucket for each whole time, by its low bits.
 * Many members tie at whole times, and here each costs an append. A bucket holds one time, and refuses others until it
 * is empty.
 *
 * <p>A bucket is a stack of chunks from one array, so the memory follows the number of members, however they bunch.
 */
final class TimingWheel {
    private static final int BUCKETS = 256;
    private static final int CHUNK = 32;

    /** No member has this place, since the first chunk is never used. It ends a stack. */
    private static final int NONE = 0;

    private final TournamentTree times = new TournamentTree(BUCKETS);

    /** By bucket, the place of its last member. */
    private final int[] tops = new int[BUCKETS];

    /** By slot. */
    private int[] places = new int[0];

    /** By place. */
    private int[] slots = new int[CHUNK];

    // By chunk: its bucket, and the chunk below it in that bucket or among the free ones.
    private int[] buckets = new int[1];
    private int[] below = new int[1];
    private int chunks = 1;
    private int freeChunk = NONE;

    void grow(int capacity) {
        places = Arrays.copyOf(places, capacity);
    }

    double least() {
        return times.least();
    }

    /** Adds a member who is not here, and returns true, unless the time is not whole or its bucket is taken. */
    boolean offer(int slot, double time) {
        int whole = (int) time;
        int bucket = whole & (BUCKETS - 1);
        if (whole != time) {
            return false;
        }
        int top = tops[bucket];
        if (top == NONE) {
            times.set(bucket, time);
        } else if (times.get(bucket) != time) {
            return false;
        }
        int place = top == NONE || (top + 1) % CHUNK == 0 ? pushChunk(bucket) : top + 1;
        tops[bucket] = place;
        slots[place] = slot;
        places[slot] = place;
        return true;
    }

    /** Returns whether the member was here. */
    boolean remove(int slot) {
        int place = places[slot];
        if (place == NONE) {
            return false;
        }
        int last = pop(buckets[place / CHUNK]);
        slots[place] = last;
        places[last] = place;
        places[slot] = NONE;
        return true;
    }

    /** Removes the members whose times are up to a finite limit, and hands them over. */
    void removeUpTo(double limit, IntConsumer receiver) {
        while (times.least() <= limit) {
            int bucket = (int) times.least() & (BUCKETS - 1);
            while (tops[bucket] != NONE && times.get(bucket) <= limit) {
                int slot = pop(bucket);
                places[slot] = NONE;
                receiver.accept(slot);
            }
        }
    }

    private int pop(int bucket) {
        int top = tops[bucket];
        if (top % CHUNK != 0) {
            tops[bucket] = top - 1;
        } else {
            popChunk(bucket, top / CHUNK);
        }
        return slots[top];
    }

    /** Returns the first place of the new chunk. */
    private int pushChunk(int bucket) {
        int chunk = freeChunk;
        if (chunk != NONE) {
            freeChunk = below[chunk];
        } else {
            chunk = chunks++;
            if (chunk == below.length) {
                below = Arrays.copyOf(below, 2 * chunk);
                buckets = Arrays.copyOf(buckets, 2 * chunk);
                slots = Arrays.copyOf(slots, 2 * chunk * CHUNK);
            }
        }
        buckets[chunk] = bucket;
        below[chunk] = tops[bucket] / CHUNK;
        return chunk * CHUNK;
    }

    private void popChunk(int bucket, int chunk) {
        if (below[chunk] == NONE) {
            tops[bucket] = NONE;
            times.set(bucket, Double.POSITIVE_INFINITY);
        } else {
            tops[bucket] = below[chunk] * CHUNK + CHUNK - 1;
        }
        below[chunk] = freeChunk;
        freeChunk = chunk;
    }
}
