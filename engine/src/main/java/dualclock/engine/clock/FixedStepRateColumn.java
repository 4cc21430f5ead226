package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import java.util.Arrays;

/**
 * A repeating rate for each member under the fixed-step clock, which spends budgets as a {@link FixedStepRate} does.
 * They lie by slot in primitive arrays, where a trial is one subtraction, and one that is not live costs 0.
 */
final class FixedStepRateColumn extends RateColumn {
    /** A batch whose mean is this large has too many firings for certain, and need not fill the memory to show it. */
    private static final double HOPELESS = 1.01 * DueFirings.MOST_FIRINGS;

    private final Conventions.Rates rule;

    /** The own factor of a rate that is not live. */
    private static final double NOT_LIVE = -1;

    private double[] factors = new double[0];
    private double[] budgets = new double[0];
    private double[] costs = new double[0];
    private int live;

    /** No slot from here on is live. */
    private int size;

    // What the costs were worked out for.
    private double step;
    private double sharedInCosts = 1;

    // The last cost worked out. Members mostly have the same rate, and the logarithm is slow.
    private double lastProbability;
    private double lastCost;

    private long trials;
    private long cutOffs;

    FixedStepRateColumn(ClockedAgenda agenda, AgentAgenda.EventType event, Conventions.Rates rule) {
        super(agenda, event);
        this.rule = rule;
    }

    long trials() {
        return trials;
    }

    long cutOffs() {
        return cutOffs;
    }

    /** Tries each rate on a tick of this length, and queues those that fire. */
    void tryAll(double length) {
        if (length != step || shared != sharedInCosts) {
            step = length;
            sharedInCosts = shared;
            for (int slot = 0; slot < size; slot++) {
                costs[slot] = costAt(slot);
            }
        }
        trials += live;
        for (int slot = spendUntilOverdrawn(0); slot < size; slot = spendUntilOverdrawn(slot + 1)) {
            gatherOverdrawn(slot);
        }
    }

    @Override
    public double budgetOf(int slot) {
        throw new UnsupportedOperationException("a fixed step spends the budgets itself");
    }

    @Override
    public void dueAt(int slot, double time) {
        throw new UnsupportedOperationException("a fixed step spends the budgets itself");
    }

    @Override
    public void grown(int capacity) {
        super.grown(capacity);
        int before = factors.length;
        factors = Arrays.copyOf(factors, capacity);
        Arrays.fill(factors, before, capacity, NOT_LIVE);
        budgets = Arrays.copyOf(budgets, capacity);
        costs = Arrays.copyOf(costs, capacity);
    }

    @Override
    double nextTime() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    void gather(double moment) {}

    @Override
    boolean prepareToFire(int slot) {
        return shared > 0 && factors[slot] > 0;
    }

    @Override
    boolean isLive(int slot) {
        return factors[slot] != NOT_LIVE;
    }

    @Override
    void add(int slot, double budget) {
        factors[slot] = 0;
        budgets[slot] = budget;
        size = Math.max(size, slot + 1);
        live++;
    }

    @Override
    void remove(int slot) {
        factors[slot] = NOT_LIVE;
        costs[slot] = 0;
        budgets[slot] = 0;
        live--;
        while (size > 0 && !isLive(size - 1)) {
            size--;
        }
    }

    @Override
    void changeTo(int slot, double factor) {
        if (factor != factors[slot]) {
            factors[slot] = factor;
            costs[slot] = costAt(slot);
        }
    }

    @Override
    void changeSharedTo(double factor) {
        shared = factor;
    }

    /** Returns the first slot whose budget is overdrawn, or the size. */
    private int spendUntilOverdrawn(int from) {
        for (int slot = from; slot < size; slot++) {
            double budget = budgets[slot] - costs[slot];
            budgets[slot] = budget;
            if (budget < 0) {
                return slot;
            }
        }
        return size;
    }

    private void gatherOverdrawn(int slot) {
        if (rule != Conventions.Rates.BATCH) {
            cutOffs += rule == Conventions.Rates.BERNOULLI && expectedAt(slot) > 1 ? 1 : 0;
            budgets[slot] = enqueueAndRenew(slot);
            return;
        }
        if (costs[slot] > HOPELESS) {
            throw tooManyFirings();
        }
        while (budgets[slot] < 0) {
            budgets[slot] += enqueueAndRenew(slot);
        }
    }

    private double expectedAt(int slot) {
        return Math.max(0, factors[slot]) * sharedInCosts * step;
    }

    private double costAt(int slot) {
        double expected = expectedAt(slot);
        if (rule != Conventions.Rates.BERNOULLI || expected == 0) {
            return expected;
        }
        if (expected != lastProbability) {
            lastProbability = expected;
            lastCost = FixedStepRate.costOfTrial(expected);
        }
        return lastCost;
    }
}
