package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.story.Witness;

/** An event that all members have at each multiple of one period after their birth. One due time serves them all. */
final class PeriodicColumn extends AgendaColumn {
    private static final double MOST_MULTIPLES = 1e18;

    private final double period;
    private final double scale;
    private long multiple;
    private double dueTime;
    private double dueMoment;
    private boolean wasEmpty;

    PeriodicColumn(ClockedAgenda agenda, AgentAgenda.EventType event, double period) {
        super(agenda, event, Witness.Kind.TIMER);
        TimerEvent.checkPeriod(name, period);
        if (sim.until / period > MOST_MULTIPLES) {
            throw ClockEvent.invalidValue(name, "period", period, "long enough for the time to tell");
        }
        this.period = period;
        this.scale = PeriodicTimes.scaleOf(0, period);
        skipToAfterNow();
    }

    /** Multiples that would find nobody are skipped, so they cost nothing however short the period. */
    @Override
    double nextTime() {
        if (wasEmpty && roster.size() > 0) {
            skipToAfterNow();
        }
        wasEmpty = roster.size() == 0;
        return wasEmpty ? Double.POSITIVE_INFINITY : dueTime;
    }

    @Override
    void gather(double moment) {
        if (roster.size() == 0) {
            skipToAfterNow();
            return;
        }
        while (dueMoment <= moment) {
            gatherMembers();
            moveTo(multiple + 1);
        }
    }

    private void gatherMembers() {
        FiringBatch batch = agenda.batchFor(queue);
        for (int position = 0, size = roster.size(); position < size; position++) {
            int slot = roster.memberAt(position);
            if (ClockedSimulation.justAfter(roster.birthTimeOf(slot)) < dueTime) {
                batch.add(this, slot, keyOf(slot, multiple));
            }
        }
    }

    private void skipToAfterNow() {
        if (dueTime <= sim.now) {
            moveTo(PeriodicTimes.firstMultipleAfter(sim.now, period, scale));
        }
    }

    private void moveTo(long next) {
        multiple = next;
        dueTime = PeriodicTimes.multiple(next, period, scale);
        dueMoment = agenda.momentOf(dueTime);
    }
}
