package dualclock.experiments.internal.replication;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Counts;
import dualclock.engine.clock.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** Consecutive replications under one clock, run by one thread and timed together. */
record Batch(List<Attempt> attempts, double seconds, Counts counts) {
    static Batch run(LongFunction<Run> runs, Clock clock, long first, int size) {
        List<Attempt> attempts = new ArrayList<>(size);
        Stopwatch watch = new Stopwatch();
        for (long replication = first; replication < first + size; replication++) {
            attempts.add(Attempt.of(runs.apply(replication), replication, clock));
        }
        double seconds = watch.seconds();
        Counts counts = Counts.NONE;
        for (Attempt attempt : attempts) {
            if (attempt instanceof Attempt.Finished finished) {
                counts = counts.plus(finished.outcome().counts());
            }
        }
        return new Batch(attempts, seconds, counts);
    }

    /** Roughly how many numbers the outcome of one of its runs holds. */
    long numbersPerRun() {
        return attempts.get(0).numbers();
    }
}
