package dualclock.experiments.internal.sweep;

import dualclock.engine.clock.RunFailure;
import dualclock.experiments.internal.replication.Workers;
import dualclock.experiments.internal.study.StudyFile;
import dualclock.experiments.internal.study.Version;
import dualclock.experiments.internal.verdict.RunSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Does jobs, on any number of threads at once. What a job gives does not depend on where or when it is done. */
public final class Bench {
    private static final int SETUPS_KEPT = 8;

    private final Brief brief;
    private final StudyFile file;
    private final Map<Integer, FutureTask<Setup>> setups = new LinkedHashMap<>();

    /** The inputs say where the files that the study names are on this machine. */
    public Bench(Brief brief, Map<String, Path> inputs) {
        this.brief = brief;
        this.file = new StudyFile(Path.of(brief.file()), brief.text(), inputs);
    }

    /** The bytes of a slice for each span. */
    public List<byte[]> run(Job job) {
        List<byte[]> slices = new ArrayList<>();
        for (Job.Span span : job.spans()) {
            slices.add(sliceOf(span).bytes());
            // An interrupted run ends as a failed one does, and must not be kept as one.
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
        }
        return slices;
    }

    private Slice sliceOf(Job.Span span) {
        try {
            return setupOf(span).run(span);
        } catch (RunFailure failure) {
            Row row = Row.unfinished(Row.Ending.FAILED, String.valueOf(failure.getMessage()));
            return new Slice(
                    Version.number(),
                    span.point(),
                    span.first(),
                    Optional.of(Opening.unknown(false)).filter(it -> span.first() == 1),
                    Collections.nCopies(brief.clocks(), 0.0),
                    Collections.nCopies(brief.clocks(), Collections.nCopies(span.count(), row)),
                    Collections.nCopies(brief.clocks(), new RunSummary()));
        }
    }

    /** The first thread to need one makes it, and the others wait for that. */
    private Setup setupOf(Job.Span span) {
        FutureTask<Setup> setup;
        synchronized (setups) {
            setup = setups.computeIfAbsent(
                    span.point(),
                    point -> new FutureTask<>(() -> new Setup(
                            brief,
                            file.study(Stream.concat(brief.changes().stream(), span.changes().stream())
                                    .toList()))));
            if (setups.size() > SETUPS_KEPT) {
                setups.remove(setups.keySet().iterator().next());
            }
        }
        setup.run();
        if (Thread.currentThread().isInterrupted()) {
            synchronized (setups) {
                setups.remove(span.point());
            }
        }
        return Workers.await(setup);
    }
}
