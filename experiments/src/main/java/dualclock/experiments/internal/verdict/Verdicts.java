package dualclock.experiments.internal.verdict;

import java.util.List;

/** The verdicts on some steps, and nothing else. */
public record Verdicts(
        List<Double> steps, List<MeasureResult> measures, List<Unjudged> unjudged, boolean coversFinerSteps)
        implements Assessment {}
