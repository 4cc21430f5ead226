package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.state.PlaneSpace;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.SlotStack;
import dualclock.agents.internal.language.state.Space;
import dualclock.ode.internal.expression.Operator;

/** Finds who is within a radius in a plane, and watches for anyone to come or go. */
final class NearTracer {
    /** One comes in at the radius itself, or on a graze that is within the plane's allowance for rounding. */
    private static final double GRAZE = 0.9 * PlaneSpace.ROUNDING;

    /** And leaves well beyond that allowance. */
    private static final double EXIT = 1 + 2 * PlaneSpace.ROUNDING;

    // In operations of the tape, with the share of the compiled formula and of telling the readers.
    private static final int SEARCH_COST = 100;
    private static final int CANDIDATE_COST = 10;

    private final CurveTape tape;
    private final SwitchSearch search;
    private final SlotStack sets;
    private final Space plane;
    private final NeighbourMargin margin;
    private final Population members;
    private final Population centres;
    private final NeighbourMargin.Speed memberSpeed;
    private final NeighbourMargin.Speed centreSpeed;
    private final Separation separation;

    NearTracer(Tracing tracing, Population members, Population centres) {
        this.tape = tracing.tape;
        this.search = tracing.search;
        this.sets = tracing.state.sets();
        this.plane = tracing.state.space();
        this.margin = tracing.margin;
        this.members = members;
        this.centres = centres;
        this.memberSpeed = margin.speedOf(members);
        this.centreSpeed = margin.speedOf(centres);
        this.separation = new Separation(tracing, centres, members);
    }

    /** Pushes all who can come within a radius before the search's horizon, which it brings forward to make that so. */
    void pushCandidates(int centre, TimeCurve radius) {
        double reach = Math.max(0, radius.present) + margin.width();
        // A radius that varies may grow into half of the margin.
        double room = radius.isConstant() ? margin.width() : margin.width() / 2;
        if (!radius.isConstant()) {
            search.keepOrder(radius, tape.constant(reach - room));
        }
        double own = separation.speedOf(centre);
        double closing = memberSpeed.bound + (Double.isNaN(own) ? centreSpeed.bound : own);
        if (reach < Double.POSITIVE_INFINITY) {
            search.switchAt(tape.now() + room / closing);
        }
        int from = sets.size();
        plane.pushNear(members, centres, centre, reach);
        tape.spend(SEARCH_COST + CANDIDATE_COST * (sets.size() - from));
    }

    /** If any of the candidates on the stack from a place on is within the radius, keeps only the nearest. */
    void keepWitness(int from, int centre, TimeCurve radius) {
        double least = radius.present > 0 ? radius.present * radius.present : 0;
        int witness = -1;
        for (int i = from; i < sets.size(); i++) {
            double squared = separation.squared(centre, sets.at(i));
            if (squared < least) {
                least = squared;
                witness = sets.at(i);
            }
        }
        if (witness >= 0) {
            sets.cutTo(from);
            sets.push(witness);
        }
    }

    /** Of the candidates on the stack from a place on, keeps those who are within the radius now. */
    void keepNear(int from, int centre, TimeCurve radius) {
        int to = sets.size();
        double allowed = radius.present * (1 + PlaneSpace.ROUNDING);
        TimeCurve exit = tape.apply(Operator.MULTIPLY, radius, tape.constant(EXIT));
        sets.cutTo(from);
        for (int i = from; i < to; i++) {
            int member = sets.at(i);
            boolean isNear = allowed >= 0 && separation.squared(centre, member) <= allowed * allowed;
            if (isNear) {
                sets.push(member);
            }
            if (radius.isConstant()
                    && separation.staysClearOf(radius.present, centre, member, search.horizon() - tape.now())) {
                continue;
            }
            int mark = tape.size();
            TimeCurve distance = separation.distance(centre, member);
            if (isNear) {
                search.watch(distance, exit, false, 0);
            } else {
                search.watch(radius, distance, true, GRAZE);
            }
            tape.cutTo(mark);
        }
        // A candidate may be beyond the margin by the end of its piece, and then nobody would be told.
        search.switchAt(tape.endOfPieces());
    }
}
