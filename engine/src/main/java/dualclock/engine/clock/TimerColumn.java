package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.story.Witness;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A timer for each member, under either clock. The clocks differ only in the moment that they make of a due time. */
final class TimerColumn extends AgendaColumn implements AgentAgenda.Timers {
    /** The ordinal of a repeated firing is its multiple, below the member's count, so a new period gives new keys. */
    private static final int MULTIPLE_BITS = 40;

    private final TournamentTree dueMoments = new TournamentTree(0);
    private final IntConsumer cameDue = this::cameDue;

    /** How many single firings each has had. One that was dropped counts, or a lot that has lost would be drawn again. */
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
        disarm(slot);
        noteWaitBegins(slot);
        double moment = agenda.momentOf(PeriodicTimes.snapToDecimal(time));
        if (moment <= agenda.presentMoment()) {
            dueMoments.set(slot, Double.POSITIVE_INFINITY);
            enqueueSingle(slot);
        } else {
            dueMoments.set(slot, moment);
        }
    }

    @Override
    public void every(int slot, double period) {
        TimerEvent.checkPeriod(name, period);
        if (multiples.length == 0) {
            growRepeats(counts.length);
        }
        voidGathered(slot);
        noteWaitBegins(slot);
        if (period != periods[slot]) {
            counts[slot] += periods[slot] == 0 ? 0 : 1;
            periods[slot] = period;
            scales[slot] = PeriodicTimes.scaleOf(0, period);
        }
        multiples[slot] = PeriodicTimes.firstMultipleAfter(sim.now, period, scales[slot]);
        dueMoments.set(slot, momentOfNextMultiple(slot));
    }

    @Override
    public void cancel(int slot) {
        disarm(slot);
        dueMoments.set(slot, Double.POSITIVE_INFINITY);
    }

    @Override
    public void grown(int capacity) {
        super.grown(capacity);
        dueMoments.grow(capacity);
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
        return dueMoments.least();
    }

    @Override
    void gather(double moment) {
        while (dueMoments.least() <= moment) {
            dueMoments.removeUpTo(moment, cameDue);
        }
    }

    private void cameDue(int slot) {
        if (multiples.length > 0 && multiples[slot] > 0) {
            enqueue(slot, (counts[slot] << MULTIPLE_BITS) + multiples[slot]++);
            dueMoments.set(slot, momentOfNextMultiple(slot));
        } else {
            enqueueSingle(slot);
        }
    }

    /** The ordinals of single firings go from -1 down, where no multiple is. */
    private void enqueueSingle(int slot) {
        enqueue(slot, -++counts[slot]);
    }

    private double momentOfNextMultiple(int slot) {
        return agenda.momentOf(PeriodicTimes.multiple(multiples[slot], periods[slot], scales[slot]));
    }

    private void disarm(int slot) {
        voidGathered(slot);
        if (multiples.length > 0) {
            multiples[slot] = 0;
        }
    }

    private void growRepeats(int capacity) {
        multiples = Arrays.copyOf(multiples, capacity);
        periods = Arrays.copyOf(periods, capacity);
        scales = Arrays.copyOf(scales, capacity);
    }
}
