package dualclock.ode.internal.analysis;

import dualclock.engine.Flow;
import dualclock.engine.Model;
import dualclock.engine.Simulation;
import dualclock.ode.internal.integrator.Jacobian;
import dualclock.ode.internal.integrator.OdeSystem;
import dualclock.ode.internal.linear.SparsityPattern;
import dualclock.ode.internal.system.EquationRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Linear stability analysis: the eigenvalues of the Jacobian along one next-event run, and the largest step at which
 * they let a fixed-step method be stable.
 */
public final class Modes {
    /** No explicit method here is stable where the step times an eigenvalue is this large. */
    private static final double BEYOND_STABILITY_REGION = 3;

    private static final int HALVINGS = 80;

    /** A model that can show its Jacobian. */
    public interface Source {
        /** The same model, which reports its Jacobian to the analysis as it runs. */
        Model followedBy(Modes modes);
    }

    private final List<Complex> eigenvalues = new ArrayList<>();
    private boolean isSeparable = true;

    /** Samples the Jacobian of a run from its start to its end. */
    public void follow(EquationRun run, Simulation sim) {
        if (run.equations().size() == 0 || run.equations().sparsity().isEmpty()) {
            return;
        }
        TrajectorySampler.attach(sim, () -> note(run.equations(), sim.now(), run.states()));
    }

    /** Adds the eigenvalues at one point. */
    public void note(OdeSystem system, double time, double[] states) {
        Jacobian jacobian = new Jacobian(system);
        jacobian.update(time, states);
        isSeparable = isSeparable && isSeparable(system, jacobian.sparsity());
        eigenvalues.addAll(Eigenvalues.of(jacobian.sparsity(), jacobian.entries()));
    }

    /**
     * The amplification factor: what one step of a method multiplies a mode by, given the step times its real
     * eigenvalue.
     */
    public static double amplificationFactorOf(Flow.Method method, double z) {
        return switch (method) {
            case IMPLICIT_EULER -> 1 / (1 - z);
            case TRAPEZOID -> (2 + z) / (2 - z);
            default -> 1 + changeOf(orderOf(method), new Complex(z)).getReal();
        };
    }

    /** The size of the largest eigenvalue, or 0. */
    public double spectralRadius() {
        return eigenvalues.stream().mapToDouble(Complex::abs).max().orElse(0);
    }

    /** The period of the fastest oscillation that does not die out within one cycle, or infinity. */
    public double shortestOscillationPeriod() {
        return 2
                * Math.PI
                / eigenvalues.stream()
                        .filter(eigenvalue -> Math.abs(eigenvalue.getImaginary()) > 2 * Math.abs(eigenvalue.getReal()))
                        .mapToDouble(eigenvalue -> Math.abs(eigenvalue.getImaginary()))
                        .max()
                        .orElse(0);
    }

    /** The largest step at which the method lets no mode grow that should not, if there is one and it is known. */
    public OptionalDouble stabilityLimitOf(Flow.Method method, double duration) {
        return switch (method) {
            case EULER, MILSTEIN, MIDPOINT, HEUN, RK4 -> explicitLimitOf(orderOf(method), duration);
            case IMPLICIT_EULER, TRAPEZOID -> OptionalDouble.empty();
            case SYMPLECTIC_EULER, VERLET -> symplecticLimit();
        };
    }

    /**
     * This is 2 over the highest angular frequency, where forces depend on positions alone. Elsewhere the eigenvalues
     * do not settle it, since positions and other states take different steps.
     */
    private OptionalDouble symplecticLimit() {
        return eigenvalues.stream()
                .filter(eigenvalue ->
                        isSeparable && Math.abs(eigenvalue.getImaginary()) > Math.abs(eigenvalue.getReal()))
                .mapToDouble(eigenvalue -> 2 / eigenvalue.abs())
                .min();
    }

    /** Whether positions depend only on other states, and those only on positions. */
    private static boolean isSeparable(OdeSystem system, SparsityPattern sparsity) {
        return IntStream.range(0, system.size())
                .allMatch(row -> Arrays.stream(sparsity.columnsOf(row))
                        .allMatch(column -> (system.velocityOf(row) < 0) != (system.velocityOf(column) < 0)));
    }

    private OptionalDouble explicitLimitOf(int order, double duration) {
        return eigenvalues.stream()
                .map(eigenvalue -> damped(eigenvalue, 1 / duration))
                .filter(eigenvalue -> eigenvalue.getReal() < 0)
                .mapToDouble(eigenvalue -> stabilityLimitOf(order, eigenvalue))
                .min();
    }

    /**
     * An undamped oscillation grows under Euler's method at any step. So one that the model hardly damps counts as
     * stable if it grows by less than a factor of e over the run.
     */
    private static Complex damped(Complex eigenvalue, double slowest) {
        boolean isUndamped = Math.abs(eigenvalue.getImaginary()) > slowest && Math.abs(eigenvalue.getReal()) < slowest;
        return isUndamped ? new Complex(-slowest, eigenvalue.getImaginary()) : eigenvalue;
    }

    private static double stabilityLimitOf(int order, Complex eigenvalue) {
        double stable = 0;
        double unstable = BEYOND_STABILITY_REGION / eigenvalue.abs();
        for (int i = 0; i < HALVINGS; i++) {
            double step = (stable + unstable) / 2;
            if (grows(order, eigenvalue.multiply(step))) {
                unstable = step;
            } else {
                stable = step;
            }
        }
        return stable;
    }

    /** This is |1 + w| > 1, without the 1 that would swamp a small w. */
    private static boolean grows(int order, Complex z) {
        Complex w = changeOf(order, z);
        return 2 * w.getReal() + w.abs() * w.abs() > 0;
    }

    /** An explicit step multiplies a mode by the series of exp(z) up to its order, which is 1 plus this. */
    private static Complex changeOf(int order, Complex z) {
        Complex w = Complex.ZERO;
        for (int term = order; term >= 1; term--) {
            w = w.add(1).multiply(z).divide(term);
        }
        return w;
    }

    /** The order of accuracy, on equations without noise. */
    public static int orderOf(Flow.Method method) {
        return switch (method) {
            case EULER, IMPLICIT_EULER, MILSTEIN, SYMPLECTIC_EULER -> 1;
            case MIDPOINT, HEUN, TRAPEZOID, VERLET -> 2;
            case RK4 -> 4;
        };
    }
}
