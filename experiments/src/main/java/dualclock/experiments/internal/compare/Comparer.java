package dualclock.experiments.internal.compare;

import dualclock.engine.clock.Clock;
import dualclock.engine.internal.input.BadInput;
import dualclock.experiments.internal.compare.Comparison.ClockResult;
import dualclock.experiments.internal.replication.Progress;
import dualclock.experiments.internal.replication.Replicator;
import dualclock.experiments.internal.study.Study;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Runs a study under next-event and at each step, and judges the steps. */
public final class Comparer {
    private static final int USUAL_BUDGET = 6400;

    private final Study study;
    private final Looks looks;
    private final boolean searches;
    private final boolean hasPaths;
    private final Optional<Pilot> pilot;

    private Comparer(Study study) {
        study.checkCanBeCompared();
        this.study = study;
        this.looks = Looks.of(study.settings(), USUAL_BUDGET);
        this.searches = study.settings().steps() == null;
        Objects.requireNonNullElse(study.settings().steps(), List.<Double>of()).forEach(this::checkTicks);
        this.hasPaths = study.flows() || study.stocks().isPresent();
        this.pilot = searches || hasPaths ? Optional.of(new Pilot(study)) : Optional.empty();
    }

    /** The replications for which every step must have room. */
    public static int plannedReplications(Study study) {
        return Looks.of(study.settings(), USUAL_BUDGET).planned();
    }

    /** The step at which a search would begin. */
    public static double firstStep(Study study) {
        return new Pilot(study).firstStep();
    }

    /** What the study's steps are held against: next-event, except for some model files. */
    public static Clock referenceOf(Study study, double finestStep) {
        return study.stocks()
                .map(stocks -> Basis.of(study, stocks, new Pilot(study), finestStep))
                .orElseGet(Basis::nextEvent)
                .clock();
    }

    /**
     * Compares the study's steps, or searches if it has none, together with the extra ones.
     *
     * @param timing how long it may go on with runs that are only for the CPU times
     */
    public static Comparison compare(
            Study study, List<Double> extraSteps, int threads, Progress progress, Duration timing) {
        return new Comparer(study).compare(extraSteps, threads, progress, timing);
    }

    /** The same without extra steps, and without any run that is only for the CPU times. */
    public static Comparison compareUntimed(Study study, int threads, Progress progress) {
        return new Comparer(study).compare(List.of(), threads, progress, Duration.ZERO);
    }

    private Comparison compare(List<Double> extraSteps, int threads, Progress progress, Duration timing) {
        List<Double> own = Objects.requireNonNullElseGet(
                study.settings().steps(), () -> List.of(pilot.orElseThrow().firstStep()));
        own.forEach(this::checkTicks);
        List<Double> steps =
                Stream.concat(own.stream(), extraSteps.stream()).distinct().toList();
        double finest = Collections.min(steps) / (searches ? 100 : 1);
        Basis basis = study.stocks()
                .map(stocks -> Basis.of(study, stocks, pilot.orElseThrow(), finest))
                .orElseGet(Basis::nextEvent);
        OptionalDouble stabilityLimit = pilot.filter(it -> basis.isNextEvent())
                .map(Pilot::stabilityLimit)
                .orElse(OptionalDouble.empty());
        Evidence evidence = new Evidence(study, basis, looks.confidence(), stabilityLimit);
        double sampleEvery =
                hasPaths ? study.sampleEveryForPaths(pilot.orElseThrow().end()) : study.sampleEvery();
        try (Replicator replicator = new Replicator(threads)) {

            Inquiry inquiry = new Inquiry(study, looks, evidence, sampleEvery, replicator, progress);
            inquiry.judge(steps);
            checkAnyIsDefined(inquiry.assessment());
            Optional<String> cutShort =
                    searches ? StepSearch.run(inquiry, pilot.orElseThrow().end() / 2) : Optional.empty();
            inquiry.timeAgain(timing);
            Comparison comparison = comparisonOf(evidence, inquiry, replicator, stabilityLimit);
            return cutShort.map(comparison::withWarning).orElse(comparison);
        }
    }

    private Comparison comparisonOf(
            Evidence evidence, Inquiry inquiry, Replicator replicator, OptionalDouble stabilityLimit) {
        List<MeasureResult> measures = inquiry.assessment().measures();
        List<ClockResult> clocks = Stream.concat(
                        Stream.of(evidence.reference()),
                        evidence.steps().stream().map(evidence::clockAt))
                .map(clock -> new ClockResult(
                        clock.replications(),
                        replicator.costOf(clock.clock, clock.runs(), clock.counts()),
                        clock.series))
                .toList();
        return new Comparison(
                study,
                evidence.basis(),
                evidence.steps(),
                stabilityLimit,
                measures,
                clocks,
                evidence.mostDifferent(),
                Warnings.of(study, evidence.reference().replications(), inquiry.repeats(), measures, clocks));
    }

    private void checkTicks(double step) {
        study.checkTicks(step, looks.planned(), study.placeOf("steps"));
    }

    private void checkAnyIsDefined(Assessment assessment) {
        if (assessment.measures().stream().allMatch(MeasureResult::neverDefined)) {
            throw new BadInput(
                    study.origin().file(),
                    "no measure is defined in any run, so there is nothing to judge; check until and warmup");
        }
    }
}
