package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.random.RandomStream;
import dualclock.engine.random.Streams;
import java.util.Arrays;

/**
 * The base class of a repeating rate for each member, under both clocks. As for a {@link RateEvent}, both draw the same
 * budgets and differ only in how they spend them. A budget comes from the key of the firing that it leads to.
 */
abstract class RateColumn extends AgendaColumn implements AgentAgenda.Rates {
    double shared = 1;

    /** The members' keys bring in the seed. Drawing here does not make a run random, since the rate may stay 0. */
    private final RandomStream budgets = new Streams(0, 0).named("budgets");

    /** How many budgets each has spent or given up, which is the ordinal of its next firing. */
    private long[] counts = new long[0];

    RateColumn(ClockedAgenda agenda, AgentAgenda.EventType event) {
        super(agenda, event, Witness.Kind.RATE);
    }

    abstract boolean isLive(int slot);

    /** Makes a member's rate live, with an own factor of 0. */
    abstract void add(int slot, double budget);

    abstract void remove(int slot);

    /** Goes on spending the present budget, at another own factor. */
    abstract void changeTo(int slot, double factor);

    abstract void changeSharedTo(double factor);

    @Override
    public final void start(int slot) {
        cancel(slot);
        noteWaitBegins(slot);
        add(slot, nextBudget(slot));
    }

    @Override
    public final void set(int slot, double factor) {
        ClockEvent.checkRate(name, factor);
        if (isLive(slot)) {
            agenda.hasDrawn |= factor > 0;
            changeTo(slot, factor);
        }
    }

    @Override
    public final void setShared(double factor) {
        ClockEvent.checkRate(name, factor);
        if (factor != shared) {
            changeSharedTo(factor);
        }
    }

    /**
     * The budget is given up, because what is known to have lasted this long would not be exponential a second time.
     */
    @Override
    public final void cancel(int slot) {
        if (isLive(slot)) {
            voidGathered(slot);
            counts[slot]++;
            remove(slot);
        }
    }

    @Override
    public void grown(int capacity) {
        super.grown(capacity);
        counts = Arrays.copyOf(counts, capacity);
    }

    @Override
    public final void released(int slot) {
        cancel(slot);
        counts[slot] = 0;
    }

    /** The whole of the budget that leads to a member's next firing. */
    final double nextBudget(int slot) {
        return budgets.restartFor(keyOf(slot, counts[slot])).exponential();
    }

    /** Queues a member's next firing, and returns the budget for the one after it. */
    final double enqueueAndRenew(int slot) {
        enqueue(slot, counts[slot]++);
        return nextBudget(slot);
    }
}
