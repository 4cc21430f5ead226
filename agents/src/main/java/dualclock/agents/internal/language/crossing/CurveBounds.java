package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.state.PolynomialPieces;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;
import java.util.Arrays;
import java.util.Objects;

/**
 * Encloses the curves of a tape and their slopes over a span of time, by Moore's mean value form (1966) with slopes
 * from forward differentiation. What it overstates shrinks with the square of the span.
 */
final class CurveBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** What bounding a curve costs, in operations of the tape. */
    private static final int COST = 6;

    private final CurveTape tape;
    private final double[] coefficients = new double[PolynomialPieces.MOST_DEGREE + 1];
    private final Enclosure factor = new Enclosure();
    private final Enclosure other = new Enclosure();

    // By the place on the tape.
    private Enclosure[] values = new Enclosure[0];
    private Enclosure[] slopes = new Enclosure[0];

    CurveBounds(CurveTape tape) {
        this.tape = tape;
    }

    /** Encloses a curve, and leaves it evaluated in the middle of the span. */
    void enclose(TimeCurve target, double from, double to) {
        if (values.length < tape.size()) {
            grow(2 * tape.size());
        }
        double radius = (to - from) / 2;
        tape.evaluate(target, from + radius);
        tape.spend(COST * (target.index - target.first + 1));
        for (int i = target.first; i <= target.index; i++) {
            TimeCurve curve = tape.at(i);
            if (curve.isConstant()) {
                values[i].between(curve.present, curve.present);
                slopes[i].between(0, 0);
            } else if (curve.op == Operator.TIME) {
                values[i].between(from, to);
                slopes[i].between(1, 1);
            } else if (curve.op == Operator.STATE) {
                enclosePiece(curve, radius);
            } else {
                encloseOperation(curve, values[i], slopes[i]);
                if (mayLeaveDomain(curve)) {
                    slopes[i].unbounded();
                }
                values[i].narrowTo(curve.value, radius * slopes[i].most());
            }
        }
    }

    Enclosure valueOf(TimeCurve curve) {
        return values[curve.index];
    }

    Enclosure slopeOf(TimeCurve curve) {
        return slopes[curve.index];
    }

    /** The state's time is the middle of the span. */
    private void enclosePiece(TimeCurve curve, double radius) {
        int degree = ((PolynomialPieces) Objects.requireNonNull(curve.column)).expand(curve.slot, coefficients);
        double change = 0;
        double bend = 0;
        for (int power = degree; power > 0; power--) {
            change = (change + Math.abs(coefficients[power])) * radius;
            bend = power > 1 ? (bend + power * Math.abs(coefficients[power])) * radius : bend;
        }
        double slope = degree == 0 ? 0 : coefficients[1];
        values[curve.index].between(coefficients[0] - change, coefficients[0] + change);
        slopes[curve.index].between(slope - bend, slope + bend);
    }

    /** A span can end just past a pole or an end of a domain. The value there says nothing of what came before. */
    private boolean mayLeaveDomain(TimeCurve curve) {
        Enclosure left = valueOf(curve.left);
        Enclosure right = valueOf(curve.right);
        return switch (curve.op) {
            case DIVIDE -> right.least() == 0;
            case SQRT, LOG, LOG10 -> left.low < 0;
            case POWER ->
                (curve.right.isConstant() && right.low == Math.rint(right.low))
                        ? (right.low < 0 && left.least() == 0)
                        : left.low < 0;
            case ASIN, ACOS -> left.most() > 1;
            case TAN -> factor.cosine(left).least() <= Inequality.CLEARLY * curve.left.error;
            case ATAN2 -> left.least() == 0 && (right.least() == 0 || (left.low < 0 && right.low < 0));
            default -> false;
        };
    }

    private void encloseOperation(TimeCurve curve, Enclosure value, Enclosure slope) {
        Enclosure left = valueOf(curve.left);
        Enclosure right = valueOf(curve.right);
        Enclosure leftSlope = slopeOf(curve.left);
        Enclosure rightSlope = slopeOf(curve.right);
        switch (curve.op) {
            case ADD -> {
                value.sum(left, right);
                slope.sum(leftSlope, rightSlope);
            }
            case SUBTRACT -> {
                value.difference(left, right);
                slope.difference(leftSlope, rightSlope);
            }
            case MULTIPLY -> {
                value.product(left, right);
                slope.sum(factor.product(leftSlope, right), other.product(left, rightSlope));
            }
            case DIVIDE -> {
                value.quotient(left, right);
                slope.quotient(factor.difference(leftSlope, other.product(value, rightSlope)), right);
            }
            case POWER -> enclosePower(curve, value, slope);
            case ATAN2 -> {
                encloseAngle(curve, value);
                slope.difference(factor.product(right, leftSlope), other.product(left, rightSlope));
                slope.quotient(slope, factor.sum(factor.square(left), other.square(right)));
            }
            default -> slope.product(encloseFunction(curve, left, value), leftSlope);
        }
    }

    /** Sets the value of a function of one number, and returns its derivative. */
    private Enclosure encloseFunction(TimeCurve curve, Enclosure x, Enclosure value) {
        Operator op = curve.op;
        switch (op) {
            case SQUARE -> value.square(x);
            case SIN -> value.sine(x);
            case COS -> value.cosine(x);
            case COSH -> value.between(Math.cosh(x.least()), Math.cosh(x.most()));
            case SQRT, LOG, LOG10 -> value.monotone(op, x, 0, INFINITY);
            case ASIN, ACOS -> value.monotone(op, x, -1, 1);
            case CURVE -> value.unbounded();
            default -> value.monotone(op, x, -INFINITY, INFINITY);
        }
        if (op == Operator.TAN && mayLeaveDomain(curve)) {
            value.unbounded();
        }
        return switch (op) {
            case NEGATE -> factor.between(-1, -1);
            case SQUARE -> factor.sum(x, x);
            case SQRT -> factor.quotient(other.between(0.5, 0.5), value);
            case EXP -> value;
            case LOG -> factor.power(x, -1);
            case LOG10 -> factor.power(x, -1).times(1 / Math.log(10));
            case SIN -> factor.cosine(x);
            case COS -> factor.sine(x).times(-1);
            case TAN -> factor.square(value).plus(1);
            case ASIN, ACOS ->
                factor.power(factor.square(x).times(-1).plus(1), -0.5).times(op == Operator.ASIN ? 1 : -1);
            case ATAN -> factor.power(factor.square(x).plus(1), -1);
            case SINH -> factor.between(Math.cosh(x.least()), Math.cosh(x.most()));
            case COSH -> factor.monotone(Operator.SINH, x, -INFINITY, INFINITY);
            case TANH -> factor.square(value).times(-1).plus(1);
            default -> {
                PiecewiseCurve table = Objects.requireNonNull(curve.table);
                yield factor.between(table.valueAt(curve.slot, x.low, 1), table.valueAt(curve.slot, x.high, 1));
            }
        };
    }

    private void enclosePower(TimeCurve curve, Enclosure value, Enclosure slope) {
        Enclosure base = valueOf(curve.left);
        Enclosure exponent = valueOf(curve.right);
        if (curve.right.isConstant()) {
            value.power(base, exponent.low);
            slope.product(factor.power(base, exponent.low - 1).times(exponent.low), slopeOf(curve.left));
            return;
        }
        factor.monotone(Operator.LOG, base, 0, INFINITY);
        value.monotone(Operator.EXP, other.product(factor, exponent), -INFINITY, INFINITY);
        other.quotient(other.product(exponent, slopeOf(curve.left)), base);
        slope.product(value, factor.sum(factor.product(factor, slopeOf(curve.right)), other));
    }

    /** The jump at pi is a switch, so the angle keeps to the half of the plane in which it is now. */
    private static void encloseAngle(TimeCurve curve, Enclosure value) {
        value.between(curve.present > 0 ? 0 : -Math.PI, curve.present < 0 ? 0 : Math.PI);
    }

    private void grow(int capacity) {
        int old = values.length;
        values = Arrays.copyOf(values, capacity);
        slopes = Arrays.copyOf(slopes, capacity);
        for (int i = old; i < capacity; i++) {
            values[i] = new Enclosure();
            slopes[i] = new Enclosure();
        }
    }
}
