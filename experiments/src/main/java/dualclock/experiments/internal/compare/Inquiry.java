package dualclock.experiments.internal.compare;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Counts;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.experiments.internal.reference.PairedRuns;
import dualclock.experiments.internal.reference.RunRecord;
import dualclock.experiments.internal.reference.WorkEstimate;
import dualclock.experiments.internal.replication.Attempt;
import dualclock.experiments.internal.replication.FailedRun;
import dualclock.experiments.internal.replication.Progress;
import dualclock.experiments.internal.replication.Replicator;
import dualclock.experiments.internal.statistics.MeanSeries;
import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.verdict.ClockEvidence;
import dualclock.experiments.internal.verdict.Criteria;
import dualclock.experiments.internal.verdict.Evidence;
import dualclock.experiments.internal.verdict.Judge;
import dualclock.experiments.internal.verdict.Looks;
import dualclock.experiments.internal.verdict.RunSummary;
import dualclock.experiments.internal.verdict.Verdict;
import dualclock.experiments.internal.verdict.Verdicts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the runs that the verdicts on some steps need: one if nothing is left to chance, and else more while they help. */
final class Inquiry implements StepSearch.Judge {
    private static final int REPLICATIONS_SAMPLED = 1000;
    private static final int MOST_VALUES_SHOWN = 2000;
    private static final int MOST_VALUES_OF_A_CLOCK = 100_000;
    private static final long MOST_NUMBERS_KEPT = 1_000_000;

    /** Steps that take so many times the work with the finest as without it. */
    private static final double HOG = 4;

    private final Study study;
    private final PairedRuns runs;
    private final Clock reference;
    private final Looks looks;
    private final WorkPlan plan;
    private final WorkEstimate work;
    private final Evidence evidence;
    private final Replicator replicator;
    private final Progress progress;
    private final double sampleEvery;
    private final Map<Clock, MeanSeries> series = new HashMap<>();
    private final Map<Double, Standout> standouts = new HashMap<>();

    /** The first runs of the reference, which every further step would need again. */
    private final List<RunRecord> twins = new ArrayList<>();

    private final SuspectSteps suspects;
    private @Nullable Verdicts verdicts;
    private boolean repeats = true;
    private boolean varies;
    private double latestOfSearch = Double.NaN;
    private long done;

    Inquiry(Study study, PairedRuns runs, WorkPlan plan, double sampleEvery, Replicator replicator, Progress progress) {
        this.study = study;
        this.runs = runs;
        this.reference = runs.basis().clock();
        this.looks = Looks.of(study.settings());
        this.plan = plan;
        this.work = WorkEstimate.of(study);
        this.evidence = new Evidence(
                runs.criteria(),
                Math.min(
                        MOST_VALUES_SHOWN,
                        MOST_VALUES_OF_A_CLOCK / runs.criteria().size()));
        this.sampleEvery = sampleEvery;
        this.replicator = replicator;
        this.progress = progress;
        this.suspects = new SuspectSteps(this, runs, plan);
    }

    Evidence evidence() {
        return evidence;
    }

    /** Whether the model gave the same results when it was run again. */
    boolean repeats() {
        return repeats;
    }

    MeanSeries seriesUnder(Clock clock) {
        return series.computeIfAbsent(clock, unused -> new MeanSeries());
    }

    /** The replication that a step changes most. */
    long standoutAt(double step) {
        return standouts.getOrDefault(step, new Standout()).replication();
    }

    @Override
    public void judge(double step) {
        latestOfSearch = step;
        judge(List.of(step));
    }

    /** Adds steps that have not been judged. */
    void judge(List<Double> steps) {
        progress.reached(done, done + looks.first());
        runFirstReplication(steps);
        Set<Double> givenUp = new HashSet<>();
        for (List<Double> due = due(givenUp); varies && !due.isEmpty(); due = due(givenUp)) {
            advance(withoutAHog(due)).ifPresent(givenUp::add);
        }
    }

    @Override
    public Verdicts assessment() {
        if (verdicts == null) {
            verdicts = verdictsOn(evidence, false);
        }
        return verdicts;
    }

    /**
     * The verdicts if no more runs are made. A step that still wants some is not safe. One that a search was in the middle of, and of
     * which nothing is known yet, is left out.
     */
    Verdicts verdictsSoFar() {
        Verdicts all = verdictsOn(evidence, true);
        int latest = all.steps().indexOf(latestOfSearch);
        return latest >= 0 && all.verdictAt(latest) == Verdict.UNCLEAR
                ? verdictsOn(evidence.without(latestOfSearch), true)
                : all;
    }

    private Verdicts verdictsOn(Evidence some, boolean cutShort) {
        return Judge.verdictsOn(
                some,
                new Criteria(
                        runs.criteria(), study.theory().exact(), runs.basis().facts(), looks, varies, cutShort));
    }

    @Override
    public boolean canAfford(double step) {
        return step >= runs.basis().finestJudged()
                && study.hasRoomFor(step, looks.first())
                && plan.allowsAStep(workAt(step), varies);
    }

    /** What one run at a step would take, going by the finest so far. */
    double workAt(double step) {
        double finest = Collections.min(evidence.steps());
        RunSummary known = evidence.at(finest).summary();
        // A run that broke down has no counts, and any run takes its ticks.
        double ofTicks = known.runs() > 0
                ? work.ofTicks(known.counts()) / known.runs()
                : work.ofTicks(new Counts(0, (long) (study.settings().until() / finest), 0, 0, 0, 0, 0));
        return Math.max(known.workPerRun(), ofTicks) + ofTicks * (finest / step - 1);
    }

    @Override
    public double reach() {
        return varies ? 4 : 10;
    }

    @Override
    public StepSearch.Suspects trySuspectsBelow(double safe) {
        return suspects.tryBelow(safe, varies);
    }

    /** Drops a step, with all that its runs have shown. */
    void forget(double step) {
        evidence.remove(step);
        series.remove(study.clockAt(step));
        runs.forget(study.clockAt(step));
        verdicts = null;
    }

    /** Times the clocks side by side, for at most about so long. */
    void timeAgain(Duration longest) {
        Map<Clock, Double> secondsPerRun = new LinkedHashMap<>();
        BiConsumer<Clock, RunSummary> enter = (clock, made) -> secondsPerRun.put(
                clock, replicator.costOf(clock, made.runs(), made.counts()).cpuSeconds() / made.runs());
        enter.accept(reference, evidence.reference().summary());
        evidence.steps()
                .forEach(step ->
                        enter.accept(study.clockAt(step), evidence.at(step).summary()));
        replicator.timeAgain(runs.plain(), secondsPerRun, longest);
    }

    /** Takes some steps to their next look. If that cannot be afforded, it returns the finest, without which it may be. */
    private Optional<Double> advance(List<Double> steps) {
        long made = evidence.at(steps.get(0)).replications();
        boolean confirming = steps.stream().allMatch(step -> verdictAt(step) == Verdict.SAFE);
        double ofTwin = looks.after(made) > twins.size()
                ? evidence.reference().summary().workPerRun()
                : 0;
        long next = plan.nextLook(made, workOf(steps) + ofTwin, confirming);
        if (next == made) {
            return Optional.of(steps.get(steps.size() - 1));
        }
        replicate(steps, made + 1, next);
        return Optional.empty();
    }

    /** A step that takes most of the work, and much of it, waits until the others have had their look. */
    private List<Double> withoutAHog(List<Double> steps) {
        List<Double> others = steps.subList(0, steps.size() - 1);
        boolean hogs =
                !others.isEmpty() && workOf(steps) > HOG * workOf(others) && plan.isMuch(looks.first() * workOf(steps));
        return hogs ? withoutAHog(others) : steps;
    }

    private double workOf(List<Double> steps) {
        return steps.stream()
                .mapToDouble(step -> evidence.at(step).summary().workPerRun())
                .sum();
    }

    Verdict verdictAt(double step) {
        return assessment().verdictAt(assessment().steps().indexOf(step));
    }

    /** Of the steps that want more replications, those that have the fewest. Any that is unclear goes along, as it would in a sweep. */
    private List<Double> due(Set<Double> givenUp) {
        Verdicts found = assessment();
        List<Double> open = found.steps().stream()
                .filter(step -> !givenUp.contains(step)
                        && study.hasRoomFor(step, looks.after(evidence.at(step).replications())))
                .toList();
        Predicate<Double> wantsMore =
                step -> looks.wantsMore(found, found.steps().indexOf(step), evidence, 1);
        long fewest = open.stream()
                .filter(wantsMore)
                .mapToLong(step -> evidence.at(step).replications())
                .min()
                .orElse(-1);
        boolean listed = study.settings().steps() != null;
        return open.stream()
                .filter(step -> evidence.at(step).replications() == fewest)
                .filter(wantsMore.or(step -> listed && verdictAt(step) == Verdict.UNCLEAR))
                .toList();
    }

    private void replicate(List<Double> steps, long first, long last) {
        boolean withReference = last > twins.size();
        long total = done + last - first + 1;
        replicator.run(sourceFor(steps), clocksOf(steps, withReference), first, last, (number, attempts) -> {
            add(number, steps, attempts);
            progress.reached(++done, total);
        });
    }

    /** Each step is added as soon as it has run, from the coarsest, so that a slow one does not hold up what is known of the others. */
    private void runFirstReplication(List<Double> unordered) {
        List<Double> steps =
                unordered.stream().sorted(Comparator.reverseOrder()).toList();

        List<Clock> clocks = new ArrayList<>(twins.isEmpty() ? List.of(reference) : List.of());
        clocks.addAll(clocksOf(steps, false));
        Iterator<Supplier<Attempt>> attempts =
                replicator.start(sourceFor(steps), clocks).iterator();
        if (twins.isEmpty()) {
            Outcome first = attempts.next().get().outcome();
            repeats = runs.agreesWithPilot(first) || replicator.call(() -> runs.repeats(first));
            if (!repeats && !study.profile().isForeign()) {
                throw FailedRun.unrepeatable(reference);
            }
            noteChance(reference, first);
            twinOf(1, first);
        }
        for (double step : steps) {
            Attempt attempt = attempts.next().get();
            if (attempt instanceof Attempt.Finished finished) {
                noteChance(study.clockAt(step), finished.outcome());
            }
            add(1, List.of(step), List.of(attempt));
        }
    }

    private void noteChance(Clock clock, Outcome first) {
        varies = varies
                || !repeats
                || first.chance() == Outcome.Chance.DRAWS
                || replicator.call(() -> runs.varies(Map.of(clock, first)));
    }

    /** Adds one replication, with an attempt for each step and then, unless its twin was kept, for the reference. */
    private void add(long replication, List<Double> steps, List<Attempt> attempts) {
        verdicts = null;
        RunRecord twin = attempts.size() > steps.size()
                ? twinOf(replication, attempts.get(steps.size()).outcome())
                : twins.get((int) replication - 1);
        for (int i = 0; i < steps.size(); i++) {
            ClockEvidence atStep = evidence.at(steps.get(i));
            Standout standout = standouts.computeIfAbsent(steps.get(i), unused -> new Standout());
            if (attempts.get(i) instanceof Attempt.Failed failure && failure.brokeDown()) {
                atStep.addBrokenDown();
                standout.offer(replication, Double.POSITIVE_INFINITY);
                continue;
            }
            Clock clock = study.clockAt(steps.get(i));
            RunRecord stepped = runs.recordOf(attempts.get(i).outcome());
            atStep.add(stepped.values(), twin.values());
            runs.addPair(clock, stepped, twin, atStep.summary());
            seriesUnder(clock).add(attempts.get(i).outcome().samples());
            standout.offer(replication, Standout.difference(stepped.values(), twin.values()));
            plan.spend((double) stepped.work());
        }
    }

    /** A run of the reference counts as evidence only the first time. */
    private RunRecord twinOf(long replication, Outcome outcome) {
        RunRecord twin = runs.recordOf(outcome);
        plan.spend((double) twin.work());
        if (replication > evidence.reference().replications()) {
            study.judgedInputs().stream()
                    .filter(name -> Double.isInfinite(outcome.measure(name)))
                    .findFirst()
                    .ifPresent(name -> {
                        throw FailedRun.infinite(reference, replication, name);
                    });
            evidence.reference().add(twin.values(), twin.values());
            runs.addReference(twin, evidence.reference().summary());
            seriesUnder(reference).add(outcome.samples());
        }
        if (replication == twins.size() + 1
                && (replication == 1 || replication * twin.numbers() <= MOST_NUMBERS_KEPT)) {
            twins.add(twin);
        }
        return twin;
    }

    private Replicator.Source sourceFor(List<Double> steps) {
        Map<Clock, Run> probed =
                clocksOf(steps, true).stream().distinct().collect(Collectors.toMap(clock -> clock, runs::under));
        return (replication, clock) -> {
            Run run = Objects.requireNonNull(probed.get(clock));
            return replication <= REPLICATIONS_SAMPLED ? run.sampleEvery(sampleEvery) : run;
        };
    }

    private List<Clock> clocksOf(List<Double> steps, boolean andReference) {
        return Stream.concat(
                        steps.stream().map(study::clockAt), Stream.of(reference).filter(it -> andReference))
                .toList();
    }
}
