package dualclock.benchmarks.race;

import dualclock.benchmarks.race.Race.Target;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;

/**
 * The races of explicit solvers on small non-stiff systems: the Arenstorf orbit and the Lorenz system. The other
 * libraries get their derivatives written out in Java, and Dualclock gets a study file.
 */
final class NonStiffRaces {
    private static final double MOON = 0.012277471;
    private static final double EARTH = 1 - MOON;
    private static final double ALLOWED = 1e-6;
    private static final double TIGHTEST = 1e-14;
    private static final String COMMONS = "commons-math3";
    private static final String HIPPARCHUS = "Hipparchus";

    private NonStiffRaces() {}

    /** Equations in the forms of both libraries. */
    private abstract static class Problem implements FirstOrderDifferentialEquations, OrdinaryDifferentialEquation {
        final String name;
        final List<String> states;
        final double until;
        final double[] start;

        Problem(String name, List<String> states, double until, double... start) {
            this.name = name;
            this.states = states;
            this.until = until;
            this.start = start;
        }

        @Override
        public int getDimension() {
            return start.length;
        }

        @Override
        public double[] computeDerivatives(double time, double[] at) {
            double[] slopes = new double[at.length];
            computeDerivatives(time, at, slopes);
            return slopes;
        }

        double[] solvedBy(ODEIntegrator integrator) {
            return integrator.integrate(this, new ODEState(0, start), until).getPrimaryState();
        }
    }

    static List<Race> all() {
        Problem arenstorf =
                new Problem(
                        "Arenstorf",
                        List.of("x", "y", "vx", "vy"),
                        17.065216560157964,
                        0.994,
                        0,
                        0,
                        -2.0015851063790824) {
                    @Override
                    public void computeDerivatives(double time, double[] at, double[] slopes) {
                        double x = at[0];
                        double y = at[1];
                        double fromEarth = (x + MOON) * (x + MOON) + y * y;
                        double fromMoon = (x - EARTH) * (x - EARTH) + y * y;
                        double earthPull = EARTH / (fromEarth * Math.sqrt(fromEarth));
                        double moonPull = MOON / (fromMoon * Math.sqrt(fromMoon));
                        slopes[0] = at[2];
                        slopes[1] = at[3];
                        slopes[2] = x + 2 * at[3] - earthPull * (x + MOON) - moonPull * (x - EARTH);
                        slopes[3] = y - 2 * at[2] - earthPull * y - moonPull * y;
                    }
                };
        Problem lorenz = new Problem("Lorenz", List.of("x", "y", "z"), 20, 1, 1, 1) {
            @Override
            public void computeDerivatives(double time, double[] at, double[] slopes) {
                slopes[0] = 10 * (at[1] - at[0]);
                slopes[1] = at[0] * (28 - at[2]) - at[1];
                slopes[2] = at[0] * at[1] - 8.0 / 3 * at[2];
            }
        };
        return Stream.of(arenstorf, lorenz)
                .flatMap(problem -> Stream.of(race(problem, true), race(problem, false)))
                .toList();
    }

    private static Race race(Problem problem, boolean isFifthOrder) {
        String solver = isFifthOrder ? "dp5" : "dop853";
        String example = problem.name.toLowerCase(Locale.ROOT);
        Contestant commons = Contestant.of(COMMONS, tolerance -> {
            FirstOrderIntegrator integrator = isFifthOrder
                    ? new org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator(
                            0, problem.until, tolerance, tolerance)
                    : new org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator(
                            0, problem.until, tolerance, tolerance);
            return () -> {
                double[] end = new double[problem.start.length];
                integrator.integrate(problem, 0, problem.start, problem.until, end);
                return end;
            };
        });
        Contestant hipparchus = Contestant.of(HIPPARCHUS, tolerance -> {
            ODEIntegrator integrator = isFifthOrder
                    ? new DormandPrince54Integrator(0, problem.until, tolerance, tolerance)
                    : new DormandPrince853Integrator(0, problem.until, tolerance, tolerance);
            return () -> problem.solvedBy(integrator);
        });
        return new Race(
                example + "-" + solver,
                problem.name + " at error 1e-6",
                List.of(AllRaces.solverContestant(example, solver, 1, problem.states), commons, hipparchus),
                List.of(new Target(List.of(solver), List.of(COMMONS, HIPPARCHUS), 2)),
                new LoosestTolerance(
                        ALLOWED,
                        answer -> errorOf(
                                answer,
                                problem.solvedBy(
                                        new DormandPrince853Integrator(0, problem.until, TIGHTEST, TIGHTEST)))),
                0);
    }

    private static double errorOf(double[] answer, double[] right) {
        return IntStream.range(0, right.length)
                .mapToDouble(i -> Math.abs(answer[i] - right[i]) / Math.max(1, Math.abs(right[i])))
                .max()
                .orElseThrow();
    }
}
