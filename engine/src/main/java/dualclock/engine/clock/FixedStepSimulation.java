package dualclock.engine.clock;

import dualclock.engine.Flow;
import dualclock.engine.Rate;
import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.clock.Conventions.Phase;
import dualclock.engine.clock.Conventions.Reaction;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.flow.RateTable;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.random.Streams;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The fixed-step (time-stepped) clock: at each tick it advances the flows, gathers what came due, and fires it. It
 * visits every tick and tries every live rate and condition, as the tools that it stands for do, because its cost is
 * one of the results. Timers wait on the event list under the number of their tick.
 */
final class FixedStepSimulation extends ClockedSimulation {
    /** The most ticks in one tight loop, so that an interrupt is noticed soon. */
    private static final int LONGEST_STRETCH = 1 << 16;

    private final Conventions conventions;
    private final double step;
    private final TickTimes ticks;
    private final PerTickRateTrials trials;
    private final DueFirings dueFirings = new DueFirings();
    private final FiringShuffle shuffle;
    private final List<Runnable> changes = new ArrayList<>();
    private boolean holdsChanges;
    private long tick;
    private long tickBeforeSample;
    private long busyTicks;
    private @Nullable FixedStepAgenda agents;

    FixedStepSimulation(Run run, Clock.FixedStep clock, @Nullable Witness witness) {
        super(run, witness);
        this.conventions = clock.conventions();
        this.step = clock.step();
        Streams ownStreams = new Streams(run.seed, run.replication);
        this.shuffle = new FiringShuffle(ownStreams.named("\0order"));
        double shift = conventions.phase() == Phase.RANDOM
                ? ownStreams.named("\0phase").uniform()
                : 0;
        this.ticks = new TickTimes(clock.step(), shift, run.until);
        witness().ifPresent(it -> it.ticksFrom(-shift * clock.step()));
        this.trials = new PerTickRateTrials(clock.step());
        this.tickBeforeSample = (long) ticks.firstAtOrAfter(sampler.next()) - 1;
    }

    @Override
    public Rate rate(String name, Runnable action) {
        return new FixedStepRate(this, name, action, trials, conventions.rates());
    }

    @Override
    public void commit(Runnable change) {
        if (holdsChanges) {
            changes.add(change);
        } else {
            change.run();
        }
    }

    @Override
    public RateTable rates(String name, int members, IntConsumer action) {
        return new FixedStepRateTable(this, name, members, action);
    }

    @Override
    public Optional<Flow.Method> method() {
        return Optional.of(conventions.method());
    }

    @Override
    public Flow.Movement movement() {
        return conventions.movement();
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public double cell() {
        return conventions.cell();
    }

    @Override
    void schedule(ClockEvent source, double due) {
        double dueTick = ticks.firstAtOrAfter(due);
        if (dueTick <= tick && !source.repeats) {
            futureEvents.putDue(source);
        } else {
            putOnEventList(source, dueTick);
        }
    }

    @Override
    boolean breaksTiesByPlace() {
        return conventions.order() == Order.FIXED;
    }

    @Override
    void turnedTrue(ClockEvent condition) {
        dueFirings.add(condition);
    }

    /** Handlers run late, so a time that has passed is no mistake of the model's. It is simply due. */
    @Override
    double earliestDueTime() {
        return 0;
    }

    @Override
    ClockedAgenda newAgenda(AgentAgenda.Listener listener) {
        agents = new FixedStepAgenda(this, listener, conventions, ticks);
        return agents;
    }

    @Override
    void advanceToEnd() {
        if (agents != null) {
            advanceToEndWith(agents);
            return;
        }
        gatherTimers();
        conditions.checkAll();
        fireRounds();
        while (now < until) {
            tick += trials.tryUntilOneFires(stretch(), ticks.lengthOf(tick + 1), dueFirings);
            advanceTo(ticks.timeOf(tick));
            work.addConditionChecks(conditions.size());
            gatherTimers();
            conditions.checkAll();
            if (dueFirings.size() > 0) {
                fireRounds();
                busyTicks++;
            }
            checkNotInterrupted();
        }
    }

    private void advanceToEndWith(FixedStepAgenda agenda) {
        fireTickWith(agenda);
        while (now < until) {
            tick += trials.tryUntilOneFires(1, ticks.lengthOf(tick + 1), dueFirings);
            agenda.beginTick();
            advanceTo(ticks.timeOf(tick));
            work.addConditionChecks(conditions.size());
            long eventsBefore = events;
            fireTickWith(agenda);
            busyTicks += events > eventsBefore ? 1 : 0;
            checkNotInterrupted();
        }
    }

    /** In each round, the agents' events come before the others. */
    private void fireTickWith(FixedStepAgenda agenda) {
        agenda.gather();
        gatherTimers();
        conditions.checkAll();
        long round = 0;
        for (long due = agenda.openRound() + dueFirings.size(); due > 0; due = agenda.openRound() + dueFirings.size()) {
            if (round == 0) {
                stallDetector.restart(due + agenda.sources());
            }
            holdsChanges = conventions.order() == Order.SYNCHRONOUS;
            agenda.fireRound();
            fireRound(round++);
            if (conventions.reaction() == Reaction.NEXT_TICK) {
                agenda.checkConditions(false);
                conditions.noteTurnedFalse();
                break;
            }
            agenda.gather();
            gatherTimers();
            conditions.checkAgenda();
        }
        if (round > 0 || tick == 0) {
            flows.forEach(Flow::endTick);
        }
        agenda.listener.endTick();
    }

    /** How many ticks can be visited in one tight loop, because all but the last need nothing but their trials. */
    private int stretch() {
        if (!flows.isEmpty() || conditions.size() > 0 || futureEvents.hasDue()) {
            return 1;
        }
        long alike = Math.min(ticks.equalStepsAfter(tick), LONGEST_STRETCH);
        long end = Math.min((long) futureEvents.firstTime(), tickBeforeSample);
        return (int) Math.max(1, Math.min(alike, end - tick));
    }

    /** Takes the samples that lie before this tick, and advances the flows to it. */
    private void advanceTo(double time) {
        double from = now;
        boolean sampled = justAfter(sampler.next()) < time;
        while (justAfter(sampler.next()) < time) {
            sampler.take();
            tickBeforeSample = (long) ticks.firstAtOrAfter(sampler.next()) - 1;
        }
        now = time;
        for (int i = 0; i < flows.size(); i++) {
            flows.get(i).step(from, time);
        }
        if (sampled) {
            sampler.interpolate(from, time);
        }
    }

    private void gatherTimers() {
        while (futureEvents.firstTime() <= tick) {
            ClockEvent timer = futureEvents.first();
            dueFirings.add(timer);
            if (timer.repeats) {
                timer.cameDue();
            } else {
                unschedule(timer);
            }
        }
        futureEvents.handOverDue(dueFirings);
    }

    /** Fires what was gathered and then, if they belong to this tick, the follow-ups, until there are no more. */
    private void fireRounds() {
        stallDetector.restart(dueFirings.size());
        for (long round = 0; dueFirings.size() > 0; round++) {
            fireRound(round);
            if (conventions.reaction() == Reaction.SAME_TICK) {
                gatherTimers();
                conditions.checkAgenda();
            } else {
                conditions.noteTurnedFalse();
            }
        }
        flows.forEach(Flow::endTick);
    }

    private void fireRound(long round) {
        if (conventions.order() == Order.SHUFFLED) {
            dueFirings.shuffle(shuffle, tick, round);
        } else {
            dueFirings.sort();
        }
        if (dueFirings.size() > 0) {
            stallDetector.check(dueFirings.first().name);
        }
        holdsChanges = conventions.order() == Order.SYNCHRONOUS;
        dueFirings.fire(this);
        holdsChanges = false;
        changes.forEach(Runnable::run);
        changes.clear();
    }

    @Override
    Counts counts() {
        return new Counts(
                events,
                tick,
                tick - busyTicks,
                trials.count() + work.conditionChecks() + (agents == null ? 0 : agents.trials()),
                trials.cutOffs() + (agents == null ? 0 : agents.cutOffs()),
                work.derivativeCalls(),
                0);
    }

    @Override
    Outcome.Chance clockRandomness() {
        if (conventions.phase() == Phase.RANDOM) {
            return Outcome.Chance.DRAWS;
        }
        return shuffle.used() ? Outcome.Chance.TIES : Outcome.Chance.NONE;
    }
}
