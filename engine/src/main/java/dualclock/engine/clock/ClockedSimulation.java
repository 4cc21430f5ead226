package dualclock.engine.clock;

import dualclock.engine.Condition;
import dualclock.engine.Flow;
import dualclock.engine.Model;
import dualclock.engine.Simulation;
import dualclock.engine.Timer;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.flow.SolverWorkCounter;
import dualclock.engine.internal.instrument.RunInstruments;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.internal.text.DistinctWarnings;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.engine.random.RandomStream;
import dualclock.engine.random.Streams;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run in progress, and the base class of both clocks: the event list, conditions, flows, random streams and
 * measures.
 */
abstract class ClockedSimulation implements Simulation, FlowHost, Witness.ObservedRun, RunInstruments.Holder {
    /** Times that differ by less than this fraction are one time, reached by different roundings. */
    private static final double ROUNDING = 1e-12;

    /** A rank on the event list is the priority, above this many bits for the order of scheduling. */
    static final int ORDER_BITS = 48;

    final FutureEventList futureEvents = new FutureEventList();
    final ActiveConditions conditions = new ActiveConditions();
    final List<Flow> flows = new ArrayList<>();
    final SolverWorkCounter work = new SolverWorkCounter();
    final StallDetector stallDetector = new StallDetector(this);
    final SeriesSampler sampler;
    final @Nullable Witness witness;
    double now;
    double until;
    long events;

    /** Set whenever the model asks the time, which shows whether its conditions depend on it. */
    boolean timeWasRead;

    private final double warmup;
    private final long outsideSeed;
    private final long runKey;
    private final Streams streams;
    private final RandomStream tieBreakStream;
    private final RunInstruments instruments = new RunInstruments();
    private final Map<String, DoubleSupplier> measures = new LinkedHashMap<>();
    private final Set<String> seriesNames = new HashSet<>();
    private final Map<String, RateRandomStreams> rateStreams = new HashMap<>();
    private final DistinctWarnings warnings = new DistinctWarnings();
    private long created;
    private long scheduled;
    private double start;
    private boolean started;
    private boolean externalSeedUsed;
    private @Nullable ClockedAgenda agenda;

    ClockedSimulation(Run run, @Nullable Witness witness) {
        this.until = run.until;
        this.warmup = run.warmup;
        this.outsideSeed = run.seed + run.replication - 1;
        this.runKey = StreamKeys.derive(StreamKeys.derive(0, run.seed), run.replication);
        this.streams = new Streams(run.seed, run.replication);
        this.sampler = new SeriesSampler(run.sampleEvery, run.probeTimes, run.until);
        this.tieBreakStream = new Streams(run.seed, run.replication).named("\0lots");
        this.witness = witness;
    }

    /** The latest time that is still the given one, within rounding. */
    static double justAfter(double time) {
        return time * (1 + ROUNDING);
    }

    /** Advances from time 0 to {@link #until}, which a handler may bring forward. */
    abstract void advanceToEnd();

    /** Puts a source on the event list for a due time, or moves it there. */
    abstract void schedule(ClockEvent source, double due);

    /** Queues a condition to fire at the present time. */
    abstract void turnedTrue(ClockEvent condition);

    /** A model that arms a timer for a time before this one has made a mistake. */
    abstract double earliestDueTime();

    abstract Counts counts();

    /** What randomness the clock itself has brought into the run. */
    abstract Outcome.Chance clockRandomness();

    /** Makes the agenda that this clock will serve. */
    abstract ClockedAgenda newAgenda(AgentAgenda.Listener listener);

    @Override
    public final AgentAgenda agenda(AgentAgenda.Listener listener) {
        if (started || agenda != null) {
            throw new IllegalStateException("a run has one agenda, which must be asked for in start()");
        }
        agenda = newAgenda(listener);
        return agenda;
    }

    /** About how many events are pending. */
    final long pending() {
        return futureEvents.size() + (agenda == null ? 0 : agenda.sources());
    }

    @Override
    public final void setStartTime(double time) {
        start = time;
    }

    @Override
    public final void warn(String warning) {
        warnings.add(warning);
    }

    final Outcome run(Model model) {
        try {
            model.start(this);
            started = true;
            sampler.open();
            advanceToEnd();
            Map<String, Double> values = new LinkedHashMap<>();
            measures.forEach((name, value) -> values.put(name, value.getAsDouble()));
            sampler.close(now);
            return new Outcome(
                    values,
                    sampler.samples(start),
                    sampler.probes(start),
                    counts(),
                    work.nanoseconds(),
                    chance(),
                    warnings.toList());
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            throw failure(started ? "the model" : "starting the model", e);
        }
    }

    final void fire(ClockEvent source) {
        events++;
        source.armed = source.repeats;
        if (witness != null) {
            witness.fired(source.fired());
        }
        try {
            source.action.run();
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            throw failure(MessageText.quoted(source.name), e);
        }
    }

    /** Puts a source on the event list, behind those of its priority that already have this key. */
    final void putOnEventList(ClockEvent source, double key) {
        futureEvents.put(
                source,
                key,
                rankOf(source, source.tieBreak == ClockEvent.NO_TIE_BREAK ? scheduled++ : source.tieBreak));
    }

    final void unschedule(ClockEvent source) {
        futureEvents.remove(source);
    }

    final void reprioritize(ClockEvent source) {
        futureEvents.rerank(source, rankOf(source, 0), ORDER_BITS);
    }

    final long nextSerial() {
        return created++;
    }

    @Override
    public final RandomStream newRateStream(String name) {
        RateRandomStreams family = rateStreams(name);
        return family.of(family.nextKey());
    }

    final RateRandomStreams rateStreams(String name) {
        RateRandomStreams family = rateStreams.get(name);
        if (family == null) {
            family = new RateRandomStreams(streams.named(name));
            rateStreams.put(name, family);
        }
        return family;
    }

    /** Whether timers with a random tie-break fire in the order of their given places instead. */
    boolean breaksTiesByPlace() {
        return false;
    }

    final long tieBreakOf(long number) {
        return (long) (tieBreakStream.restartFor(number).uniform() * (1L << ORDER_BITS));
    }

    @Override
    public final Optional<Witness> witness() {
        return Optional.ofNullable(witness);
    }

    @Override
    public final RunInstruments instruments() {
        return instruments;
    }

    final void noteTurnedFalse(ClockEvent condition) {
        if (witness != null) {
            witness.turnedFalse(now, condition.serial);
        }
    }

    final void checkNotInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new RunFailure("the run was interrupted at time " + NumberText.rounded(now, 9));
        }
    }

    @Override
    public final double now() {
        timeWasRead = true;
        return now;
    }

    @Override
    public final double warmup() {
        return warmup;
    }

    @Override
    public final void stop() {
        until = now;
    }

    @Override
    public final Timer timer(String name, Runnable action) {
        return new TimerEvent(this, name, action);
    }

    @Override
    public final Condition when(String name, BooleanSupplier test, Runnable action) {
        return conditions.add(new ConditionEvent(this, name, test, action, false));
    }

    @Override
    public final Condition whenForeseen(String name, BooleanSupplier test, Runnable action) {
        return conditions.add(new ConditionEvent(this, name, test, action, true));
    }

    @Override
    public final double until() {
        return until;
    }

    @Override
    public final long keyOf(String name) {
        return StreamKeys.derive(runKey, StreamKeys.of(name));
    }

    @Override
    public final long externalSeed() {
        externalSeedUsed = true;
        return outsideSeed;
    }

    @Override
    public final long events() {
        return events;
    }

    @Override
    public final SolverWorkCounter work() {
        return work;
    }

    @Override
    public final void flow(Flow flow) {
        flows.add(flow);
    }

    @Override
    public final RandomStream stream(String name) {
        return streams.named(name);
    }

    @Override
    public final void measure(String name, DoubleSupplier value) {
        checkDeclaration("measure", name, measures.putIfAbsent(name, value) == null);
    }

    @Override
    public final void series(String name, DoubleSupplier value) {
        checkDeclaration("series", name, seriesNames.add(name));
        sampler.declare(name, value, false);
    }

    @Override
    public final void continuousSeries(String name, DoubleSupplier value) {
        checkDeclaration("series", name, seriesNames.add(name));
        sampler.declare(name, value, true);
    }

    private Outcome.Chance chance() {
        if (streams.used()) {
            return Outcome.Chance.DRAWS;
        }
        Outcome.Chance own = clockRandomness();
        Outcome.Chance agents = agenda == null ? Outcome.Chance.NONE : agenda.randomness();
        Outcome.Chance greater = own.compareTo(agents) > 0 ? own : agents;
        return externalSeedUsed && greater == Outcome.Chance.NONE ? Outcome.Chance.TIES : greater;
    }

    private void checkDeclaration(String kind, String name, boolean isNew) {
        if (started) {
            throw new IllegalStateException(
                    "the " + kind + " " + MessageText.quoted(name) + " must be declared in start()");
        }
        if (!isNew) {
            throw new IllegalStateException("the " + kind + " " + MessageText.quoted(name) + " is declared twice");
        }
    }

    private static long rankOf(ClockEvent source, long order) {
        return ((long) source.priority << ORDER_BITS) | order;
    }

    final RunFailure failure(String culprit, Throwable cause) {
        if (cause instanceof RunFailure failure) {
            return failure;
        }
        boolean explainsItself = (cause instanceof IllegalArgumentException || cause instanceof IllegalStateException)
                && cause.getMessage() != null;
        return new RunFailure(
                culprit + " failed at time " + NumberText.rounded(start + now, 9) + ": "
                        + (explainsItself ? cause.getMessage() : cause.toString()),
                cause,
                cause instanceof NumericalBreakdown);
    }
}
