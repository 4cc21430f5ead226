package dualclock.ode.internal.integrator;

import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.ode.internal.linear.SparsityPattern;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Follows states that change faster than the time can be told apart, as a spiking neuron's voltage does. The time is
 * held while the solution goes on, until a guard crosses zero or it has slowed down again.
 */
final class Runaway implements OdeSystem {
    private static final int MOST_STEPS = 20_000;
    private static final int HALVINGS = 60;

    /** In units of the time's last digit: once this much has passed, the solver can go on by itself. */
    private static final double SLOWED_DOWN = 1024;

    private final OdeSystem system;
    private final double time;
    private final double[] firstGuards;
    private final double[] guards;

    private Runaway(OdeSystem system, double time, double[] states) {
        this.system = system;
        this.time = time;
        this.firstGuards = new double[system.guardCount()];
        this.guards = new double[firstGuards.length];
        system.guards(time, states, firstGuards);
    }

    /** The time at which {@code after} holds, or nothing if the states blow up and nothing catches them. */
    static OptionalDouble follow(
            OdeSystem system, ErrorTolerance tolerance, double time, double[] before, double[] after) {
        if (system instanceof Runaway) {
            return OptionalDouble.empty();
        }
        System.arraycopy(before, 0, after, 0, before.length);
        try {
            return new Runaway(system, time, before).follow(tolerance, after);
        } catch (NumericalBreakdown overflow) {
            return OptionalDouble.empty();
        }
    }

    private OptionalDouble follow(ErrorTolerance tolerance, double[] states) {
        double limit = SLOWED_DOWN * Math.ulp(time);
        AdaptiveIntegrator solver = AdaptiveIntegrator.dop853(this, tolerance, limit);
        double elapsed = 0;
        for (int step = 0; step < MOST_STEPS && Arrays.stream(states).allMatch(Double::isFinite); step++) {
            // Each step starts at 0, where a time has all its digits.
            solver.restart(0, states);
            double length = solver.reach(0);
            solver.statesAt(length, states);
            boolean isCaught = hasCrossed(states);
            elapsed += isCaught ? locate(solver, length, states) : length;
            if (isCaught || (elapsed >= limit && length >= limit / 16)) {
                return OptionalDouble.of(Math.max(Math.nextUp(time), isCaught ? time : time + elapsed));
            }
        }
        return OptionalDouble.empty();
    }

    private double locate(Path step, double length, double[] states) {
        double before = 0;
        double after = length;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (before + after) / 2;
            step.statesAt(middle, states);
            if (hasCrossed(states)) {
                after = middle;
            } else {
                before = middle;
            }
        }
        step.statesAt(after, states);
        return after;
    }

    private boolean hasCrossed(double[] states) {
        system.guards(time, states, guards);
        for (int guard = 0; guard < guards.length; guard++) {
            if (Math.signum(guards[guard]) != Math.signum(firstGuards[guard])) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int size() {
        return system.size();
    }

    @Override
    public String nameOf(int state) {
        return system.nameOf(state);
    }

    @Override
    public boolean readsTime() {
        return false;
    }

    @Override
    public void derivatives(double sinceThen, double[] states, double[] out) {
        system.derivatives(time, states, out);
    }

    @Override
    public Optional<SparsityPattern> sparsity() {
        return system.sparsity();
    }

    @Override
    public void jacobian(double sinceThen, double[] states, double[] out) {
        system.jacobian(time, states, out);
    }
}
