package dualclock.agents.plane;

import dualclock.engine.Timer;
import dualclock.engine.internal.flow.StreamKeyedEvent;
import dualclock.engine.internal.random.StreamKeys;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** One watch and one other mover: how many of the radii that mover is within, and the timer for its next crossing. */
final class WatchedPair<T> implements Runnable {
    static final Comparator<WatchedPair<?>> BY_KEY = Comparator.comparingLong(WatchedPair::key);

    // A contact includes both its ends, so it begins before whatever else happens at that time, and ends after it.
    private static final int FIRST = -1;
    private static final int LAST = 1;

    /**
     * How many of the widest margins a wrapped pair is solved ahead. The first rebuild in the later half of that solves
     * it again, and rebuilds are at most one margin apart.
     */
    private static final double MARGINS_AHEAD = 3;

    final RangeWatch<T> watch;
    final Mover<T> other;

    /** How many of the radii the other is within, as the listener last heard. */
    int depth;

    /** Fixed-step clock: the same, as the last check found. */
    int polledDepth;

    private int nextDepth;
    private double leftAt = Double.NEGATIVE_INFINITY;
    private double solveAgainAt = Double.POSITIVE_INFINITY;
    private boolean hasJumped;
    private @Nullable Timer timer;

    WatchedPair(RangeWatch<T> watch, Mover<T> other) {
        this.watch = watch;
        this.other = other;
    }

    /** Tells pairs apart, and orders them under {@code order: fixed}. */
    static long placeOf(RangeWatch<?> watch, Mover<?> other) {
        return ((long) watch.number << 30) | other.number;
    }

    /** Fixed-step clock: a check has found the other within so many radii. */
    void notice(double now, int found) {
        polledDepth = found;
        if (found != depth) {
            arm(now, found, FIRST);
        } else {
            cancel();
        }
    }

    /** Next-event clock: works out the next change. One beyond the end of either leg waits for the turn there. */
    void solve(double now) {
        if (hasJumped && leavesByJump(now)) {
            return;
        }
        StraightLeg own = watch.owner.leg;
        StraightLeg theirs = other.leg;
        Topology topology = watch.plane.topology;
        ContactTimes crossing = topology.wraps()
                ? new WrappedCrossingSolver(own, theirs, topology, now, MARGINS_AHEAD * topology.widestMargin())
                : new RangeCrossingSolver(own, theirs, 0, 0);
        solveAgainAt = (now + crossing.solvedUntil()) / 2;
        double horizon = Math.min(own.end, theirs.end);
        double entry = entryInto(depth + 1, crossing, now);
        double exit = depth == 0 ? Double.POSITIVE_INFINITY : Math.max(now, crossing.exit(watch.radii.radiusAt(depth)));
        if (Math.min(entry, exit) > Math.min(horizon, Double.MAX_VALUE)) {
            cancel();
        } else if (entry <= exit) {
            int deepest = depth + 1;
            while (entryInto(deepest + 1, crossing, now) <= entry) {
                deepest++;
            }
            arm(entry, deepest, FIRST);
        } else {
            arm(exit, depth - 1, LAST);
        }
    }

    /** Next-event clock, on a wrapped plane: the lists are being rebuilt. */
    void lookFurther(double now) {
        if (now >= solveAgainAt && (timer == null || !timer.isArmed())) {
            solve(now);
        }
    }

    /** Before a jump: cancels it if there is no contact to carry over, and says whether that is so. */
    boolean cancelIfApart() {
        boolean isApart = depth == 0 && polledDepth == 0;
        if (isApart) {
            cancel();
        }
        return isApart;
    }

    void noteJump() {
        hasJumped = true;
    }

    void cancel() {
        if (timer != null) {
            timer.cancel();
        }
    }

    /** One of the two has been removed. */
    void end() {
        cancel();
        boolean wasWithin = depth > 0;
        depth = 0;
        if (wasWithin && !watch.owner.isRemoved()) {
            tell();
        }
    }

    /** Its timer has fired. */
    @Override
    public void run() {
        watch.plane.noteCrossing();
        double now = watch.plane.sim.now();
        leftAt = nextDepth < depth ? now : leftAt;
        depth = nextDepth;
        if (watch.plane.exact) {
            solve(now);
        }
        tell();
    }

    private void tell() {
        watch.listener.changed(other, watch.radii.radiusAt(depth));
    }

    /** The courses cannot tell that a jump has ended a contact, since they may well lead into another. */
    private boolean leavesByJump(double now) {
        int found = watch.radii.depthAt(watch.owner.squaredDistanceTo(other));
        hasJumped = found < depth;
        if (hasJumped) {
            arm(now, found, LAST);
        }
        return hasJumped;
    }

    private double entryInto(int newDepth, ContactTimes crossing, double now) {
        return newDepth > watch.radii.count()
                ? Double.POSITIVE_INFINITY
                : crossing.nextEntry(watch.radii.radiusAt(newDepth), now, leftAt);
    }

    /** Ties are broken by who the two are, so neither the order of the agents nor the index gives anyone an edge. */
    private void arm(double time, int newDepth, int priority) {
        if (timer == null) {
            timer = StreamKeyedEvent.withTieBreak(key(), placeOf(watch, other), watch.owner.timer(watch.event, this));
        }
        nextDepth = newDepth;
        timer.priority(priority).at(time);
    }

    private long key() {
        return StreamKeys.derive(watch.key, other.key);
    }
}
