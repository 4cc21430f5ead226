package dualclock.experiments.internal.verdict;

import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.statistics.Interval;
import dualclock.experiments.internal.statistics.MeasureValues;
import dualclock.experiments.internal.statistics.Moments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns evidence into verdicts. It is a pure function, so the same runs get the same verdicts under any command. */
public final class Judge {
    /** An event that has fired in fewer runs than this has not shown what it can do. */
    private static final int ENOUGH_FIRINGS = 10;

    private final Evidence evidence;
    private final Criteria criteria;
    private final ReferenceFacts facts;
    private final List<Double> steps;
    private final Set<Double> unstable;
    private final Set<String> deviationsJudged;

    private Judge(Evidence evidence, Criteria criteria) {
        this.evidence = evidence;
        this.criteria = criteria;
        this.facts = criteria.facts();
        this.steps = evidence.steps();
        this.unstable = steps.stream().filter(this::isUnstable).collect(Collectors.toSet());
        this.deviationsJudged = criteria.measures().stream()
                .filter(measure -> measure.statistic().isDeviation())
                .map(Criterion::series)
                .collect(Collectors.toSet());
    }

    public static Verdicts verdictsOn(Evidence evidence, Criteria criteria) {
        return new Judge(evidence, criteria).verdicts();
    }

    private Verdicts verdicts() {
        Map<String, Unjudged> unjudged =
                facts.unjudged().stream().collect(Collectors.toMap(Unjudged::measure, measure -> measure));
        List<MeasureResult> results = new ArrayList<>();
        for (int index = 0; index < criteria.measures().size(); index++) {
            Criterion measure = criteria.measures().get(index);
            Unjudged reason = unjudged.get(measure.name());
            if (reason == null) {
                results.add(resultOf(measure, index));
            } else if (reason.decisive()) {
                results.add(MeasureResult.unjudged(measure, steps, unstable));
            }
        }
        return new Verdicts(steps, results, facts.unjudged(), !facts.ownTimes());
    }

    private boolean isUnstable(double step) {
        ClockEvidence runs = evidence.at(step);
        return runs.hasBlownUp()
                || runs.summary()
                        .breaksOutOf(evidence.reference().summary(), step > facts.stabilityLimit(), facts::noiseOf);
    }

    private MeasureResult resultOf(Criterion measure, int index) {
        MeasureValues reference = evidence.reference().pairsOf(index).reference();
        boolean isShare = measure.bounds().equals(MeasureBounds.SHARE) && !measure.plainMean();
        SeriesRange range =
                isShare ? SeriesRange.NONE : evidence.reference().summary().rangeOf(measure.series());
        double value = measure.statistic().of(reference);
        double size = Math.max(range.magnitude(), Double.isNaN(value) ? 0 : Math.abs(value));
        double resolution =
                facts.solved() && !isShare ? Criterion.resolutionOf(size, facts.noiseOf(measure.series())) : 0;
        Interval interval = isExact(measure, evidence.reference(), reference, resolution)
                ? Interval.exactly(value)
                : measure.statistic().intervalOf(reference, Confidence.ONE_LOOK);
        MeasureJudge judge = new MeasureJudge(
                measure,
                interval,
                reference.moments(),
                range.width(),
                resolution,
                criteria.looks().confidence());
        List<MeasureValues> values = Stream.concat(
                        Stream.of(reference),
                        steps.stream()
                                .map(step -> evidence.at(step).pairsOf(index).stepped()))
                .toList();
        List<Moments> seen = IntStream.range(0, values.size())
                .filter(clock -> clock == 0 || !unstable.contains(steps.get(clock - 1)))
                .mapToObj(clock -> values.get(clock).moments())
                .toList();
        List<StepResult> results = steps.stream()
                .map(step -> unstable.contains(step)
                        ? StepResult.unstable(step)
                        : judge.judge(new PairedEstimate(
                                step,
                                evidence.at(step).pairsOf(index),
                                judge,
                                contextOf(step, measure, index, resolution, seen))))
                .toList();
        return judge.resultOf(
                results,
                criteria.exact().getOrDefault(measure.name(), Double.NaN),
                ObservedOrder.of(results, resolution),
                values);
    }

    private PairedEstimate.Context contextOf(
            double step, Criterion measure, int index, double resolution, List<Moments> seen) {
        ClockEvidence runs = evidence.at(step);
        boolean exact = isExact(
                        measure,
                        evidence.reference(),
                        evidence.reference().pairsOf(index).reference(),
                        resolution)
                && isExact(measure, runs, runs.pairsOf(index).stepped(), resolution);
        double fewest = exact || !criteria.varies() ? 1 : criteria.looks().fewestForSafe();
        return new PairedEstimate.Context(
                exact,
                runs.hasFailed() || evidence.reference().hasFailed() ? Double.POSITIVE_INFINITY : fewest,
                criteria.cutShort() && runs.replications() < criteria.looks().budget(),
                !facts.ensemble() && !deviationsJudged.contains(measure.series()),
                hasRareEvent(runs),
                seen,
                measure.plainMean() ? runs.summary().pathOf(measure.series()) : Optional.empty(),
                facts.valueErrors().getOrDefault(measure.name(), 0.0),
                facts.pathErrors().getOrDefault(measure.name(), 0.0));
    }

    /** Whether further replications under a clock could only repeat these values. */
    private boolean isExact(Criterion measure, ClockEvidence runs, MeasureValues values, double resolution) {
        return runs.replications() > 0
                && (!criteria.varies() || measure.chanceFree() || runs.hadNoChance())
                && MeasureJudge.neverVaried(values.moments(), resolution);
    }

    private boolean hasRareEvent(ClockEvidence runs) {
        return runs.summary().runsWithEvent().values().stream().anyMatch(count -> count < ENOUGH_FIRINGS);
    }
}
