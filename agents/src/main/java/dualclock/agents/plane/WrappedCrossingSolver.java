package dualclock.agents.plane;

/**
 * Solves range crossings on a torus by the method of images, with the grid traversal of Amanatides and Woo (1987). Seen
 * from one mover, the other flies straight through endless copies of the plane, each with an image of the range at its
 * centre. The nearest image is that of the copy that it is in, so only the copies on its path count. A range above half
 * the width overlaps its own images, and then their contacts join into one.
 *
 * <p>Each time comes from the two legs and one image, so it does not depend on when it is asked for.
 */
final class WrappedCrossingSolver implements ContactTimes {
    private final StraightLeg one;
    private final StraightLeg other;
    private final double width;
    private final double height;
    private final double now;

    // The offset of the other at a time, and how it changes.
    private final double since;
    private final double x;
    private final double y;
    private final double vx;
    private final double vy;
    private final double speed;

    private final double solvedUntil;
    private final double limit;

    // The copy that the traversal has reached.
    private double column;
    private double row;

    /**
     * Two may circle for ever and never meet, so this looks ahead only until their offset has changed by a distance.
     */
    WrappedCrossingSolver(StraightLeg one, StraightLeg other, Topology topology, double now, double distance) {
        this.one = one;
        this.other = other;
        this.width = topology.across().length();
        this.height = topology.up().length();
        this.now = now;
        this.since = Math.max(one.start, other.start);
        this.x = other.xAt(since) - one.xAt(since);
        this.y = other.yAt(since) - one.yAt(since);
        boolean inStep = RangeCrossingSolver.areInStep(one, other);
        this.vx = inStep ? 0 : other.vx - one.vx;
        this.vy = inStep ? 0 : other.vy - one.vy;
        this.speed = Math.sqrt(vx * vx + vy * vy);
        this.solvedUntil = now + distance / speed;
        this.limit = Math.min(Math.min(solvedUntil, Double.MAX_VALUE), Math.max(now, Math.min(one.end, other.end)));
    }

    @Override
    public double nextEntry(double radius, double from, double leftAt) {
        double entry = firstImage().nextEntry(radius, from, leftAt);
        while (advanceBy(Math.min(entry, limit))) {
            entry = Math.min(entry, image().nextEntry(radius, from, leftAt));
        }
        return entry <= limit ? entry : Double.POSITIVE_INFINITY;
    }

    @Override
    public double exit(double radius) {
        double exit = Math.max(now, firstImage().exit(radius));
        while (exit <= limit && speed > 0 && advanceBy(withRounding(exit, radius))) {
            RangeCrossingSolver image = image();
            if (image.entry(radius) <= withRounding(exit, radius)) {
                exit = Math.max(exit, image.exit(radius));
            }
        }
        return exit <= limit ? exit : Double.POSITIVE_INFINITY;
    }

    @Override
    public double solvedUntil() {
        return solvedUntil;
    }

    /** Images that just touch leave no gap between their contacts. */
    private double withRounding(double time, double radius) {
        return time * (1 + RangeCrossingSolver.SAME_TIME) + RangeCrossingSolver.ROUNDING * radius / speed;
    }

    private RangeCrossingSolver firstImage() {
        column = Math.rint((x + vx * (now - since)) / width);
        row = Math.rint((y + vy * (now - since)) / height);
        return image();
    }

    private RangeCrossingSolver image() {
        return new RangeCrossingSolver(one, other, column * width, row * height);
    }

    /** Goes on to the next copy, if the path gets there by a time. */
    private boolean advanceBy(double time) {
        double nextColumn = timeOfLeaving(column, width, x, vx);
        double nextRow = timeOfLeaving(row, height, y, vy);
        if (Math.min(nextColumn, nextRow) > time) {
            return false;
        }
        if (nextColumn <= nextRow) {
            column += Math.signum(vx);
        } else {
            row += Math.signum(vy);
        }
        return true;
    }

    private double timeOfLeaving(double copy, double length, double offset, double velocity) {
        return velocity == 0
                ? Double.POSITIVE_INFINITY
                : since + ((copy + Math.signum(velocity) / 2) * length - offset) / velocity;
    }
}
