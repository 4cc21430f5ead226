package dualclock.ode.internal.system;

import dualclock.ode.internal.bytecode.Program;
import dualclock.ode.internal.expression.Store;
import dualclock.ode.internal.flow.Budget;
import dualclock.ode.internal.flow.Dynamics;
import dualclock.ode.internal.linear.Sparsity;
import dualclock.ode.internal.qss.TaylorSystem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The derivatives and guards of a system, bound to the values of one run. */
final class CompiledDynamics implements Dynamics {
    private final EquationSystem system;
    private final Derivatives derivatives;
    private final Store store;
    private final Budget budget;
    private final double longestStep;
    private final Program.Evaluator slopes;
    private final Program.@Nullable Evaluator liveSlopes;
    private final Program.Evaluator guards;
    private Program.@Nullable Evaluator jacobian;

    CompiledDynamics(EquationSystem system, Derivatives derivatives, Store store, Budget budget) {
        this.system = system;
        this.derivatives = derivatives;
        this.store = store;
        this.budget = budget;
        this.longestStep = Math.min(
                system.layout.memory.shortestLag(), system.readsTime ? budget.longestStep() : Double.POSITIVE_INFINITY);
        this.slopes = derivatives.program.get().on(store);
        this.liveSlopes =
                derivatives == system.live ? null : system.live.program.get().on(store);
        this.guards = system.guards.on(store);
    }

    @Override
    public int size() {
        return system.layout.states.size();
    }

    @Override
    public String nameOf(int state) {
        return system.layout.states.get(state).name();
    }

    @Override
    public boolean readsTime() {
        return system.readsTime;
    }

    @Override
    public double longestStep() {
        return longestStep;
    }

    /** A frozen formula may not exist past its switch, as in {@code sqrt(max(h, 0))}. There the live one stands in. */
    @Override
    public void derivatives(double time, double[] states, double[] out) {
        budget.spend(1);
        slopes.run(time, states, out);
        if (liveSlopes != null && hasNaN(out)) {
            liveSlopes.run(time, states, out);
        }
    }

    @Override
    public int[] kinOf(int state) {
        return system.kin.get()[state];
    }

    @Override
    public Optional<Sparsity> sparsity() {
        return derivatives.linearization.get().map(Derivatives.Linearization::sparsity);
    }

    @Override
    public void jacobian(double time, double[] states, double[] out) {
        if (jacobian == null) {
            jacobian = derivatives.linearization.get().orElseThrow().program().on(store);
        }
        jacobian.run(time, states, out);
    }

    @Override
    public TaylorSystem taylor(int order) {
        return new CompiledTaylor(system, order, store, budget);
    }

    @Override
    public int guardCount() {
        return system.guardCount;
    }

    @Override
    public int[] guardInputs() {
        return system.guardInputs;
    }

    @Override
    public void guards(double time, double[] states, double[] out) {
        guards.run(time, states, out);
    }

    private static boolean hasNaN(double[] numbers) {
        for (double number : numbers) {
            if (Double.isNaN(number)) {
                return true;
            }
        }
        return false;
    }
}
