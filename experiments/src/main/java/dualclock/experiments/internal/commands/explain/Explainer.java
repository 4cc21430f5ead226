package dualclock.experiments.internal.commands.explain;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.compare.Comparison;
import dualclock.experiments.internal.commands.explain.Explanation.Difference;
import dualclock.experiments.internal.commands.playback.Playback;
import dualclock.experiments.internal.commands.playback.SceneRecorder;
import dualclock.experiments.internal.runs.replication.RunFailedException;
import dualclock.experiments.internal.runs.replication.WorkerPool;
import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.study.yaml.ScalarParser;
import dualclock.experiments.internal.verdict.MeasureAcrossSteps;
import dualclock.experiments.internal.verdict.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs one replication of a comparison again, with a witness under each clock, and explains how the two differ. */
public final class Explainer {
    private static final int MOST_FINDINGS = 20;

    /** Each of these stands for many firings. */
    private static final int MOST_OF_AGENTS = 6;

    /**
     * Of the runs that are made again, in nanoseconds of a typical machine. With a witness they take several times
     * that.
     */
    private static final double MOST_WORK = 1e9;

    private final Comparison comparison;
    private final Study study;
    private final int index;
    private final double step;
    private final long replication;
    private final EventTrace reference = new EventTrace(null);
    private final EventTrace stepped = new EventTrace(reference);
    private final List<String> warnings = new ArrayList<>();

    private Explainer(Study study, Comparison comparison, int index, long replication) {
        this.comparison = comparison;
        this.study = study;
        this.index = index;
        this.step = comparison.steps().get(index);
        this.replication = replication;
    }

    /** Explains one of the comparison's steps, by its index. */
    public static Explanation explain(Study study, Comparison comparison, int index, long replication) {
        return new Explainer(study, comparison, index, replication).explain(true);
    }

    /**
     * Explains the steps that are biased or unstable, each by the replication that differs most, from coarse to fine.
     * Where that would take long, only the finest are. A foreign model has no event names to tell a cause by.
     */
    public static List<Explanation> explainFaults(
            Study study, Comparison comparison, WorkerPool workers, Runnable watch) {
        boolean needsRuns = study.profile().stepDependencies().isEmpty();
        List<Future<Explanation>> tasks = new ArrayList<>();
        double work = 0;
        for (int index = comparison.steps().size() - 1;
                index >= 0 && work < MOST_WORK && !study.profile().isForeign();
                index--) {
            if (isAtFault(comparison.verdictAt(index))) {
                Explainer explainer = new Explainer(
                        study, comparison, index, comparison.mostDifferent().get(index));
                tasks.add(0, workers.submit(needsRuns ? () -> explainer.explain(false) : explainer::fromTheEquations));
                work += needsRuns
                        ? comparison.reference().workPerRun()
                                + comparison.clockAt(index).workPerRun()
                        : 0;
            }
        }
        return tasks.stream().map(task -> WorkerPool.await(task, watch)).toList();
    }

    private static boolean isAtFault(Verdict verdict) {
        return verdict == Verdict.BIASED || verdict == Verdict.UNSTABLE;
    }

    /** A model file has no events to line up, so its causes need no further run. */
    private Explanation fromTheEquations() {
        String cause = StockFlowBiasCauses.at(study.profile(), comparison, index)
                .orElseGet(() -> errorOfTheMethod(comparison.worstAt(index)));
        return new Explanation(
                comparison.study(),
                comparison.referenceClock().clock(),
                step,
                comparison.verdictAt(index),
                replication,
                List.of(),
                List.of(),
                0,
                List.of(),
                false,
                Optional.of(cause),
                Optional.empty(),
                Optional.empty(),
                List.of());
    }

    private Explanation explain(boolean played) {
        warnings.addAll(comparison.referenceClock().remarks());
        if (study.profile().isForeign()) {
            warnings.add("The events of this model have no names, so they are matched by their count alone. "
                    + "Trust only where the runs first part.");
        }
        Outcome exact = witness(comparison.referenceClock().clock(), reference).orElseThrow();
        List<Difference> differences = differencesOf(exact, witness(study.clockAt(step), stepped));
        Verdict verdict = comparison.verdictAt(index);
        boolean differ = !differences.isEmpty() || isAtFault(verdict);
        RecordedTickTimes ticks = new RecordedTickTimes(step, stepped.tickOrigin);
        TraceAlignment.of(reference, stepped, step);
        Conventions.Order order = study.settings().fixedStep().order();
        List<Explanation.Firings> firings = firings();
        List<Finding> findings = new ArrayList<>(
                firings.isEmpty()
                        ? new EventCascadeTracer(reference, stepped, ticks, order == Conventions.Order.SHUFFLED)
                                .findings(differ)
                        : new AgentCauses(reference, stepped, ticks, order).findings(differ));
        if (differ && study.hasContinuousSeries()) {
            OscillationDetector.of(
                            study, comparison.referenceClock().clock(), replication, ticks, verdict == Verdict.UNSTABLE)
                    .ifPresent(swing -> addInItsTime(swing, findings));
        }
        comparison.clockAt(index).cost().cutOffWarning().ifPresent(warnings::add);
        if (reference.isFull() || stepped.isFull()) {
            warnings.add("Only the first "
                    + NumberText.grouped((reference.isFull() ? reference : stepped).entries.size())
                    + " events are compared, up to time " + NumberText.rounded(Math.min(reference.end, stepped.end), 6)
                    + ".");
        }
        return new Explanation(
                comparison.study(),
                comparison.referenceClock().clock(),
                step,
                verdict,
                replication,
                differences,
                findings.stream()
                        .limit(firings.isEmpty() ? MOST_FINDINGS : MOST_OF_AGENTS)
                        .toList(),
                findings.size(),
                firings,
                !firings.isEmpty() && findings.isEmpty() && !differ && areAlike(),
                differ
                        ? StockFlowBiasCauses.at(study.profile(), comparison, index)
                                .or(() -> otherCause(findings, exact))
                        : Optional.empty(),
                Replay.of(reference, stepped, ticks, findings),
                played ? playback() : Optional.empty(),
                warnings);
    }

    private List<Explanation.Firings> firings() {
        Map<String, Long> ours = reference.agents.counts();
        Map<String, Long> theirs = stepped.agents.counts();
        return Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
                .distinct()
                .map(event ->
                        new Explanation.Firings(event, ours.getOrDefault(event, 0L), theirs.getOrDefault(event, 0L)))
                .sorted(Comparator.comparingLong(it -> -Math.abs(it.stepped() - it.reference())))
                .toList();
    }

    private boolean areAlike() {
        return reference.agents.counts().equals(stepped.agents.counts())
                && reference.entries.stream()
                        .allMatch(entry -> entry.twin != null && entry.twin.index == entry.index && entry.lag() == 0);
    }

    private Optional<Playback> playback() {
        List<Clock> clocks = List.of(comparison.referenceClock().clock(), study.clockAt(step));
        return SceneRecorder.playbackOf(study, clocks, replication, Math.max(reference.runEnd, stepped.runEnd));
    }

    /** Nothing, if a run at the step broke down. What it did up to there still counts. */
    private Optional<Outcome> witness(Clock clock, EventTrace trace) {
        Run run = study.run()
                .replication(replication)
                .sampleEvery(study.settings().until());
        try {
            Outcome outcome = run.witnessed(clock, trace);
            double[] times = outcome.samples().times();
            trace.endAt(times[times.length - 1]);
            return Optional.of(outcome);
        } catch (RunFailure failure) {
            if (!failure.brokeDown() || clock instanceof Clock.NextEvent) {
                throw new RunFailedException(clock, replication, failure);
            }
            trace.endAt(trace.entries.isEmpty() ? 0 : trace.entries.get(trace.entries.size() - 1).time);
            warnings.add("At " + clock + ", " + MessageText.printable(String.valueOf(failure.getMessage())) + ".");
            return Optional.empty();
        }
    }

    private List<Difference> differencesOf(Outcome exact, Optional<Outcome> atStep) {
        List<Difference> differences = new ArrayList<>();
        Map<String, MeasureAcrossSteps> judged =
                comparison.measures().stream().collect(Collectors.toMap(MeasureAcrossSteps::name, measure -> measure));
        for (String name : study.judgedInputs()) {
            if (comparison.unjudged().stream()
                    .anyMatch(measure -> measure.measure().equals(name))) {
                continue;
            }
            double truth = exact.measure(name);
            double value = atStep.map(outcome -> outcome.measure(name)).orElse(Double.NaN);
            // One run has no deviation or quantile, so what only feeds those is held against its own value.
            double margin = Optional.ofNullable(judged.get(name))
                    .map(MeasureAcrossSteps::margin)
                    .filter(it -> !it.isNaN())
                    .orElse(study.settings().tolerance().marginOf(name).amountAt(truth));
            if (Double.isNaN(truth) != Double.isNaN(value)
                    || Math.abs(value - truth) > margin + TraceEntry.ROUNDING * Math.abs(truth)) {
                differences.add(new Difference(name, truth, value));
            }
        }
        return differences;
    }

    /** Mere lateness weighs less than a swing, whenever it comes. */
    private static void addInItsTime(Finding swing, List<Finding> findings) {
        int place = 0;
        while (place < findings.size()
                && findings.get(place).kind() != Finding.Kind.DELAYED
                && findings.get(place).time() <= swing.time()) {
            place++;
        }
        if (findings.stream().noneMatch(finding -> finding.kind() == Finding.Kind.OSCILLATING)) {
            findings.add(place, swing);
        }
    }

    /** Where events have only moved, a solver's error may well be the larger part. */
    private Optional<String> otherCause(List<Finding> findings, Outcome exact) {
        MeasureAcrossSteps worst = comparison.worstAt(index);
        String measure = MessageText.printable(worst.name());
        boolean solved = exact.counts().derivativeCalls() > 0;
        if (!findings.isEmpty()) {
            boolean onlyMoved = findings.stream()
                    .allMatch(it -> !Double.isNaN(it.referenceTime() + it.stepTime()) && it.consequences() == 0);
            return solved && onlyMoved && worst.hasPath()
                    ? Optional.of("Apart from that, " + measure + " has " + stepError())
                    : Optional.empty();
        }
        return Optional.of("At step " + NumberText.exact(step) + " no event is out of place. "
                + (study.hasContinuousSeries()
                        ? errorOfTheMethod(worst)
                        : measure + " differs by how it is read between them."));
    }

    private String errorOfTheMethod(MeasureAcrossSteps measure) {
        if (comparison.verdictAt(index) == Verdict.UNSTABLE) {
            return "The run is thrown off by " + stepError();
        }
        return "What differs in " + MessageText.printable(measure.name()) + " is " + stepError();
    }

    private String stepError() {
        boolean switches = study.profile().switchesInADerivative();
        return "the error that "
                + ScalarParser.spelling(study.settings().fixedStep().method()) + " makes in each step"
                + (switches ? ", which is largest where a derivative switches between two ticks." : ".");
    }
}
