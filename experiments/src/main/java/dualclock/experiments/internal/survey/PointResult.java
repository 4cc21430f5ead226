package dualclock.experiments.internal.survey;

import dualclock.experiments.internal.compare.Verdict;
import dualclock.experiments.internal.design.Point;
import dualclock.experiments.internal.statistics.Estimate;
import dualclock.experiments.internal.statistics.Interval;
import java.util.List;
import java.util.Map;

/**
 * What the runs at one point have shown. Clock 0 is the reference.
 *
 * @param estimates for each clock, by measure
 * @param judgements for each step, by measure
 * @param verdicts for each step, the worst of those
 */
public record PointResult(
        Point point,
        long replications,
        List<Map<String, Estimate>> estimates,
        List<Map<String, Judgement>> judgements,
        List<Verdict> verdicts) {

    /** One measure at one step. */
    public record Judgement(Interval bias, Verdict verdict) {}

    public Estimate estimate(int clock, String measure) {
        return estimates.get(clock).getOrDefault(measure, Estimate.UNDEFINED);
    }
}
