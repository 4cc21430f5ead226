package dualclock.experiments.internal.run;

import dualclock.experiments.internal.replication.Cost;
import dualclock.experiments.internal.statistics.Interval;
import dualclock.experiments.internal.statistics.MeanSeries;
import dualclock.experiments.internal.study.StudySummary;
import java.util.List;

/** A study under one clock. */
public record RunResult(
        StudySummary study,
        long replications,
        List<Measure> measures,
        Cost cost,
        MeanSeries series,
        List<String> warnings) {

    /**
     * One measure, over the runs in which it is defined.
     *
     * @param exact its closed-form value, or NaN
     */
    public record Measure(String name, Interval value, double undefinedShare, double exact) {}
}
