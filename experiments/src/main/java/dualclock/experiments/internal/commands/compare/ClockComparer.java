package dualclock.experiments.internal.commands.compare;

import dualclock.engine.clock.Clock;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.engine.internal.text.RoundNumbers;
import dualclock.experiments.internal.runs.reference.PairedRuns;
import dualclock.experiments.internal.runs.reference.PilotRun;
import dualclock.experiments.internal.runs.reference.ReferenceClock;
import dualclock.experiments.internal.runs.replication.ParallelReplicator;
import dualclock.experiments.internal.statistics.MeanSeries;
import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.verdict.ClockEvidence;
import dualclock.experiments.internal.verdict.Evidence;
import dualclock.experiments.internal.verdict.EvidenceJudge;
import dualclock.experiments.internal.verdict.JudgedSteps;
import dualclock.experiments.internal.verdict.MeasureAcrossSteps;
import dualclock.experiments.internal.verdict.MeasureCriterion;
import dualclock.experiments.internal.verdict.RunTotals;
import dualclock.experiments.internal.verdict.SequentialSchedule;
import dualclock.experiments.internal.verdict.StepVerdicts;
import dualclock.experiments.internal.verdict.VerdictCriteria;
import dualclock.experiments.internal.verdict.VerdictWarnings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a study under its reference and at each step, and judges the steps. */
public final class ClockComparer {
    /**
     * A search on a model whose run takes this work begins with a cheap step, so that it has something to say early.
     */
    private static final double COSTLY_RUN = 1e8;

    private static final double TICKS_OF_A_CHEAP_STEP = 200;

    private final Study study;
    private final ComparisonRunOptions controls;
    private final SequentialSchedule schedule;
    private final WorkBudget budget;
    private final List<String> warnings;
    private ReferenceClock referenceClock = ReferenceClock.unknown();
    private @Nullable ReplicationController controller;
    private boolean finerStepsChecked;
    private boolean finished;

    private ClockComparer(Study study, ComparisonRunOptions controls) {
        study.checkCanBeCompared();
        this.study = study;
        this.controls = controls;
        this.schedule = SequentialSchedule.of(study.settings());
        this.budget = new WorkBudget(study.settings(), controls.limit(), schedule);
        this.warnings = new ArrayList<>(study.theory().warnings());
    }

    /** Compares the study's steps, or searches if it has none, together with the extra ones. */
    public static Comparison compare(Study study, List<Double> extraSteps, ComparisonRunOptions controls) {
        return new ClockComparer(study, controls).compare(extraSteps);
    }

    private Comparison compare(List<Double> extraSteps) {
        List<Double> listed = Objects.requireNonNullElse(study.settings().steps(), List.of());
        listed.forEach(this::checkTicks);
        try (ParallelReplicator replicator = new ParallelReplicator(controls.threads(), this::poll)) {
            try {
                runAndJudge(listed, extraSteps, replicator);
            } catch (TimeLimit.Reached reached) {
                // What is known so far is the answer.
            }
            return comparison(
                    Stream.concat(listed.stream(), extraSteps.stream()).toList(), replicator);
        }
    }

    private void runAndJudge(List<Double> listed, List<Double> extraSteps, ParallelReplicator replicator) {
        PilotRun pilot = replicator.call(() -> new PilotRun(study));
        List<Double> own = listed.isEmpty() ? List.of(firstStep(pilot)) : listed;
        own.forEach(this::checkTicks);
        List<Double> steps =
                Stream.concat(own.stream(), extraSteps.stream()).distinct().toList();
        double finest = Collections.min(steps) / (listed.isEmpty() ? 100 : 1);
        PairedRuns runs = replicator.call(() -> new PairedRuns(study, pilot, finest, study.judgedInputs()));
        referenceClock = runs.referenceClock();
        budget.spend(pilot.work());
        ReplicationController made = new ReplicationController(
                study, runs, budget, study.sampleEveryToCompare(pilot.end()), replicator, controls.progress());
        controller = made;
        made.judge(steps);
        checkAnyIsDefined(made.judgedSteps());
        if (listed.isEmpty()) {
            SafeStepSearch.Ending ending = SafeStepSearch.run(made, pilot.end() / 2);
            ending.warning().ifPresent(warnings::add);
            finerStepsChecked = ending.finerStepsChecked();
        }
        finished = true;
        double seconds =
                Math.min(controls.timing().toMillis() / 1e3, controls.limit().secondsLeft() / 2);
        made.replications().benchmarkClocks(Duration.ofMillis((long) Math.max(0, 1000 * seconds)));
    }

    private void poll() {
        controls.limit().check();
        controls.verdictListener()
                .accept(() -> Optional.ofNullable(controller)
                        .filter(made -> !finished && !made.evidence().steps().isEmpty())
                        .map(ReplicationController::verdictsSoFar));
    }

    private double firstStep(PilotRun pilot) {
        return pilot.work() > COSTLY_RUN && pilot.end() > 0
                ? Math.max(pilot.firstStep(), RoundNumbers.atMost(pilot.end() / TICKS_OF_A_CHEAP_STEP))
                : pilot.firstStep();
    }

    private Comparison comparison(List<Double> asked, ParallelReplicator replicator) {
        Optional<ReplicationController> made = Optional.ofNullable(controller);
        List<MeasureCriterion> criteria = MeasureCriterion.allOf(study);
        Evidence evidence = made.map(ReplicationController::evidence).orElseGet(() -> new Evidence(criteria, 0));
        List<String> unrun = asked.stream()
                .distinct()
                .filter(step -> !evidence.steps().contains(step))
                .map(NumberText::exact)
                .toList();
        if (!unrun.isEmpty()) {
            warnings.add("No run has finished at step " + MessageText.listed(unrun, "or") + ".");
        }
        StepVerdicts found = made.map(it -> finished ? it.judgedSteps() : it.verdictsSoFar())
                .orElseGet(() -> EvidenceJudge.verdictsOn(
                        evidence,
                        new VerdictCriteria(
                                criteria, study.theory().exact(), referenceClock.facts(), schedule, true, true)));
        List<Comparison.ClockResult> clocks =
                new ArrayList<>(List.of(resultUnder(referenceClock.clock(), evidence.reference(), replicator)));
        found.steps().forEach(step -> clocks.add(resultUnder(study.clockAt(step), evidence.at(step), replicator)));
        return new Comparison(
                study.summary(),
                referenceClock,
                new StepVerdicts(
                        found.steps(),
                        found.measures(),
                        found.unjudged(),
                        finerStepsChecked || (found.coversFinerSteps() && (finished || unrun.isEmpty()))),
                clocks,
                found.steps().stream()
                        .map(step -> made.map(it -> it.replications().worstReplicationAt(step))
                                .orElse(1L))
                        .toList(),
                finished
                        ? Optional.of(TimeLimit.Reason.WORK).filter(work -> budget.wasExhausted())
                        : controls.limit().reached(),
                warningsOn(found, clocks));
    }

    private Comparison.ClockResult resultUnder(Clock clock, ClockEvidence runs, ParallelReplicator replicator) {
        RunTotals summary = runs.summary();
        return new Comparison.ClockResult(
                runs.replications(),
                replicator.costOf(clock, summary.runs(), summary.counts()),
                summary.workPerRun(),
                controller == null
                        ? new MeanSeries()
                        : controller.replications().seriesUnder(clock));
    }

    private List<String> warningsOn(StepVerdicts found, List<Comparison.ClockResult> clocks) {
        if (controller != null && !controller.replications().repeats()) {
            warnings.add("The model gave other results when it was run again with the same seed, "
                    + "as it will if it calls Math.random(). "
                    + "The intervals hold, but these figures will not repeat.");
        }
        clocks.forEach(clock -> clock.cost().cutOffWarning().ifPresent(warnings::add));
        warnings.addAll(referenceClock.warnings());
        if (controller != null) {
            warnings.addAll(controller.replications().referenceWarnings());
        }
        if (!found.steps().isEmpty() && !found.lacksAReference()) {
            warnings.addAll(VerdictWarnings.on(
                    found.measures(),
                    name -> study.profile().leastShareOfRange() == 0
                            && !study.theory().shares().contains(name)));
        }
        return List.copyOf(warnings);
    }

    private void checkTicks(double step) {
        study.checkTicks(step, schedule.planned(), study.placeOf("steps"));
    }

    private void checkAnyIsDefined(JudgedSteps judgedSteps) {
        if (judgedSteps.measures().stream().allMatch(MeasureAcrossSteps::neverDefined)) {
            throw new BadInput(
                    study.origin().file(),
                    "no measure is defined in any run, so there is nothing to judge; check until and warmup");
        }
    }
}
