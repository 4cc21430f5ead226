package dualclock.engine.clock;

import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.flow.StreamKeyedEvent;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;

/** The base class of timers, rates and conditions: an event as the clocks see it. */
abstract class ClockEvent implements StreamKeyedEvent {
    static final int NO_INDEX = -1;
    static final long NO_TIE_BREAK = -1;

    final ClockedSimulation sim;
    final String name;
    final Runnable action;

    /** With the name, this selects its random numbers. */
    long key = Witness.NO_OWNER;

    /** How many firings it has in the round that is being gathered. */
    int gathered;

    /** The order of creation. */
    long serial;

    /** The random tie-break that replaces the order of scheduling, if it has one. */
    long tieBreak = NO_TIE_BREAK;

    short priority;
    boolean armed;

    /** Whether it stays armed when it fires. */
    boolean repeats;

    /** Changes when it is cancelled or moved, which voids the firings that a tick has already gathered. */
    int generation;

    // Where the future event list has it: under a handle in the heap, or at a place in a day of the calendar, with this
    // time and rank.
    int handle = NO_INDEX;
    int day = CalendarQueue.NO_DAY;
    double time;
    long rank;

    /** Whether its entry on the event list is the one that is firing, and has not been moved since. */
    boolean spent;

    double waitingSince;

    /** 0 until it is needed, which under next-event is never. */
    private long nameKey;

    private long owner = Witness.NO_OWNER;

    ClockEvent(ClockedSimulation sim, String name, Runnable action) {
        this.sim = sim;
        this.name = name;
        this.action = action;
        this.serial = sim.nextSerial();
    }

    public final boolean isArmed() {
        return armed;
    }

    public void cancel() {
        armed = false;
        generation++;
        sim.unschedule(this);
    }

    @Override
    public void setKey(long value) {
        key = value;
    }

    @Override
    public void setStreamName(String value) {
        nameKey = StreamKeys.of(value);
    }

    @Override
    public final void drawTieBreak(long lotKey, long place) {
        tieBreak = sim.tieBreakOf(lotKey);
        serial = Long.MIN_VALUE + (sim.breaksTiesByPlace() ? place : lotKey & Long.MAX_VALUE);
    }

    /** A hash of its name and its key. */
    final long identity() {
        if (nameKey == 0) {
            nameKey = StreamKeys.of(name);
        }
        return StreamKeys.nth(nameKey, key);
    }

    abstract Witness.Kind kind();

    /** The event list has reached it. A source that knows when it is due next schedules that here. */
    void cameDue() {}

    /** Called just before a firing that a tick has gathered. Returns whether it still fires. */
    boolean prepareToFire() {
        return true;
    }

    final void arm(boolean repeating) {
        generation++;
        keepArmed(repeating);
    }

    /** Arms it without voiding what has been gathered. */
    final void keepArmed(boolean repeating) {
        armed = true;
        repeats = repeating;
        waitingSince = sim.now;
    }

    final void setPriority(int value) {
        if (value != (short) value) {
            throw invalidValue("priority", value, "from -32768 to 32767");
        }
        priority = (short) value;
        sim.reprioritize(this);
    }

    final void checkRate(double value) {
        checkRate(name, value);
    }

    static void checkRate(String name, double value) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw invalidValue(name, "rate", value, "finite and 0 or more");
        }
    }

    final void setOwner(long value) {
        if (value < 0) {
            throw invalidValue("owner", (double) value, "0 or more");
        }
        owner = value;
        setKey(value);
    }

    /** Describes a firing at the present time, for the trace. */
    final Witness.Fired fired() {
        Witness.Fired fired = new Witness.Fired(serial, sim.now, name, owner, waitingSince, kind(), priority);
        waitingSince = sim.now;
        return fired;
    }

    final NumericalBreakdown invalidValue(String what, double value, String expected) {
        return invalidValue(name, what, value, expected);
    }

    static NumericalBreakdown invalidValue(String name, String what, double value, String expected) {
        return new NumericalBreakdown("the " + what + " of " + MessageText.quoted(name) + " must be " + expected
                + ", not " + NumberText.exact(value));
    }
}
