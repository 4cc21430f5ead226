package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.bytecode.RuleFunctions;
import dualclock.agents.internal.space.SpaceAxis;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;

/**
 * The operations that have jumps, kinks or ends of a domain. Each takes its present branch, and watches for that to
 * end.
 */
final class PiecewiseOperators {
    private final CurveTape tape;
    private final SwitchSearch search;

    PiecewiseOperators(CurveTape tape, SwitchSearch search) {
        this.tape = tape;
        this.search = search;
    }

    boolean isTrue(TimeCurve test) {
        return test.isConstant() ? test.present != 0 : !search.equal(test, tape.constant(0));
    }

    /** Any operation but a test. One of a single number is given that twice. */
    TimeCurve apply(Operator op, TimeCurve left, TimeCurve right) {
        return switch (op) {
            case ADD, SUBTRACT, MULTIPLY -> tape.apply(op, left, right);
            case FLOOR -> tape.constant(floor(left));
            case ABS ->
                left.isConstant()
                        ? tape.constant(Math.abs(left.present))
                        : search.less(left, tape.constant(0)) ? tape.apply(Operator.NEGATE, left) : left;
            case MIN, MAX -> extreme(op == Operator.MAX, left, right);
            default -> {
                watchDomain(op, left, right);
                yield tape.apply(op, left, right);
            }
        };
    }

    double floor(TimeCurve curve) {
        double whole = Math.floor(curve.present);
        keepWithin(curve, whole, whole + 1);
        return whole;
    }

    TimeCurve lookUp(PiecewiseCurve table, TimeCurve argument) {
        if (argument.isConstant()) {
            return tape.constant(RuleFunctions.lookUp(table, argument.present));
        }
        int piece = table.pieceAt(argument.present);
        keepWithin(argument, table.startOf(piece), table.startOf(piece + 1));
        return tape.lookUp(table, piece, argument);
    }

    /** As {@link SpaceAxis#wrap}. */
    TimeCurve wrap(SpaceAxis axis, TimeCurve coordinate) {
        if (!axis.wraps()) {
            return coordinate;
        }
        double laps = floor(tape.apply(Operator.DIVIDE, coordinate, tape.constant(axis.length())));
        TimeCurve wrapped = tape.apply(Operator.SUBTRACT, coordinate, tape.constant(axis.length() * laps));
        if (wrapped.present == axis.wrap(coordinate.present)) {
            return wrapped;
        }
        // Rounding has put it on the edge, which counts as 0.
        search.less(wrapped, tape.constant(0));
        search.less(wrapped, tape.constant(axis.length()));
        return tape.constant(axis.wrap(coordinate.present));
    }

    /** As {@link SpaceAxis#shortest}, from one coordinate to another. */
    TimeCurve offset(SpaceAxis axis, TimeCurve from, TimeCurve to) {
        TimeCurve difference = tape.apply(Operator.SUBTRACT, to, from);
        if (!axis.wraps()) {
            return difference;
        }
        double laps = axis.lapsIn(difference.present);
        double last = difference.present + difference.linear * (search.horizon() - tape.now());
        if (difference.degree > 1 || isNearHalfway(difference.present, laps, axis) || isNearHalfway(last, laps, axis)) {
            int mark = tape.size();
            TimeCurve share = tape.apply(Operator.MULTIPLY, difference, tape.constant(1 / axis.length()));
            search.keepOrder(share, tape.constant(laps + 0.5));
            search.keepOrder(tape.constant(laps - 0.5), share);
            tape.cutTo(mark);
        }
        // A term of 0 is subtracted all the same, so that the bound on rounding does not depend on the lap.
        return tape.apply(Operator.SUBTRACT, difference, tape.constant(axis.length() * laps));
    }

    private static boolean isNearHalfway(double difference, double laps, SpaceAxis axis) {
        return !(Math.abs(difference - laps * axis.length()) < 0.499 * axis.length());
    }

    private TimeCurve extreme(boolean isMax, TimeCurve left, TimeCurve right) {
        if (isUndefined(left) || isUndefined(right)) {
            return tape.constant(Double.NaN);
        }
        return search.less(left, right) == isMax ? right : left;
    }

    static boolean isUndefined(TimeCurve curve) {
        return curve.isConstant() && Double.isNaN(curve.present);
    }

    private void keepWithin(TimeCurve curve, double start, double end) {
        if (!curve.isConstant()) {
            int mark = tape.size();
            if (start > -PiecewiseCurve.FAR) {
                search.less(curve, tape.constant(start));
            }
            if (end < PiecewiseCurve.FAR) {
                search.less(curve, tape.constant(end));
            }
            tape.cutTo(mark);
        }
    }

    /** It wakes nobody at 0 itself, where a quotient such as sin(x)/x has no value for an instant. */
    private void watchSign(TimeCurve divisor) {
        TimeCurve zero = tape.constant(0);
        if (divisor.present <= 0) {
            search.watch(divisor, zero, false, 0);
        }
        if (divisor.present >= 0) {
            search.watch(zero, divisor, false, 0);
        }
    }

    private void watchDomain(Operator op, TimeCurve left, TimeCurve right) {
        int mark = tape.size();
        switch (op) {
            case DIVIDE -> watchSign(right);
            case SQRT -> search.less(left, tape.constant(0));
            case LOG, LOG10 -> isTrue(left);
            case POWER -> {
                if (!right.isConstant() || right.present < 0 || right.present != Math.rint(right.present)) {
                    isTrue(left);
                }
            }
            case ASIN, ACOS -> {
                search.less(left, tape.constant(-1));
                search.less(tape.constant(1), left);
            }
            case TAN -> isTrue(tape.apply(Operator.COS, left));
            case ATAN2 -> {
                if (!isTrue(left)) {
                    isTrue(right);
                }
            }
            default -> {}
        }
        tape.cutTo(mark);
    }
}
