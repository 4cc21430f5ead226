package dualclock.experiments.internal.commands.run;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Counts;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.engine.internal.text.DistinctWarnings;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.runs.reference.QuantizedSolutionCheck;
import dualclock.experiments.internal.runs.replication.ClockCost;
import dualclock.experiments.internal.runs.replication.ParallelReplicator;
import dualclock.experiments.internal.statistics.BonferroniConfidence;
import dualclock.experiments.internal.statistics.ConfidenceInterval;
import dualclock.experiments.internal.statistics.MeanSeries;
import dualclock.experiments.internal.statistics.MeasureValues;
import dualclock.experiments.internal.statistics.RunningMoments;
import dualclock.experiments.internal.study.MeasureDefinition;
import dualclock.experiments.internal.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;

/** Runs the replications of a study under one clock, and averages them. */
public final class SingleClockRunner {
    private final Study study;
    private final Clock clock;
    private final int replications;
    private final Map<MeasureDefinition, MeasureValues> measures = new LinkedHashMap<>();
    private final MeanSeries series = new MeanSeries();
    private final DistinctWarnings runWarnings = new DistinctWarnings();
    private Counts counts = Counts.NONE;
    private boolean stochastic;
    private double firstEnd = Double.NaN;

    public SingleClockRunner(Study study, Clock clock, int replications) {
        this.study = study;
        this.clock = clock;
        this.replications = replications;
        Stream.concat(study.measures().stream().map(MeasureDefinition::meanOf), study.judged().stream())
                .forEach(measure -> measures.putIfAbsent(
                        measure, new MeasureValues(measure.statistic().valuesNeeded())));
    }

    /**
     * Does the work. Call it once.
     *
     * @param run the study's run, with samples if they are wanted
     * @param listener sees each outcome with the number of its replication, in order
     */
    public RunResult run(Run run, int threads, ObjLongConsumer<Outcome> listener) {
        QuantizedSolutionCheck check = new QuantizedSolutionCheck(study);
        boolean isNextEvent = clock instanceof Clock.NextEvent;
        Run first = isNextEvent ? check.probed(run) : run;
        ParallelReplicator.Source source = (replication, unused) -> replication == 1 ? first : run;
        try (ParallelReplicator replicator = new ParallelReplicator(threads)) {
            replicator.run(source, List.of(clock), 1, replications, (replication, attempts) -> {
                Outcome outcome = attempts.get(0).outcome();
                add(outcome);
                listener.accept(outcome, replication);
                if (replication == 1) {
                    firstEnd = Arrays.stream(outcome.samples().times()).max().orElse(Double.NaN);
                }
                if (replication == 1 && isNextEvent) {
                    check.warningsOn(outcome).forEach(runWarnings::add);
                }
            });
            return result(replicator.costOf(clock, replications, counts));
        }
    }

    private void add(Outcome outcome) {
        measures.forEach((measure, values) -> values.add(measure.valueIn(outcome::measure)));
        series.add(outcome.samples());
        outcome.warnings().forEach(runWarnings::add);
        counts = counts.plus(outcome.counts());
        stochastic |= outcome.chance() != Outcome.Chance.NONE;
    }

    private RunResult result(ClockCost cost) {
        List<String> warnings = new ArrayList<>(study.theory().warnings());
        if (clock instanceof Clock.NextEvent) {
            study.stepWarning().ifPresent(warnings::add);
        }
        warnings.addAll(runWarnings.toList());
        cost.cutOffWarning().ifPresent(warnings::add);
        List<RunResult.Measure> results = new ArrayList<>();
        measures.forEach((measure, values) -> {
            String name = measure.name();
            RunningMoments moments = values.moments();
            double exact = study.theory().exact().getOrDefault(name, Double.NaN);
            results.add(new RunResult.Measure(name, valueOf(measure, values), moments.undefinedShare(), exact));
            if (moments.undefinedShare() > 0 && moments.count() > 0) {
                warnings.add(MessageText.printable(name) + " is undefined in "
                        + NumberText.rounded(100 * moments.undefinedShare(), 3)
                        + "% of the runs. Its mean is over the others.");
            }
        });
        return new RunResult(study.summary(), replications, results, cost, series, firstEnd, warnings);
    }

    private ConfidenceInterval valueOf(MeasureDefinition measure, MeasureValues values) {
        double value = measure.statistic().of(values);
        if (!stochastic || study.theory().constant().containsAll(measure.inputs())) {
            return ConfidenceInterval.exactly(value);
        }
        if (values.moments().neverVaried()) {
            // One run of a random model says nothing of its deviation.
            boolean tooFew =
                    measure.statistic().isDeviation() && values.moments().count() < 2;
            return new ConfidenceInterval(tooFew ? Double.NaN : value, Double.NaN, Double.NaN);
        }
        MeasureBounds bounds = study.boundsOf(measure);
        return measure.statistic()
                .intervalOf(values, BonferroniConfidence.ONE_LOOK)
                .clippedTo(bounds.low(), bounds.high());
    }
}
