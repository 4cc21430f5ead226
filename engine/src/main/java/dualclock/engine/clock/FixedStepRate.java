package dualclock.engine.clock;

import dualclock.engine.clock.Conventions.Rates;

/**
 * A {@link Rate} under the fixed-step clock, where each tick spends part of its {@linkplain RateEvent budget}. A
 * Bernoulli trial with probability p spends -ln(1 - p) of the budget, which succeeds with just that probability because
 * the budget is exponential. A batch spends r dt and carries the remainder over, which makes the number of firings
 * Poisson.
 */
final class FixedStepRate extends RateEvent {
    private final PerTickRateTrials trials;
    private final Rates rule;

    /** Its place among the live rates. */
    int place = NO_INDEX;

    // The last cost worked out. A rate is mostly armed again with the same value, and the logarithm is slow.
    private double lastProbability;
    private double lastCost;

    FixedStepRate(ClockedSimulation sim, String name, Runnable action, PerTickRateTrials trials, Rates rule) {
        super(sim, name, action);
        this.trials = trials;
        this.rule = rule;
    }

    @Override
    public void cancel() {
        super.cancel();
        trials.remove(this);
    }

    @Override
    void startWaiting() {
        trials.put(this, drawBudget());
    }

    @Override
    void changeTo(double value) {
        rate = value;
        trials.updateCost(this);
    }

    @Override
    boolean prepareToFire() {
        if (!repeats) {
            if (rate > 0) {
                trials.remove(this);
            } else {
                startWaiting();
            }
        }
        return rate > 0;
    }

    /** How much of the budget a tick of this length spends. */
    double costOf(double step) {
        double expected = rate * step;
        if (!takesRateForProbability()) {
            return expected;
        }
        if (expected != lastProbability) {
            lastProbability = expected;
            lastCost = costOfTrial(expected);
        }
        return lastCost;
    }

    /** How much of the budget a Bernoulli trial spends. A probability above 1 is cut off. */
    static double costOfTrial(double probability) {
        return probability >= 1 ? Double.POSITIVE_INFINITY : -Math.log1p(-probability);
    }

    boolean isCutOffAt(double step) {
        return rate * step > 1 && takesRateForProbability();
    }

    /** Gathers the firings that an overdrawn budget stands for, and returns the budget to go on with. */
    double gather(double overdrawn, DueFirings dueFirings) {
        dueFirings.add(this);
        if (!repeats) {
            return Double.POSITIVE_INFINITY;
        }
        if (rule != Rates.BATCH) {
            return drawBudget();
        }
        double budget = overdrawn + drawBudget();
        while (budget < 0) {
            dueFirings.add(this);
            budget += drawBudget();
        }
        return budget;
    }

    private boolean takesRateForProbability() {
        return rule == Rates.BERNOULLI || (rule == Rates.BATCH && !repeats);
    }
}
