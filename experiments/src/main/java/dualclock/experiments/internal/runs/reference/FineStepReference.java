package dualclock.experiments.internal.runs.reference;

import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.engine.clock.Samples;
import dualclock.engine.internal.text.MessageText;
import dualclock.experiments.internal.runs.replication.ReplicationAttempt;
import dualclock.experiments.internal.study.ModelProfile;
import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.verdict.SeriesRange;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A reference found by step halving, for a model that next-event cannot run faithfully: the step is halved until that
 * no longer changes the results.
 */
final class FineStepReference {
    /** As a share of the model's own step. */
    static final double FIRST = 1.0 / 16;

    private static final double FINEST = 1.0 / 8192;

    // As shares of the margin: the change that is aimed for, and the one that will do.
    static final double AIM = 0.05;
    private static final double ENOUGH = 0.25;

    /** Ticks times the operations of one, in the finest run. */
    private static final double MOST_WORK = 4e8;

    private static final int LEAST_OPERATIONS = 200;
    private static final double DOUBLING = 1.7;

    private final Study study;
    private final ModelProfile.StepTies ties;
    private final Run run;

    /** What the last halving did to each measure. */
    private Map<String, SolutionDiscrepancy> changes = Map.of();

    private Set<String> impulses;
    private double step;

    FineStepReference(Run run, ModelProfile.StepTies ties, SolutionDiscrepancy.Comparer gauge, double finestJudged) {
        this.study = gauge.study();
        this.ties = ties;
        this.run = run;
        this.impulses = ties.impulses();
        step = ties.step() * FIRST;
        while (step > finestJudged / 2) {
            step /= 2;
        }
        study.checkTicks(step / 2, 1, study.placeOf("steps"));
        if (ties.random()) {
            step /= 2;
        } else {
            impulses = impulsesAt(gauge.times(), gauge.noise());
            refine(gauge);
        }
    }

    double step() {
        return step;
    }

    /** The variables that give an amount within one tick, so that their height has no limit. */
    Set<String> impulses() {
        return impulses;
    }

    /** By measure, what twice the step changes. */
    Map<String, SolutionDiscrepancy> changes() {
        return changes;
    }

    /**
     * Whether a stock has no limit, so that the step is a part of the model. A flow alone may have none while all
     * stocks settle.
     */
    boolean leavesAStockUnsettled() {
        return unsettled(ReferenceCheck.TOO_LARGE)
                .anyMatch(name -> ties.stocks().isEmpty() || ties.stocks().contains(name));
    }

    /** How far the step can be trusted. */
    String convergenceRemark() {
        if (ties.random()) {
            return "Random numbers drawn at each tick average out as the step shrinks, "
                    + "so only the means can be compared.";
        }
        return unsettled(ENOUGH).findAny().isEmpty()
                ? "It has converged: twice that step gives the same within a quarter of the tolerance."
                : "It has not converged for "
                        + MessageText.listed(unsettled(ENOUGH).toList(), "and")
                        + ", which twice that step still changes.";
    }

    private void refine(SolutionDiscrepancy.Comparer gauge) {
        double ticksAllowed = MOST_WORK / Math.max(LEAST_OPERATIONS, ties.operations());
        Outcome coarse = outcome();
        do {
            step /= 2;
            Outcome fine = outcome();
            changes = gauge.between(fine, coarse);
            coarse = fine;
        } while (unsettled(AIM).findAny().isPresent()
                && step / 2 >= FINEST * ties.step()
                && 2 * study.settings().until() / step <= ticksAllowed);
    }

    /** Such a variable shows only on the ticks next to a switch, where it is about twice as high at half the step. */
    private Set<String> impulsesAt(PathComparisonTimes path, ToDoubleFunction<String> noise) {
        Set<String> found = new HashSet<>(ties.impulses());
        Map<String, Double> coarse = heightsAt(path, step);
        heightsAt(path, step / 2).forEach((name, height) -> {
            if (height > noise.applyAsDouble(name)
                    && height > DOUBLING * coarse.getOrDefault(name, height)
                    && !ties.stocks().contains(name)) {
                found.add(name);
            }
        });
        return found;
    }

    private Map<String, Double> heightsAt(PathComparisonTimes path, double length) {
        double[] ticks = path.switches().stream()
                .flatMapToDouble(at ->
                        DoubleStream.of(-1, 0, 1, 2).map(later -> (Math.floor(at.time() / length) + later) * length))
                .filter(time -> time >= 0)
                .toArray();
        double[] times =
                PathComparisonTimes.inOrder(DoubleStream.concat(Arrays.stream(ticks), Arrays.stream(path.times())));
        Samples probes = ReplicationAttempt.of(run.probedAt(times), 1, study.clockAt(length))
                .outcome()
                .probes();
        return probes.names().stream().collect(Collectors.toMap(name -> name, name -> {
            double[] values = probes.series(name);
            return SeriesRange.of(values, 0, values.length).magnitude();
        }));
    }

    private Outcome outcome() {
        return ReplicationAttempt.of(run, 1, study.clockAt(step)).outcome();
    }

    private Stream<String> unsettled(double share) {
        return changes.entrySet().stream()
                .filter(change -> change.getValue().margins() > share && !impulses.contains(change.getKey()))
                .map(Map.Entry::getKey);
    }
}
