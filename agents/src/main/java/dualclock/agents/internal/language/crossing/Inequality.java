package dualclock.agents.internal.language.crossing;

/**
 * One comparison of two curves, as the gap by which it has turned: that is 0 or less now.
 *
 * <p>Rounding can make a comparison flicker while the gap is within its error. It has <em>passed</em> once it is beyond
 * that, and the time of passing is found by halving the doubles in a way that does not depend on where the search
 * began. So all who watch the same curves get the same instant, whenever they ask.
 */
final class Inequality {
    /** A time with no more than so many parts to the unit is round. */
    private static final double ROUND_PARTS = 10_000;

    /** A round time is tried if it is within this share of the time that was found. */
    private static final double ROUND_REACH = 1e-7;

    /** Rounding cannot hide a gap of so many times its error. */
    static final double CLEARLY = 4;

    /** It turns when this one rises past the other. */
    TimeCurve rising;

    TimeCurve falling;

    /** Whether it has turned when the two are equal. */
    boolean turnsAtZero;

    /** A gap that falls short of 0 by this share of the rising curve counts as a touch. */
    double slack;

    /** Whether rounding cannot make it flicker. */
    boolean isMonotone;

    // At the time that was last looked at.
    double gap;
    double error;

    private final CurveTape tape;

    Inequality(CurveTape tape) {
        this.tape = tape;
        this.rising = new TimeCurve(0);
        this.falling = rising;
    }

    void set(TimeCurve newRising, TimeCurve newFalling, boolean atZero, double newSlack) {
        rising = newRising;
        falling = newFalling;
        turnsAtZero = atZero;
        slack = newSlack;
        isMonotone = (rising.isMonotone && falling.isConstant()) || (rising.isConstant() && falling.isMonotone);
    }

    /** How many curves have to be evaluated to look at it. */
    int length() {
        return rising.index - rising.first + falling.index - falling.first + 2;
    }

    void lookAt(double time) {
        tape.evaluate(rising, time);
        tape.evaluate(falling, time);
        measure();
    }

    /** Takes the gap from curves that have just been evaluated. */
    void measure() {
        gap = rising.value - falling.value;
        error = rising.error + falling.error;
    }

    boolean hasPassedAt(double time) {
        lookAt(time);
        return hasPassed();
    }

    boolean hasPassed() {
        return isMonotone ? hasTurned() : gap > error;
    }

    /** Whether the compiled formula has its new value. */
    boolean hasTurned() {
        return turnsAtZero ? gap >= -tolerance() : gap > 0;
    }

    /** Whether the two cannot be told apart. */
    boolean isLevel() {
        return Math.abs(gap) <= CLEARLY * error + tolerance();
    }

    /** Whether the gap says nothing for sure, as on the threshold or next to a pole. */
    boolean isInDoubt() {
        return !Double.isFinite(gap) || isLevel();
    }

    double tolerance() {
        return slack == 0 ? 0 : slack * Math.abs(rising.value);
    }

    /** The time of passing, between one at which it has not passed and one at which it has. */
    double passingBetween(double before, double after) {
        long low = Double.doubleToRawLongBits(before);
        long high = Double.doubleToRawLongBits(after);
        while (high - low > 1) {
            long middle = (high - 1) & -Long.highestOneBit(low ^ (high - 1));
            if (hasPassedAt(Double.longBitsToDouble(middle))) {
                high = middle;
            } else {
                low = middle;
            }
        }
        double time = Double.longBitsToDouble(high);
        return turnsAtRoundTimeNear(time) ? roundOf(time) : time;
    }

    /** The time of a touch at about this time, or infinity if the formula shows none. */
    double touchAt(double time) {
        if (turnsAtRoundTimeNear(time)) {
            return roundOf(time);
        }
        lookAt(time);
        return time > tape.now() && turnsAtZero && hasTurned() ? time : Double.POSITIVE_INFINITY;
    }

    /** A switch that only rounding keeps from a round time belongs to that time, where it ties with timers. */
    boolean turnsAtRoundTimeNear(double time) {
        double round = roundOf(time);
        if (!turnsAtZero || !(Math.abs(round - time) <= ROUND_REACH * time && round > tape.now())) {
            return false;
        }
        lookAt(round);
        return hasTurned() && isLevel();
    }

    static double roundOf(double time) {
        return Math.rint(time * ROUND_PARTS) / ROUND_PARTS;
    }
}
