package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PlaneSpace;
import dualclock.agents.internal.language.state.Population;
import java.util.ArrayList;
import java.util.List;

/**
 * The skin of Verlet's neighbour list (1967): how far beyond its radius a formula looks for those who may come near,
 * and how fast anyone can close that margin. It follows the density by factors of 2 and the speeds in rises of a
 * quarter, so that the cost of telling everyone is spread thin.
 */
public final class NeighbourMargin {
    /** In units of the mean spacing. A wider one means fewer wake-ups, and more work in each. */
    private static final double WIDTH = 1;

    /** So few all look at each other in an open plane, where they can be any distance apart. */
    private static final int FEW = 16;

    private static final double HEADROOM = 1.25;

    private final ModelState state;
    private final List<Speed> speeds = new ArrayList<>();
    private double width;
    private int agents = -1;

    /** A bound on the speed of all members of a type. */
    static final class Speed {
        final Column xs;
        final Column ys;
        double bound;

        private Speed(Column xs, Column ys) {
            this.xs = xs;
            this.ys = ys;
        }

        private boolean raise() {
            double x = xs.speedLimit();
            double y = ys.speedLimit();
            if (x * x + y * y <= bound * bound) {
                return false;
            }
            bound = HEADROOM * Math.hypot(x, y);
            return true;
        }
    }

    public NeighbourMargin(ModelState state) {
        this.state = state;
    }

    /** Adapts to the present crowd, and returns whether the switches that were found before have to be found again. */
    public boolean renew() {
        if (speeds.isEmpty()) {
            return false;
        }
        boolean hasChanged = false;
        boolean isBounded = true;
        for (int i = 0; i < speeds.size(); i++) {
            hasChanged |= speeds.get(i).raise();
            isBounded &= speeds.get(i).bound < Double.POSITIVE_INFINITY;
        }
        int present = state.agents();
        if (!hasChanged && agents >= 0 && present <= 2 * agents + 2 && 2 * present + 2 >= agents) {
            return false;
        }
        PlaneSpace plane = (PlaneSpace) state.space();
        agents = present;
        width = !isBounded || (agents <= FEW && !plane.across().wraps())
                ? Double.POSITIVE_INFINITY
                : WIDTH
                        * Math.sqrt(plane.across().length()
                                / Math.max(1, agents)
                                * plane.up().length());
        plane.setConcern(width);
        return true;
    }

    double width() {
        return width;
    }

    /** From now on the speed of this type is followed. */
    Speed speedOf(Population population) {
        PlaneSpace plane = (PlaneSpace) state.space();
        Column xs = plane.unwrapped(population, Field.Kind.X);
        for (Speed speed : speeds) {
            if (speed.xs.equals(xs)) {
                return speed;
            }
        }
        speeds.add(new Speed(xs, plane.unwrapped(population, Field.Kind.Y)));
        agents = -1;
        return speeds.get(speeds.size() - 1);
    }
}
