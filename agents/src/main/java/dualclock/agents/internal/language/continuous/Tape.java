package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.state.PolynomialColumn;
import dualclock.ode.internal.expression.Operator;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Formulas as a list of smooth operations (a Wengert list), with the guards under which the list stands for them. It
 * gives values, slopes in time by forward differentiation, and gradients by reverse differentiation. A solver runs
 * through it many times a step, so its nodes lie in arrays.
 */
final class Tape {
    /** Marks a node that holds two others, and has no value itself. */
    static final Operator PAIR = Operator.SELECT;

    private static final int FIRST_CAPACITY = 64;

    private Operator[] ops = new Operator[FIRST_CAPACITY];

    /**
     * The arguments. A state has its entry and its slot, and a polynomial its place among the coefficients and its
     * slot.
     */
    private int[] lefts = new int[FIRST_CAPACITY];

    private int[] rights = new int[FIRST_CAPACITY];
    private @Nullable SolvedField[] fields = new SolvedField[FIRST_CAPACITY];
    private double[] values = new double[FIRST_CAPACITY];
    private double[] slopes = new double[FIRST_CAPACITY];
    private long[] stamps = new long[FIRST_CAPACITY];
    private int size;

    /** For each polynomial, its degree and then its coefficients in powers of the time since the start. */
    private double[] coefficients = new double[FIRST_CAPACITY];

    private int coefficientCount;

    /** For each guard: the node that is lower, the one that is higher, and 1 if they may not be equal. */
    private int[] guards = new int[3 * FIRST_CAPACITY];

    private int guardCount;
    private final double[] arguments = new double[2];
    private double start;
    private double knownUntil;
    private boolean readsTime;
    private double sampleTime;
    private long stamp;

    void clear(double time) {
        size = 0;
        coefficientCount = 0;
        guardCount = 0;
        start = time;
        knownUntil = Double.POSITIVE_INFINITY;
        readsTime = false;
        forgetSamples();
    }

    int size() {
        return size;
    }

    double start() {
        return start;
    }

    /** The first end of a piece that it has read. */
    double knownUntil() {
        return knownUntil;
    }

    boolean readsTime() {
        return readsTime;
    }

    int constant(double value) {
        return add(Operator.CONSTANT, 0, 0, value);
    }

    int time() {
        readsTime = true;
        return add(Operator.TIME, 0, 0, start);
    }

    int state(SolvedField field, int slot, int index) {
        int node = add(Operator.STATE, index, slot, field.column.valueAt(slot, start));
        fields[node] = field;
        return node;
    }

    /**
     * Copies the present piece of a quantity that is solved elsewhere. One that slides stays a polynomial, to be known.
     */
    int polynomial(@Nullable SolvedField field, int slot, double[] piece, int degree, double end) {
        knownUntil = Math.min(knownUntil, end);
        if (degree == 0 && (field == null || !field.sliding[slot])) {
            return constant(piece[0]);
        }
        if (coefficientCount + degree + 2 > coefficients.length) {
            coefficients = Arrays.copyOf(coefficients, 2 * coefficients.length);
        }
        int node = add(Operator.VALUE, coefficientCount, slot, piece[0]);
        fields[node] = field;
        coefficients[coefficientCount] = degree;
        System.arraycopy(piece, 0, coefficients, coefficientCount + 1, degree + 1);
        coefficientCount += degree + 2;
        readsTime |= degree > 0;
        return node;
    }

    /** A smooth operation. One with a single argument has it twice. */
    int operation(Operator op, int left, int right) {
        double value = apply(op, values[left], values[right]);
        return isConstant(left) && isConstant(right) ? constant(value) : add(op, left, right, value);
    }

    int pair(int left, int right) {
        return add(PAIR, left, right, Double.NaN);
    }

    /** The tape holds only while one node stays below another, or also equal to it. */
    void guard(int low, int high, boolean isStrict) {
        if (!(isConstant(low) && isConstant(high)) && Double.isFinite(values[high] - values[low])) {
            if (3 * guardCount == guards.length) {
                guards = Arrays.copyOf(guards, 2 * guards.length);
            }
            guards[3 * guardCount] = low;
            guards[3 * guardCount + 1] = high;
            guards[3 * guardCount++ + 2] = isStrict ? 1 : 0;
        }
    }

    int guardCount() {
        return guardCount;
    }

    int lowOf(int guard) {
        return guards[3 * guard];
    }

    int highOf(int guard) {
        return guards[3 * guard + 1];
    }

    boolean isStrict(int guard) {
        return guards[3 * guard + 2] == 1;
    }

    boolean isConstant(int node) {
        return ops[node] == Operator.CONSTANT;
    }

    Operator opOf(int node) {
        return ops[node];
    }

    int leftOf(int node) {
        return lefts[node];
    }

    int rightOf(int node) {
        return rights[node];
    }

    /** The solved field that a node reads, in the slot that is its right argument. */
    @Nullable
    SolvedField fieldOf(int node) {
        return ops[node] == Operator.STATE || ops[node] == Operator.VALUE ? fields[node] : null;
    }

    /** As it was last written, evaluated or sampled. */
    double valueOf(int node) {
        return values[node];
    }

    /** As it was last sampled. */
    double slopeOf(int node) {
        return slopes[node];
    }

    /** Works all nodes out for a solver's trial values. */
    void evaluate(double time, double[] states) {
        forgetSamples();
        for (int node = 0; node < size; node++) {
            switch (ops[node]) {
                case CONSTANT, SELECT -> {}
                case TIME -> values[node] = time;
                case STATE -> values[node] = states[lefts[node]];
                case VALUE -> evaluatePolynomial(node, time);
                default -> values[node] = apply(ops[node], values[lefts[node]], values[rights[node]]);
            }
        }
    }

    /** Call when the states' pieces have changed. */
    void forgetSamples() {
        sampleTime = Double.NaN;
    }

    /** Works out the value and the slope of one node at a time, on the pieces that the columns of the states hold. */
    void sample(int node, double time) {
        if (time != sampleTime) {
            sampleTime = time;
            stamp++;
        }
        sample(node);
    }

    /**
     * Adds a weight times a node's gradient at the point last evaluated, by the entries of the states. The slope in
     * time goes into the last place.
     */
    void addGradient(int node, double weight, double[] gradient) {
        switch (ops[node]) {
            case CONSTANT -> {}
            case STATE -> gradient[lefts[node]] += weight;
            case TIME -> gradient[gradient.length - 1] += weight;
            case VALUE -> gradient[gradient.length - 1] += weight * slopes[node];
            default -> {
                addGradient(lefts[node], weight * byLeft(node), gradient);
                if (ops[node].arity() == 2 && !isConstant(rights[node])) {
                    addGradient(rights[node], weight * byRight(node), gradient);
                }
            }
        }
    }

    /** Gives each node's derivative along a direction of the states, by forward accumulation. */
    void tangents(double[] direction, double[] out) {
        for (int node = 0; node < size; node++) {
            out[node] = ops[node] == Operator.STATE ? direction[lefts[node]] : 0;
            if (ops[node].arity() > 0 && out[lefts[node]] != 0) {
                out[node] = byLeft(node) * out[lefts[node]];
            }
            if (ops[node].arity() == 2 && out[rights[node]] != 0) {
                out[node] += byRight(node) * out[rights[node]];
            }
        }
    }

    /** Hands over the entry of each state that a node reads, perhaps several times. */
    void forEachState(int node, IntConsumer action) {
        if (ops[node] == Operator.STATE) {
            action.accept(lefts[node]);
        } else if (ops[node].arity() > 0) {
            forEachState(lefts[node], action);
            if (ops[node].arity() == 2) {
                forEachState(rights[node], action);
            }
        }
    }

    private void sample(int node) {
        if (stamps[node] == stamp) {
            return;
        }
        stamps[node] = stamp;
        switch (ops[node]) {
            case CONSTANT -> slopes[node] = 0;
            case TIME -> {
                values[node] = sampleTime;
                slopes[node] = 1;
            }
            case STATE -> {
                PolynomialColumn column = Objects.requireNonNull(fields[node]).column;
                values[node] = column.valueAt(rights[node], sampleTime);
                slopes[node] = column.slopeAt(rights[node], sampleTime);
            }
            case VALUE -> evaluatePolynomial(node, sampleTime);
            default -> {
                int left = lefts[node];
                int right = rights[node];
                sample(left);
                sample(right);
                values[node] = apply(ops[node], values[left], values[right]);
                slopes[node] = (slopes[left] == 0 ? 0 : slopes[left] * byLeft(node))
                        + (slopes[right] == 0 ? 0 : slopes[right] * byRight(node));
            }
        }
    }

    private void evaluatePolynomial(int node, double time) {
        int at = lefts[node];
        double value = 0;
        double slope = 0;
        for (int k = (int) coefficients[at]; k >= 0; k--) {
            slope = slope * (time - start) + value;
            value = value * (time - start) + coefficients[at + 1 + k];
        }
        values[node] = value;
        slopes[node] = slope;
    }

    private double apply(Operator op, double a, double b) {
        return switch (op) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            default -> {
                arguments[0] = a;
                arguments[1] = b;
                yield op.apply(arguments);
            }
        };
    }

    /** The partial derivative of an operation by its first argument. */
    private double byLeft(int node) {
        double a = values[lefts[node]];
        double b = values[rights[node]];
        double value = values[node];
        return switch (ops[node]) {
            case ADD, SUBTRACT -> 1;
            case NEGATE -> -1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case SQUARE -> 2 * a;
            case POWER -> b * Math.pow(a, b - 1);
            case SQRT -> 0.5 / value;
            case EXP -> value;
            case LOG -> 1 / a;
            case LOG10 -> 1 / (a * Math.log(10));
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 + value * value;
            case ASIN -> 1 / Math.sqrt(1 - a * a);
            case ACOS -> -1 / Math.sqrt(1 - a * a);
            case ATAN -> 1 / (1 + a * a);
            case ATAN2 -> b / (a * a + b * b);
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> 1 - value * value;
            default -> throw new IllegalArgumentException(ops[node].name());
        };
    }

    private double byRight(int node) {
        double a = values[lefts[node]];
        double b = values[rights[node]];
        return switch (ops[node]) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -values[node] / b;
            case POWER -> values[node] == 0 ? 0 : values[node] * Math.log(a);
            case ATAN2 -> -a / (a * a + b * b);
            default -> 0;
        };
    }

    private int add(Operator op, int left, int right, double value) {
        if (size == ops.length) {
            int capacity = 2 * size;
            ops = Arrays.copyOf(ops, capacity);
            lefts = Arrays.copyOf(lefts, capacity);
            rights = Arrays.copyOf(rights, capacity);
            fields = Arrays.copyOf(fields, capacity);
            values = Arrays.copyOf(values, capacity);
            slopes = Arrays.copyOf(slopes, capacity);
            stamps = Arrays.copyOf(stamps, capacity);
        }
        ops[size] = op;
        lefts[size] = left;
        rights[size] = right;
        values[size] = value;
        return size++;
    }
}
