package dualclock.experiments.internal.commands.run;

import dualclock.experiments.internal.runs.replication.ClockCost;
import dualclock.experiments.internal.statistics.ConfidenceInterval;
import dualclock.experiments.internal.statistics.MeanSeries;
import dualclock.experiments.internal.study.StudySummary;
import java.util.List;

/**
 * The result of running a study under one clock.
 *
 * @param firstEnd when the first replication ended, or NaN if it took no samples
 */
public record RunResult(
        StudySummary study,
        long replications,
        List<Measure> measures,
        ClockCost cost,
        MeanSeries series,
        double firstEnd,
        List<String> warnings) {

    /**
     * One measure, over the runs in which it is defined.
     *
     * @param exact its closed-form value, or NaN
     */
    public record Measure(String name, ConfidenceInterval value, double undefinedShare, double exact) {}
}
