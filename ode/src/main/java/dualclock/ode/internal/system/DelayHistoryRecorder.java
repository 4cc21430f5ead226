package dualclock.ode.internal.system;

import dualclock.engine.internal.flow.FlowHost;
import dualclock.ode.internal.bytecode.CompiledExpressions;
import java.util.Arrays;
import java.util.List;

/**
 * Records the delay histories of a next-event run by piecewise Chebyshev interpolation. Between two stops of the clock
 * the inputs are smooth but for kinks, so each is fitted by its Chebyshev series, on halves of the span where the last
 * terms are not yet small.
 */
final class DelayHistoryRecorder {
    private static final int NODES = 9;
    private static final double ACCURACY = 1e-9;
    private static final double ROUNDING = 1e-13;
    private static final int DEEPEST = 24;

    /** In a shorter span, rounding could put a node on an end, where the input may have jumped. It joins the next. */
    private static final double SHORTEST_IN_ULPS = 1e3;

    /** At one stop. Noise is never fitted, and must not bring the run to a halt. */
    private static final int MOST_HALVINGS = 200;

    /** The weight of each node's value in each term of the series, and the powers in each Chebyshev polynomial. */
    private static final double[][] WEIGHTS = new double[NODES][NODES];

    private static final double[][] POWERS = new double[NODES][NODES];

    static {
        for (int term = 0; term < NODES; term++) {
            for (int k = 0; k < NODES; k++) {
                WEIGHTS[term][k] = (term == 0 ? 1.0 : 2.0) / NODES * Math.cos(term * angleOf(k));
                POWERS[term][k] = term < 2
                        ? (k == term ? 1 : 0)
                        : (k == 0 ? 0 : 2 * POWERS[term - 1][k - 1]) - POWERS[term - 2][k];
            }
        }
    }

    private final VariableValues variables;
    private final List<DelayHistory> histories;
    private final CompiledExpressions.Evaluator evaluator;
    private final int[] statesRead;
    private final ResolvedModel resolved;
    private final FlowHost host;
    private final int[] integrals;
    private final boolean hasIntegrals;
    private final double[] states;
    private final double[] slopes;
    private final double[][] samples;
    private final double[] noise;
    private double recorded;
    private int halvings;
    private boolean hasMixed;
    private boolean seeksKink;

    DelayHistoryRecorder(EquationSystem system, VariableValues variables, FlowHost host) {
        this.resolved = system.resolved;
        this.host = host;
        this.variables = variables;
        this.histories = variables.delays.histories;
        this.evaluator = system.delayedInputs.on(variables.runtime);
        this.statesRead = system.statesDelayed;
        this.states = new double[system.resolved.states.size()];
        this.slopes = new double[states.length];
        this.integrals = system.resolved.integralOfDelay;
        this.hasIntegrals = Arrays.stream(integrals).anyMatch(state -> state >= 0);
        this.samples = new double[NODES][histories.size()];
        this.noise = new double[histories.size()];
    }

    /**
     * An event or a switch may have put a kink into an input just now. A solver with error control notices that when
     * it comes back, but a quantized one looks only at the present, and has to be stopped there.
     */
    void noteDiscontinuity() {
        seeksKink = !histories.isEmpty() && variables.isQuantized();
    }

    /** Records all since the clock last stopped, and says whether any input has jumped. */
    boolean recordUpTo(double time) {
        double from = recorded;
        if (histories.isEmpty() || time - from < SHORTEST_IN_ULPS * Math.ulp(time)) {
            return false;
        }
        recorded = time;
        halvings = 0;
        return record(from, time, 0);
    }

    private boolean record(double from, double to, int depth) {
        sample(from, to);
        boolean fits = true;
        for (int input = 0; input < noise.length; input++) {
            double size = 0;
            for (double[] sample : samples) {
                size = Math.max(size, Math.abs(sample[input]));
            }
            noise[input] = size > noise[input] / ROUNDING ? ROUNDING * size : noise[input];
            double tail = Math.abs(termOf(input, NODES - 1)) + Math.abs(termOf(input, NODES - 2));
            fits &= !(tail > ACCURACY * size + noise[input]);
        }
        double middle = from + (to - from) / 2;
        if (!fits && depth < DEEPEST && to - from > 1e6 * Math.ulp(to) && halvings++ < MOST_HALVINGS) {
            boolean jumped = record(from, middle, depth + 1);
            return record(middle, to, depth + 1) || jumped;
        }
        boolean jumped = false;
        for (int input = 0; input < noise.length; input++) {
            jumped |= histories.get(input).add(from, to, polynomialOf(input), 1e4 * noise[input], seeksKink);
        }
        seeksKink = false;
        return jumped;
    }

    private void sample(double from, double to) {
        for (int node = 0; node < NODES; node++) {
            double time = from + (to - from) * (1 + Math.cos(angleOf(node))) / 2;
            for (int state : statesRead) {
                states[state] = variables.stateAt(time, state);
            }
            evaluator.run(time, states, samples[node]);
            FilippovField slide = hasIntegrals ? variables.slide() : null;
            if (slide != null) {
                mix(slide, time, samples[node]);
            }
        }
    }

    /** During a slide, an input that switches is the same mixture of its two sides as the derivatives are. */
    private void mix(FilippovField slide, double time, double[] inputs) {
        if (!hasMixed && !resolved.isLinearInMixedDelays()) {
            host.warn("A value that switches during a sliding mode is delayed, and comes back as its average. A "
                    + "derivative uses it nonlinearly, so the result may be off. "
                    + "Delay the whole term instead.");
        }
        hasMixed = true;
        for (int state = 0; state < states.length; state++) {
            states[state] = variables.stateAt(time, state);
        }
        slide.derivatives(time, states, slopes);
        for (int input = 0; input < inputs.length; input++) {
            if (integrals[input] >= 0) {
                inputs[input] = slopes[integrals[input]];
            }
        }
    }

    /** Of the input less its first sample, so that a constant comes out exactly. */
    private double termOf(int input, int term) {
        double sum = 0;
        for (int node = 1; node < NODES; node++) {
            sum += WEIGHTS[term][node] * (samples[node][input] - samples[0][input]);
        }
        return sum;
    }

    private double[] polynomialOf(int input) {
        double[] coefficients = new double[NODES];
        for (int term = 0; term < NODES; term++) {
            double weight = termOf(input, term);
            double[] powers = POWERS[term];
            Arrays.setAll(coefficients, power -> coefficients[power] + weight * powers[power]);
        }
        coefficients[0] += samples[0][input];
        return coefficients;
    }

    private static double angleOf(int node) {
        return Math.PI * (node + 0.5) / NODES;
    }
}
