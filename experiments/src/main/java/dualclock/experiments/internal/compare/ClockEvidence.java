package dualclock.experiments.internal.compare;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Counts;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Outcome.Chance;
import dualclock.experiments.internal.statistics.MeanSeries;
import java.util.EnumSet;
import java.util.Set;

/** What the runs under one clock have shown, apart from their measures. */
final class ClockEvidence {
    /** A tie whose order matters goes unnoticed in this many shuffles about twice in a million. */
    static final int ORDERS_TRIED = 20;

    final Clock clock;
    final MeanSeries series = new MeanSeries();
    final Ranges ranges;
    private final Set<Chance> chances = EnumSet.noneOf(Chance.class);
    private Counts counts = Counts.NONE;
    private long runs;
    private long brokenDown;

    ClockEvidence(Clock clock, Set<String> unjudged) {
        this.ranges = new Ranges(unjudged);
        this.clock = clock;
    }

    /** Adds a run, whose twin under next-event ended at this time. */
    void add(Outcome outcome, double referenceEnd) {
        runs++;
        counts = counts.plus(outcome.counts());
        chances.add(outcome.chance());
        series.add(outcome.samples());
        ranges.add(outcome.samples(), referenceEnd);
    }

    /** Counts a run whose numbers stopped making sense. */
    void addBrokenDown() {
        brokenDown++;
    }

    long replications() {
        return runs + brokenDown;
    }

    /** The number of runs that finished. */
    long runs() {
        return runs;
    }

    Counts counts() {
        return counts;
    }

    /** Whether it drew no number, and had no ties or has had enough orders of them tried, here or elsewhere. */
    boolean hadNoChance(boolean tiesTried) {
        return !met(Chance.DRAWS) && (tiesTried || replications() >= ORDERS_TRIED || !met(Chance.TIES));
    }

    boolean met(Chance chance) {
        return chances.contains(chance);
    }
}
