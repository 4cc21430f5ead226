package dualclock.agents.internal.language.state;

import java.util.Arrays;

/** A growing stack of slots. Sets are built on one, so that going through neighbours allocates nothing. */
public final class SlotStack {
    int[] slots = new int[64];
    int size;

    public int size() {
        return size;
    }

    public int at(int index) {
        return slots[index];
    }

    public void set(int index, int slot) {
        slots[index] = slot;
    }

    public void push(int slot) {
        if (size == slots.length) {
            makeRoom(1);
        }
        slots[size++] = slot;
    }

    public int pop() {
        return slots[--size];
    }

    /** Drops all above a size. */
    public void cutTo(int newSize) {
        size = newSize;
    }

    /** Returns the array, with room for so many more. */
    int[] makeRoom(int more) {
        if (size + more > slots.length) {
            slots = Arrays.copyOf(slots, Math.max(size + more, slots.length + slots.length / 2));
        }
        return slots;
    }
}
