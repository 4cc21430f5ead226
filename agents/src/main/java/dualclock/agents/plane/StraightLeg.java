package dualclock.agents.plane;

/**
 * A straight leg of movement at constant speed, which ends on its goal. A position is worked out when it is asked for.
 */
sealed class StraightLeg permits CellToCellLeg {
    // Not points, which would each be another object to fetch for every mover at every tick.
    final double fromX;
    final double fromY;
    final double toX;
    final double toY;

    final double start;

    /** When it gets there. A mover that stands still, or has no goal, never does. */
    final double end;

    final double vx;
    final double vy;

    StraightLeg(Point from, Point to, double start, double duration) {
        this(from, to.x(), to.y(), start, duration);
    }

    StraightLeg(Point from, double toX, double toY, double start, double duration) {
        this.fromX = from.x();
        this.fromY = from.y();
        this.toX = toX;
        this.toY = toY;
        this.start = start;
        this.end = start + duration;
        this.vx = duration > 0 ? (toX - from.x()) / duration : 0;
        this.vy = duration > 0 ? (toY - from.y()) / duration : 0;
    }

    /** One without a goal or an end. */
    StraightLeg(Point from, Point velocity, double start) {
        this.fromX = from.x();
        this.fromY = from.y();
        this.toX = from.x();
        this.toY = from.y();
        this.start = start;
        this.end = Double.POSITIVE_INFINITY;
        this.vx = velocity.x();
        this.vy = velocity.y();
    }

    static StraightLeg still(Point at, double since) {
        return new StraightLeg(at, at, since, Double.POSITIVE_INFINITY);
    }

    double xAt(double time) {
        return time >= end ? toX : fromX + vx * (time - start);
    }

    double yAt(double time) {
        return time >= end ? toY : fromY + vy * (time - start);
    }

    /** When it last changed its place. A new course on a grid starts from then, so that turning costs no progress. */
    double lastMoveBy(double time) {
        return time;
    }

    final Point goal() {
        return new Point(toX, toY);
    }

    final double speed() {
        return Math.sqrt(vx * vx + vy * vy);
    }
}
