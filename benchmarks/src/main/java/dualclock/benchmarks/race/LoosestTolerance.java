package dualclock.benchmarks.race;

import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * The check on solvers, which finds the loosest tolerance that is accurate enough.
 *
 * @param allowed the largest acceptable error
 * @param error how far an answer is from the right one
 */
record LoosestTolerance(double allowed, ToDoubleFunction<double[]> error) implements AnswerCheck {
    private static final int TOLERANCES_PER_DECADE = 4;
    private static final int TOLERANCES = 12 * TOLERANCES_PER_DECADE;

    /** Errors do not fall steadily, so a tolerance counts only if the next tighter ones are good enough too. */
    private static final int PASSES_IN_A_ROW = 3;

    @Override
    public OptionalDouble toleranceFor(Contestant contestant) {
        int good = 0;
        for (int index = 0; index <= TOLERANCES; index++) {
            double[] answer = contestant.preparation().apply(toleranceAt(index)).run();
            good = error.applyAsDouble(answer) <= allowed ? good + 1 : 0;
            if (good == PASSES_IN_A_ROW) {
                return OptionalDouble.of(toleranceAt(index - good + 1));
            }
        }
        return OptionalDouble.empty();
    }

    private static double toleranceAt(int index) {
        return Math.pow(10, -2 - (double) index / TOLERANCES_PER_DECADE);
    }
}
