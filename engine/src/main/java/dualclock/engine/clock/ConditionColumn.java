package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.story.Witness;
import java.util.Arrays;

/** A condition for each member, under either clock: what the model last said of it, and what the clock last saw. */
final class ConditionColumn extends AgendaColumn implements AgentAgenda.Conditions {
    private static final int HOLDS = 1;
    private static final int WAS_TRUE = 2;

    /** It is among the changed. */
    private static final int LISTED = 4;

    /** It waits for its turn, so turning true once more adds no firing. */
    private static final int QUEUED = 8;

    private byte[] flags = new byte[0];

    /** How many firings each has had, with those that were dropped. */
    private long[] counts = new long[0];

    private int[] changed = new int[0];
    private int changedCount;

    ConditionColumn(ClockedAgenda agenda, AgentAgenda.EventType event) {
        super(agenda, event, Witness.Kind.CONDITION);
    }

    @Override
    public void set(int slot, boolean holds) {
        int state = flags[slot];
        if (holds != ((state & HOLDS) != 0)) {
            if ((state & LISTED) == 0) {
                changed[changedCount++] = slot;
                agenda.noteConditionChanged();
            }
            flags[slot] = (byte) ((state ^ HOLDS) | LISTED);
        }
    }

    @Override
    public void cancel(int slot) {
        voidGathered(slot);
        flags[slot] = (byte) (flags[slot] & LISTED);
    }

    @Override
    public void grown(int capacity) {
        super.grown(capacity);
        flags = Arrays.copyOf(flags, capacity);
        counts = Arrays.copyOf(counts, capacity);
        changed = Arrays.copyOf(changed, capacity);
    }

    @Override
    public void released(int slot) {
        cancel(slot);
        counts[slot] = 0;
    }

    @Override
    double nextTime() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    void gather(double moment) {}

    @Override
    boolean prepareToFire(int slot) {
        flags[slot] = (byte) (flags[slot] & ~QUEUED);
        return true;
    }

    /** Notes those that have turned false. Those that have turned true are queued, or else left for a later check. */
    void check(boolean queues) {
        int kept = 0;
        for (int i = 0; i < changedCount; i++) {
            int slot = changed[i];
            int state = flags[slot];
            int change = state & (HOLDS | WAS_TRUE);
            if (change == HOLDS && !queues) {
                changed[kept++] = slot;
            } else if (change == HOLDS) {
                flags[slot] = HOLDS | WAS_TRUE | QUEUED;
                if ((state & QUEUED) == 0) {
                    enqueue(slot, counts[slot]++);
                }
            } else if (change == WAS_TRUE) {
                flags[slot] = (byte) (state & QUEUED);
                if (sim.witness != null) {
                    sim.witness.turnedFalse(sim.now, sourceOf(slot));
                }
            } else {
                flags[slot] = (byte) (state & ~LISTED);
            }
        }
        changedCount = kept;
    }
}
