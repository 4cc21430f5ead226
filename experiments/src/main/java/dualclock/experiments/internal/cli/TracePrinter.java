package dualclock.experiments.internal.cli;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.internal.story.AgentListener;
import dualclock.engine.internal.story.Witness;
import dualclock.experiments.internal.output.csv.CsvRowWriter;
import dualclock.experiments.internal.runs.replication.RunFailedException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Prints the events of runs as they fire, so that a trace is there up to a failure, and is never held in memory. */
final class TracePrinter {
    private static final int ROWS_BETWEEN_FLUSHES = 4096;

    private final Console console;
    private final CsvRowWriter csv;
    private final boolean several;
    private long rows;

    private TracePrinter(Console console, boolean several) {
        this.console = console;
        this.csv = new CsvRowWriter(console.out());
        this.several = several;
    }

    static void print(Run run, Clock clock, int replications, Console console) {
        TracePrinter traces = new TracePrinter(console, replications > 1);
        traces.row("replication", List.of("time", "event", "owner"));
        for (long replication = 1; replication <= replications; replication++) {
            traces.print(run, replication, clock);
        }
    }

    private void print(Run run, long replication, Clock clock) {
        Rows witness = new Rows(replication);
        try {
            run.replication(replication).witnessed(clock, witness);
            witness.printWaiting();
        } catch (RunFailure failure) {
            throw failure.getCause() instanceof UncheckedIOException ours
                    ? ours
                    : new RunFailedException(clock, replication, failure);
        } finally {
            csv.flush();
        }
    }

    /** Prints the events of one run. In a model of agents, an event waits until it is known whose it is. */
    private final class Rows implements Witness, AgentListener {
        private final long replication;
        private boolean ownersHaveNames;
        private @Nullable Fired waiting;

        Rows(long replication) {
            this.replication = replication;
        }

        @Override
        public void fired(Fired event) {
            printWaiting();
            waiting = event;
            if (!ownersHaveNames) {
                printWaiting();
            }
        }

        @Override
        public Optional<AgentListener> agentListener() {
            ownersHaveNames = true;
            return Optional.of(this);
        }

        @Override
        public void acts(Members members, int slot, long key) {
            printWaiting(members.naming().apply(slot));
        }

        @Override
        public void rests(Members members) {
            waiting = null;
        }

        void printWaiting() {
            printWaiting(waiting == null || waiting.owner() == NO_OWNER ? "" : waiting.owner());
        }

        private void printWaiting(Object owner) {
            Fired event = waiting;
            waiting = null;
            if (event != null) {
                row(replication, List.of(event.time(), event.event(), owner));
            }
        }
    }

    private void row(Object replication, List<?> cells) {
        List<Object> row = new ArrayList<>(several ? List.of(replication) : List.of());
        row.addAll(cells);
        csv.row(row);
        if (++rows % ROWS_BETWEEN_FLUSHES == 0) {
            console.flush();
        }
    }
}
