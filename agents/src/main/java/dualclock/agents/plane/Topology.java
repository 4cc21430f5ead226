package dualclock.agents.plane;

import dualclock.agents.internal.space.SpaceAxis;

/** The shape of a plane: open, or wrapped into a torus. On an open plane each method leaves its values as they are. */
record Topology(SpaceAxis across, SpaceAxis up) {
    static Topology open() {
        return new Topology(new SpaceAxis(1, false), new SpaceAxis(1, false));
    }

    static Topology torus(double width, double height) {
        return new Topology(new SpaceAxis(width, true), new SpaceAxis(height, true));
    }

    boolean wraps() {
        return across.wraps();
    }

    /** How much nearer two may come between rebuilds of the neighbour lists, at most. */
    double widestMargin() {
        return wraps() ? Math.sqrt(across.length()) * Math.sqrt(up.length()) / 2 : Double.POSITIVE_INFINITY;
    }

    Point wrap(Point point) {
        return wraps() ? new Point(across.wrap(point.x()), up.wrap(point.y())) : point;
    }

    /** Of all the copies of a point, the one that the short way from another leads to. */
    Point nearestImage(Point point, Point from) {
        return wraps()
                ? new Point(nearestImage(across, point.x(), from.x()), nearestImage(up, point.y(), from.y()))
                : point;
    }

    /** The square of an offset's length, the short way round. */
    double squaredLength(double dx, double dy) {
        double x = across.shortest(dx);
        double y = up.shortest(dy);
        return x * x + y * y;
    }

    private static double nearestImage(SpaceAxis axis, double coordinate, double from) {
        return coordinate - axis.length() * Math.rint((coordinate - from) / axis.length());
    }
}
