package dualclock.agents.plane;

import dualclock.engine.Flow;
import dualclock.engine.Timer;
import dualclock.engine.internal.setting.Require;
import org.jspecify.annotations.Nullable;

/**
 * Pure pursuit at intervals: every so often a mover turns towards where its quarry is. The period is the model's, not
 * the clock's.
 */
public final class Pursuit {
    private static final double NOTHING_LEFT = 1e-4;

    private final Mover<?> mover;
    private final double speed;
    private final double period;
    private final double distance;
    private final Timer aiming;
    private @Nullable Mover<?> quarry;

    /** It comes no nearer than the distance of its own accord. */
    public Pursuit(Mover<?> mover, double speed, double period, double distance) {
        Require.positive("every", period);
        Require.notNegative("distance", distance);
        this.mover = mover;
        this.speed = speed;
        this.period = period;
        this.distance = distance;
        this.aiming = mover.timer("new heading", this::aim);
    }

    /** Goes after a mover, in place of any other. */
    public void follow(Mover<?> other) {
        if (!other.equals(quarry)) {
            quarry = other;
            aiming.every(period);
            aim();
        }
    }

    /** Halts the mover, if it was following any. */
    public void stop() {
        if (quarry != null) {
            quarry = null;
            aiming.cancel();
            mover.halt();
        }
    }

    /** It has come to where the quarry was, and goes on at once unless next to nothing is left. */
    private void closeIn() {
        double least = mover.plane.movement == Flow.Movement.GRID ? mover.plane.cell : NOTHING_LEFT * speed * period;
        if (quarry != null && mover.position().distanceTo(placeOf(quarry)) - distance > least) {
            aim();
        }
    }

    /** Where another is, the short way round. */
    private Point placeOf(Mover<?> other) {
        return mover.plane.topology.nearestImage(other.position(), mover.position());
    }

    private void aim() {
        if (quarry == null || quarry.isRemoved() || mover.isRemoved()) {
            stop();
            return;
        }
        Point here = mover.position();
        Point there = placeOf(quarry);
        double share = 1 - distance / here.distanceTo(there);
        if (share > RangeCrossingSolver.ROUNDING) {
            mover.goTo(here.plus(share * (there.x() - here.x()), share * (there.y() - here.y())), speed, this::closeIn);
        } else {
            mover.halt();
        }
    }
}
