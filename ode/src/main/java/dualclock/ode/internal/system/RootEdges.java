package dualclock.ode.internal.system;

import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.ode.internal.bytecode.CompiledExpressions;
import dualclock.ode.internal.expression.RuntimeValues;
import java.util.function.DoubleUnaryOperator;

/**
 * Ends a root at 0 in a next-event run. The solver follows the {@link ClampedRoots}, and so passes the edge by no more
 * than its error. The states are then put back on the edge, unless their own equations drive them on.
 */
final class RootEdges {
    // How far past an edge a solver's error can carry a state: a share of its size, an amount, and so many quanta.
    private static final double SHARE = 1e-6;
    private static final double AMOUNT = 1e-12;
    private static final double QUANTA = 4;

    /** As a share of its terms: a speed that is only rounding. */
    private static final double STILL = 1e-9;

    private static final int MOST_CORRECTIONS = 20;

    private final EquationSystem system;
    private final int[][] inputs;
    private final CompiledExpressions.Evaluator asWritten;
    private final CompiledExpressions.Evaluator clamped;
    private final CompiledExpressions.Evaluator radicands;
    private final double[] gradient;
    private final double[] speeds;

    RootEdges(EquationSystem system, RuntimeValues runtime) {
        ClampedRoots roots = system.clampedRoots.get();
        this.system = system;
        this.inputs = roots.radicands().inputs();
        this.asWritten = system.unlocked.compiled.get().on(runtime);
        this.clamped = roots.derivatives().compiled.get().on(runtime);
        this.radicands = roots.radicands().compiled().on(runtime);
        this.gradient = new double[roots.radicands().longest()];
        this.speeds = new double[system.resolved.states.size()];
    }

    void clampedDerivatives(double time, double[] states, double[] out) {
        clamped.run(time, states, out);
    }

    /** Says whether any state was past an edge, and has been put back. */
    boolean putBack(double time, double[] states, DoubleUnaryOperator quantumAt) {
        if (firstUndefined(time, states) < 0) {
            return false;
        }
        clamped.run(time, states, speeds);
        for (int root = 0; root < inputs.length; root++) {
            radicands.run(root, time, states, gradient);
            if (gradient[Gradients.VALUE] < 0 && isAtRestNearTheEdge(inputs[root], states, quantumAt)) {
                project(root, time, states);
            }
        }
        int undefined = firstUndefined(time, states);
        if (undefined >= 0) {
            throw new NumericalBreakdown("the derivative of "
                    + system.resolved.states.get(undefined).name() + " is NaN" + NumericalBreakdown.USUAL_CAUSES);
        }
        return true;
    }

    private int firstUndefined(double time, double[] states) {
        asWritten.run(time, states, speeds);
        for (int state = 0; state < speeds.length; state++) {
            if (Double.isNaN(speeds[state])) {
                return state;
            }
        }
        return -1;
    }

    private boolean isAtRestNearTheEdge(int[] read, double[] states, DoubleUnaryOperator quantumAt) {
        double speed = gradient[Gradients.IN_TIME];
        double terms = Math.abs(speed);
        double allowed = 0;
        for (int i = 0; i < read.length; i++) {
            double slope = gradient[Gradients.FIRST_SLOPE + i];
            double state = states[read[i]];
            speed += slope * speeds[read[i]];
            terms += Math.abs(slope * speeds[read[i]]);
            allowed += Math.abs(slope) * (SHARE * Math.abs(state) + AMOUNT + QUANTA * quantumAt.applyAsDouble(state));
        }
        return -gradient[Gradients.VALUE] <= allowed && speed >= -STILL * terms;
    }

    /** By Newton's method in the state that counts most, which is exact for a state itself or a difference of two. */
    private void project(int root, double time, double[] states) {
        int pivot = Gradients.FIRST_SLOPE;
        for (int i = 0; i < inputs[root].length; i++) {
            pivot = Math.abs(gradient[Gradients.FIRST_SLOPE + i]) > Math.abs(gradient[pivot])
                    ? Gradients.FIRST_SLOPE + i
                    : pivot;
        }
        int state = inputs[root][pivot - Gradients.FIRST_SLOPE];
        for (int i = 0; i < MOST_CORRECTIONS && gradient[Gradients.VALUE] < 0; i++) {
            double correction = -gradient[Gradients.VALUE] / gradient[pivot];
            states[state] += Math.copySign(Math.max(Math.abs(correction), Math.ulp(states[state])), correction);
            radicands.run(root, time, states, gradient);
        }
    }
}
