package dualclock.experiments.internal.survey;

import dualclock.experiments.internal.design.Point;
import dualclock.experiments.internal.statistics.Estimate;
import dualclock.experiments.internal.verdict.Verdicts;
import java.util.List;
import java.util.Map;

/**
 * What the runs at one point have shown.
 *
 * @param estimates for the reference and then for each step, by measure
 */
public record PointResult(Point point, long replications, List<Map<String, Estimate>> estimates, Verdicts verdicts) {
    public Estimate estimate(int clock, String measure) {
        return estimates.get(clock).getOrDefault(measure, Estimate.UNDEFINED);
    }
}
