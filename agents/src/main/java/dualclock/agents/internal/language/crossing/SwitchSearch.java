package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.state.ModelState;

/** Makes the comparisons of a formula that is being traced, and keeps the earliest time at which any of them turns. */
final class SwitchSearch {
    private final ModelState state;
    private final CurveTape tape;
    private final Inequality inequality;
    private final QuadraticCrossing closedForm;
    private final IntervalCrossing bisection;
    private boolean wasHypothetical;
    private double limit;
    private double earliest;

    SwitchSearch(ModelState state, CurveTape tape) {
        this.state = state;
        this.tape = tape;
        this.inequality = new Inequality(tape);
        this.closedForm = new QuadraticCrossing(tape, inequality);
        this.bisection = new IntervalCrossing(tape, inequality);
    }

    void begin(double newLimit) {
        tape.begin();
        wasHypothetical = state.isHypothetical();
        limit = newLimit;
        earliest = Double.POSITIVE_INFINITY;
    }

    /** Infinity if nothing switches by the limit. */
    double earliest() {
        return earliest;
    }

    /** The time after which nothing matters any more. */
    double horizon() {
        return Math.min(Math.min(limit, earliest), tape.endOfPieces());
    }

    /** Says that the formula has to be looked at again by this time. */
    void switchAt(double time) {
        if (time < earliest && time <= limit) {
            earliest = time > tape.now() ? time : Math.nextUp(tape.now());
        }
    }

    boolean less(TimeCurve one, TimeCurve other) {
        boolean holds = one.present < other.present;
        watch(holds ? one : other, holds ? other : one, holds, 0);
        return holds;
    }

    boolean atMost(TimeCurve one, TimeCurve other) {
        boolean holds = one.present <= other.present;
        watch(holds ? one : other, holds ? other : one, !holds, 0);
        return holds;
    }

    boolean equal(TimeCurve one, TimeCurve other) {
        if (one.present != other.present) {
            boolean isBelow = one.present < other.present;
            watch(isBelow ? one : other, isBelow ? other : one, true, 0);
            return false;
        }
        watch(one, other, false, 0);
        watch(other, one, false, 0);
        return true;
    }

    /** Watches for one that is not above another to catch up with it or, if they are level, to pass it. */
    void keepOrder(TimeCurve lower, TimeCurve upper) {
        watch(lower, upper, lower.present < upper.present, 0);
    }

    /**
     * Watches for one curve to rise past another.
     *
     * @param turnsAtZero whether it is enough to reach it
     * @param slack the share of the rising one by which a touch may fall short
     */
    void watch(TimeCurve rising, TimeCurve falling, boolean turnsAtZero, double slack) {
        if ((rising.isConstant() && falling.isConstant()) || isOutOfReach(rising) || isOutOfReach(falling)) {
            return;
        }
        inequality.set(rising, falling, turnsAtZero, slack);
        switchAt(closedForm.fits() ? closedForm.solve(horizon()) : bisection.solve(horizon()));
        if (wasHypothetical) {
            state.supposeTime(tape.now());
        } else {
            state.standAt(tape.now());
        }
    }

    private static boolean isOutOfReach(TimeCurve curve) {
        return curve.isConstant() && !Double.isFinite(curve.present);
    }
}
