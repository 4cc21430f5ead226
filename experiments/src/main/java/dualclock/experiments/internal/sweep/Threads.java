package dualclock.experiments.internal.sweep;

import dualclock.experiments.internal.replication.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** The crew of one machine. */
public final class Threads implements Crew {
    private final Bench bench;
    private final Workers pool;
    private final int threads;

    public Threads(Brief brief, Inputs inputs, int threads) {
        this.bench = new Bench(brief, inputs.byName());
        this.pool = new Workers(threads);
        this.threads = threads;
    }

    @Override
    public int hands() {
        return threads;
    }

    @Override
    public double secondsPerJob() {
        return 0.05;
    }

    @Override
    public void run(Iterator<Job> jobs, Consumer<List<byte[]>> sink) {
        Deque<Future<List<byte[]>>> pending = new ArrayDeque<>();
        while (jobs.hasNext() || !pending.isEmpty()) {
            while (jobs.hasNext() && pending.size() < 4 * threads) {
                Job job = jobs.next();
                pending.addLast(pool.submit(() -> bench.run(job)));
            }
            sink.accept(Workers.await(pending.removeFirst()));
        }
    }

    @Override
    public void close() {
        pool.close();
    }
}
