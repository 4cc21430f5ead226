package dualclock.agents.plane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Answers range queries from an index of where the movers were, by widening each search by the furthest that any can
 * have drifted since. It shares no state with the neighbour lists and schedules nothing, so a condition or a series may
 * ask at any time without changing the run.
 */
final class NeighbourSearch<T> {
    private static final Comparator<Mover<?>> BY_NUMBER = Comparator.comparingInt(mover -> mover.number);
    private static final int REBUILDS_BETWEEN_TUNINGS = 16;
    private static final int FEWEST_ADDITIONS = 16;
    private static final double SPACINGS_PER_TILE = 3;
    private static final double COORDINATE_ROUNDING = 1e-14;

    private final MoverPositions<T> positions;
    private final Topology topology;

    /** How much further than its speed allows a mover may get, as it does from cell to cell. */
    private final double leap;

    private final FoundIds found = new FoundIds();
    private TeamIndex index;
    private double side;
    private int rebuildsUntilTuning;
    private int additionsUntilRebuild;

    /** How many movers the searches since the last rebuild have looked at. */
    private long looks;

    // No mover is further from its anchor than this drift, plus the top speed for the time from this one.
    private double drift;
    private double driftTime;
    private double topSpeed;

    NeighbourSearch(MoverPositions<T> positions, Topology topology, double leap, double now) {
        this.positions = positions;
        this.topology = topology;
        this.leap = leap;
        this.index = rebuilt(now);
    }

    /** Takes in a mover that stands still. */
    void add(Mover<T> mover, double now) {
        if (--additionsUntilRebuild < 0) {
            rebuildsUntilTuning = 0;
            index = rebuilt(now);
        } else {
            index.add(mover.slot, mover.team, mover.leg.fromX, mover.leg.fromY);
        }
    }

    void remove(Mover<T> mover) {
        index.remove(mover.slot);
    }

    void noteNewLeg(Mover<T> mover, double now) {
        StraightLeg leg = mover.leg;
        double strayed = Math.sqrt(
                topology.squaredLength(leg.xAt(now) - index.xOf(mover.slot), leg.yAt(now) - index.yOf(mover.slot)));
        drift = Math.max(driftAt(now), strayed);
        driftTime = now;
        topSpeed = Math.max(topSpeed, leg.speed());
    }

    /** Those of some teams within a radius of a point, in the order in which they were added. */
    List<Mover<T>> near(double x, double y, double radius, IntPredicate teams, double now) {
        // A rebuild waits until the searches have cost as much as it will, so rare queries never pay for one each.
        if (driftAt(now) > side / 2 && looks > positions.count()) {
            index = rebuilt(now);
        }
        double reach = (radius + driftAt(now) + leap) * (1 + 4 * RangeCrossingSolver.ROUNDING)
                + COORDINATE_ROUNDING * (Math.abs(x) + Math.abs(y) + topology.across().length() + topology.up().length());
        index.findNear(x, y, reach, teams, found);
        looks += found.size() + (long) Math.min(reach / side * (reach / side), positions.count());
        double limit = WatchRadii.squareWithRounding(radius);
        List<Mover<T>> near = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            Mover<T> mover = positions.get(found.get(i));
            if (topology.squaredLength(mover.leg.xAt(now) - x, mover.leg.yAt(now) - y) <= limit) {
                near.add(mover);
            }
        }
        near.sort(BY_NUMBER);
        return near;
    }

    /** The next-event clock may ask at a time and then go back to an earlier one. */
    private double driftAt(double time) {
        return drift + topSpeed * Math.abs(time - driftTime);
    }

    private TeamIndex rebuilt(double now) {
        List<Mover<T>> movers = positions.present();
        double[] xs = new double[movers.size()];
        double[] ys = new double[movers.size()];
        topSpeed = 0;
        for (int i = 0; i < xs.length; i++) {
            StraightLeg leg = movers.get(i).leg;
            xs[i] = topology.across().wrap(leg.xAt(now));
            ys[i] = topology.up().wrap(leg.yAt(now));
            topSpeed = Math.max(topSpeed, leg.speed());
        }
        if (rebuildsUntilTuning-- == 0) {
            rebuildsUntilTuning = REBUILDS_BETWEEN_TUNINGS;
            side = SPACINGS_PER_TILE * MoverPositions.spacingOf(xs.clone(), ys.clone());
        }
        TeamIndex fresh = new TeamIndex(topology, side, positions.slots());
        for (int i = 0; i < xs.length; i++) {
            fresh.add(movers.get(i).slot, movers.get(i).team, xs[i], ys[i]);
        }
        additionsUntilRebuild = FEWEST_ADDITIONS + xs.length;
        looks = 0;
        drift = 0;
        driftTime = now;
        return fresh;
    }
}
