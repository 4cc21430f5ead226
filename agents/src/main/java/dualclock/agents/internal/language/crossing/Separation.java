package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.LinearColumn;
import dualclock.agents.internal.language.state.PlaneSpace;
import dualclock.agents.internal.language.state.PolynomialPieces;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.space.SpaceAxis;
import dualclock.ode.internal.expression.Operator;

/** The way from a member of one type to a member of another in a plane, as a curve of time. */
final class Separation {
    private final CurveTape tape;
    private final PiecewiseOperators operators;
    private final PlaneSpace plane;
    private final Column fromXs;
    private final Column fromYs;
    private final Column toXs;
    private final Column toYs;

    Separation(Tracing tracing, Population froms, Population tos) {
        this.tape = tracing.tape;
        this.operators = tracing.operators;
        this.plane = (PlaneSpace) tracing.state.space();
        this.fromXs = plane.unwrapped(froms, Field.Kind.X);
        this.fromYs = plane.unwrapped(froms, Field.Kind.Y);
        this.toXs = plane.unwrapped(tos, Field.Kind.X);
        this.toYs = plane.unwrapped(tos, Field.Kind.Y);
    }

    TimeCurve dx(int from, int to) {
        return operators.offset(plane.across(), tape.read(fromXs, from), tape.read(toXs, to));
    }

    TimeCurve dy(int from, int to) {
        return operators.offset(plane.up(), tape.read(fromYs, from), tape.read(toYs, to));
    }

    TimeCurve distance(int from, int to) {
        TimeCurve across = tape.apply(Operator.SQUARE, dx(from, to));
        TimeCurve up = tape.apply(Operator.SQUARE, dy(from, to));
        return tape.apply(Operator.SQRT, tape.apply(Operator.ADD, across, up));
    }

    /** The square of the present distance, as the index works it out. */
    double squared(int from, int to) {
        double dx = plane.across().shortest(toXs.get(to) - fromXs.get(from));
        double dy = plane.up().shortest(toYs.get(to) - fromYs.get(from));
        return dx * dx + dy * dy;
    }

    /** The speed at which the first goes on until it is next changed, or NaN if its path bends. */
    double speedOf(int from) {
        double x = slopeOf(fromXs, from);
        double y = slopeOf(fromYs, from);
        return Math.sqrt(x * x + y * y);
    }

    /**
     * A quick test that most pairs pass: whether both go straight, and stay well on one side of a radius for so long.
     */
    boolean staysClearOf(double radius, int from, int to, double duration) {
        double dx = plane.across().shortest(toXs.get(to) - fromXs.get(from));
        double dy = plane.up().shortest(toYs.get(to) - fromYs.get(from));
        double vx = slopeOf(toXs, to) - slopeOf(fromXs, from);
        double vy = slopeOf(toYs, to) - slopeOf(fromYs, from);
        double lastX = dx + vx * duration;
        double lastY = dy + vy * duration;
        double first = dx * dx + dy * dy;
        double last = lastX * lastX + lastY * lastY;
        double room = 1e-6 * (first + last);
        if (Math.max(first, last) + room < radius * radius) {
            return radius > 0;
        }
        if (meetsAnotherImage(plane.across(), dx, lastX, radius) || meetsAnotherImage(plane.up(), dy, lastY, radius)) {
            return false;
        }
        double approach = -(dx * vx + dy * vy);
        double speedSquared = vx * vx + vy * vy;
        double least = approach <= 0
                ? first
                : approach >= speedSquared * duration ? last : first - approach * approach / speedSquared;
        return least - room > radius * radius;
    }

    private static boolean meetsAnotherImage(SpaceAxis axis, double first, double last, double radius) {
        return axis.wraps() && !(Math.max(Math.abs(first), Math.abs(last)) + radius < 0.999 * axis.length());
    }

    private static double slopeOf(Column column, int slot) {
        return column instanceof LinearColumn line
                ? line.slopeOf(slot)
                : column instanceof PolynomialPieces ? Double.NaN : 0;
    }
}
