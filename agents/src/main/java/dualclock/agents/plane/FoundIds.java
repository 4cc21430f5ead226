package dualclock.agents.plane;

import java.util.Arrays;

/** The result of a search: a list of numbers that is used again and again, and that a search writes into directly. */
final class FoundIds {
    private int[] ids = new int[0];
    private int size;

    int size() {
        return size;
    }

    int get(int index) {
        return ids[index];
    }

    void setSize(int value) {
        size = value;
    }

    /** The array behind it, with room for so many more. */
    int[] withRoomFor(int more) {
        if (ids.length < size + more) {
            ids = Arrays.copyOf(ids, 2 * (size + more));
        }
        return ids;
    }
}
