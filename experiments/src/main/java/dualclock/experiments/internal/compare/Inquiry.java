package dualclock.experiments.internal.compare;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Outcome.Chance;
import dualclock.engine.clock.Run;
import dualclock.experiments.internal.replication.Attempt;
import dualclock.experiments.internal.replication.FailedRun;
import dualclock.experiments.internal.replication.Progress;
import dualclock.experiments.internal.replication.Replicator;
import dualclock.experiments.internal.study.Study;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the runs that the verdicts on some steps need: one if nothing is left to chance, and else more while they help. */
final class Inquiry implements StepSearch.Judge {
    private static final int REPLICATIONS_SAMPLED = 1000;

    /** The {@link Work} of one step's replications, unless the study has a budget. */
    private static final double MOST_WORK_TO_SETTLE = 1e10;

    /** That of the first look at a step that the search proposes, or else so many times that of its coarsest. */
    private static final double MOST_WORK_TO_TRY = 2e9;

    private static final double TIMES_THE_COARSEST = 100;
    private static final long MOST_NUMBERS_KEPT = 1_000_000;

    private final Study study;
    private final Basis basis;
    private final Looks looks;
    private final Evidence evidence;
    private final Replicator replicator;
    private final Progress progress;
    private final Run plain;
    private final Run sampled;

    /** The first runs of the reference, which every further step would need again. */
    private final List<Attempt> kept = new ArrayList<>();

    private boolean repeats = true;
    private boolean varies;
    private long done;

    Inquiry(Study study, Looks looks, Evidence evidence, double sampleEvery, Replicator replicator, Progress progress) {
        this.study = study;
        this.basis = evidence.basis();
        this.looks = looks;
        this.evidence = evidence;
        this.replicator = replicator;
        this.progress = progress;
        this.plain = study.runToJudge();
        this.sampled = plain.sampleEvery(sampleEvery);
    }

    /** Whether the model gave the same results when it was run again. */
    boolean repeats() {
        return repeats;
    }

    @Override
    public void judge(double step) {
        judge(List.of(step));
    }

    /** Adds steps that have not been judged. */
    void judge(List<Double> steps) {
        progress.reached(done, done + looks.first());
        Map<Clock, Attempt> first = runFirstReplication(steps);
        varies = varies || !repeats || evidence.met(Chance.DRAWS) || hasHiddenChance(first);
        for (List<Double> due = due(); varies && !due.isEmpty(); due = due()) {
            long made = evidence.replicationsAt(due.get(0));
            replicate(due, made + 1, looks.after(made));
        }
    }

    @Override
    public Assessment assessment() {
        return evidence.assessment(!varies);
    }

    @Override
    public boolean canAfford(double step) {
        List<Double> steps = evidence.steps();
        double finest = steps.get(steps.size() - 1);
        double perRun = workAt(finest) * finest / step;
        double runs = varies ? Looks.FIRST : 1;
        return step >= basis.finestJudged()
                && study.hasRoomFor(step, looks.first())
                && (perRun * runs <= MOST_WORK_TO_TRY || perRun <= TIMES_THE_COARSEST * workAt(steps.get(0)));
    }

    @Override
    public double reach() {
        return varies ? 4 : 10;
    }

    /** Times the clocks side by side, for at most about so long. */
    void timeAgain(Duration longest) {
        Map<Clock, Double> secondsPerRun = new LinkedHashMap<>();
        Stream.concat(Stream.of(evidence.reference()), evidence.steps().stream().map(evidence::clockAt))
                .forEach(it -> secondsPerRun.put(
                        it.clock,
                        replicator.costOf(it.clock, it.runs(), it.counts()).cpuSeconds() / it.runs()));
        replicator.timeAgain(plain, secondsPerRun, longest);
    }

    /** Of the steps that need more replications, those that have the fewest. */
    private List<Double> due() {
        Assessment found = assessment();
        return IntStream.range(0, found.steps().size())
                .filter(index -> needsMore(found, index))
                .mapToObj(found.steps()::get)
                .collect(Collectors.groupingBy(evidence::replicationsAt, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .findFirst()
                .orElse(List.of());
    }

    private boolean needsMore(Assessment found, int index) {
        double step = found.steps().get(index);
        long made = evidence.replicationsAt(step);
        long next = looks.after(made);
        boolean affordable = next <= Looks.BEFORE_GIVING_UP
                || study.settings().budget() != null
                || next * (workAt(step) + Work.perRun(study, evidence.reference())) <= MOST_WORK_TO_SETTLE;
        return made < looks.first()
                || (affordable
                        && study.hasRoomFor(step, next)
                        && found.verdictAt(index) == Verdict.UNCLEAR
                        && found.measures().stream()
                                .anyMatch(measure ->
                                        looks.couldSettle(measure.steps().get(index), made)));
    }

    private void replicate(List<Double> steps, long first, long last) {
        boolean withReference = last > kept.size();
        long lastSampled = evidence.hasPaths() ? last : REPLICATIONS_SAMPLED;
        long total = done + last - first + 1;
        replicator.run(
                number -> number <= lastSampled ? sampled : plain,
                clocksOf(steps, withReference),
                first,
                last,
                (number, attempts) -> {
                    Attempt reference = withReference ? attempts.get(steps.size()) : kept.get((int) number - 1);
                    if (number == kept.size() + 1 && number * (reference.numbers() + 100) <= MOST_NUMBERS_KEPT) {
                        kept.add(reference);
                    }
                    evidence.add(number, reference.outcome(), steps, attempts);
                    progress.reached(++done, total);
                });
    }

    /** The first time, the reference runs twice. A model with chance or state of its own would get verdicts on noise. */
    private Map<Clock, Attempt> runFirstReplication(List<Double> steps) {
        List<Clock> clocks = clocksOf(steps, kept.isEmpty());
        List<Clock> withRepeat = new ArrayList<>(clocks);
        if (kept.isEmpty()) {
            withRepeat.add(basis.clock());
        }
        List<Attempt> attempts = new ArrayList<>();
        replicator.run(number -> sampled, withRepeat, 1, 1, (number, runs) -> attempts.addAll(runs));
        if (kept.isEmpty()) {
            kept.add(attempts.get(steps.size()));
            repeats = kept.get(0).outcome().measures().equals(measuresOf(attempts.get(steps.size() + 1)));
        }
        evidence.add(1, kept.get(0).outcome(), steps, attempts);
        if (!repeats && !study.isForeign()) {
            throw FailedRun.unrepeatable(basis.clock());
        }
        Map<Clock, Attempt> byClock = new LinkedHashMap<>();
        IntStream.range(0, clocks.size()).forEach(i -> byClock.put(clocks.get(i), attempts.get(i)));
        return byClock;
    }

    /** Whether a model that draws from no stream varies with the order of ties, or by a generator of its own. */
    private boolean hasHiddenChance(Map<Clock, Attempt> first) {
        List<Clock> tied = first.keySet().stream()
                .filter(clock -> study.isForeign()
                        || (first.get(clock) instanceof Attempt.Finished run
                                && run.outcome().chance() == Chance.TIES))
                .toList();
        AtomicBoolean matter = new AtomicBoolean();
        if (!tied.isEmpty()) {
            replicator.run(number -> sampled, tied, 2, ClockEvidence.ORDERS_TRIED, (number, attempts) -> {
                for (int i = 0; i < tied.size(); i++) {
                    if (!measuresOf(attempts.get(i)).equals(measuresOf(first.get(tied.get(i))))) {
                        matter.set(true);
                    }
                }
            });
        }
        return matter.get();
    }

    private List<Clock> clocksOf(List<Double> steps, boolean andReference) {
        return Stream.concat(
                        steps.stream().map(study::clockAt),
                        Stream.of(basis.clock()).filter(it -> andReference))
                .toList();
    }

    private double workAt(double step) {
        return Work.perRun(study, evidence.clockAt(step));
    }

    private static Map<String, Double> measuresOf(@Nullable Attempt attempt) {
        return attempt instanceof Attempt.Finished finished ? finished.outcome().measures() : Map.of();
    }
}
