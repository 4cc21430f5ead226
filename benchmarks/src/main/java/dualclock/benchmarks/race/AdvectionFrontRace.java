package dualclock.benchmarks.race;

import dualclock.benchmarks.race.Race.Target;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.clock.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * The race on an advection-diffusion-reaction equation in 1,000 cells. By the end every cell is at 1, whatever the
 * solver, so the answer is all cells at each whole time, and the error is their relative root mean square.
 */
final class AdvectionFrontRace implements FirstOrderDifferentialEquations {
    private static final int CELLS = 1000;
    private static final int UNTIL = 10;
    private static final double WIDTH = 0.01;
    private static final List<String> CLASSICAL = List.of("dp5", "dop853", "rosenbrock", "radau5");
    private static final List<String> PEER = List.of("commons-math3");

    private double[] right = new double[0];

    private AdvectionFrontRace() {}

    static Race race() {
        AdvectionFrontRace front = new AdvectionFrontRace();
        Contestant commons = Contestant.of(
                PEER.get(0),
                tolerance -> () -> front.solvedBy(new DormandPrince54Integrator(0, UNTIL, tolerance, tolerance)));
        return new Race(
                "front",
                "Advection, diffusion and reaction at error 1e-3",
                Stream.concat(
                                Stream.concat(Stream.of("liqss2"), CLASSICAL.stream())
                                        .map(AdvectionFrontRace::ours),
                                Stream.of(commons))
                        .toList(),
                List.of(new Target(List.of("liqss2"), PEER, 10), new Target(CLASSICAL, PEER, 0)),
                new LoosestTolerance(1e-3, front::errorOf),
                0);
    }

    @Override
    public int getDimension() {
        return CELLS;
    }

    @Override
    public void computeDerivatives(double time, double[] u, double[] slopes) {
        slopes[0] = slope(1, u[0], u[1]);
        for (int i = 1; i < CELLS - 1; i++) {
            slopes[i] = slope(u[i - 1], u[i], u[i + 1]);
        }
        slopes[CELLS - 1] = slope(u[CELLS - 2], u[CELLS - 1], u[CELLS - 2]);
    }

    private static double slope(double left, double own, double right) {
        return (left - own) * (1 / WIDTH)
                + (right - 2 * own + left) * (0.001 / WIDTH / WIDTH)
                + 1000 * own * own * (1 - own);
    }

    private static Contestant ours(String solver) {
        return Contestant.of(solver, tolerance -> {
            Run run = AllRaces.example(
                            "equations/advection",
                            "until=" + UNTIL,
                            "solver=" + solver,
                            "rtol=" + tolerance,
                            "atol=" + tolerance)
                    .run()
                    .sampleEvery(1);
            List<String> names = IntStream.rangeClosed(1, CELLS)
                    .mapToObj(cell -> "u[" + cell + "]")
                    .toList();
            return () -> {
                Samples samples = run.under(Clock.nextEvent()).samples();
                double[] answer = new double[UNTIL * CELLS];
                for (int cell = 0; cell < CELLS; cell++) {
                    System.arraycopy(samples.series(names.get(cell)), 1, answer, cell * UNTIL, UNTIL);
                }
                return answer;
            };
        });
    }

    private double[] solvedBy(FirstOrderIntegrator integrator) {
        double[] u = IntStream.range(0, CELLS)
                .mapToDouble(cell -> cell < CELLS / 5 ? 1 : 0)
                .toArray();
        double[] answer = new double[UNTIL * CELLS];
        for (int time = 0; time < UNTIL; time++) {
            integrator.integrate(this, time, u, time + 1, u);
            for (int cell = 0; cell < CELLS; cell++) {
                answer[cell * UNTIL + time] = u[cell];
            }
        }
        return answer;
    }

    private double errorOf(double[] answer) {
        if (right.length == 0) {
            right = solvedBy(new DormandPrince853Integrator(0, UNTIL, 1e-11, 1e-11));
        }
        double squares = IntStream.range(0, right.length)
                .mapToDouble(i -> Math.pow(answer[i] - right[i], 2))
                .sum();
        return Math.sqrt(
                squares / Arrays.stream(right).map(value -> value * value).sum());
    }
}
