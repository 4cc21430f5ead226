package dualclock.experiments.internal.verdict;

import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.experiments.internal.statistics.BonferroniConfidence;
import dualclock.experiments.internal.statistics.ConfidenceInterval;
import dualclock.experiments.internal.statistics.MeasureValues;
import dualclock.experiments.internal.statistics.PairedDifferences;
import dualclock.experiments.internal.statistics.RunningMoments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns evidence into verdicts. It is a pure function, so the same runs get the same verdicts under any command. */
public final class EvidenceJudge {
    /** An event that has fired in fewer runs than this is rare, and its effect may not have shown yet. */
    private static final int ENOUGH_FIRINGS = 10;

    private final Evidence evidence;
    private final VerdictCriteria criteria;
    private final ReferenceFacts facts;
    private final List<Double> steps;
    private final Set<Double> unstable;
    private final Set<String> deviationsJudged;

    private EvidenceJudge(Evidence evidence, VerdictCriteria criteria) {
        this.evidence = evidence;
        this.criteria = criteria;
        this.facts = criteria.facts();
        this.steps = evidence.steps();
        this.unstable = steps.stream().filter(this::isUnstable).collect(Collectors.toSet());
        this.deviationsJudged = criteria.measures().stream()
                .filter(measure -> measure.statistic().isDeviation())
                .map(MeasureCriterion::series)
                .collect(Collectors.toSet());
    }

    public static StepVerdicts verdictsOn(Evidence evidence, VerdictCriteria criteria) {
        return new EvidenceJudge(evidence, criteria).verdicts();
    }

    private StepVerdicts verdicts() {
        Map<String, UnjudgedMeasure> unjudged =
                facts.unjudged().stream().collect(Collectors.toMap(UnjudgedMeasure::measure, measure -> measure));
        List<MeasureAcrossSteps> results = new ArrayList<>();
        for (int index = 0; index < criteria.measures().size(); index++) {
            MeasureCriterion measure = criteria.measures().get(index);
            UnjudgedMeasure reason = unjudged.get(measure.name());
            if (reason == null) {
                results.add(resultOf(measure, index));
            } else if (reason.decisive()) {
                results.add(MeasureAcrossSteps.unjudged(measure, steps, unstable));
            }
        }
        return new StepVerdicts(steps, results, facts.unjudged(), !facts.hasCharacteristicTimes());
    }

    private boolean isUnstable(double step) {
        ClockEvidence runs = evidence.at(step);
        return runs.hasBlownUp()
                || runs.summary()
                        .breaksOutOf(evidence.reference().summary(), step > facts.stabilityLimit(), facts::noiseOf);
    }

    private MeasureAcrossSteps resultOf(MeasureCriterion measure, int index) {
        MeasureValues reference = evidence.reference().pairsOf(index).reference();
        boolean isShare = measure.bounds().equals(MeasureBounds.SHARE) && !measure.plainMean();
        SeriesRange range =
                isShare ? SeriesRange.NONE : evidence.reference().summary().rangeOf(measure.series());
        double value = measure.statistic().of(reference);
        double size = Math.max(range.magnitude(), Double.isNaN(value) ? 0 : Math.abs(value));
        double resolution =
                facts.solved() && !isShare ? MeasureCriterion.resolutionOf(size, facts.noiseOf(measure.series())) : 0;
        ConfidenceInterval interval = isExact(measure, evidence.reference(), reference, resolution)
                ? ConfidenceInterval.exactly(value)
                : measure.statistic().intervalOf(reference, BonferroniConfidence.ONE_LOOK);
        MeasureJudge judge = new MeasureJudge(
                measure,
                interval,
                reference.moments(),
                range.width(),
                resolution,
                criteria.schedule().confidence());
        List<MeasureValues> values = Stream.concat(
                        Stream.of(reference),
                        steps.stream()
                                .map(step -> evidence.at(step).pairsOf(index).stepped()))
                .toList();
        List<RunningMoments> seen = IntStream.range(0, values.size())
                .filter(clock -> clock == 0 || !unstable.contains(steps.get(clock - 1)))
                .mapToObj(clock -> values.get(clock).moments())
                .toList();
        List<MeasureAtStep> results = steps.stream()
                .map(step -> unstable.contains(step)
                        ? MeasureAtStep.unstable(step)
                        : judge.judge(new PairedBiasEstimate(
                                step,
                                evidence.at(step).pairsOf(index),
                                judge,
                                contextOf(step, measure, index, resolution, seen))))
                .toList();
        return judge.resultOf(
                results,
                criteria.exact().getOrDefault(measure.name(), Double.NaN),
                ObservedConvergenceOrder.of(results, resolution),
                values);
    }

    private PairedBiasEstimate.Context contextOf(
            double step, MeasureCriterion measure, int index, double resolution, List<RunningMoments> seen) {
        ClockEvidence runs = evidence.at(step);
        boolean exact = isExact(
                        measure,
                        evidence.reference(),
                        evidence.reference().pairsOf(index).reference(),
                        resolution)
                && isExact(measure, runs, runs.pairsOf(index).stepped(), resolution);
        double fewest = exact || !criteria.varies() ? 1 : criteria.schedule().fewestForSafe();
        PairedDifferences differences = runs.pairsOf(index).differences();
        boolean repeatsTheReference = measure.dividesATurn(step)
                && runs.replications() > 0
                && (differences.count() == 0 || (differences.range() == 0 && differences.mean() == 0));
        return new PairedBiasEstimate.Context(
                exact || repeatsTheReference,
                runs.hasFailed() || evidence.reference().hasFailed() ? Double.POSITIVE_INFINITY : fewest,
                criteria.cutShort() && runs.replications() < criteria.schedule().budget(),
                !facts.ensemble() && !deviationsJudged.contains(measure.series()),
                hasRareEvent(runs),
                seen,
                measure.plainMean() ? runs.summary().pathOf(measure.series()) : Optional.empty(),
                facts.valueErrors().getOrDefault(measure.name(), 0.0),
                facts.pathErrors().getOrDefault(measure.name(), 0.0));
    }

    /** Whether further replications under a clock could only repeat these values. */
    private boolean isExact(MeasureCriterion measure, ClockEvidence runs, MeasureValues values, double resolution) {
        return runs.replications() > 0
                && (!criteria.varies() || measure.deterministic() || runs.wasDeterministic())
                && MeasureJudge.neverVaried(values.moments(), resolution);
    }

    private boolean hasRareEvent(ClockEvidence runs) {
        return runs.summary().runsWithEvent().values().stream().anyMatch(count -> count < ENOUGH_FIRINGS);
    }
}
