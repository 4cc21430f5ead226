package dualclock.ode;

import static dualclock.ode.Problems.states;
import static dualclock.ode.Runs.accuracyOf;
import static dualclock.ode.Runs.exactly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.engine.Flow;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Outcome;
import dualclock.ode.Equations.Event;
import dualclock.ode.Solver.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.apache.commons.math3.ode.nonstiff.EulerIntegrator;
import org.apache.commons.math3.ode.nonstiff.GraggBulirschStoerIntegrator;
import org.apache.commons.math3.ode.nonstiff.MidpointIntegrator;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A driven pendulum, which has no closed form, as commons-math3 and Hipparchus solve it. */
class OtherLibrariesTest {
    private static final double UNTIL = 10;

    @ParameterizedTest
    @EnumSource
    void aSmoothProblemAgreesWithCommonsMath(Name name) {
        double[] expected = solvedBy(new GraggBulirschStoerIntegrator(1e-9, 1, 1e-13, 1e-13));

        assertThat(statesOf(exactly(pendulum().build().with(Runs.solver(name)), UNTIL)))
                .containsExactly(expected, within(accuracyOf(name)));
    }

    @Test
    void theFixedMethodsAgreeWithItsOwnToRounding() {
        Map<Flow.Method, FirstOrderIntegrator> theirs = Map.of(
                Flow.Method.EULER, new EulerIntegrator(0.125),
                Flow.Method.MIDPOINT, new MidpointIntegrator(0.125),
                Flow.Method.RK4, new ClassicalRungeKuttaIntegrator(0.125));

        assertThat(theirs)
                .allSatisfy((method, integrator) -> assertThat(
                                statesOf(Runs.stepped(pendulum().build(), UNTIL, method, 0.125)))
                        .containsExactly(solvedBy(integrator), within(1e-12)));
    }

    /** The methods are the same, so only the choice of steps can differ. Ours are kept short on purpose where time drives a system. */
    @ParameterizedTest
    @CsvSource({"DP5, 1e-6", "DP5, 1e-10", "DOP853, 1e-6", "DOP853, 1e-10"})
    void dormandAndPrinceNeedAtMostAFifthMoreDerivativeCallsThanInHipparchus(Name name, double tolerance) {
        ODEIntegrator theirs = name == Name.DP5
                ? new DormandPrince54Integrator(0, UNTIL, tolerance, tolerance)
                : new DormandPrince853Integrator(0, UNTIL, tolerance, tolerance);
        theirs.integrate(new Pendulum(0), new ODEState(0, new double[] {1, 0}), UNTIL);
        Equations undriven =
                states("x", "1", "v", "v", "0", "-4*sin(x) - 0.1*v").build();

        assertThat((double) exactly(undriven.with(new Solver(name, tolerance, tolerance)), UNTIL)
                        .counts()
                        .derivativeCalls())
                .isLessThan(1.2 * theirs.getEvaluations());
    }

    @ParameterizedTest
    @EnumSource
    void itsKnocksAgainstAWallAgreeWithHipparchus(Name name) {
        Wall wall = new Wall();
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(1e-9, 1, 1e-13, 1e-13);
        integrator.addEventDetector(wall);
        double[] end = integrator
                .integrate(new Pendulum(0.3), new ODEState(0, new double[] {1, 0}), UNTIL)
                .getPrimaryState();
        Equations model = pendulum()
                .event(Event.when("knock", "x < -0.1", Map.of("v", "-0.9*v")))
                .build()
                .with(Runs.solver(name));

        assertThat(wall.knocks).hasSizeGreaterThan(3);
        assertThat(Runs.timesOf("knock", model, UNTIL, Clock.nextEvent()))
                .containsExactly(wall.knocks.stream().mapToDouble(it -> it).toArray(), within(accuracyOf(name)));
        assertThat(statesOf(exactly(model, UNTIL))).containsExactly(end, within(accuracyOf(name)));
    }

    private static Equations.Builder pendulum() {
        return states("x", "1", "v", "v", "0", "-4*sin(x) - 0.1*v + 0.3*cos(t)");
    }

    private static double[] statesOf(Outcome outcome) {
        return new double[] {outcome.measure("x"), outcome.measure("v")};
    }

    private static double[] solvedBy(FirstOrderIntegrator integrator) {
        double[] states = {1, 0};
        integrator.integrate(new Pendulum(0.3), 0, states, UNTIL, states);
        return states;
    }

    private record Pendulum(double drive) implements FirstOrderDifferentialEquations, OrdinaryDifferentialEquation {
        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public double[] computeDerivatives(double time, double[] y) {
            return new double[] {y[1], -4 * Math.sin(y[0]) - 0.1 * y[1] + drive * Math.cos(time)};
        }

        @Override
        public void computeDerivatives(double time, double[] y, double[] out) {
            System.arraycopy(computeDerivatives(time, y), 0, out, 0, 2);
        }
    }

    private static final class Wall implements ODEEventDetector, ODEEventHandler {
        final List<Double> knocks = new ArrayList<>();

        @Override
        public double g(ODEStateAndDerivative state) {
            return state.getPrimaryState()[0] + 0.1;
        }

        @Override
        public Action eventOccurred(ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
            if (increasing) {
                return Action.CONTINUE;
            }
            knocks.add(state.getTime());
            return Action.RESET_STATE;
        }

        @Override
        public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
            double[] y = state.getPrimaryState();
            return new ODEState(state.getTime(), new double[] {y[0], -0.9 * y[1]});
        }

        @Override
        public AdaptableInterval getMaxCheckInterval() {
            return (state, isForward) -> 0.01;
        }

        @Override
        public int getMaxIterationCount() {
            return 100;
        }

        @Override
        public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
            return new BracketingNthOrderBrentSolver(1e-13, 5);
        }

        @Override
        public ODEEventHandler getHandler() {
            return this;
        }
    }
}
