package dualclock.experiments.internal.compare;

import dualclock.experiments.internal.replication.Progress;
import dualclock.experiments.internal.verdict.Assessment;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * How a comparison is to be made, apart from what its study says.
 *
 * @param timing how long it may go on with runs that are only for the CPU times
 * @param onlooker is called many times a second, and may ask for the verdicts so far
 */
public record Controls(
        int threads,
        Progress progress,
        Duration timing,
        TimeLimit limit,
        Consumer<Supplier<Optional<Assessment>>> onlooker) {
    /** Within the usual limit, and without any run that is only for the CPU times. */
    public static Controls untimed(int threads, Progress progress) {
        return new Controls(threads, progress, Duration.ZERO, TimeLimit.usual(), soFar -> {});
    }

    /** The same for a further comparison, of which only the verdicts are wanted. */
    public Controls quietly() {
        return new Controls(threads, progress, Duration.ZERO, limit, soFar -> {});
    }
}
