package dualclock.agents.internal.language.crossing;

import dualclock.ode.internal.expression.Operator;

/**
 * Solves an inequality in closed form if its sides are lines or parabolas in time, or distances between straight
 * movers.
 */
final class QuadraticCrossing {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** The formula for a root can be off by this share of the time. */
    private static final double DOUBT = 1e-6;

    /** A line made of more curves is a sum over a population. */
    private static final int LONG = 32;

    private final CurveTape tape;
    private final Inequality inequality;

    // A polynomial in the time from now that has the sign of the gap.
    private double constant;
    private double linear;
    private double quadratic;

    QuadraticCrossing(CurveTape tape, Inequality inequality) {
        this.tape = tape;
        this.inequality = inequality;
    }

    /** Takes up the inequality, and returns whether it has a closed form. */
    boolean fits() {
        TimeCurve rising = inequality.rising;
        TimeCurve falling = inequality.falling;
        if (rising.degree < TimeCurve.GENERAL && falling.degree < TimeCurve.GENERAL) {
            subtract(rising, falling, rising.present - falling.present);
            return true;
        }
        if (isRootOfParabola(rising) && isRootOfParabola(falling)) {
            double squares = (rising.present - falling.present) * (rising.present + falling.present);
            subtract(
                    rising.isConstant() ? rising : rising.left, falling.isConstant() ? falling : falling.left, squares);
            return true;
        }
        return false;
    }

    /** When it turns, or a little earlier. A time after the limit may come out as infinity. */
    double solve(double limit) {
        double now = tape.now();
        if (!Double.isFinite(constant) || (linear <= 0 && quadratic <= 0)) {
            return NEVER;
        }
        double vertex = quadratic == 0 ? NEVER : now - linear / (2 * quadratic);
        double root = now + delayOfRoot();
        double end = Math.min(limit * (1 + DOUBT), tape.endOfPieces());
        if (Math.min(root, quadratic < 0 ? vertex : NEVER) > limit * (1 + DOUBT)) {
            return NEVER;
        }
        if (quadratic == 0 && isLikelyToMove() && root * (1 - 2 * DOUBT) > now) {
            return root * (1 - DOUBT);
        }
        if (quadratic < 0 && vertex <= tape.endOfPieces()) {
            inequality.lookAt(vertex);
            if (inequality.gap <= 0 || inequality.isLevel()) {
                return inequality.touchAt(vertex);
            }
            end = Math.min(end, vertex);
        }
        double start = quadratic > 0 ? Math.max(now, vertex) : now;
        return start < end ? refine(Math.max(start, Math.min(root, end)), start, end) : NEVER;
    }

    /**
     * Events keep moving the root of a stock or of a long sum, so that is refined only if it lasts until just before.
     */
    private boolean isLikelyToMove() {
        boolean isStock = inequality.rising.op == Operator.STATE || inequality.falling.op == Operator.STATE;
        return (isStock && inequality.isMonotone) || inequality.length() > LONG;
    }

    /** Of the root at which it rises, in the forms that do not cancel. Where there is none, it is after the vertex. */
    private double delayOfRoot() {
        if (quadratic == 0) {
            return -constant / linear;
        }
        double root = Math.sqrt(Math.max(0, linear * linear - 4 * quadratic * constant));
        return linear > 0 ? -2 * constant / (linear + root) : (root - linear) / (2 * quadratic);
    }

    /**
     * Gallops out from an estimate until rounding is left behind on both sides, within a span over which the gap rises.
     */
    private double refine(double estimate, double start, double end) {
        double firstStride = Math.ulp(estimate == 0 ? end : estimate) * (inequality.isMonotone ? 1 : 32);
        double after = estimate;
        for (double stride = firstStride; !isClearlyPast(after) && after < end; stride *= 8) {
            after = Math.min(end, estimate + stride);
        }
        if (!inequality.hasPassed()) {
            return inequality.turnsAtRoundTimeNear(estimate) ? Inequality.roundOf(estimate) : NEVER;
        }
        double before = Math.max(start, estimate - firstStride);
        for (double stride = 8 * firstStride; before > start && !isClearlyShort(before); stride *= 8) {
            before = Math.max(start, estimate - stride);
        }
        return inequality.passingBetween(before, Math.max(after, Math.nextUp(before)));
    }

    private boolean isClearlyPast(double time) {
        return inequality.hasPassedAt(time)
                && (inequality.isMonotone || inequality.gap > Inequality.CLEARLY * inequality.error);
    }

    private boolean isClearlyShort(double time) {
        return !inequality.hasPassedAt(time) && (inequality.isMonotone || inequality.gap < -inequality.error);
    }

    private void subtract(TimeCurve rising, TimeCurve falling, double gap) {
        constant = Math.min(0, gap);
        linear = rising.linear - falling.linear;
        quadratic = rising.quadratic - falling.quadratic;
    }

    private static boolean isRootOfParabola(TimeCurve curve) {
        return curve.isConstant()
                ? curve.present >= 0
                : curve.op == Operator.SQRT && curve.left.degree < TimeCurve.GENERAL;
    }
}
