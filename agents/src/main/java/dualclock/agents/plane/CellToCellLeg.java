package dualclock.agents.plane;

/** A leg of movement from cell to cell in eight directions, which keeps as near to the straight line as those allow. */
final class CellToCellLeg extends StraightLeg {
    private static final double ROUNDING = 1e-9;

    /** So many cells are more than any run crosses. */
    private static final double ENDLESS = 0x1p40;

    /** Keeps the time that they take finite. */
    private static final double SLOWEST = 1e-100;

    private final double cell;
    private final double moves;

    /** Both ends are the centres of cells. */
    CellToCellLeg(Point from, Point to, double start, double speed, double cell) {
        this(from, to.x(), to.y(), start, speed, cell);
    }

    private CellToCellLeg(Point from, double toX, double toY, double start, double speed, double cell) {
        super(from, toX, toY, start, lengthOf(Math.abs(toX - from.x()), Math.abs(toY - from.y())) / speed);
        this.cell = cell;
        this.moves = Math.rint(Math.max(Math.abs(toX - from.x()), Math.abs(toY - from.y())) / cell);
    }

    /**
     * One in the direction of a velocity that is not zero, and at its speed.
     *
     * @param headStart how far the mover has already come towards its next cell
     */
    static CellToCellLeg endless(Point from, Point velocity, double now, double headStart, double cell) {
        double speed = Math.hypot(velocity.x(), velocity.y());
        double toX = from.x() + cell * Math.rint(velocity.x() / speed * ENDLESS);
        double toY = from.y() + cell * Math.rint(velocity.y() / speed * ENDLESS);
        double pace = Math.max(speed, SLOWEST);
        return new CellToCellLeg(from, toX, toY, now - headStart / pace, pace, cell);
    }

    static Point centreNear(Point point, double cell) {
        return new Point(Math.rint(point.x() / cell) * cell, Math.rint(point.y() / cell) * cell);
    }

    @Override
    double xAt(double time) {
        return time >= end ? toX : along(fromX, toX, time);
    }

    @Override
    double yAt(double time) {
        return time >= end ? toY : along(fromY, toY, time);
    }

    @Override
    double lastMoveBy(double time) {
        return time >= end ? time : start + (end - start) * movesBy(time) / moves;
    }

    private double movesBy(double time) {
        return Math.floor(moves * (time - start) / (end - start) + ROUNDING);
    }

    private double along(double first, double last, double time) {
        return first + cell * Math.rint((last - first) / cell * movesBy(time) / moves);
    }

    private static double lengthOf(double across, double up) {
        return Math.max(across, up) + (Math.sqrt(2) - 1) * Math.min(across, up);
    }
}
