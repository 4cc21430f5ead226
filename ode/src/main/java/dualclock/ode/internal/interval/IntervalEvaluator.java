package dualclock.ode.internal.interval;

import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.RuntimeValues;

/**
 * Interval arithmetic (Moore, 1966) on formulas, over a part of a trajectory. Each node also has a first-order Taylor
 * model, centre + slope s + [-radius, radius] for s from -1 to 1, so that the gap between two states that move together
 * is known to be small. Rounding is ignored, since the bounds only choose a step. It runs after every step, so all lies
 * in primitive arrays.
 */
final class IntervalEvaluator {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final double[] low;
    final double[] high;

    private final FlatFormulas formulas;
    private final RuntimeValues runtime;
    private final double[] centre;
    private final double[] slope;
    private final double[] radius;
    private final double[] points = new double[4];
    private final double[] operands;

    IntervalEvaluator(FlatFormulas formulas, RuntimeValues runtime) {
        int count = formulas.nodes.length;
        this.formulas = formulas;
        this.runtime = runtime;
        this.low = new double[count];
        this.high = new double[count];
        this.centre = new double[count];
        this.slope = new double[count];
        this.radius = new double[count];
        this.operands = new double[formulas.mostArguments];
        for (int node = 0; node < count; node++) {
            setExactly(node, formulas.nodes[node].number());
        }
    }

    /** Bounds the screened nodes over a whole piece. */
    void screen(TrajectoryPiece piece) {
        for (int node : formulas.toScreen) {
            bound(node, piece, 0, 1);
        }
    }

    /** Bounds one node between two shares of a piece, which are equal or begin at 0. Its arguments must be bounded. */
    void bound(int node, TrajectoryPiece piece, double from, double to) {
        Expr expression = formulas.nodes[node];
        int[] arguments = formulas.arguments[node];
        switch (formulas.operators[node]) {
            case CONSTANT -> {}
            case VALUE -> setExactly(node, runtime.values[expression.index()]);
            case TIME -> {
                double length = piece.to() - piece.from();
                double first = piece.from() + from * length;
                double last = piece.from() + to * length;
                set(node, first, last, (first + last) / 2, (last - first) / 2, 0);
            }
            case STATE -> {
                piece.controlPoints(expression.index(), points);
                boundCubic(node, from, to);
            }
            case ADD -> add(node, arguments[0], arguments[1]);
            case SUBTRACT -> subtract(node, arguments[0], arguments[1]);
            case NEGATE -> scale(node, arguments[0], -1);
            case MULTIPLY, WEIGH -> multiply(node, arguments[0], arguments[1]);
            case SQUARE -> square(node, arguments[0]);
            case DIVIDE -> divide(node, arguments[0], arguments[1]);
            case SELECT -> select(node, arguments[0], arguments[1], arguments[2]);
            default -> boundFunction(node, arguments);
        }
    }

    /** Sets plain bounds. One that is NaN is no bound. */
    void setBetween(int node, double one, double other) {
        double least = one < other ? one : other;
        double most = one < other ? other : one;
        if (least <= most) {
            low[node] = least;
            high[node] = most;
        } else {
            low[node] = -INFINITY;
            high[node] = INFINITY;
        }
        centre[node] = (low[node] + high[node]) / 2;
        slope[node] = 0;
        radius[node] = (high[node] - low[node]) / 2;
    }

    double widthOf(int node) {
        return high[node] == low[node] ? 0 : high[node] - low[node];
    }

    /** The largest size within the bounds. */
    double magnitudeOf(int node) {
        return high[node] > -low[node] ? high[node] : -low[node];
    }

    /** The least size within the bounds. */
    double distanceFromZero(int node) {
        return low[node] > 0 ? low[node] : high[node] < 0 ? -high[node] : 0;
    }

    /** De Casteljau's algorithm gives the control points of the part. */
    private void boundCubic(int node, double from, double to) {
        double first = points[0];
        double second = points[1];
        double third = points[2];
        double last = points[3];
        if (to < 1) {
            last = third + to * (last - third);
            third = second + to * (third - second);
            second = first + to * (second - first);
            last = third + to * (last - third);
            third = second + to * (third - second);
            last = third + to * (last - third);
        }
        if (from == to) {
            setExactly(node, last);
            return;
        }
        double change = (last - first) / 3;
        set(
                node,
                least(least(first, second), least(third, last)),
                most(most(first, second), most(third, last)),
                (first + last) / 2,
                (last - first) / 2,
                most(Math.abs(second - first - change), Math.abs(last - third - change)));
    }

    private void add(int node, int a, int b) {
        set(
                node,
                low[a] + low[b],
                high[a] + high[b],
                centre[a] + centre[b],
                slope[a] + slope[b],
                radius[a] + radius[b]);
    }

    private void subtract(int node, int a, int b) {
        set(
                node,
                low[a] - high[b],
                high[a] - low[b],
                centre[a] - centre[b],
                slope[a] - slope[b],
                radius[a] + radius[b]);
    }

    private void scale(int node, int a, double factor) {
        if (factor == 0) {
            setExactly(node, 0);
            return;
        }
        set(
                node,
                factor * (factor > 0 ? low[a] : high[a]),
                factor * (factor > 0 ? high[a] : low[a]),
                factor * centre[a],
                factor * slope[a],
                Math.abs(factor) * radius[a]);
    }

    private void multiply(int node, int a, int b) {
        if (low[a] == high[a] || low[b] == high[b]) {
            scale(node, low[a] == high[a] ? b : a, low[a] == high[a] ? low[a] : low[b]);
            return;
        }
        double lows = product(low[a], low[b]);
        double highs = product(high[a], high[b]);
        double one = product(low[a], high[b]);
        double other = product(high[a], low[b]);
        set(
                node,
                least(least(lows, highs), least(one, other)),
                most(most(lows, highs), most(one, other)),
                centre[a] * centre[b],
                centre[a] * slope[b] + centre[b] * slope[a],
                Math.abs(centre[a]) * radius[b]
                        + Math.abs(centre[b]) * radius[a]
                        + (Math.abs(slope[a]) + radius[a]) * (Math.abs(slope[b]) + radius[b]));
    }

    private void square(int node, int a) {
        double nearest = distanceFromZero(a);
        double farthest = magnitudeOf(a);
        double reach = Math.abs(slope[a]) + radius[a];
        double halfRest = reach * reach / 2;
        set(
                node,
                nearest * nearest,
                farthest * farthest,
                centre[a] * centre[a] + halfRest,
                2 * centre[a] * slope[a],
                2 * Math.abs(centre[a]) * radius[a] + halfRest);
    }

    private void divide(int node, int a, int b) {
        if (low[b] == high[b]) {
            scale(node, a, 1 / low[b]);
        } else if (low[b] < 0 && high[b] > 0) {
            setBetween(node, -INFINITY, INFINITY);
        } else {
            double side = high[b] > 0 ? 1 : -1;
            double largest = side / distanceFromZero(b);
            double smallest = side / magnitudeOf(b);
            double first = product(low[a], largest);
            double second = product(low[a], smallest);
            double third = product(high[a], largest);
            double fourth = product(high[a], smallest);
            setBetween(
                    node,
                    least(least(first, second), least(third, fourth)),
                    most(most(first, second), most(third, fourth)));
        }
    }

    private void select(int node, int condition, int then, int otherwise) {
        if (distanceFromZero(condition) > 0 || magnitudeOf(condition) == 0) {
            scale(node, magnitudeOf(condition) == 0 ? otherwise : then, 1);
        } else {
            setBetween(node, least(low[then], low[otherwise]), most(high[then], high[otherwise]));
        }
    }

    private void boundFunction(int node, int[] arguments) {
        Operator operator = formulas.operators[node];
        int a = arguments[0];
        if (!formulas.nodes[node].variesContinuously()) {
            setExactly(node, valueAt(operator, arguments, low));
            return;
        }
        switch (operator) {
            case EXP -> setBetween(node, Math.exp(low[a]), Math.exp(high[a]));
            case SQRT -> setBetween(node, Math.sqrt(most(low[a], 0)), Math.sqrt(most(high[a], 0)));
            case LOG, LOG10 -> setBetween(node, apply(operator, most(low[a], 0)), apply(operator, most(high[a], 0)));
            case ASIN, ACOS -> setBetween(node, apply(operator, most(low[a], -1)), apply(operator, least(high[a], 1)));
            case COSH -> setBetween(node, Math.cosh(distanceFromZero(a)), Math.cosh(magnitudeOf(a)));
            case SIN -> boundCosine(node, low[a] - Math.PI / 2, high[a] - Math.PI / 2);
            case COS -> boundCosine(node, low[a], high[a]);
            case TAN -> {
                boolean hasPole = Math.rint(low[a] / Math.PI) != Math.rint(high[a] / Math.PI);
                setBetween(node, hasPole ? Double.NaN : Math.tan(low[a]), Math.tan(high[a]));
            }
            case POWER -> boundPower(node, a, arguments[1]);
            case ATAN2 -> boundAngle(node, a, arguments[1]);
            default -> setBetween(node, valueAt(operator, arguments, low), valueAt(operator, arguments, high));
        }
    }

    private void boundCosine(int node, double from, double to) {
        double first = Math.cos(from);
        double last = Math.cos(to);
        boolean hasPeak = Math.floor(to / (2 * Math.PI)) > Math.floor(from / (2 * Math.PI));
        boolean hasTrough = Math.rint(to / (2 * Math.PI)) > Math.rint(from / (2 * Math.PI));
        setBetween(node, hasTrough ? -1 : least(first, last), hasPeak ? 1 : most(first, last));
    }

    private void boundPower(int node, int base, int exponent) {
        double power = low[exponent];
        boolean isFixed = power == high[exponent];
        if (isFixed && power % 2 == 0) {
            setBetween(node, Math.pow(distanceFromZero(base), power), Math.pow(magnitudeOf(base), power));
        } else if (isFixed && Math.abs(power % 2) == 1) {
            boolean hasPole = power < 0 && low[base] < 0 && high[base] > 0;
            setBetween(node, hasPole ? Double.NaN : Math.pow(low[base], power), Math.pow(high[base], power));
        } else {
            double first = Math.pow(most(low[base], 0), power);
            double second = Math.pow(most(high[base], 0), power);
            double third = isFixed ? first : Math.pow(most(low[base], 0), high[exponent]);
            double fourth = isFixed ? second : Math.pow(most(high[base], 0), high[exponent]);
            setBetween(
                    node,
                    least(least(first, second), least(third, fourth)),
                    most(most(first, second), most(third, fourth)));
        }
    }

    /** The angle of the box's centre, and as far to each side as the box can reach. The jump at pi is passed over. */
    private void boundAngle(int node, int y, int x) {
        double angle = Math.atan2((low[y] + high[y]) / 2, (low[x] + high[x]) / 2);
        double size = widthOf(y) + widthOf(x);
        double reach = size == 0 ? 0 : least(Math.PI, size / (distanceFromZero(y) + distanceFromZero(x)));
        setBetween(node, angle - reach, angle + reach);
    }

    private double apply(Operator operator, double operand) {
        operands[0] = operand;
        return operator.apply(operands);
    }

    private double valueAt(Operator operator, int[] arguments, double[] bounds) {
        for (int i = 0; i < arguments.length; i++) {
            operands[i] = bounds[arguments[i]];
        }
        return runtime.apply(operator, operands, arguments.length);
    }

    private void setExactly(int node, double value) {
        low[node] = value;
        high[node] = value;
        centre[node] = value;
        slope[node] = 0;
        radius[node] = 0;
    }

    /** Keeps the tighter of the interval and the range of the Taylor model. */
    private void set(int node, double from, double to, double middle, double halfChange, double rest) {
        double reach = Math.abs(halfChange) + rest;
        double least = middle - reach > from ? middle - reach : from;
        double most = middle + reach < to ? middle + reach : to;
        if (!(least <= most)) {
            setBetween(node, from, to);
            return;
        }
        low[node] = least;
        high[node] = most;
        centre[node] = middle;
        slope[node] = halfChange;
        radius[node] = rest;
    }

    /** An infinite bound is not reached, so 0 times it is 0. */
    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private static double least(double a, double b) {
        return a < b ? a : b;
    }

    private static double most(double a, double b) {
        return a > b ? a : b;
    }
}
