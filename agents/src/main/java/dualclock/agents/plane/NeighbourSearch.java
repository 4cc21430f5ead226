package dualclock.agents.plane;

import java.util.ArrayList;
import java.util.Arrays;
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
    private static final long LOOKS_PER_TUNING = 200;
    private static final int FEWEST_ADDITIONS = 16;
    private static final double SPACINGS_PER_TILE = 3;
    private static final double COORDINATE_ROUNDING = 1e-14;
    private static final int LEG_SIZE = 6;

    private final MoverPositions<T> positions;
    private final Topology topology;

    /** How much further than its speed allows a mover may get, as it does from cell to cell. */
    private final double leap;

    private final FoundIds found = new FoundIds();
    private TeamIndex index;

    /** By slot: the x, y, velocity, start and end of its leg, which rule most out without fetching them. */
    private double[] legs = new double[0];

    private double side;
    private int tunedCount;
    private int additionsUntilRebuild;

    /** How many movers the searches since the last rebuild have looked at. */
    private long looks;

    /** The tiles are fitted anew after so many more, in case the movers have gathered or scattered. */
    private long looksUntilTuning = -1;

    // No mover is further from its anchor than this drift, plus the top speed for the time from this one.
    private double drift;
    private double driftTime;
    private double topSpeed;

    NeighbourSearch(MoverPositions<T> positions, Topology topology, double leap, double now) {
        this.positions = positions;
        this.topology = topology;
        this.leap = leap;
        positions.present().forEach(this::copyLeg);
        this.index = rebuilt(now);
    }

    /** Takes in a mover that stands still. */
    void add(Mover<T> mover, double now) {
        copyLeg(mover);
        if (--additionsUntilRebuild < 0) {
            index = rebuilt(now);
        } else {
            index.add(mover.slot, mover.team, mover.leg.fromX, mover.leg.fromY);
        }
    }

    void remove(Mover<T> mover) {
        index.remove(mover.slot);
    }

    void noteNewLeg(Mover<T> mover, double now) {
        copyLeg(mover);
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
        if (looks > looksUntilTuning || (driftAt(now) > side / 2 && looks > positions.count())) {
            index = rebuilt(now);
        }
        double sides = topology.across().length() + topology.up().length();
        double slack = leap
                + 4 * RangeCrossingSolver.ROUNDING * (radius + driftAt(now))
                + COORDINATE_ROUNDING * (Math.abs(x) + Math.abs(y) + sides + topSpeed * now);
        double reach = radius + slack + driftAt(now);
        index.findNear(x, y, reach, teams, found);
        looks += found.size() + (long) Math.min(reach / side * (reach / side), positions.count());
        double limit = WatchRadii.squareWithRounding(radius);
        List<Mover<T>> near = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            if (mayBeWithin(found.get(i), x, y, radius + slack, now)) {
                Mover<T> mover = positions.get(found.get(i));
                if (topology.squaredLength(mover.leg.xAt(now) - x, mover.leg.yAt(now) - y) <= limit) {
                    near.add(mover);
                }
            }
        }
        near.sort(BY_NUMBER);
        return near;
    }

    private void copyLeg(Mover<T> mover) {
        int at = LEG_SIZE * mover.slot;
        if (at >= legs.length) {
            legs = Arrays.copyOf(legs, 2 * at + LEG_SIZE);
        }
        StraightLeg leg = mover.leg;
        legs[at] = leg.fromX;
        legs[at + 1] = leg.fromY;
        legs[at + 2] = leg.vx;
        legs[at + 3] = leg.vy;
        legs[at + 4] = leg.start;
        legs[at + 5] = leg.end;
    }

    private boolean mayBeWithin(int slot, double x, double y, double reach, double now) {
        int at = LEG_SIZE * slot;
        double elapsed = Math.min(now, legs[at + 5]) - legs[at + 4];
        double dx = legs[at] + legs[at + 2] * elapsed - x;
        double dy = legs[at + 1] + legs[at + 3] * elapsed - y;
        return topology.squaredLength(dx, dy) <= reach * reach;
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
        looksUntilTuning -= looks;
        if (looksUntilTuning < 0 || 2 * xs.length > 3 * tunedCount || 2 * xs.length < tunedCount) {
            tunedCount = xs.length;
            looksUntilTuning = LOOKS_PER_TUNING * xs.length;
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
