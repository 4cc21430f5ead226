package dualclock.agents.internal.language.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The formulas that read one field. A change of the field marks them as stale for the members whom it concerns. */
public final class FieldReaders {
    /** Pushes on the stack of sets all members from whom one hop leads to a slot. */
    @FunctionalInterface
    interface HopBack {
        void pushOrigins(int slot);
    }

    /** With no hops it is the member's own formula, and with null anyone's. */
    @SuppressWarnings("ArrayRecordComponent") // Readers are never compared.
    private record Reader(StaleSet stale, HopBack @Nullable [] hops) {}

    private final ModelState state;
    private Reader[] readers = new Reader[0];

    FieldReaders(ModelState state) {
        this.state = state;
    }

    public boolean isEmpty() {
        return readers.length == 0;
    }

    public void changed(int slot) {
        if (readers.length > 0) {
            markReaders(slot);
        }
    }

    void add(StaleSet stale, HopBack @Nullable [] hops) {
        readers = Arrays.copyOf(readers, readers.length + 1);
        readers[readers.length - 1] = new Reader(stale, hops);
    }

    private void markReaders(int slot) {
        state.unsettled = true;
        for (Reader reader : readers) {
            HopBack[] hops = reader.hops;
            if (hops == null) {
                reader.stale.markAll();
            } else if (hops.length == 0) {
                reader.stale.mark(slot);
            } else if (!reader.stale.holdsAll()) {
                walkBack(reader.stale, hops, hops.length - 1, slot);
            }
        }
    }

    private void walkBack(StaleSet stale, HopBack[] hops, int hop, int slot) {
        SlotStack sets = state.sets;
        int from = sets.size;
        hops[hop].pushOrigins(slot);
        for (int i = from, to = sets.size; i < to; i++) {
            if (hop == 0) {
                stale.mark(sets.slots[i]);
            } else {
                walkBack(stale, hops, hop - 1, sets.slots[i]);
            }
        }
        sets.size = from;
    }
}
