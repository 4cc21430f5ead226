package dualclock.benchmarks.race;

import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The test that a contestant has to pass before it is timed. */
@FunctionalInterface
public interface AnswerCheck {
    /** The tolerance at which the contestant passes, which is 0 unless it is a solver, or nothing if it fails. */
    OptionalDouble toleranceFor(Contestant contestant);

    /** One run must come close to the right answer, from which {@code error} gives the distance. */
    static AnswerCheck within(double allowed, ToDoubleFunction<double[]> error) {
        return contestant ->
                error.applyAsDouble(contestant.preparation().apply(0).run()) <= allowed
                        ? OptionalDouble.of(0)
                        : OptionalDouble.empty();
    }
}
