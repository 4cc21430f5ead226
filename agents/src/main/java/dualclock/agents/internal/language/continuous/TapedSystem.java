package dualclock.agents.internal.language.continuous;

import dualclock.engine.internal.flow.SolverWorkCounter;
import dualclock.ode.internal.flow.DerivativeCallBudget;
import dualclock.ode.internal.flow.Dynamics;
import dualclock.ode.internal.linear.SparsityPattern;
import dualclock.ode.internal.qss.TaylorSystem;
import java.util.Optional;

/** The derivatives on a tape, for the next-event solvers. They see smooth equations, with neither guards nor pulses. */
final class TapedSystem implements Dynamics {
    private static final double NANOSECONDS_PER_NODE = 3;

    final TapeJacobian jacobian;

    /** How far the present step may go. */
    double limit;

    /** The share of all members that one call is for. */
    double share = 1;

    private final TapeWriter writer;
    private final DerivativeCallBudget budget;
    private final SolverWorkCounter work;

    TapedSystem(TapeWriter writer, DerivativeCallBudget budget, SolverWorkCounter work) {
        this.writer = writer;
        this.budget = budget;
        this.work = work;
        this.jacobian = new TapeJacobian(writer);
    }

    @Override
    public int size() {
        return writer.layout.size();
    }

    @Override
    public String nameOf(int state) {
        return writer.layout.nameOf(state);
    }

    /** The limit stands in for the short steps that this would ask for. */
    @Override
    public boolean readsTime() {
        return false;
    }

    @Override
    public double knownUntil() {
        return limit;
    }

    @Override
    public void derivatives(double time, double[] states, double[] out) {
        budget.spend(share);
        work.addNanoseconds(NANOSECONDS_PER_NODE * writer.tape.size());
        writer.tape.evaluate(time, states);
        int[] roots = writer.roots();
        for (int state = 0; state < roots.length; state++) {
            out[state] = writer.tape.valueOf(roots[state]);
        }
    }

    @Override
    public int[] vanishingGroupOf(int state) {
        return writer.layout.fieldAt(state).vanishes ? new int[] {state} : new int[0];
    }

    @Override
    public Optional<SparsityPattern> sparsity() {
        return jacobian.issuePattern();
    }

    @Override
    public void jacobian(double time, double[] states, double[] out) {
        jacobian.evaluate(time, states, out);
    }

    @Override
    public TaylorSystem taylor(int order) {
        throw new IllegalArgumentException("a quantized-state solver cannot solve a model of agents");
    }

    @Override
    public int[] guardInputs() {
        return new int[0];
    }
}
