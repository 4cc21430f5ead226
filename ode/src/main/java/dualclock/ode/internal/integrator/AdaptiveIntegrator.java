package dualclock.ode.internal.integrator;

import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.interval.TrajectoryPiece;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The base of the adaptive methods: step-size control and dense output. With s the share of the step and
 * r = 1 - s, the dense output is y0 + s (c0 + r (c1 + s (c2 + r (c3 + ...)))), where c0 is the change over the step.
 */
public abstract class AdaptiveIntegrator implements OneStepPath {
    private static final double SAFETY = 0.9;
    private static final double LEAST_FACTOR = 0.2;
    private static final double MOST_FACTOR = 6;

    /** How far ahead to look for the end of the derivatives, as a share of the run. */
    private static final double EDGE = 1e-12;

    /** A step is redone for a time in this first share of it, if the states then grow by this factor. */
    private static final double EARLY = 0.25;

    private static final double OUTGROWN = 100;

    /** After a narrow feature has cut a step short, by how much each of the next may grow. */
    private static final double GROWTH_NEAR_A_FEATURE = 1.5;

    /** Where the time itself drives a system, a long quiet spell must not let a step grow past all that follows. */
    private static final double FEWEST_DRIVEN_STEPS = 100;

    final OdeSystem system;
    final ErrorTolerance tolerance;
    final int size;
    final double[] zero;

    // The present step, from (start, before) to (end, after), with the derivatives at its start.
    double start;
    double end;
    final double[] before;
    final double[] after;
    final double[] slope;
    final double[] error;
    final double[][] coefficients;

    /** The length of the next step, or 0 before the first. */
    double nextLength;

    private final int[][] vanishingGroups;
    private final double[] absolute;
    private final double relative;
    private final double until;
    private final int errorOrder;
    private final TrajectoryPiece lastStep = new LastStep();
    private final IntToDoubleFunction allowed = this::allowedIn;

    private double longestResolved = Double.POSITIVE_INFINITY;
    private boolean restarted;
    private boolean hasCoefficients;

    /** The estimated error of a step grows as its length to the power {@code errorOrder}. */
    AdaptiveIntegrator(OdeSystem system, ErrorTolerance tolerance, double until, int errorOrder, int degree) {
        this.system = system;
        this.tolerance = tolerance;
        this.relative = tolerance.relative();
        this.until = until;
        this.errorOrder = errorOrder;
        this.size = system.size();
        this.vanishingGroups = new int[size][];
        Arrays.setAll(vanishingGroups, system::vanishingGroupOf);
        this.absolute = new double[size];

        this.zero = new double[size];
        this.before = new double[size];
        this.after = new double[size];
        this.slope = new double[size];
        this.error = new double[size];
        this.coefficients = new double[degree][size];
    }

    public static AdaptiveIntegrator dp5(OdeSystem system, ErrorTolerance tolerance, double until) {
        return new EmbeddedRungeKutta(system, tolerance, until, ButcherTableau.DP5);
    }

    public static AdaptiveIntegrator dop853(OdeSystem system, ErrorTolerance tolerance, double until) {
        return new EmbeddedRungeKutta(system, tolerance, until, Dop853Coefficients.TABLEAU);
    }

    public static AdaptiveIntegrator rosenbrock(OdeSystem system, ErrorTolerance tolerance, double until) {
        return new Rosenbrock(system, tolerance, until);
    }

    public static AdaptiveIntegrator radau5(OdeSystem system, ErrorTolerance tolerance, double until) {
        return new Radau(system, tolerance, until);
    }

    /** Gets ready to step from the start, which includes setting the slope. */
    abstract void begin(boolean afresh);

    /** Tries a step, leaves its result in {@link #after}, and returns its error as a share of what is allowed. */
    abstract double attempt(double length, boolean isRetry);

    /** Sets the coefficients from the second on, for the step that was just taken. */
    abstract void fitDenseOutput(double length);

    /** The power of its length by which the estimated error of the step just tried grows. */
    int errorOrder() {
        return errorOrder;
    }

    /** The step was accepted. A method may have reasons of its own to change the factor for the next. */
    double accepted(double length, double factor) {
        return factor;
    }

    @Override
    public final void restart(double time, double[] states) {
        start = time;
        end = time;
        System.arraycopy(states, 0, after, 0, size);
        restarted = true;
    }

    @Override
    public final void restart(double time, double[] states, double length) {
        restart(time, states);
        nextLength = length;
    }

    @Override
    public final double nextLength() {
        return nextLength;
    }

    @Override
    public final int polynomialOf(int state, double[] out) {
        fitOnce();
        int degree = coefficients.length;
        Arrays.fill(out, 0, degree + 1, 0);
        for (int k = degree - 1; k >= 0; k--) {
            out[0] += coefficients[k][state];
            for (int power = degree - k; power > 0; power--) {
                out[power] = k % 2 == 0 ? out[power - 1] : out[power] - out[power - 1];
            }
            out[0] = k % 2 == 0 ? 0 : out[0];
        }
        out[0] = before[state];
        return degree;
    }

    @Override
    public final double reach(double from) {
        if (from >= end) {
            step();
            while (!restarted && hasMissedAFeature()) {
                restart(start, before);
                step();
            }
        }
        return end;
    }

    @Override
    public final double stateAt(double time, int state) {
        if (time >= end || time <= start) {
            return time >= end ? after[state] : before[state];
        }
        fitOnce();
        double share = (time - start) / (end - start);
        double sum = 0;
        for (int k = coefficients.length - 1; k >= 0; k--) {
            sum = (sum + coefficients[k][state]) * (k % 2 == 0 ? share : 1 - share);
        }
        return before[state] + sum;
    }

    @Override
    public final @Nullable TrajectoryPiece wholePiece() {
        return restarted ? null : lastStep;
    }

    @Override
    public final boolean needsRedoingFor(double time) {
        for (int state = 0; state < size && time - start < EARLY * (end - start) && !restarted; state++) {
            double then = Math.max(
                    Math.max(Math.abs(before[state]), Math.abs(stateAt(time, state))),
                    Math.abs(stateAt((start + time) / 2, state)));
            if (allowedIn(state) > OUTGROWN * (absolute[state] + relative * then)
                    && time - start > 64 * Math.ulp(time)) {
                nextLength = 1.5 * (time - start);
                return true;
            }
        }
        return false;
    }

    /** The change of a state over the last step if it kept the slope that it has at the start or at the end. */
    double tangentOf(int state, boolean atEnd) {
        fitOnce();
        double bend = coefficients[1][state];
        return coefficients[0][state] + (atEnd ? -bend - coefficients[2][state] : bend);
    }

    final void fitOnce() {
        if (!hasCoefficients) {
            for (int i = 0; i < size; i++) {
                coefficients[0][i] = after[i] - before[i];
            }
            fitDenseOutput(end - start);
            hasCoefficients = true;
        }
    }

    /** The root mean square of a vector, each state in units of its allowed error. */
    final double norm(double[] vector) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            double scaled = vector[i] / allowedIn(i);
            sum += scaled * scaled;
        }
        return Math.sqrt(sum / size);
    }

    private double allowedIn(int state) {
        double from = Math.abs(before[state]);
        double to = Math.abs(after[state]);
        return absolute[state] + relative * (from > to ? from : to);
    }

    /** States that have all but died out together can grow back, so their absolute tolerance shrinks too. */
    private void scaleAbsoluteTolerances() {
        for (int state = 0; state < size; state++) {
            double largest = vanishingGroups[state].length == 0 ? 1 : 0;
            for (int other : vanishingGroups[state]) {
                double value = Math.abs(before[other]);
                largest = value > largest ? value : largest;
            }
            absolute[state] = tolerance.absoluteAt(largest);
        }
    }

    private boolean hasMissedAFeature() {
        double share = system.resolvedShareOf(lastStep, allowed, relative);
        longestResolved = share < 1 ? share * (end - start) : GROWTH_NEAR_A_FEATURE * longestResolved;
        return share < 1;
    }

    private void step() {
        start = end;

        System.arraycopy(after, 0, before, 0, size);
        scaleAbsoluteTolerances();
        begin(restarted);
        if (restarted) {
            checkSlope();
            nextLength = nextLength > 0 ? nextLength : firstLength();
            restarted = false;
        }
        double shortest = 4 * Math.ulp(start);
        double longest = system.readsTime() ? Math.min(until / FEWEST_DRIVEN_STEPS, system.longestStep()) : nextLength;
        double length = Math.max(shortest, Math.min(nextLength, Math.min(longest, longestResolved)));
        for (boolean isRetry = false; ; isRetry = true) {
            double target = Math.min(Math.min(until, system.knownUntil()), start + length);
            double excess = attempt(target - start, isRetry);
            double factor = excess >= 0 ? SAFETY * ApproximatePowers.pow(excess, -1.0 / errorOrder()) : LEAST_FACTOR;
            if (excess <= 1) {
                end = target;
                hasCoefficients = false;
                nextLength = (end - start) * accepted(end - start, Math.min(factor, isRetry ? 1 : MOST_FACTOR));
                return;
            }
            // The end of a very short step is rounded, which must not undo the shortening.
            length = Math.min(length, target - start) * Math.max(factor, LEAST_FACTOR);
            if (length < shortest || length < Double.MIN_NORMAL) {
                stepPastUnderflow();
                return;
            }
        }
    }

    /** A hundredth of the time in which the state would change by its own size. Later steps put it right. */
    private double firstLength() {
        double guess = 0.01 * norm(before) / norm(slope);
        return guess > 0 && guess < Double.POSITIVE_INFINITY ? guess : 1e-6 * Math.min(1, until);
    }

    private void checkSlope() {
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(slope[i])) {
                throw new NumericalBreakdown("the derivative of " + system.nameOf(i) + " is "
                        + NumberText.exact(slope[i]) + NumericalBreakdown.USUAL_CAUSES);
            }
        }
    }

    /** No step is short enough: either the derivatives cease to exist just ahead, or the states are running away. */
    private void stepPastUnderflow() {
        checkSlope();
        end = crossDomainEdge()
                .orElseGet(() ->
                        Runaway.follow(system, tolerance, start, before, after).orElseThrow(this::blowUp));
        Arrays.stream(coefficients).forEach(row -> Arrays.fill(row, 0));
        Arrays.setAll(coefficients[0], i -> after[i] - before[i]);
        hasCoefficients = true;
        restarted = true;
    }

    /**
     * Goes straight over the edge past which the derivatives do not exist, since an event may be waiting there. If none
     * is, the next step finds the NaN.
     */
    private OptionalDouble crossDomainEdge() {
        for (double length = 64 * Math.ulp(start); length <= EDGE * until; length *= 4) {
            for (int i = 0; i < size; i++) {
                after[i] = before[i] + length * slope[i];
            }
            system.derivatives(start + length, after, error);
            if (Arrays.stream(error).anyMatch(Double::isNaN)
                    && Arrays.stream(after).allMatch(Double::isFinite)) {
                return OptionalDouble.of(start + length);
            }
        }
        return OptionalDouble.empty();
    }

    private NumericalBreakdown blowUp() {
        System.arraycopy(before, 0, after, 0, size);
        int fastest = 0;
        for (int i = 0; i < size; i++) {
            if (Math.abs(slope[i]) / allowedIn(i) > Math.abs(slope[fastest]) / allowedIn(fastest)) {
                fastest = i;
            }
        }
        return new NumericalBreakdown(system.nameOf(fastest) + " blows up, or has no solution from here on: it is "
                + NumberText.rounded(before[fastest], 3) + " and changes at " + NumberText.rounded(slope[fastest], 3));
    }

    private final class LastStep implements TrajectoryPiece {
        @Override
        public double from() {
            return start;
        }

        @Override
        public double to() {
            return end;
        }

        @Override
        public void controlPoints(int state, double[] out) {
            out[0] = before[state];
            out[1] = before[state] + tangentOf(state, false) * (1.0 / 3);
            out[2] = after[state] - tangentOf(state, true) * (1.0 / 3);
            out[3] = after[state];
        }
    }
}
