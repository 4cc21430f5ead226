package dualclock.agents.plane;

/**
 * Solves for the times at which two movers enter and leave a range, from their closest point of approach if both hold
 * their courses. The result depends on the courses alone, not on when it is asked for, and is symmetric, so two movers
 * with the same range detect each other at exactly the same time.
 */
final class RangeCrossingSolver implements ContactTimes {
    /** A distance that exceeds a radius by less than this share of it is on that radius. */
    static final double ROUNDING = 1e-9;

    /** Times that differ by less than this share are one time. */
    static final double SAME_TIME = 1e-12;

    private static final double GRAZE = 1e-13;

    private final double speed;
    private final double nearestAt;
    private final double nearest;

    /** With the first of the two shifted, to one of its images in a wrapped plane. */
    RangeCrossingSolver(StraightLeg one, StraightLeg other, double shiftX, double shiftY) {
        double since = Math.max(one.start, other.start);
        double x = other.xAt(since) - one.xAt(since) - shiftX;
        double y = other.yAt(since) - one.yAt(since) - shiftY;
        double vx = other.vx - one.vx;
        double vy = other.vy - one.vy;
        double squared = vx * vx + vy * vy;
        boolean inStep = areInStep(one, other);
        this.speed = inStep ? 0 : Math.sqrt(squared);
        this.nearestAt = inStep ? since : since - (x * vx + y * vy) / squared;
        this.nearest = inStep ? Math.sqrt(x * x + y * y) : Math.abs(x * vy - y * vx) / speed;
    }

    /** Two that were given one velocity by different sums have no speed between them worth solving for. */
    static boolean areInStep(StraightLeg one, StraightLeg other) {
        double vx = other.vx - one.vx;
        double vy = other.vy - one.vy;
        return vx * vx + vy * vy
                <= 1e-24 * (one.vx * one.vx + one.vy * one.vy + other.vx * other.vx + other.vy * other.vy);
    }

    @Override
    public double nextEntry(double radius, double now, double leftAt) {
        double exit = exit(radius);
        boolean isOver = exit < now * (1 - SAME_TIME) || exit <= leftAt * (1 + SAME_TIME);
        return isOver ? Double.POSITIVE_INFINITY : Math.max(now, entry(radius));
    }

    /** When they come within a radius: minus infinity if they always are, and infinity if never. */
    double entry(double radius) {
        return nearestAt - halfTimeWithin(radius);
    }

    /** When they part again, with the infinities the other way round. */
    @Override
    public double exit(double radius) {
        return nearestAt + halfTimeWithin(radius);
    }

    private double halfTimeWithin(double radius) {
        if (nearest > radius * (1 + ROUNDING)) {
            return Double.NEGATIVE_INFINITY;
        }
        if (speed == 0) {
            return Double.POSITIVE_INFINITY;
        }
        // The square root would magnify the rounding error of a graze into a time within range.
        return nearest >= radius * (1 - GRAZE) ? 0 : Math.sqrt((radius - nearest) * (radius + nearest)) / speed;
    }
}
