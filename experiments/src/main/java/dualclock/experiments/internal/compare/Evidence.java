package dualclock.experiments.internal.compare;

import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Outcome.Chance;
import dualclock.engine.clock.Samples;
import dualclock.experiments.internal.replication.Attempt;
import dualclock.experiments.internal.replication.FailedRun;
import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.statistics.Interval;
import dualclock.experiments.internal.statistics.Moments;
import dualclock.experiments.internal.study.Margin;
import dualclock.experiments.internal.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** All that the replications of a study have shown so far. It does not grow with their number. */
final class Evidence {
    private record MeasureEvidence(String name, Margin tolerance, Moments reference) {}

    private record Verdicts(List<Double> steps, List<MeasureResult> measures) implements Assessment {}

    /** The runs at one step. Its measures are in the order of the study's. */
    private final class AtStep {
        final double step;
        final ClockEvidence clock;
        final List<StepEvidence> byMeasure;
        final Standout standout = new Standout();
        boolean blewUp;

        AtStep(double step) {
            this.step = step;
            this.clock = new ClockEvidence(study.clockAt(step), basis.unjudged());
            this.byMeasure = measures.stream()
                    .map(measure -> new StepEvidence(step, measure.tolerance, confidence))
                    .toList();
        }

        boolean isUnstable() {
            return blewUp || clock.ranges.breakOutOf(reference.ranges, step > stabilityLimit);
        }
    }

    private final Study study;
    private final Basis basis;
    private final Confidence confidence;
    private final double stabilityLimit;
    private final ClockEvidence reference;
    private final List<MeasureEvidence> measures;
    private final Map<Double, AtStep> steps = new TreeMap<>(Comparator.reverseOrder());

    /** @param stabilityLimit the step above which theory expects instability */
    Evidence(Study study, Basis basis, Confidence confidence, OptionalDouble stabilityLimit) {
        this.study = study;
        this.basis = basis;
        this.confidence = confidence;
        this.stabilityLimit = stabilityLimit.orElse(Double.POSITIVE_INFINITY);
        this.reference = new ClockEvidence(basis.clock(), basis.unjudged());
        List<String> limited = study.judgedMeasures().stream()
                .filter(name -> !basis.unjudged().contains(name))
                .toList();
        this.measures = (limited.isEmpty() ? study.judgedMeasures() : limited)
                .stream()
                        .map(name -> new MeasureEvidence(
                                name, study.settings().tolerance().marginOf(name), new Moments()))
                        .toList();
    }

    Basis basis() {
        return basis;
    }

    /** From coarse to fine. */
    List<Double> steps() {
        return List.copyOf(steps.keySet());
    }

    ClockEvidence reference() {
        return reference;
    }

    ClockEvidence clockAt(double step) {
        return Objects.requireNonNull(steps.get(step)).clock;
    }

    long replicationsAt(double step) {
        return clockAt(step).replications();
    }

    /** Whether a run under any clock has met this. */
    boolean met(Chance chance) {
        return reference.met(chance) || steps.values().stream().anyMatch(step -> step.clock.met(chance));
    }

    /** Whether any measure is judged by its path as well. Ask after the first replication. */
    boolean hasPaths() {
        return measures.stream().anyMatch(measure -> reference.ranges.has(measure.name));
    }

    List<Long> mostDifferent() {
        return steps.values().stream().map(step -> step.standout.replication()).toList();
    }

    /** Adds one replication at some steps, with an attempt for each. The reference's run counts only the first time. */
    void add(long replication, Outcome twin, List<Double> at, List<Attempt> attempts) {
        double end = lastOf(twin.samples().times());
        if (replication > reference.replications()) {
            addReference(replication, twin, end);
        }
        for (int i = 0; i < at.size(); i++) {
            AtStep step = steps.computeIfAbsent(at.get(i), AtStep::new);
            Attempt attempt = attempts.get(i);
            if (attempt instanceof Attempt.Failed failure && failure.brokeDown()) {
                step.blewUp = true;
                step.clock.addBrokenDown();
                step.standout.offer(replication, Double.POSITIVE_INFINITY);
            } else {
                step.clock.add(attempt.outcome(), end);
                step.standout.offer(replication, addPair(step, attempt.outcome(), twin));
            }
        }
    }

    /** @param tiesTried whether other runs have shown that the order of tied events does not matter */
    Assessment assessment(boolean tiesTried) {
        List<AtStep> unstable =
                steps.values().stream().filter(AtStep::isUnstable).toList();
        return new Verdicts(
                steps(),
                IntStream.range(0, measures.size())
                        .mapToObj(index -> resultOf(index, unstable, tiesTried))
                        .toList());
    }

    private void addReference(long replication, Outcome outcome, double end) {
        reference.add(outcome, end);
        for (MeasureEvidence measure : measures) {
            if (Double.isInfinite(outcome.measure(measure.name))) {
                throw FailedRun.infinite(basis.clock(), replication, measure.name);
            }
            measure.reference.add(outcome.measure(measure.name));
        }
    }

    /** Returns how much the two differ. */
    private double addPair(AtStep step, Outcome stepped, Outcome twin) {
        step.blewUp |= hasBlownUp(stepped.samples(), twin.samples());
        int[] rows = rowsToCompare(stepped.samples(), twin.samples());
        double difference = 0;
        for (int index = 0; index < measures.size(); index++) {
            String name = measures.get(index).name;
            StepEvidence evidence = step.byMeasure.get(index);
            evidence.add(stepped.measure(name), twin.measure(name));
            difference += Standout.difference(stepped.measure(name), twin.measure(name));
            if (reference.ranges.has(name)) {
                evidence.paths.add(
                        stepped.samples().series(name), twin.samples().series(name), rows);
            }
        }
        return difference;
    }

    /**
     * The samples from the warm-up on, for as long as both runs have them at the same times. One that sits on a jump would
     * be off by all of it at any step, however fine, so those are left out unless that is most of them.
     */
    private int[] rowsToCompare(Samples stepped, Samples reference) {
        double[] times = reference.times();
        int mismatch = Arrays.mismatch(times, stepped.times());
        int[] rows = IntStream.range(0, mismatch < 0 ? times.length : mismatch)
                .filter(row -> times[row] >= study.settings().warmup().time())
                .toArray();
        int[] clear =
                Arrays.stream(rows).filter(row -> !reference.isAtEvent(row)).toArray();
        return 2 * clear.length >= rows.length ? clear : rows;
    }

    private MeasureResult resultOf(int index, List<AtStep> unstable, boolean tiesTried) {
        MeasureEvidence measure = measures.get(index);
        boolean constant = study.theory().constant().contains(measure.name) && measure.reference.neverVaried();
        boolean exactReference = constant || (reference.hadNoChance(tiesTried) && measure.reference.neverVaried());
        StepEvidence.Reference truth = referenceOf(measure);
        List<StepResult> results = new ArrayList<>();
        for (AtStep step : steps.values()) {
            StepEvidence evidence = step.byMeasure.get(index);
            boolean exact = exactReference && evidence.neverVaried() && (constant || step.clock.hadNoChance(tiesTried));
            results.add(
                    unstable.contains(step) ? StepResult.unstable(step.step) : evidence.resultWithAdvice(truth, exact));
        }
        return new MeasureResult(
                measure.name,
                measure.tolerance,
                truth.yardstick(),
                study.theory().exact().getOrDefault(measure.name, Double.NaN),
                exactReference ? Interval.exactly(measure.reference.mean()) : measure.reference.interval(),
                measure.reference.undefinedShare(),
                ObservedOrder.of(results, truth.resolution()),
                results);
    }

    private StepEvidence.Reference referenceOf(MeasureEvidence measure) {
        double mean = measure.reference.mean();
        Ranges ranges = reference.ranges;
        double whole = study.theory().shares().contains(measure.name)
                ? 1
                : study.stocks().isPresent() ? Yardstick.wholeOf(mean, ranges.spreadOf(measure.name)) : mean;
        double resolution = Math.max(
                ranges.resolutionOf(measure.name, whole), basis.sensitivities().noiseOf(measure.name));
        return new StepEvidence.Reference(mean, Yardstick.of(measure.tolerance, whole, resolution), resolution);
    }

    /**
     * Whether a series ends non-finite where its twin does not. NaN counts only for one that flows, since in the others
     * it may just mean that nothing has been observed.
     */
    private static boolean hasBlownUp(Samples stepped, Samples reference) {
        for (String name : stepped.names()) {
            double last = lastOf(stepped.series(name));
            boolean broken = Double.isInfinite(last) || (Double.isNaN(last) && stepped.isContinuous(name));
            if (broken && Double.isFinite(lastOf(reference.series(name)))) {
                return true;
            }
        }
        return false;
    }

    private static double lastOf(double[] series) {
        return series.length == 0 ? 0 : series[series.length - 1];
    }
}
