package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A repeating rate for each member under the next-event clock, by Gibson and Bruck's next reaction method (2000) after
 * a change of time. Members wait in <em>operational time</em>, the integral of the shared factor, so a change of that
 * factor moves none of them.
 */
final class NextEventRateColumn extends RateColumn {
    // A member's numbers lie side by side, to be fetched together: its own factor, and what was left of its budget at
    // an
    // operational time.
    private static final int FACTOR = 0;
    private static final int BUDGET = 1;
    private static final int BUDGET_TIME = 2;
    private static final int STRIDE = 3;

    /** The own factor of a rate that is not live. */
    private static final double NOT_LIVE = -1;

    /**
     * Operational time starts again from 0 before it makes both times and budgets this much coarser than a double is.
     */
    private static final double MOST_LOSS = 4096;

    private final TournamentTree dueTimes = new TournamentTree(0);

    /** The times that the model has solved for itself, which are real ones. */
    private final TournamentTree solvedTimes = new TournamentTree(0);

    private final IntConsumer cameDue = this::cameDue;
    private double[] members = new double[0];

    /** Whether the model integrates a member's rate. Empty, like the solved times, until it does so for any. */
    private boolean[] solved = new boolean[0];

    // When the shared factor last changed, in real and in operational time.
    private double changeTime;
    private double operationalChangeTime;

    /** No own factor is larger. */
    private double largestFactor;

    /** Operational time itself, if the model integrates the shared factor. */
    private AgentAgenda.@Nullable Integral integral;

    NextEventRateColumn(ClockedAgenda agenda, AgentAgenda.EventType event) {
        super(agenda, event);
    }

    @Override
    public void shareBy(AgentAgenda.Integral ofSharedFactor) {
        integral = ofSharedFactor;
    }

    @Override
    public double budgetOf(int slot) {
        agenda.hasDrawn = true;
        return nextBudget(slot);
    }

    @Override
    public void dueAt(int slot, double time) {
        if (Double.isNaN(time)) {
            throw ClockEvent.invalidValue(name, "time", time, "a number");
        }
        if (solved.length == 0) {
            growSolved(roster.capacity());
        }
        if (isLive(slot)) {
            solved[slot] = true;
            solvedTimes.set(slot, Math.max(time, sim.now));
        }
    }

    @Override
    public void grown(int capacity) {
        super.grown(capacity);
        int before = members.length;
        members = Arrays.copyOf(members, STRIDE * capacity);
        Arrays.fill(members, before, members.length, NOT_LIVE);
        dueTimes.grow(capacity);
        if (solved.length > 0) {
            growSolved(capacity);
        }
    }

    @Override
    double nextTime() {
        if (shared > 0
                && operationalChangeTime > MOST_LOSS * shared * sim.now
                && operationalChangeTime * largestFactor > MOST_LOSS) {
            rebase();
        }
        double time = firstUnsolvedTime();
        return solvedTimes.least() < time ? solvedTimes.least() : time;
    }

    @Override
    void gather(double moment) {
        if (firstUnsolvedTime() <= moment) {
            gatherFirst();
        }
        if (solvedTimes.least() <= moment) {
            solvedTimes.removeUpTo(moment, cameDue);
        }
    }

    @Override
    boolean prepareToFire(int slot) {
        return (shared > 0 && members[STRIDE * slot + FACTOR] > 0) || (solved.length > 0 && solved[slot]);
    }

    @Override
    boolean isLive(int slot) {
        return members[STRIDE * slot + FACTOR] != NOT_LIVE;
    }

    @Override
    void add(int slot, double budget) {
        members[STRIDE * slot + FACTOR] = 0;
        members[STRIDE * slot + BUDGET] = budget;
    }

    @Override
    void remove(int slot) {
        members[STRIDE * slot + FACTOR] = NOT_LIVE;
        dueTimes.set(slot, Double.POSITIVE_INFINITY);
        if (solved.length > 0) {
            solved[slot] = false;
            solvedTimes.set(slot, Double.POSITIVE_INFINITY);
        }
    }

    @Override
    void changeTo(int slot, double factor) {
        if (factor != members[STRIDE * slot + FACTOR]) {
            double now = operationalNow();
            spend(slot, budgetLeft(slot, now), factor, now);
        }
    }

    @Override
    void changeSharedTo(double factor) {
        operationalChangeTime = operationalNow();
        changeTime = sim.now;
        shared = factor;
    }

    private double operationalNow() {
        return integral != null ? integral.valueAt(sim.now) : operationalChangeTime + shared * (sim.now - changeTime);
    }

    private double firstUnsolvedTime() {
        if (integral != null) {
            return integral.timeOf(dueTimes.least(), sim.now);
        }
        return shared > 0 ? changeTime + (dueTimes.least() - operationalChangeTime) / shared : Double.POSITIVE_INFINITY;
    }

    /** Rates tie only where they are too fast for the time to tell, and then the lot decides. */
    private void gatherFirst() {
        double first = dueTimes.least();
        int slot = dueTimes.winner();
        cameDue(slot);
        if (dueTimes.least() <= first) {
            double next = dueTimes.get(slot);
            dueTimes.set(slot, Double.POSITIVE_INFINITY);
            dueTimes.removeUpTo(first, cameDue);
            dueTimes.set(slot, next);
        }
    }

    private void cameDue(int slot) {
        double factor = members[STRIDE * slot + FACTOR];
        spend(slot, enqueueAndRenew(slot), factor, operationalNow());
    }

    private double budgetLeft(int slot, double now) {
        int at = STRIDE * slot;
        double left = members[at + BUDGET] - members[at + FACTOR] * (now - members[at + BUDGET_TIME]);
        return left > 0 ? left : 0;
    }

    private void spend(int slot, double budget, double factor, double now) {
        int at = STRIDE * slot;
        members[at + FACTOR] = factor;
        members[at + BUDGET] = budget;
        members[at + BUDGET_TIME] = now;
        if (factor > largestFactor) {
            largestFactor = factor;
        }
        dueTimes.set(slot, factor > 0 ? now + budget / factor : Double.POSITIVE_INFINITY);
    }

    private void rebase() {
        double now = operationalNow();
        changeTime = sim.now;
        operationalChangeTime = 0;
        largestFactor = 0;
        for (int slot = 0; slot < roster.slots(); slot++) {
            double factor = members[STRIDE * slot + FACTOR];
            if (factor > 0) {
                spend(slot, budgetLeft(slot, now), factor, 0);
            }
        }
    }

    private void growSolved(int capacity) {
        solved = Arrays.copyOf(solved, capacity);
        solvedTimes.grow(capacity);
    }
}
