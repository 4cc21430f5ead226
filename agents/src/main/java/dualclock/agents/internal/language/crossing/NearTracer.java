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

    /** What looking at a candidate costs, in operations of the tape. */
    private static final int COST = 8;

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
        double width = margin.width();
        double reach = Math.max(0, radius.present);
        if (!radius.isConstant()) {
            reach = members.noteRadius(reach + width / 2);
            search.keepOrder(radius, tape.constant(reach));
        }
        double own = separation.speedOf(centre);
        double closing = memberSpeed.bound + (Double.isNaN(own) ? centreSpeed.bound : own);
        if (reach + width < Double.POSITIVE_INFINITY) {
            search.switchAt(tape.now() + width / closing);
        }
        plane.pushNear(members, centres, centre, reach + width);
    }

    /** Of the candidates on the stack from a place on, keeps those who are within the radius now. */
    void keepNear(int from, int centre, TimeCurve radius) {
        int to = sets.size();
        double allowed = radius.present * (1 + PlaneSpace.ROUNDING);
        TimeCurve exit = tape.apply(Operator.MULTIPLY, radius, tape.constant(EXIT));
        tape.spend(COST * (to - from));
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
