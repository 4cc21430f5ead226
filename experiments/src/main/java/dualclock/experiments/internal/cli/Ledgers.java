package dualclock.experiments.internal.cli;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.story.Witness;
import dualclock.experiments.internal.replication.FailedRun;
import dualclock.experiments.internal.report.csv.Csv;
import dualclock.experiments.internal.study.Study;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes the changes that a model records as they come, with a first column for the replication if there are several. */
final class Ledgers implements Witness {
    private final Csv csv;
    private final boolean several;
    private long replication;
    private boolean pastHeader;

    private Ledgers(Csv csv, boolean several) {
        this.csv = csv;
        this.several = several;
    }

    /** Refuses a model that keeps no ledger. */
    static void check(Study study) {
        Ledgers probe = new Ledgers(new Csv(Writer.nullWriter()), false);
        study.runOf(Study.startOf(study.model())).witnessed(Clock.nextEvent(), probe);
        if (!probe.pastHeader) {
            throw new BadInput(
                    "--changes",
                    "only conversations and machines record their changes; --trace lists the events of any model");
        }
    }

    static void write(Study study, Clock clock, int replications, Csv csv) {
        Ledgers ledgers = new Ledgers(csv, replications > 1);
        try {
            while (++ledgers.replication <= replications) {
                ledgers.pastHeader = false;
                study.run().replication(ledgers.replication).witnessed(clock, ledgers);
            }
        } catch (RunFailure failure) {
            throw new FailedRun(clock, ledgers.replication, failure);
        } finally {
            csv.flush();
        }
    }

    @Override
    public void fired(Fired event) {}

    @Override
    public void recorded(List<?> cells) {
        if (pastHeader || replication <= 1) {
            List<Object> row = new ArrayList<>(several ? List.of(pastHeader ? replication : "replication") : List.of());
            row.addAll(cells);
            csv.row(row);
        }
        pastHeader = true;
    }
}
