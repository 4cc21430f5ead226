package dualclock.agents.plane;

import dualclock.engine.internal.setting.AlternativeSettingsFactory;
import dualclock.engine.internal.setting.BadSetting;
import java.util.List;

/** A place in the plane, or a vector such as an offset or a velocity. */
public record Point(double x, double y) {
    private static final double FARTHEST = 1e15;

    public Point {
        if (!(Math.abs(x) <= FARTHEST && Math.abs(y) <= FARTHEST)) {
            throw new BadSetting("", "must lie within 1e15 of the origin");
        }
    }

    /** From {@code [x, y]}. */
    @AlternativeSettingsFactory(bare = true)
    public static Point of(List<Double> coordinates) {
        if (coordinates.size() != 2) {
            throw new BadSetting("", "must be a place, such as [100, 250]");
        }
        return new Point(coordinates.get(0), coordinates.get(1));
    }

    /** Another point, so far from this one. */
    public Point plus(double dx, double dy) {
        return new Point(x + dx, y + dy);
    }

    /** In a straight line, which knows nothing of wrapped edges. */
    public double distanceTo(Point other) {
        return Math.hypot(other.x - x, other.y - y);
    }
}
