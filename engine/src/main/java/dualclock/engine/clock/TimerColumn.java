package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.story.Witness;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A timer for each member, under either clock. The clocks differ only in the moment that they make of a due time. */
final class TimerColumn extends AgendaColumn implements AgentAgenda.Timers {
    /** The ordinal of a repeated firing is its multiple, below the member's count, so a new period gives new keys. */
    private static final int MULTIPLE_BITS = 40;

    // A member's due moment is on the wheel if that takes it, and otherwise in the tree.
    private final TimingWheel wheel = new TimingWheel();
    private final TournamentTree tree = new TournamentTree(0);

    private final IntConsumer cameDue = this::cameDue;

    /**
     * How many single firings each has had. One that was dropped counts, or a lot that has lost would be drawn again.
     */
    private long[] counts = new long[0];

    // Empty until a timer repeats. The next multiple is 0 for one that does not.
    private long[] multiples = new long[0];
    private double[] periods = new double[0];
    private double[] scales = new double[0];

    TimerColumn(ClockedAgenda agenda, AgentAgenda.EventType event) {
        super(agenda, event, Witness.Kind.TIMER);
    }

    @Override
    public void at(int slot, double time) {
        TimerEvent.checkNotPast(sim, name, time);
        cancel(slot);
        noteWaitBegins(slot);
        double moment = agenda.momentOf(PeriodicTimes.snapToDecimal(time));
        if (moment <= agenda.presentMoment()) {
            enqueueSingle(slot);
        } else {
            schedule(slot, moment);
        }
    }

    @Override
    public void every(int slot, double period) {
        TimerEvent.checkPeriod(name, period);
        if (multiples.length == 0) {
            growRepeats(counts.length);
        }
        cancel(slot);
        noteWaitBegins(slot);
        if (period != periods[slot]) {
            counts[slot] += periods[slot] == 0 ? 0 : 1;
            periods[slot] = period;
            scales[slot] = PeriodicTimes.scaleOf(0, period);
        }
        multiples[slot] = PeriodicTimes.firstMultipleAfter(sim.now, period, scales[slot]);
        scheduleNextMultiple(slot);
    }

    @Override
    public void cancel(int slot) {
        voidGathered(slot);
        if (multiples.length > 0) {
            multiples[slot] = 0;
        }
        if (!wheel.remove(slot) && tree.least() < Double.POSITIVE_INFINITY) {
            tree.set(slot, Double.POSITIVE_INFINITY);
        }
    }

    @Override
    public void grown(int capacity) {
        super.grown(capacity);
        wheel.grow(capacity);
        tree.grow(capacity);
        counts = Arrays.copyOf(counts, capacity);
        if (multiples.length > 0) {
            growRepeats(capacity);
        }
    }

    @Override
    public void released(int slot) {
        cancel(slot);
        counts[slot] = 0;
        if (periods.length > 0) {
            periods[slot] = 0;
        }
    }

    @Override
    double nextTime() {
        return wheel.least() < tree.least() ? wheel.least() : tree.least();
    }

    @Override
    void gather(double moment) {
        while (nextTime() <= moment) {
            wheel.removeUpTo(moment, cameDue);
            tree.removeUpTo(moment, cameDue);
        }
    }

    private void cameDue(int slot) {
        if (multiples.length > 0 && multiples[slot] > 0) {
            enqueue(slot, (counts[slot] << MULTIPLE_BITS) + multiples[slot]++);
            scheduleNextMultiple(slot);
        } else {
            enqueueSingle(slot);
        }
    }

    /** The ordinals of single firings go from -1 down, where no multiple is. */
    private void enqueueSingle(int slot) {
        enqueue(slot, - ++counts[slot]);
    }

    private void scheduleNextMultiple(int slot) {
        schedule(slot, agenda.momentOf(PeriodicTimes.multiple(multiples[slot], periods[slot], scales[slot])));
    }

    private void schedule(int slot, double moment) {
        if (!wheel.offer(slot, moment)) {
            tree.set(slot, moment);
        }
    }

    private void growRepeats(int capacity) {
        multiples = Arrays.copyOf(multiples, capacity);
        periods = Arrays.copyOf(periods, capacity);
        scales = Arrays.copyOf(scales, capacity);
    }
}
