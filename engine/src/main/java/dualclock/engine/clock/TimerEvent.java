package dualclock.engine.clock;

import dualclock.engine.Timer;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.internal.text.NumberText;
import org.jspecify.annotations.Nullable;

/** A {@link Timer} under either clock. The clocks differ only in where on the event list they put its due time. */
final class TimerEvent extends ClockEvent implements Timer {
    private @Nullable PeriodicTimes dueTimes;
    private long periodsDone;

    TimerEvent(ClockedSimulation sim, String name, Runnable action) {
        super(sim, name, action);
    }

    @Override
    Witness.Kind kind() {
        return Witness.Kind.TIMER;
    }

    @Override
    public Timer after(double delay) {
        if (!(sim.now + delay >= sim.earliestDueTime())) {
            throw invalidValue("delay", delay, "0 or more");
        }
        arm(false);
        sim.schedule(this, PeriodicTimes.snapToDecimal(sim.now + delay));
        return this;
    }

    @Override
    public Timer at(double time) {
        checkNotPast(sim, name, time);
        arm(false);
        sim.schedule(this, PeriodicTimes.snapToDecimal(time));
        return this;
    }

    @Override
    public Timer every(double period) {
        return repeat(sim.now, period, 1);
    }

    @Override
    public Timer every(double first, double period) {
        checkNotPast(sim, name, first);
        return repeat(first, period, 0);
    }

    @Override
    public Timer priority(int value) {
        setPriority(value);
        return this;
    }

    @Override
    public Timer byLot(long number) {
        drawTieBreak(number, number);
        return this;
    }

    @Override
    public Timer of(long owner) {
        setOwner(owner);
        return this;
    }

    @Override
    void cameDue() {
        if (repeats && dueTimes != null) {
            sim.schedule(this, dueTimes.at(++periodsDone));
        }
    }

    private Timer repeat(double origin, double period, long firstPeriod) {
        checkPeriod(name, period);
        arm(true);
        dueTimes = new PeriodicTimes(origin, period);
        periodsDone = firstPeriod;
        sim.schedule(this, dueTimes.at(firstPeriod));
        return this;
    }

    static void checkPeriod(String name, double period) {
        if (!(period > 0 && period < Double.POSITIVE_INFINITY)) {
            throw invalidValue(name, "period", period, "finite and above 0");
        }
    }

    static void checkNotPast(ClockedSimulation sim, String name, double time) {
        if (!(time >= sim.earliestDueTime())) {
            throw invalidValue(name, "time", time, "now (" + NumberText.exact(sim.now) + ") or later");
        }
    }
}
