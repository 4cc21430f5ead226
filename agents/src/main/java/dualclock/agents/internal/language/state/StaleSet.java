package dualclock.agents.internal.language.state;

import java.util.Arrays;

/**
 * The members of a population for whom a formula has to be worked out again. At first that is everyone. Either take
 * them all out in turn, or ask for each when it is needed.
 */
public final class StaleSet {
    private final Population population;
    private final SlotStack slots = new SlotStack();
    private boolean[] marked = new boolean[0];
    private boolean all = true;

    /** Whether the marked are also listed, which they are until anyone asks for a single one. */
    private boolean lists = true;

    private long markCount;

    public StaleSet(Population population) {
        this.population = population;
    }

    public boolean isEmpty() {
        return !all && slots.size == 0;
    }

    public void mark(int slot) {
        if (slot >= marked.length) {
            marked = Arrays.copyOf(marked, population.roster.capacity());
        }
        if (lists && !all && !marked[slot]) {
            slots.push(slot);
        }
        marked[slot] |= !all;
        markCount++;
    }

    public void markAll() {
        all = true;
    }

    /** Takes out one slot, which may be no member's any more, or returns -1 if none is left. */
    public int take() {
        if (all) {
            markEach();
        }
        if (slots.size == 0) {
            return -1;
        }
        int slot = slots.pop();
        marked[slot] = false;
        return slot;
    }

    public boolean isMarked(int slot) {
        if (all) {
            lists = false;
            markEach();
        }
        return marked[slot];
    }

    /** Takes out a slot that has just been asked for. */
    public void unmark(int slot) {
        marked[slot] = false;
    }

    /** How many marks have been made since this was last asked. */
    public long takeMarkCount() {
        long count = markCount;
        markCount = 0;
        return count;
    }

    boolean holdsAll() {
        return all;
    }

    private void markEach() {
        all = false;
        for (int slot = population.roster.slots() - 1; slot >= 0; slot--) {
            mark(slot);
        }
    }
}
