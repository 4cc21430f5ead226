package dualclock.engine.clock;

import dualclock.engine.Flow;
import dualclock.engine.Rate;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.flow.RateTable;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.internal.text.NumberText;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The next-event (discrete-event) clock: it fires the earliest event, then advances to the one after it. */
final class NextEventSimulation extends ClockedSimulation {
    /** Conditions that time or a flow can change are checked this often in a run, even if nothing happens. */
    private static final int FEWEST_CHECKS = 1 << 16;

    private static final int MOST_BISECTIONS = 100;

    private final double longestAdvance;
    private boolean conditionsReadTime;
    private long eventsNoted;
    private boolean tied;
    private @Nullable NextEventAgenda agents;

    NextEventSimulation(Run run, @Nullable Witness witness) {
        super(run, witness);
        this.longestAdvance = run.until / FEWEST_CHECKS;
    }

    @Override
    public Rate rate(String name, Runnable action) {
        return new NextEventRate(this, name, action);
    }

    @Override
    public RateTable rates(String name, int members, IntConsumer action) {
        return new NextEventRateTable(this, name, members, action);
    }

    @Override
    public Optional<Flow.Method> method() {
        return Optional.empty();
    }

    @Override
    public void noteJump() {
        sampler.noteEvent(now);
        if (witness != null) {
            witness.switched(now);
        }
    }

    @Override
    void schedule(ClockEvent source, double due) {
        source.spent = false;
        putOnEventList(source, due < now ? now : due);
    }

    @Override
    void turnedTrue(ClockEvent condition) {
        schedule(condition, now);
    }

    @Override
    double earliestDueTime() {
        return now - (justAfter(now) - now);
    }

    @Override
    ClockedAgenda newAgenda(AgentAgenda.Listener listener) {
        agents = new NextEventAgenda(this, listener);
        return agents;
    }

    @Override
    void advanceToEnd() {
        if (agents != null) {
            advanceToEndWith(agents);
            return;
        }
        checkConditions();
        stallDetector.restart(futureEvents.size());
        while (true) {
            double due = futureEvents.firstTime();
            if (due > now && now < until) {
                advanceTowards(due < until ? due : until);
            } else if (due <= justAfter(now)) {
                fireFirst();
            } else {
                return;
            }
        }
    }

    /** At one time, wake-ups come first, then the agents' events, and then those on the event list. */
    private void advanceToEndWith(NextEventAgenda agenda) {
        agenda.checkAllConditions();
        stallDetector.restart(pending());
        while (true) {
            agenda.wakeUp();
            double instant = agenda.nextInstant();
            double listed = futureEvents.firstTime();
            double due = instant < listed ? instant : listed;
            if (due > now && now < until) {
                advanceTowards(Math.min(Math.min(due, until), agenda.nextWakeUp()));
                if (!flows.isEmpty()) {
                    agenda.checkAllConditions();
                } else if (now == instant && agenda.nextWakeUp() > now) {
                    // Only the time has moved, so there is no need to look for the instant again.
                    agenda.fireInstant(instant);
                }
            } else if (due > justAfter(now)) {
                return;
            } else if (instant <= now || instant <= listed) {
                agenda.fireInstant(instant);
            } else {
                fireFirst();
                agenda.checkAllConditions();
            }
        }
    }

    /** The event keeps its place while it fires, so that arming it again, as most are, is a single move. */
    private void fireFirst() {
        ClockEvent source = futureEvents.first();
        stallDetector.check(source.name);
        tied |= source.tieBreak != ClockEvent.NO_TIE_BREAK && futureEvents.firstIsTied(ORDER_BITS);
        source.spent = true;
        source.cameDue();
        fire(source);
        if (source.spent) {
            unschedule(source);
        }
        checkConditions();
    }

    void checkConditions() {
        timeWasRead = false;
        conditions.checkAgenda();
        conditionsReadTime = timeWasRead;
    }

    /** Goes to the target, or stops short where a flow's plan ends or a condition changes. */
    private void advanceTowards(double target) {
        if (flows.isEmpty() && !conditionsReadTime) {
            sampleBefore(target);
            now = target;
            return;
        }
        if (events != eventsNoted) {
            eventsNoted = events;
            sampler.noteEvent(now);
        }
        double from = now;
        double to = firstChange(from, planned(from, target));
        now = from;
        sampleBefore(to);
        moveTo(to);
        if (witness != null) {
            witness.stopped(to);
        }
        for (int i = 0; i < flows.size(); i++) {
            flows.get(i).arrive();
        }
        checkConditions();
    }

    private double planned(double from, double target) {
        checkNotInterrupted();
        double reach = conditions.needSearching() ? Math.min(target, from + longestAdvance) : target;
        for (int i = 0; i < flows.size(); i++) {
            reach = Math.min(reach, flows.get(i).plan(from, reach));
            if (!(reach > from)) {
                throw new RunFailure("a flow cannot get past time " + NumberText.rounded(from, 9));
            }
        }
        return reach;
    }

    /** The first time at which a condition has changed, by bisection, or {@code to} if none has by then. */
    private double firstChange(double from, double to) {
        double unchanged = from;
        double changed = to;
        if (conditions.needSearching() && hasChangedAt(to)) {
            for (int i = 0; i < MOST_BISECTIONS && Math.nextUp(unchanged) < changed; i++) {
                double middle = unchanged + (changed - unchanged) / 2;
                if (hasChangedAt(middle)) {
                    changed = middle;
                } else {
                    unchanged = middle;
                }
            }
        }
        return changed;
    }

    private boolean hasChangedAt(double time) {
        moveTo(time);
        return conditions.anyChanged();
    }

    /** A sample within rounding of the time waits, so that it sees the events of that time. */
    private void sampleBefore(double time) {
        while (justAfter(sampler.next()) < time) {
            moveTo(Math.max(now, sampler.next()));
            sampler.take();
        }
    }

    private void moveTo(double time) {
        now = time;
        for (int i = 0; i < flows.size(); i++) {
            flows.get(i).moveTo(time);
        }
    }

    @Override
    Counts counts() {
        return new Counts(events, 0, 0, 0, 0, work.derivativeCalls(), work.transitions());
    }

    @Override
    Outcome.Chance clockRandomness() {
        return tied ? Outcome.Chance.TIES : Outcome.Chance.NONE;
    }
}
