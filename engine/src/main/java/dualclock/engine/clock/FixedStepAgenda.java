package dualclock.engine.clock;

import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.internal.agenda.Roster;
import java.util.ArrayList;
import java.util.List;

/** The agents' part of each tick. The clock calls it wherever it does the same for its own events. */
final class FixedStepAgenda extends ClockedAgenda {
    private final Conventions conventions;
    private final TickTimes ticks;
    private final List<FixedStepRateColumn> rateColumns = new ArrayList<>();
    private final FiringBatch.SortKeys byCreation = this::spreadRankOf;
    private long tick;

    // For the fixed order of one batch: a bound on ids, the lowest rank, and how far ranks are shifted to fill a key.
    private long idBound;
    private long lowestRank;
    private int rankShift;

    FixedStepAgenda(ClockedSimulation sim, Listener listener, Conventions conventions, TickTimes ticks) {
        super(sim, listener);
        this.conventions = conventions;
        this.ticks = ticks;
    }

    @Override
    public boolean isSynchronous() {
        return conventions.order() == Order.SYNCHRONOUS;
    }

    @Override
    public Rates rates(EventType event) {
        FixedStepRateColumn column = add(new FixedStepRateColumn(this, event, conventions.rates()));
        rateColumns.add(column);
        return column;
    }

    @Override
    public Timers wakeUps(String name, Roster roster, Action action) {
        throw new UnsupportedOperationException("a fixed step wakes nobody between its ticks");
    }

    @Override
    double momentOf(double time) {
        return ticks.firstAtOrAfter(time);
    }

    @Override
    double presentMoment() {
        return (double) tick;
    }

    /** A round opens all that waits, so one batch is enough. */
    @Override
    FiringBatch batchFor(FiringQueue queue) {
        return queue.batchOf(0);
    }

    /** Goes on to the next tick, and tries the rates. */
    void beginTick() {
        tick++;
        for (int i = 0; i < rateColumns.size(); i++) {
            rateColumns.get(i).tryAll(ticks.lengthOf(tick));
        }
        for (int i = 0; i < conditionColumns.size(); i++) {
            sim.work.addConditionChecks(conditionColumns.get(i).roster.size());
        }
    }

    /** Queues the timers that have come due and the conditions that have turned true. */
    void gather() {
        checkConditions(true);
        for (AgendaColumn column : columns) {
            column.gather(presentMoment());
        }
    }

    /** Takes all that is queued as the next round, and returns how many firings that has. */
    long openRound() {
        long firings = 0;
        for (FiringQueue queue : queues) {
            if (queue.hasWaiting()) {
                queue.openNext();
                firings += queue.open.size();
            }
        }
        return firings;
    }

    void fireRound() {
        for (FiringQueue queue : queues) {
            FiringBatch batch = queue.open;
            if (batch.hasNext()) {
                if (conventions.order() == Order.FIXED) {
                    sortByCreation(batch);
                } else {
                    sortByLot(batch);
                }
                fireAll(batch);
                queue.close();
                if (isSynchronous()) {
                    listener.commit();
                }
            }
        }
    }

    long trials() {
        return rateColumns.stream().mapToLong(FixedStepRateColumn::trials).sum();
    }

    long cutOffs() {
        return rateColumns.stream().mapToLong(FixedStepRateColumn::cutOffs).sum();
    }

    private void fireAll(FiringBatch batch) {
        while (batch.hasNext()) {
            fireNext(batch);
        }
    }

    private void sortByCreation(FiringBatch batch) {
        for (AgendaColumn column : columns) {
            idBound = Math.max(idBound, column.roster.lastId() + 1);
        }
        lowestRank = Long.MAX_VALUE;
        long highestRank = 0;
        for (int firing = 0; firing < batch.size(); firing++) {
            long rank = rankOf(batch, firing);
            lowestRank = Math.min(lowestRank, rank);
            highestRank = Math.max(highestRank, rank);
        }
        rankShift = Long.numberOfLeadingZeros(highestRank - lowestRank) - 1;
        batch.sort(sorter, byCreation);
    }

    private long rankOf(FiringBatch batch, int firing) {
        AgendaColumn column = columns[batch.columnOf(firing)];
        return column.index * idBound + column.roster.idOf(batch.slotOf(firing));
    }

    private long spreadRankOf(FiringBatch batch, int firing) {
        return (rankOf(batch, firing) - lowestRank) << rankShift;
    }
}
