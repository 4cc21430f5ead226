package dualclock.agents.internal.language.state;

import java.util.Arrays;
/** The members of a population for whom a formula has to be worked out again. At first that is everyone. */
public final class StaleSet {
    private final Population population;
    private final SlotStack slots = new SlotStack();
    private boolean[] marked = new boolean[0];
    private boolean all = true;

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
        if (!all && !marked[slot]) {
            marked[slot] = true;
            slots.push(slot);
        }
    }

    public void markAll() {
        all = true;
    }

    /** Takes out one slot, which may be no member's any more, or returns -1 if none is left. */
    public int take() {
        if (all) {
            all = false;
            for (int slot = population.roster.slots() - 1; slot >= 0; slot--) {
                mark(slot);
            }
        }
        if (slots.size == 0) {
            return -1;
        }
        int slot = slots.pop();
        marked[slot] = false;
        return slot;
    }

    boolean holdsAll() {
        return all;
    }
}
