package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import java.util.Arrays;

/**
 * A repeating rate for each member under the fixed-step clock, which spends budgets as a {@link FixedStepRate} does. The
 * live ones lie side by side in primitive arrays, where a trial is one subtraction.
 */
final class FixedStepRateColumn extends RateColumn {
    /** A batch whose mean is this large has too many firings for certain, and need not fill the memory to show it. */
    private static final double HOPELESS = 1.01 * DueFirings.MOST_FIRINGS;

    private final Conventions.Rates rule;

    /** By slot: the place among the live rates, or none. */
    private int[] places = new int[0];

    // By place.
    private int[] slots = new int[0];
    private double[] factors = new double[0];
    private double[] budgets = new double[0];
    private double[] costs = new double[0];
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
            for (int place = 0; place < size; place++) {
                costs[place] = costAt(place);
            }
        }
        trials += size;
        for (int place = spendUntilOverdrawn(0); place < size; place = spendUntilOverdrawn(place + 1)) {
            gatherOverdrawn(place);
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
        int before = places.length;
        places = Arrays.copyOf(places, capacity);
        Arrays.fill(places, before, capacity, ClockEvent.NO_INDEX);
        slots = Arrays.copyOf(slots, capacity);
        factors = Arrays.copyOf(factors, capacity);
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
        return shared > 0 && factors[places[slot]] > 0;
    }

    @Override
    boolean isLive(int slot) {
        return places[slot] != ClockEvent.NO_INDEX;
    }

    @Override
    void add(int slot, double budget) {
        places[slot] = size;
        slots[size] = slot;
        factors[size] = 0;
        costs[size] = 0;
        budgets[size++] = budget;
    }

    @Override
    void remove(int slot) {
        int place = places[slot];
        size--;
        slots[place] = slots[size];
        factors[place] = factors[size];
        budgets[place] = budgets[size];
        costs[place] = costs[size];
        places[slots[place]] = place;
        places[slot] = ClockEvent.NO_INDEX;
    }

    @Override
    void changeTo(int slot, double factor) {
        int place = places[slot];
        if (factor != factors[place]) {
            factors[place] = factor;
            costs[place] = costAt(place);
        }
    }

    @Override
    void changeSharedTo(double factor) {
        shared = factor;
    }

    /** Returns the first place whose budget is overdrawn, or the size. */
    private int spendUntilOverdrawn(int from) {
        for (int place = from; place < size; place++) {
            double budget = budgets[place] - costs[place];
            budgets[place] = budget;
            if (budget < 0) {
                return place;
            }
        }
        return size;
    }

    private void gatherOverdrawn(int place) {
        int slot = slots[place];
        if (rule != Conventions.Rates.BATCH) {
            cutOffs += rule == Conventions.Rates.BERNOULLI && expectedAt(place) > 1 ? 1 : 0;
            budgets[place] = enqueueAndRenew(slot);
            return;
        }
        if (costs[place] > HOPELESS) {
            throw tooManyFirings();
        }
        while (budgets[place] < 0) {
            budgets[place] += enqueueAndRenew(slot);
        }
    }

    private double expectedAt(int place) {
        return factors[place] * sharedInCosts * step;
    }

    private double costAt(int place) {
        double expected = expectedAt(place);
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
