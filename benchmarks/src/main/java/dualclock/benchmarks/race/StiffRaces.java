package dualclock.benchmarks.race;

import dualclock.benchmarks.race.Race.Target;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The races on stiff systems, the small ones with reference values from the Bari test set for IVP solvers. The error is
 * the largest relative error of any state in the answer.
 */
final class StiffRaces {
    private static final List<String> OUR_SOLVERS = List.of("radau5", "rosenbrock");

    private StiffRaces() {}

    static List<Race> all() {
        return List.of(
                race(
                        "Robertson",
                        1e-12,
                        List.of("a", "b", "c"),
                        2.083340149701255e-8,
                        8.333360770334713e-14,
                        0.999999979166505),
                race(
                        "HIRES",
                        1e-4,
                        IntStream.rangeClosed(1, 8).mapToObj(i -> "y" + i).toList(),
                        7.371312573325668e-4,
                        1.442485726316185e-4,
                        5.888729740967575e-5,
                        1.175651343283149e-3,
                        2.386356198831331e-3,
                        6.238968252742796e-3,
                        2.849998395185769e-3,
                        2.850001604814231e-3),
                race("Van der Pol", 1e-3, List.of("x", "v"), 1.706167732170469, -8.928097010248125e-4),
                brusselator());
    }

    /** The answer is u and v in five cells. The right one is CVODE's at tolerance 1e-13, which radau5 confirms. */
    private static Race brusselator() {
        String name = "brusselator";
        List<String> states = IntStream.of(500, 1500, 2500, 3500, 4500)
                .boxed()
                .flatMap(cell -> Stream.of("u[" + cell + "]", "v[" + cell + "]"))
                .toList();
        double[] right = {
            0.7568002115, 3.305938771, 0.4872571895, 3.628823433, 0.4298549429,
            3.688133101, 0.4876620287, 3.640073241, 0.7573526653, 3.312663491
        };
        return new Race(
                name,
                "Brusselator of 10,000 states at error 1e-6",
                List.of(
                        AllRaces.solverContestant(name, "bdf", 1, states, "parameters.n=5000"),
                        CvodeProcess.contestant(name, 1)),
                List.of(new Target(List.of("bdf"), List.of(CvodeProcess.NAME), 1)),
                new LoosestTolerance(1e-6, answer -> errorOf(answer, right)),
                0);
    }

    private static double errorOf(double[] answer, double[] right) {
        return IntStream.range(0, right.length)
                .mapToDouble(i -> Math.abs(answer[i] / right[i] - 1))
                .max()
                .orElseThrow();
    }

    /** @param atolPerRtol about the size of its smallest state, and the same for every contestant */
    private static Race race(String title, double atolPerRtol, List<String> states, double... right) {
        String name = title.toLowerCase(Locale.ROOT).replace(' ', '-');
        return new Race(
                name,
                title + " at error 1e-6",
                Stream.concat(
                                OUR_SOLVERS.stream()
                                        .map(solver -> AllRaces.solverContestant(name, solver, atolPerRtol, states)),
                                Stream.of(CvodeProcess.contestant(name, atolPerRtol)))
                        .toList(),
                List.of(new Target(OUR_SOLVERS, List.of(CvodeProcess.NAME), 1)),
                new LoosestTolerance(1e-6, answer -> errorOf(answer, right)),
                0);
    }
}
