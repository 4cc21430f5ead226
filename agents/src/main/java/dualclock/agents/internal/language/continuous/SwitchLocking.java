package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;
import java.util.Arrays;
import java.util.Objects;

/**
 * Discontinuity locking (Park and Barton 1996): writes operations to a tape with each switch held on its present side,
 * under a guard. A comparison with a state that slides along that very threshold is on both sides at once. It becomes a
 * pair, as does all that is made from it, until the two are mixed by Filippov's rule.
 */
final class SwitchLocking {
    /** What the locking needs to know of slides. */
    interface Slides {
        /** What a comparison is to do about a state that lies on its threshold. */
        Side sideOf(SolvedField field, int slot, double threshold);

        /** The node of the share of the time that a sliding state spends below its threshold. */
        int shareBelow(SolvedField field, int slot);
    }

    enum Side {
        AS_IT_IS,
        BELOW,
        ABOVE,
        BOTH
    }

    private static final int PLAIN = -1;

    /** An average over slides, of which only a linear function is the average of that function. */
    private static final int AVERAGED = -2;

    /** How far below 0 a solver's error may have carried a state whose root is taken. */
    private static final double ROOT_EDGE = 1e-12;

    private final Tape tape;
    private final Slides slides;

    /** By node: one of the two constants or, for a pair, the node of the state that slides. */
    private int[] marks = new int[0];

    private boolean hasMarks;

    SwitchLocking(Tape tape, Slides slides) {
        this.tape = tape;
        this.slides = slides;
    }

    /** Call when the tape is cleared. */
    void clear() {
        if (hasMarks) {
            Arrays.fill(marks, PLAIN);
            hasMarks = false;
        }
    }

    /** An operation with one argument has it twice. */
    int apply(Operator op, int a, int b) {
        return markOf(a) == PLAIN && markOf(b) == PLAIN ? lock(op, a, b) : applyToSlides(op, a, b);
    }

    /** The table is linear between its knots. */
    int lookUp(PiecewiseCurve table, int x) {
        if (markOf(x) != PLAIN) {
            refuseAverage(x);
            return pair(markOf(x), lookUp(table, tape.leftOf(x)), lookUp(table, tape.rightOf(x)));
        }
        int piece = table.pieceAt(tape.valueOf(x));
        double start = table.startOf(piece);
        double end = table.startOf(piece + 1);
        int isBefore = start > -PiecewiseCurve.FAR ? less(x, tape.constant(start), true) : tape.constant(0);
        int isWithin = end < PiecewiseCurve.FAR ? less(x, tape.constant(end), true) : tape.constant(1);
        int within = line(table, piece, x);
        int later = mayFail(isWithin) ? choose(isWithin, within, line(table, table.pieceAt(end), x)) : within;
        return mayHold(isBefore) ? choose(isBefore, line(table, table.pieceAt(Math.nextDown(start)), x), later) : later;
    }

    boolean mayHold(int test) {
        return markOf(test) != PLAIN || tape.valueOf(test) != 0;
    }

    boolean mayFail(int test) {
        return markOf(test) != PLAIN || tape.valueOf(test) == 0;
    }

    /** A branch that the test rules out is not looked at. */
    int choose(int test, int then, int otherwise) {
        int slide = markOf(test);
        if (slide == PLAIN) {
            return tape.valueOf(test) != 0 ? then : otherwise;
        }
        refuseAverage(test);
        int below = tape.valueOf(tape.leftOf(test)) != 0 ? then : otherwise;
        int above = tape.valueOf(tape.rightOf(test)) != 0 ? then : otherwise;
        return pair(slide, sideOf(below, slide, true), sideOf(above, slide, false));
    }

    /** The present value of a node that stays the same between switches. */
    double valueOf(int node) {
        if (markOf(node) != PLAIN) {
            throw tooManySlides();
        }
        return tape.valueOf(node);
    }

    /** The node that a pair is on average, or any other itself. */
    int mixed(int node) {
        int slide = markOf(node);
        if (slide < 0) {
            return node;
        }
        int share = slides.shareBelow(Objects.requireNonNull(tape.fieldOf(slide)), tape.rightOf(slide));
        int gap = tape.operation(Operator.SUBTRACT, tape.leftOf(node), tape.rightOf(node));
        return marked(
                tape.operation(Operator.ADD, tape.rightOf(node), tape.operation(Operator.MULTIPLY, share, gap)),
                AVERAGED);
    }

    static RuleFailure tooManySlides() {
        return new RuleFailure(
                RuleFailure.Kind.OTHER,
                "",
                "depends on several states that are each held on a threshold by a switch, "
                        + "in a way that has no single answer; "
                        + "let events switch them, with a gap between the levels for on and off, or smooth the switch");
    }

    private int lock(Operator op, int a, int b) {
        return switch (op) {
            case LESS -> less(a, b, true);
            case AT_MOST -> less(a, b, false);
            case EQUAL -> apply(Operator.SUBTRACT, less(a, b, false), less(a, b, true));
            case FLOOR -> floor(a);
            case ABS -> isLess(a, tape.constant(0), true) ? tape.operation(Operator.NEGATE, a, a) : a;
            case MIN, MAX ->
                Double.isNaN(tape.valueOf(a)) || Double.isNaN(tape.valueOf(b))
                        ? tape.constant(Double.NaN)
                        : isLess(a, b, true) == (op == Operator.MIN) ? a : b;
            case SQRT -> root(op, a, b);
            case POWER ->
                tape.isConstant(b) && tape.valueOf(b) > 0 && tape.valueOf(b) % 1 != 0
                        ? root(op, a, b)
                        : tape.operation(op, a, b);
            default -> tape.operation(op, a, b);
        };
    }

    private int applyToSlides(Operator op, int a, int b) {
        int slide = Math.max(markOf(a), markOf(b));
        if (slide >= 0 && goesWith(a, slide) && goesWith(b, slide)) {
            int below = apply(op, sideOf(a, slide, true), sideOf(b, slide, true));
            int above = apply(op, sideOf(a, slide, false), sideOf(b, slide, false));
            return pair(slide, sideOf(below, slide, true), sideOf(above, slide, false));
        }
        boolean isLinear = switch (op) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> markOf(a) == PLAIN || markOf(b) == PLAIN;
            case DIVIDE -> markOf(b) == PLAIN;
            default -> false;
        };
        if (!isLinear) {
            throw tooManySlides();
        }
        return marked(tape.operation(op, mixed(a), mixed(b)), AVERAGED);
    }

    private int floor(int x) {
        double whole = Math.floor(tape.valueOf(x));
        if (tape.isConstant(x) || !(whole + 1 > whole)) {
            return tape.constant(whole);
        }
        int next = tape.constant(whole + 1);
        int fewer = apply(Operator.ADD, less(x, tape.constant(whole), true), less(x, next, true));
        return apply(Operator.SUBTRACT, next, fewer);
    }

    /** A tank whose outflow is the root of its level stays empty. */
    private int root(Operator op, int base, int exponent) {
        SolvedField field = tape.opOf(base) == Operator.STATE ? tape.fieldOf(base) : null;
        if (field == null || tape.valueOf(base) < -ROOT_EDGE) {
            return tape.operation(op, base, exponent);
        }
        int slot = tape.rightOf(base);
        if (tape.valueOf(base) < 0) {
            field.column.hold(slot, 0);
        }
        int level = tape.state(field, slot, tape.leftOf(base));
        tape.guard(tape.constant(0), level, false);
        return tape.operation(op, level, op == Operator.SQRT ? level : exponent);
    }

    private int line(PiecewiseCurve table, int piece, int x) {
        double at = tape.valueOf(x);
        int value = tape.constant(table.valueAt(piece, at, 0));
        double slope = table.valueAt(piece, at, 1);
        if (slope == 0) {
            return value;
        }
        int change = tape.operation(Operator.SUBTRACT, x, tape.constant(at));
        return tape.operation(Operator.ADD, value, tape.operation(Operator.MULTIPLY, tape.constant(slope), change));
    }

    private boolean isLess(int a, int b, boolean isStrict) {
        boolean holds = isStrict ? tape.valueOf(a) < tape.valueOf(b) : tape.valueOf(a) <= tape.valueOf(b);
        tape.guard(holds ? a : b, holds ? b : a, holds == isStrict);
        return holds;
    }

    private int less(int a, int b, boolean isStrict) {
        int onThreshold = -1;
        if (tape.isConstant(a) != tape.isConstant(b)) {
            double level = tape.valueOf(tape.isConstant(a) ? a : b);
            onThreshold = lessOnThreshold(tape.isConstant(a) ? b : a, level, Math.ulp(level), tape.isConstant(b));
        }
        return onThreshold >= 0 ? onThreshold : tape.constant(isLess(a, b, isStrict) ? 1 : 0);
    }

    /**
     * Solves a comparison with a level for the one state in it, and gives its result if that is not simply as it
     * stands, or else -1.
     *
     * @param blur the rounding in the level
     * @param holdsBelow whether the comparison holds while the node is below the level
     */
    private int lessOnThreshold(int node, double level, double blur, boolean holdsBelow) {
        SolvedField field = tape.fieldOf(node);
        if (field != null) {
            int slot = tape.rightOf(node);
            double overshoot = Math.abs(field.column.slopeAt(slot, tape.start())) * Math.ulp(tape.start());
            boolean isOn =
                    Math.abs(tape.valueOf(node) - level) <= 4 * (blur + overshoot) + field.column.roundingAt(slot);
            return switch (isOn ? slides.sideOf(field, slot, level) : Side.AS_IT_IS) {
                case AS_IT_IS -> -1;
                case BELOW -> tape.constant(holdsBelow ? 1 : 0);
                case ABOVE -> tape.constant(holdsBelow ? 0 : 1);
                case BOTH -> pair(node, tape.constant(holdsBelow ? 1 : 0), tape.constant(holdsBelow ? 0 : 1));
            };
        }
        Operator op = tape.opOf(node);
        if (op == Operator.NEGATE) {
            return lessOnThreshold(tape.leftOf(node), -level, blur, !holdsBelow);
        } else if (op.arity() != 2 || !(tape.isConstant(tape.leftOf(node)) || tape.isConstant(tape.rightOf(node)))) {
            return -1;
        }
        boolean isLeft = tape.isConstant(tape.rightOf(node));
        int inner = isLeft ? tape.leftOf(node) : tape.rightOf(node);
        double other = tape.valueOf(isLeft ? tape.rightOf(node) : tape.leftOf(node));
        double sumBlur = blur + Math.ulp(other);
        return switch (op) {
            case ADD -> lessOnThreshold(inner, level - other, sumBlur, holdsBelow);
            case SUBTRACT ->
                lessOnThreshold(inner, isLeft ? level + other : other - level, sumBlur, holdsBelow == isLeft);
            case MULTIPLY ->
                other == 0
                        ? -1
                        : lessOnThreshold(inner, level / other, 2 * blur / Math.abs(other), holdsBelow == (other > 0));
            case DIVIDE ->
                isLeft
                        ? lessOnThreshold(inner, level * other, 2 * blur * Math.abs(other), holdsBelow == (other > 0))
                        : -1;
            default -> -1;
        };
    }

    private int pair(int slide, int below, int above) {
        if (markOf(below) != PLAIN || markOf(above) != PLAIN) {
            throw tooManySlides();
        }
        boolean isAlike =
                tape.isConstant(below) && tape.isConstant(above) && tape.valueOf(below) == tape.valueOf(above);
        return isAlike || below == above ? below : marked(tape.pair(below, above), slide);
    }

    private int sideOf(int node, int slide, boolean isBelow) {
        if (!goesWith(node, slide)) {
            throw tooManySlides();
        }
        return markOf(node) == PLAIN ? node : isBelow ? tape.leftOf(node) : tape.rightOf(node);
    }

    private boolean goesWith(int node, int slide) {
        int own = markOf(node);
        return own == PLAIN
                || (own >= 0
                        && Objects.equals(tape.fieldOf(own), tape.fieldOf(slide))
                        && tape.rightOf(own) == tape.rightOf(slide));
    }

    private void refuseAverage(int node) {
        if (markOf(node) == AVERAGED) {
            throw tooManySlides();
        }
    }

    private int markOf(int node) {
        return node < marks.length ? marks[node] : PLAIN;
    }

    private int marked(int node, int mark) {
        if (node >= marks.length) {
            int before = marks.length;
            marks = Arrays.copyOf(marks, 2 * tape.size());
            Arrays.fill(marks, before, marks.length, PLAIN);
        }
        marks[node] = mark;
        hasMarks = true;
        return node;
    }
}
