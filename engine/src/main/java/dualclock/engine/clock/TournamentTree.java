package dualclock.engine.clock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A tournament tree (winner tree) with eight children a node: a time for each member, and the least of them. Each level
 * holds the least of every group of the level below. Most changes stop at the first, and none moves another member, as
 * one in a heap would. Times are kept as in {@link EventHeap}.
 */
final class TournamentTree {
    private static final int GROUP = 8;
    private static final long NEVER = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);

    /** From the leaves up to the root. */
    private long[][] levels;

    /** The members that {@link #removeUpTo} has found. */
    private int[] removed = new int[GROUP];

    private int removedCount;

    /** All times start as infinity. */
    TournamentTree(int members) {
        this.levels = emptyLevels(members);
    }

    /** Makes room for more members, and keeps the times. */
    void grow(int members) {
        long[] leaves = levels[0];
        if (members > leaves.length) {
            levels = emptyLevels(members);
            for (int member = 0; member < leaves.length; member++) {
                set(member, Double.longBitsToDouble(leaves[member]));
            }
        }
    }

    double get(int member) {
        return Double.longBitsToDouble(levels[0][member]);
    }

    double least() {
        return Double.longBitsToDouble(levels[levels.length - 1][0]);
    }

    /** The first member who has the least time. */
    int winner() {
        int place = 0;
        for (int level = levels.length - 2; level >= 0; level--) {
            long least = levels[level + 1][place];
            place *= GROUP;
            place += Integer.numberOfTrailingZeros(upTo(least, levels[level], place));
        }
        return place;
    }

    /** Returns whether the least time has changed. */
    boolean set(int member, double time) {
        long key = Double.doubleToRawLongBits(time + 0.0);
        int place = member;
        for (int level = 0; level < levels.length - 1; level++) {
            levels[level][place] = key;
            place /= GROUP;
            key = leastOf(levels[level], place * GROUP);
            if (key == levels[level + 1][place]) {
                return false;
            }
        }
        levels[levels.length - 1][0] = key;
        return true;
    }

    /**
     * Sets all times up to a finite limit to infinity, and then hands over their members, who may be given new ones.
     * One walk finds them all, so that members who tie share the work on the levels above them.
     */
    void removeUpTo(double limit, IntConsumer receiver) {
        removedCount = 0;
        levels[levels.length - 1][0] = removeFrom(levels.length - 2, 0, Double.doubleToRawLongBits(limit + 0.0));
        for (int i = 0; i < removedCount; i++) {
            receiver.accept(removed[i]);
        }
    }

    /** Returns the least that is left in the group that starts at {@code first}. */
    private long removeFrom(int level, int first, long limit) {
        long[] keys = levels[level];
        for (int due = upTo(limit, keys, first); due != 0; due &= due - 1) {
            int place = first + Integer.numberOfTrailingZeros(due);
            keys[place] = level == 0 ? remove(place) : removeFrom(level - 1, place * GROUP, limit);
        }
        return leastOf(keys, first);
    }

    private long remove(int member) {
        if (removedCount == removed.length) {
            removed = Arrays.copyOf(removed, 2 * removedCount);
        }
        removed[removedCount++] = member;
        return NEVER;
    }

    private static long[][] emptyLevels(int members) {
        List<long[]> all = new ArrayList<>();
        int size = Math.max(1, members);
        do {
            size = (size + GROUP - 1) / GROUP;
            all.add(new long[size * GROUP]);
        } while (size > 1);
        all.add(new long[1]);
        all.forEach(level -> Arrays.fill(level, NEVER));
        return all.toArray(long[][]::new);
    }

    /** A bit for each key of a group that is up to a limit. A branch for each would often be mispredicted. */
    private static int upTo(long limit, long[] keys, int first) {
        int above = 0;
        for (int i = 0; i < GROUP; i++) {
            above |= (int) ((limit - keys[first + i]) >>> 63) << i;
        }
        return above ^ ((1 << GROUP) - 1);
    }

    private static long leastOf(long[] keys, int first) {
        return lesser(
                lesser(lesser(keys[first], keys[first + 1]), lesser(keys[first + 2], keys[first + 3])),
                lesser(lesser(keys[first + 4], keys[first + 5]), lesser(keys[first + 6], keys[first + 7])));
    }

    private static long lesser(long one, long other) {
        return one + ((other - one) & ((other - one) >> 63));
    }
}
