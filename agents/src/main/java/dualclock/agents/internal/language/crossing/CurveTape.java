package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PolynomialPieces;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;
import java.util.Arrays;
import java.util.Objects;

/**
 * A Wengert list of the smooth operations that a formula has made, which can be evaluated again at a later time. It
 * repeats the compiled formula's arithmetic exactly, and bounds the rounding by running error analysis (Wilkinson,
 * 1963).
 */
final class CurveTape {
    /** The relative error of one operation, with room for that of a library function. */
    static final double ROUNDOFF = 0x1p-52;

    private final ModelState state;
    private final double[] coefficients = new double[PolynomialPieces.MOST_DEGREE + 1];
    private TimeCurve[] curves = new TimeCurve[0];
    private int size;
    private double now;
    private double endOfPieces;
    private long operations;

    CurveTape(ModelState state) {
        this.state = state;
    }

    /** Empties it, to trace a formula at the state's present time. */
    void begin() {
        size = 0;
        now = state.now();
        endOfPieces = Double.POSITIVE_INFINITY;
    }

    double now() {
        return now;
    }

    /** When the first of the pieces ends that have been read. */
    double endOfPieces() {
        return endOfPieces;
    }

    int size() {
        return size;
    }

    TimeCurve at(int index) {
        return curves[index];
    }

    /** Drops all curves from a place on. */
    void cutTo(int newSize) {
        size = newSize;
    }

    /** Counts work that was done elsewhere, in operations of the tape. */
    void spend(int more) {
        operations += more;
    }

    /** How many operations have been made since this was last asked. */
    long takeOperations() {
        long made = operations;
        operations = 0;
        return made;
    }

    TimeCurve constant(double value) {
        TimeCurve curve = push(Operator.CONSTANT, value);
        curve.setPolynomial(0, 0, 0);
        curve.value = value;
        curve.error = 0;
        return curve;
    }

    TimeCurve time() {
        TimeCurve curve = push(Operator.TIME, now);
        curve.setPolynomial(1, 1, 0);
        curve.isMonotone = true;
        return curve;
    }

    TimeCurve read(Column column, int slot) {
        if (!(column instanceof PolynomialPieces pieces)) {
            return constant(column.get(slot));
        }
        int degree = pieces.expand(slot, coefficients);
        double end = pieces.endOfPiece(slot);
        // One that ends now is about to be replaced, and its readers will then be told.
        if (end > now && end < endOfPieces) {
            endOfPieces = end;
        }
        if (degree == 0) {
            return constant(coefficients[0]);
        }
        TimeCurve curve = push(Operator.STATE, coefficients[0]);
        curve.column = column;
        curve.slot = slot;
        curve.setPolynomial(degree, coefficients[1], degree > 1 ? coefficients[2] : 0);
        curve.isMonotone = degree == 1;
        return curve;
    }

    /** A smooth function of one number. */
    TimeCurve apply(Operator op, TimeCurve argument) {
        return apply(op, argument, argument);
    }

    /**
     * A smooth function of two. What has no value is taken to stay so, until the caller finds it back in its domain.
     */
    TimeCurve apply(Operator op, TimeCurve left, TimeCurve right) {
        double value = valueOf(op, left.present, right.present);
        if ((left.isConstant() && right.isConstant()) || (Double.isNaN(value) && isUndefined(op, left, right))) {
            return constant(value);
        }
        TimeCurve curve = push(op, value, left, right);
        curve.degree = TimeCurve.GENERAL;
        switch (op) {
            case ADD -> add(curve, left, right, 1);
            case SUBTRACT -> add(curve, left, right, -1);
            case NEGATE -> scale(curve, left, -1);
            case MULTIPLY, SQUARE -> multiply(curve, left, right);
            case DIVIDE -> {
                if (right.isConstant()) {
                    scale(curve, left, 1 / right.present);
                }
            }
            case POWER -> {
                if (right.isConstant() && right.present == 2) {
                    multiply(curve, left, left);
                }
            }
            default -> {}
        }
        return curve;
    }

    /** One piece of a table, which is at most a parabola. */
    TimeCurve lookUp(PiecewiseCurve table, int piece, TimeCurve argument) {
        double value = table.valueAt(piece, argument.present, 0);
        double slope = table.valueAt(piece, argument.present, 1);
        boolean isStraight = table.valueAt(piece, argument.present, 2) == 0;
        if (isStraight && slope == 0) {
            return constant(value);
        }
        TimeCurve curve = push(Operator.CURVE, value, argument, argument);
        curve.table = table;
        curve.slot = piece;
        curve.degree = TimeCurve.GENERAL;
        if (isStraight) {
            scale(curve, argument, slope);
        }
        return curve;
    }

    /** Whether two curves do the same to the same lines or pieces, as the scores of two of one age do. */
    boolean areAlike(TimeCurve one, TimeCurve other) {
        int shift = other.index - one.index;
        if (other.first - one.first != shift) {
            return false;
        }
        for (int i = one.first; i <= one.index; i++) {
            if (!areAlike(curves[i], curves[i + shift], shift)) {
                return false;
            }
        }
        return true;
    }

    private static boolean areAlike(TimeCurve one, TimeCurve other, int shift) {
        if (one.op != other.op || one.present != other.present || one.degree != other.degree) {
            return false;
        }
        return switch (one.op) {
            case CONSTANT, TIME -> true;
            case STATE ->
                one.degree == 1
                        ? one.linear == other.linear
                        : one.slot == other.slot && Objects.equals(one.column, other.column);
            default ->
                one.left.index + shift == other.left.index
                        && one.right.index + shift == other.right.index
                        && (one.op != Operator.CURVE
                                || (one.slot == other.slot && Objects.equals(one.table, other.table)));
        };
    }

    /** Sets a curve's {@code value} and {@code error}. It leaves the state at that time. */
    void evaluate(TimeCurve target, double time) {
        if (target.isConstant()) {
            return;
        }
        state.supposeTime(time);
        operations += target.index - target.first + 1;
        for (int i = target.first; i <= target.index; i++) {
            TimeCurve curve = curves[i];
            switch (curve.op) {
                case CONSTANT -> {}
                case TIME -> {
                    curve.value = time;
                    curve.error = ROUNDOFF * time;
                }
                case STATE -> {
                    curve.value = Objects.requireNonNull(curve.column).get(curve.slot);
                    double travel = curve.degree == 1 ? Math.abs(curve.linear) * time : 4 * Math.abs(curve.value);
                    curve.error = ROUNDOFF * (Math.abs(curve.value) + travel);
                }
                default -> evaluateOperation(curve);
            }
        }
    }

    private static void evaluateOperation(TimeCurve curve) {
        TimeCurve left = curve.left;
        TimeCurve right = curve.right;
        double value = valueOf(curve, left.value, right.value);
        double inherited = switch (curve.op) {
            case ADD, SUBTRACT -> left.error + right.error;
            case NEGATE -> left.error;
            case MULTIPLY, SQUARE -> left.error * Math.abs(right.value) + right.error * Math.abs(left.value);
            case DIVIDE -> (left.error + right.error * Math.abs(value)) / Math.abs(right.value);
            case SIN, COS -> left.error;
            case POWER, ATAN2 ->
                Math.abs(valueOf(curve, left.value + left.error, right.value) - value)
                        + Math.abs(valueOf(curve, left.value, right.value + right.error) - value);
            default -> Math.abs(valueOf(curve, left.value + left.error, 0) - value);
        };
        double error = inherited + ROUNDOFF * Math.abs(value);
        curve.value = value;
        curve.error = Double.isFinite(error) ? error : 0;
    }

    private static double valueOf(TimeCurve curve, double left, double right) {
        return curve.op == Operator.CURVE
                ? Objects.requireNonNull(curve.table).valueAt(curve.slot, left, 0)
                : valueOf(curve.op, left, right);
    }

    static double valueOf(Operator op, double left, double right) {
        return switch (op) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            case NEGATE -> -left;
            case SQUARE -> left * left;
            case SQRT -> Math.sqrt(left);
            default -> functionOf(op, left, right);
        };
    }

    private static double functionOf(Operator op, double left, double right) {
        return switch (op) {
            case POWER -> Math.pow(left, right);
            case EXP -> Math.exp(left);
            case LOG -> Math.log(left);
            case LOG10 -> Math.log10(left);
            case SIN -> Math.sin(left);
            case COS -> Math.cos(left);
            case TAN -> Math.tan(left);
            case ASIN -> Math.asin(left);
            case ACOS -> Math.acos(left);
            case ATAN -> Math.atan(left);
            case ATAN2 -> Math.atan2(left, right);
            case SINH -> Math.sinh(left);
            case COSH -> Math.cosh(left);
            case TANH -> Math.tanh(left);
            default -> throw new IllegalArgumentException(op + " is not smooth");
        };
    }

    /** Whether a NaN lies outside a function's domain, and is not the passing result of an overflow. */
    private static boolean isUndefined(Operator op, TimeCurve left, TimeCurve right) {
        return (Double.isFinite(left.present) && Double.isFinite(right.present) && op != Operator.DIVIDE)
                || (left.isConstant() && Double.isNaN(left.present))
                || (right.isConstant() && Double.isNaN(right.present));
    }

    private static void add(TimeCurve sum, TimeCurve left, TimeCurve right, double sign) {
        sum.setPolynomial(
                Math.max(left.degree, right.degree),
                left.linear + sign * right.linear,
                left.quadratic + sign * right.quadratic);
        sum.isMonotone = (left.isMonotone && right.isConstant()) || (left.isConstant() && right.isMonotone);
    }

    private static void scale(TimeCurve scaled, TimeCurve curve, double factor) {
        scaled.setPolynomial(curve.degree, factor * curve.linear, factor * curve.quadratic);
        scaled.isMonotone = curve.isMonotone;
    }

    private static void multiply(TimeCurve product, TimeCurve left, TimeCurve right) {
        if (left.isConstant()) {
            scale(product, right, left.present);
        } else if (right.isConstant()) {
            scale(product, left, right.present);
        } else {
            product.setPolynomial(
                    left.degree + right.degree,
                    left.present * right.linear + right.present * left.linear,
                    left.linear * right.linear);
        }
    }

    private TimeCurve push(Operator op, double present, TimeCurve left, TimeCurve right) {
        TimeCurve curve = push(op, present);
        curve.left = left;
        curve.right = right;
        curve.first = Math.min(left.first, right.first);
        return curve;
    }

    private TimeCurve push(Operator op, double present) {
        if (size == curves.length) {
            grow();
        }
        TimeCurve curve = curves[size];
        curve.first = size++;
        curve.op = op;
        curve.present = present;
        curve.isMonotone = false;
        operations++;
        return curve;
    }

    private void grow() {
        curves = Arrays.copyOf(curves, 2 * size + 16);
        for (int i = size; i < curves.length; i++) {
            curves[i] = new TimeCurve(i);
        }
    }
}
