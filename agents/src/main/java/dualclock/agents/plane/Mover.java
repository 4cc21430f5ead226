package dualclock.agents.plane;

import dualclock.engine.Flow;
import dualclock.engine.Timer;
import dualclock.engine.internal.flow.StreamKeyedEvent;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.setting.Require;
import dualclock.engine.internal.story.Witness;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A moving agent in a {@link Plane}: its position, its current leg and the ranges that it watches.
 *
 * @param <T> what the model keeps with each mover
 */
public final class Mover<T> {
    /** Hears of those who come into, and go out of, a mover's ranges. */
    @FunctionalInterface
    public interface Listener<T> {
        /** The other is now within this radius and no smaller one. Infinity is out of all of them, or removed. */
        void changed(Mover<T> other, double within);
    }

    private static final double SHORTER = 1e-6;
    private static final double MARGINS_FORESEEN = 100;

    final Plane<T> plane;

    /** How many were added before it. */
    final int number;

    /** Its stream key, which does not depend on its place in the list. */
    final long key;

    final int team;

    /** Where {@link MoverPositions} has it. A jump changes that, and after its removal the slot is another's. */
    int slot;

    /** On a wrapped plane it starts inside, and may lead beyond the edges. */
    StraightLeg leg;

    @Nullable
    RangeWatch<T> lastWatch;

    private final T subject;
    private final String name;
    private final Timer arrival;
    private Runnable onArrival = () -> {};
    private double arrivalRadius = Double.NaN;
    private int watches;
    private boolean removed;
    private @Nullable Strides strides;

    /** The goal of its leg as it was given, if the leg ends on a copy of it. */
    private @Nullable Point wrappedGoal;

    /** The velocity that it was given in place of a goal. */
    private @Nullable Point course;

    /** A goal that it makes for in full strides, and the length of the last one if that took it past. */
    private record Strides(Point goal, double speed, double swing) {}

    Mover(Plane<T> plane, int number, long key, T subject, String name, int team, Point at) {
        this.plane = plane;
        this.number = number;
        this.key = key;
        this.subject = subject;
        this.name = name;
        this.team = team;
        this.leg = StraightLeg.still(at, plane.sim.now());

        this.arrival = timer("arrival", this::arrive);
    }

    /** The model's own object that it moves. */
    public T subject() {
        return subject;
    }

    /** What traces and explanations call it. */
    public String name() {
        return name;
    }

    /** Where it is at the present time. */
    public Point position() {
        double now = plane.sim.now();
        return plane.topology.wrap(new Point(leg.xAt(now), leg.yAt(now)));
    }

    /** How fast it is going along each axis. */
    public Point velocity() {
        if (course != null) {
            return course;
        }
        if (strides != null) {
            Point offset = offsetTo(strides.goal);
            double distance = Math.hypot(offset.x(), offset.y());
            double scale = distance > 0 ? strides.speed / distance : 0;
            return new Point(scale * offset.x(), scale * offset.y());
        }
        return plane.sim.now() < leg.end ? new Point(leg.vx, leg.vy) : new Point(0, 0);
    }

    /** In a straight line, the short way round, at the present time. */
    public double distanceTo(Mover<T> other) {
        return Math.sqrt(squaredDistanceTo(other));
    }

    /** The way from here to another, the short way round, at the present time. */
    public Point offsetTo(Mover<T> other) {
        return offsetTo(other.position());
    }

    /** The others of some teams that are now within a radius or on it, in the order in which they were added. */
    public List<Mover<T>> neighbours(double radius, IntPredicate teams) {
        List<Mover<T>> near = plane.near(position(), radius, teams);
        near.remove(this);
        return near;
    }

    /** Until when another stays within a distance if neither is steered anew, or NaN if that is not known yet. */
    public double staysWithin(Mover<T> other, double radius) {
        if (!plane.exact) {
            return Double.NaN;
        }
        Topology topology = plane.topology;
        ContactTimes contact = topology.wraps()
                ? new WrappedCrossingSolver(
                        leg, other.leg, topology, plane.sim.now(), MARGINS_FORESEEN * topology.widestMargin())
                : new RangeCrossingSolver(leg, other.leg, 0, 0);
        double exit = contact.exit(radius);
        return exit <= Math.min(Math.min(leg.end, other.leg.end), contact.solvedUntil()) ? exit : Double.NaN;
    }

    /** How near to its goal a tick must find it under {@code overshoot}. Unless this is set, that is half a stride. */
    public Mover<T> arrivalRadius(double radius) {
        Require.notNegative("arrival_radius", radius);
        arrivalRadius = radius;
        return this;
    }

    /** Sets out for a goal the short way round, in place of any other course, and runs the action on getting there. */
    public void goTo(Point goal, double speed, Runnable action) {
        Require.positive("speed", speed);
        if (isRemoved()) {
            return;
        }
        Point here = position();
        Point there = plane.topology.nearestImage(goal, here);
        double now = plane.sim.now();
        onArrival = action;
        if (plane.movement == Flow.Movement.OVERSHOOT && !here.equals(there)) {
            if (course != null) {
                halt();
            }
            arrival.cancel();
            strides = new Strides(goal, speed, 0);
            return;
        }
        strides = null;
        double start = course == null ? leg.lastMoveBy(now) : Math.max(0, now - progressBy(now) / speed);
        take(
                plane.movement == Flow.Movement.GRID
                        ? new CellToCellLeg(plane.snap(here), plane.snap(there), start, speed, plane.cell)
                        : new StraightLeg(here, there, now, here.distanceTo(there) / speed));
        wrappedGoal = plane.topology.wraps() ? plane.placeFor(goal) : null;
        arrival.at(leg.end);
    }

    /** Moves on at a velocity, in place of any other course, until it is steered anew. */
    public void setVelocity(double vx, double vy) {
        Require.finite("vx", vx);
        Require.finite("vy", vy);
        if (removed || (vx == 0 && vy == 0)) {
            halt();
            return;
        }
        Point velocity = new Point(vx, vy);
        double now = plane.sim.now();
        dropGoal();
        take(
                plane.movement == Flow.Movement.GRID
                        ? CellToCellLeg.endless(position(), velocity, now, progressBy(now), plane.cell)
                        : new StraightLeg(position(), velocity, now));
        course = velocity;
    }

    /** Is at once in another place, and stands still there. It crosses no range on the way. */
    public void jumpTo(Point place) {
        if (!removed) {
            StraightLeg next = StraightLeg.still(plane.placeFor(place), plane.sim.now());
            dropGoal();
            course = null;
            plane.relocate(this, next);
        }
    }

    /** Stops where it is. */
    public void halt() {
        dropGoal();
        if (leg.end < Double.POSITIVE_INFINITY || course != null) {
            take(StraightLeg.still(position(), plane.sim.now()));
        }
    }

    /**
     * Tells the listener whenever a mover of some teams crosses one of the radii about this one. To be on a radius is
     * to be within it.
     *
     * @param event the name of those events
     */
    public void watch(String event, Collection<Double> radii, IntPredicate teams, Listener<T> listener) {
        radii.forEach(radius -> Require.notNegative("range", radius));
        if (!radii.isEmpty() && !removed) {
            RangeWatch<T> watch =
                    new RangeWatch<>(this, StreamKeys.derive(key, watches++), event, radii, teams, listener);
            lastWatch = watch;
            plane.add(watch);
        }
    }

    /** Takes it out of the plane for good. Those who had it in range hear of that at once. */
    public void remove() {
        if (!removed) {
            removed = true;
            halt();
            plane.release(this);
        }
    }

    /** A timer of its own. */
    Timer timer(String event, Runnable action) {
        return StreamKeyedEvent.keyed(key, plane.sim.timer(event, action).of(number));
    }

    boolean isRemoved() {
        return removed;
    }

    double squaredDistanceTo(Mover<T> other) {
        double now = plane.sim.now();
        return plane.topology.squaredLength(other.leg.xAt(now) - leg.xAt(now), other.leg.yAt(now) - leg.yAt(now));
    }

    /** Under {@code overshoot}: takes a full stride towards the goal, also past it. */
    void stride(double from, double to) {
        if (strides == null) {
            return;
        }
        Point here = plane.topology.wrap(leg.goal());
        Point goal = plane.topology.nearestImage(strides.goal, here);
        double distance = here.distanceTo(goal);
        double length = strides.speed * (to - from);
        double share = distance > 0 ? length / distance : 0;
        Point there = here.plus(share * (goal.x() - here.x()), share * (goal.y() - here.y()));
        take(new StraightLeg(here, there, from, to - from));
        double radius = Double.isNaN(arrivalRadius) ? length / 2 : arrivalRadius;
        // The last step of a run may be cut short, and that must not pass for the end of a swing.
        boolean isFull = length >= strides.swing * (1 - SHORTER);
        double left = there.distanceTo(plane.topology.nearestImage(goal, there));
        if (isFull && left <= radius + RangeCrossingSolver.ROUNDING * length) {
            strides = null;
            arrival.at(to);
        } else if (length > distance) {
            strides = new Strides(strides.goal, strides.speed, length);
            plane.tell(this, () -> "overshoots its waypoint", Witness.Kind.CONDITION, false);
        }
    }

    private Point offsetTo(Point place) {
        Point here = position();
        return new Point(
                plane.topology.across().shortest(place.x() - here.x()),
                plane.topology.up().shortest(place.y() - here.y()));
    }

    /** On a grid: how far it has come since it last changed its cell. */
    private double progressBy(double now) {
        return (now - leg.lastMoveBy(now)) * (course == null ? leg.speed() : Math.hypot(course.x(), course.y()));
    }

    private void dropGoal() {
        arrival.cancel();
        strides = null;
    }

    private void arrive() {
        take(StraightLeg.still(wrappedGoal != null ? wrappedGoal : plane.topology.wrap(leg.goal()), plane.sim.now()));
        onArrival.run();
    }

    private void take(StraightLeg next) {
        leg = next;
        course = null;
        wrappedGoal = null;
        plane.noteNewLeg(this);
    }
}
