package dualclock.agents.internal.language.continuous;

import dualclock.ode.internal.expression.Operator;

/**
 * Looks along a tape in time: for the first guard to fail, for the range of a node, and for narrow features. The values
 * and slopes at the ends and the middle of a span show how far a curve strays from its chord. A span is halved until
 * the curve is clearly monotone on it, or clearly of no interest.
 */
final class TapeSearch {
    /** Of the size of the numbers compared: a curve that strays by less is rounding noise. */
    private static final double NOISE = 1e-15;

    private static final double SHORTEST_SHARE = 1e-16;

    /** How many spans of one curve are halved. Only noise needs more. */
    private static final int MOST_SPLITS = 2000;

    /**
     * A step may outlast the time scale at its middle and its end by this factor, or half of all steps would be redone.
     */
    private static final double SLACK = 2;

    private static final double TINY = 1e-290;
    private static final int SAMPLES = 3;

    private final Tape tape;

    /** For each guard, its gap and that gap's slope at the three first samples. */
    private double[] firstSamples = new double[0];

    // The curve that is searched is the gap between two nodes, or one node if the lower is -1.
    private int lowNode;
    private int highNode;
    private boolean isStrict;
    private double value;
    private double slope;
    private double magnitude;

    private int splitsLeft;
    private double shortest;
    private double firstFailure;
    private int guard;
    private int failedGuard;
    private double lowest;
    private double highest;

    TapeSearch(Tape tape) {
        this.tape = tape;
    }

    /** The first time after the tape's start, and up to a limit, at which a guard fails, or infinity. */
    double firstSwitch(double to) {
        double from = tape.start();
        double middle = from + (to - from) / 2;
        if (firstSamples.length < 2 * SAMPLES * tape.guardCount()) {
            firstSamples = new double[4 * SAMPLES * tape.guardCount()];
        }
        // One time after the other, so that guards share the work on what they all read.
        for (int sample = 0; sample < SAMPLES; sample++) {
            for (int next = 0; next < tape.guardCount(); next++) {
                select(next);
                sample(sample == 0 ? from : sample == 1 ? middle : to);
                firstSamples[2 * (SAMPLES * guard + sample)] = value;
                firstSamples[2 * (SAMPLES * guard + sample) + 1] = slope;
            }
        }
        firstFailure = Double.POSITIVE_INFINITY;
        shortest = SHORTEST_SHARE * (to - from);
        double[] s = firstSamples;
        for (int next = 0, i = 0; next < tape.guardCount(); next++, i += 2 * SAMPLES) {
            select(next);
            if (!holds(s[i])) {
                failedGuard = next;
                return Math.nextUp(from);
            }
            splitsLeft = MOST_SPLITS;
            magnitude = 0;
            searchGuard(from, s[i], s[i + 1], s[i + 2], s[i + 3], to, s[i + 4], s[i + 5]);
        }
        return firstFailure;
    }

    int failedGuard() {
        return failedGuard;
    }

    /** Finds the {@link #lowest} and {@link #highest} value of a node, from the tape's start to a time. */
    void findRange(int node, double to) {
        lowNode = -1;
        highNode = node;
        sample(tape.start());
        double first = value;
        double firstSlope = slope;
        sample(to);
        lowest = Math.min(first, value);
        highest = Math.max(first, value);
        splitsLeft = MOST_SPLITS;
        shortest = SHORTEST_SHARE * (to - tape.start());
        searchRange(tape.start(), first, firstSlope, to, value, slope);
    }

    double lowest() {
        return lowest;
    }

    double highest() {
        return highest;
    }

    /** How far a step may go, up to a limit, by the slopes at the tape's start. */
    double resolvedUntil(double limit, double shortestStep) {
        return Math.min(limit, tape.start() + Math.max(resolvedLengthAt(tape.start()), shortestStep));
    }

    /** Whether the middle and the end of a step agree with that. */
    boolean isResolved(double to, double shortestStep) {
        double length = to - tape.start();
        return length <= 2 * shortestStep
                || length <= SLACK * Math.min(resolvedLengthAt(to - length / 2), resolvedLengthAt(to));
    }

    /** The end of a span without a switch or a narrow feature, for a tape that has no states of its own. */
    double endOfSpan(double limit, double shortest) {
        double end = resolvedUntil(limit, shortest);
        while (!isResolved(end, shortest)) {
            end = tape.start() + (end - tape.start()) / 2;
        }
        return Math.min(end, firstSwitch(end));
    }

    /**
     * The longest step from a time in which no narrow pulse, front or swing can hide. Such a feature comes from a
     * function whose argument moves fast on that function's own scale. Far from the feature, that scale is the distance
     * to it.
     */
    private double resolvedLengthAt(double time) {
        double least = Double.POSITIVE_INFINITY;
        for (int node = 0; node < tape.size(); node++) {
            Operator op = tape.opOf(node);
            double length = switch (op) {
                case SIN, COS, TAN -> lengthFor(2, tape.leftOf(node), time);
                case EXP -> lengthFor(Math.max(4, -valueAt(tape.leftOf(node), time)), tape.leftOf(node), time);
                case TANH, ATAN, SINH, COSH ->
                    lengthFor(Math.max(2, Math.abs(valueAt(tape.leftOf(node), time)) / 2), tape.leftOf(node), time);
                case DIVIDE -> lengthFor(Math.abs(valueAt(tape.rightOf(node), time)), tape.rightOf(node), time);
                case LOG, LOG10 -> lengthFor(Math.abs(valueAt(tape.leftOf(node), time)), tape.leftOf(node), time);
                case POWER -> lengthOfPower(tape.leftOf(node), tape.rightOf(node), time);
                case ATAN2 -> lengthOfAngle(tape.leftOf(node), tape.rightOf(node), time);
                default -> Double.POSITIVE_INFINITY;
            };
            least = length < least ? length : least;
        }
        return least;
    }

    private double lengthOfPower(int base, int exponent, double time) {
        double size = Math.abs(valueAt(base, time));
        double power = valueAt(exponent, time);
        double logarithm = Math.log(size);
        double byExponent = lengthFor(Math.max(4, -power * logarithm) / Math.abs(logarithm), exponent, time);
        double scale = power < 0
                ? size * Math.min(1, Math.max(-4 / power, logarithm))
                : power > 8 ? Math.max(4 * size / power, Math.abs(1 - size) / 2) : Double.POSITIVE_INFINITY;
        return Math.min(byExponent, lengthFor(scale, base, time));
    }

    private double lengthOfAngle(int up, int across, double time) {
        double radius = Math.hypot(valueAt(up, time), valueAt(across, time));
        return Math.min(lengthFor(radius, up, time), lengthFor(radius, across, time));
    }

    private double lengthFor(double scale, int argument, double time) {
        tape.sample(argument, time);
        return scale > TINY ? scale / Math.abs(tape.slopeOf(argument)) : Double.POSITIVE_INFINITY;
    }

    private double valueAt(int node, double time) {
        tape.sample(node, time);
        return tape.valueOf(node);
    }

    /** The guard holds at the start. The middle's value and slope come between those of the ends. */
    private void searchGuard(
            double from,
            double first,
            double firstSlope,
            double inner,
            double innerSlope,
            double to,
            double last,
            double lastSlope) {
        double middle = from + (to - from) / 2;
        double stray = strayOf(to - from, first, firstSlope, inner, innerSlope, last, lastSlope);
        if (Math.min(first, last) > stray) {
            return;
        }
        if (Math.abs(last - first) >= 2 * stray || !maySplit(from, to, stray)) {
            if (!holds(inner) && middle > from) {
                bisect(from, middle);
            } else if (!holds(last)) {
                bisect(middle, to);
            }
            return;
        }
        sample(from + (middle - from) / 2);
        searchGuard(from, first, firstSlope, value, slope, middle, inner, innerSlope);
        if (middle < firstFailure) {
            sample(middle + (to - middle) / 2);
            searchGuard(middle, inner, innerSlope, value, slope, to, last, lastSlope);
        }
    }

    private void searchRange(double from, double first, double firstSlope, double to, double last, double lastSlope) {
        double middle = from + (to - from) / 2;
        sample(middle);
        double inner = value;
        double innerSlope = slope;
        lowest = Math.min(lowest, inner);
        highest = Math.max(highest, inner);
        double stray = strayOf(to - from, first, firstSlope, inner, innerSlope, last, lastSlope);
        boolean mayHoldARecord = Math.max(first, last) + stray > highest || Math.min(first, last) - stray < lowest;
        if (mayHoldARecord && Math.abs(last - first) < 2 * stray && maySplit(from, to, stray)) {
            searchRange(from, first, firstSlope, middle, inner, innerSlope);
            searchRange(middle, inner, innerSlope, to, last, lastSlope);
        }
    }

    /**
     * A bound on how far a smooth curve is from its chord. A slope that does not exist, as at a root's edge, is left
     * out.
     */
    private static double strayOf(
            double length,
            double first,
            double firstSlope,
            double inner,
            double innerSlope,
            double last,
            double lastSlope) {
        double change = last - first;
        double bySlopes = Math.max(
                finiteSize(length * innerSlope - change),
                Math.max(finiteSize(length * firstSlope - change), finiteSize(length * lastSlope - change)));
        return Math.max(bySlopes, 4 * Math.abs(inner - first - change / 2));
    }

    private static double finiteSize(double number) {
        return Double.isFinite(number) ? Math.abs(number) : 0;
    }

    private boolean maySplit(double from, double to, double stray) {
        return stray > NOISE * magnitude && to - from > Math.max(shortest, 4 * Math.ulp(to)) && splitsLeft-- > 0;
    }

    private void bisect(double from, double to) {
        double before = from;
        double after = to;
        if (firstFailure < after) {
            sample(firstFailure);
            if (firstFailure <= before || holds(value)) {
                return;
            }
            after = firstFailure;
        }
        while (Math.nextUp(before) < after && after - before > TINY) {
            double middle = before + (after - before) / 2;
            sample(middle);
            if (holds(value)) {
                before = middle;
            } else {
                after = middle;
            }
        }
        firstFailure = after;
        failedGuard = guard;
    }

    private void select(int selected) {
        guard = selected;
        lowNode = tape.lowOf(guard);
        highNode = tape.highOf(guard);
        isStrict = tape.isStrict(guard);
    }

    private boolean holds(double gap) {
        return isStrict ? gap > 0 : gap >= 0;
    }

    private void sample(double time) {
        value = valueAt(highNode, time);
        slope = tape.slopeOf(highNode);
        magnitude = Math.abs(value);
        if (lowNode >= 0) {
            value -= valueAt(lowNode, time);
            slope -= tape.slopeOf(lowNode);
        }
    }
}
