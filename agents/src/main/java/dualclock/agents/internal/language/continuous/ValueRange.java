package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.expression.Operator;

/** Bounds that the form of a term puts on its value, by interval arithmetic. */
record ValueRange(double low, double high) {
    private static final ValueRange ANY = new ValueRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final ValueRange NOT_NEGATIVE = new ValueRange(0, Double.POSITIVE_INFINITY);
    private static final ValueRange TRUTH = new ValueRange(0, 1);

    static boolean isNeverNegative(Term term) {
        return of(term).low >= 0;
    }

    private static ValueRange of(Term term) {
        if (term instanceof Term.Constant it) {
            return new ValueRange(it.value(), it.value());
        } else if (term instanceof Term.Apply it) {
            return of(
                    it.op(),
                    of(it.arguments().get(0)),
                    it.op().arity() > 1 ? of(it.arguments().get(1)) : ANY);
        } else if (term instanceof Term.Conditional it) {
            ValueRange then = of(it.then());
            ValueRange otherwise = of(it.otherwise());
            return new ValueRange(Math.min(then.low, otherwise.low), Math.max(then.high, otherwise.high));
        } else if (term instanceof Term.Call it) {
            return of(it.auxiliary().body());
        } else if (term instanceof Term.Kept it) {
            return of(it.original());
        } else if (term instanceof Term.Exists || term instanceof Term.Same) {
            return TRUTH;
        }
        boolean counts =
                term instanceof Term.Reduce it && (it.op() == Term.Reduce.Op.COUNT || it.op() == Term.Reduce.Op.ANY);
        return counts || term instanceof Term.Time ? NOT_NEGATIVE : ANY;
    }

    private static ValueRange of(Operator op, ValueRange a, ValueRange b) {
        return switch (op) {
            case ADD -> new ValueRange(a.low + b.low, a.high + b.high);
            case SUBTRACT -> new ValueRange(a.low - b.high, a.high - b.low);
            case NEGATE -> new ValueRange(-a.high, -a.low);
            case MULTIPLY -> a.times(b.low).with(a.times(b.high));
            case DIVIDE, POWER -> a.low >= 0 && (b.low >= 0 || op == Operator.POWER) ? NOT_NEGATIVE : ANY;
            case MIN -> new ValueRange(Math.min(a.low, b.low), Math.min(a.high, b.high));
            case MAX -> new ValueRange(Math.max(a.low, b.low), Math.max(a.high, b.high));
            case SIN, COS, TANH -> new ValueRange(-1, 1);
            case EXP, ABS, SQUARE, SQRT, COSH -> NOT_NEGATIVE;
            case LESS, AT_MOST, EQUAL, AND, OR, NOT -> TRUTH;
            default -> ANY;
        };
    }

    private ValueRange times(double factor) {
        double one = factor == 0 || low == 0 ? 0 : factor * low;
        double other = factor == 0 || high == 0 ? 0 : factor * high;
        return new ValueRange(Math.min(one, other), Math.max(one, other));
    }

    private ValueRange with(ValueRange other) {
        return new ValueRange(Math.min(low, other.low), Math.max(high, other.high));
    }
}
