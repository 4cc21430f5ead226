package dualclock.ode.internal.integrator;

import dualclock.ode.internal.interval.TrajectoryPiece;
import org.jspecify.annotations.Nullable;

/**
 * Automatic stiffness detection and switching, the solver {@code auto}: DOP853 while accuracy sets the step, and Radau
 * while stability would.
 */
public final class StiffnessSwitchingIntegrator implements OneStepPath {
    /** A step times the largest eigenvalue. DOP853 is stable up to 6, and an accurate step stays well below this. */
    private static final double STIFF = 3;

    private static final double NOT_STIFF = 1;
    private static final int EVIDENCE_NEEDED = 15;

    private final EmbeddedRungeKutta explicit;
    private final double until;
    private @Nullable Radau implicit;
    private AdaptiveIntegrator current;
    private int evidence;

    public StiffnessSwitchingIntegrator(OdeSystem system, ErrorTolerance tolerance, double until) {
        this.explicit = new EmbeddedRungeKutta(system, tolerance, until, Dop853Coefficients.TABLEAU);
        this.until = until;
        this.current = explicit;
    }

    @Override
    public void restart(double time, double[] states) {
        current.restart(time, states);
    }

    @Override
    public void restart(double time, double[] states, double length) {
        current.restart(time, states, length);
    }

    @Override
    public double nextLength() {
        return current.nextLength;
    }

    @Override
    public int polynomialOf(int state, double[] out) {
        return current.polynomialOf(state, out);
    }

    @Override
    public double reach(double from) {
        if (from < current.end) {
            return current.end;
        }
        if (evidence >= EVIDENCE_NEEDED) {
            switchMethod();
        }
        double reach = current.reach(from);
        boolean unsuited =
                current instanceof Radau radau ? radau.stiffness() < NOT_STIFF : explicit.stiffness() > STIFF;
        // Steps at the edge of stability oscillate about it, so one step inside does not clear the record.
        evidence = unsuited ? evidence + 2 : Math.max(0, evidence - 1);
        return reach;
    }

    @Override
    public double stateAt(double time, int state) {
        return current.stateAt(time, state);
    }

    @Override
    public boolean needsRedoingFor(double time) {
        return current.needsRedoingFor(time);
    }

    @Override
    public @Nullable TrajectoryPiece wholePiece() {
        return current.wholePiece();
    }

    private void switchMethod() {
        evidence = 0;
        if (implicit == null && explicit.system.sparsity().isPresent()) {
            implicit = new Radau(explicit.system, explicit.tolerance, until);
        }
        if (implicit != null) {
            AdaptiveIntegrator next = current instanceof Radau ? explicit : implicit;
            next.restart(current.end, current.after);
            next.nextLength = current.nextLength;
            current = next;
        }
    }
}
