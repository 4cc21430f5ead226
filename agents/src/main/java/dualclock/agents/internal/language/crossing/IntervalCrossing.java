package dualclock.agents.internal.language.crossing;

/**
 * Solves any inequality by interval bisection (Moore, 1966). It goes forward in spans, over each of which the gap is
 * shown to stay below 0 or to be monotone, so no window is too short to be seen.
 */
final class IntervalCrossing {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** After so many spans it stops where it has got to, since an event will often make the rest useless. */
    private static final int MOST_SPANS = 200;

    /** Not a half, so that spans do not end on the round times at which roots tend to lie. */
    private static final double SHRINKAGE = 0.4567;

    /** The shortest span, as a share of the time and, near time 0, of the limit. */
    private static final double FINEST = 0x1p-48;

    private static final double FINEST_AT_START = 0x1p-80;

    /**
     * A gap that is sampled as 0 is taken to stay there if its enclosure is within so many errors, or 1e-4 of the
     * sides.
     */
    private static final double LEVEL_WIDTH = 1e-4 / CurveTape.ROUNDOFF;

    private final CurveTape tape;
    private final Inequality inequality;
    private final CurveBounds bounds;
    private final Enclosure gap = new Enclosure();
    private final Enclosure slope = new Enclosure();

    IntervalCrossing(CurveTape tape, Inequality inequality) {
        this.tape = tape;
        this.inequality = inequality;
        this.bounds = new CurveBounds(tape);
    }

    /** When it turns, or an earlier time up to which it does not, or infinity if it does not by the limit. */
    double solve(double limit) {
        if (tape.areAlike(inequality.rising, inequality.falling)) {
            return NEVER;
        }
        double from = tape.now();
        double span = limit - from;
        inequality.lookAt(from);
        boolean hasStayedLevel = inequality.isLevel();
        for (int spans = 0; from < limit; spans++) {
            if (spans >= MOST_SPANS && from > tape.now()) {
                return from;
            }
            double to = Math.min(limit, Math.max(from + span, Math.nextUp(from)));
            enclose(from, to);
            boolean isLevelInside = inequality.isLevel();
            boolean isSureInside = !inequality.isInDoubt();
            if (!staysShort() && slope.high > 0) {
                boolean isFinest = span <= Math.max(FINEST * from, FINEST_AT_START * limit);
                boolean isDecided =
                        slope.low < 0 ? isFeatureless(from, to, hasStayedLevel) : !isSureInside || isSureAt(to);
                if (!isDecided && !isFinest) {
                    span = SHRINKAGE * (to - from);
                    continue;
                }
                double time = inequality.hasPassedAt(to)
                        ? inequality.passingBetween(from, to)
                        : isFinest && !hasStayedLevel ? inequality.touchAt(to) : NEVER;
                if (time < NEVER) {
                    return time;
                }
            }
            hasStayedLevel &= isLevelInside;
            span = 2 * (to - from);
            from = to;
        }
        return inequality.turnsAtRoundTimeNear(limit) ? Inequality.roundOf(limit) : NEVER;
    }

    private void enclose(double from, double to) {
        bounds.enclose(inequality.rising, from, to);
        bounds.enclose(inequality.falling, from, to);
        inequality.measure();
        slope.difference(bounds.slopeOf(inequality.rising), bounds.slopeOf(inequality.falling));
        gap.difference(bounds.valueOf(inequality.rising), bounds.valueOf(inequality.falling));
        gap.narrowTo(inequality.gap, (to - from) / 2 * slope.most());
    }

    /** A rising gap that is lower at the end than in the middle has gone over a jump that rounding hid. */
    private boolean isSureAt(double end) {
        double least = inequality.gap - Inequality.CLEARLY * inequality.error;
        inequality.lookAt(end);
        return !inequality.isInDoubt() && inequality.gap + Inequality.CLEARLY * inequality.error >= least;
    }

    private boolean staysShort() {
        return inequality.turnsAtZero ? gap.high < -inequality.tolerance() : gap.high <= 0;
    }

    /**
     * Halving gets nowhere on a gap that has overflowed, or that is 0 for ever, as that of sin(t)^2 + cos(t)^2 and 1.
     */
    private boolean isFeatureless(double from, double to, boolean hasStayedLevel) {
        if (Double.isNaN(inequality.gap)) {
            inequality.lookAt(from);
            boolean beginsUndefined = Double.isNaN(inequality.gap);
            inequality.lookAt(to);
            return beginsUndefined && Double.isNaN(inequality.gap);
        }
        if (!hasStayedLevel || !inequality.isLevel() || gap.most() > LEVEL_WIDTH * inequality.error) {
            return false;
        }
        inequality.lookAt(to);
        return inequality.isLevel();
    }
}
