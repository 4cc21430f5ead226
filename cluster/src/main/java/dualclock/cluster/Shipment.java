package dualclock.cluster;

import dualclock.engine.internal.input.BadInput;
import dualclock.experiments.internal.replication.FailedRun;
import dualclock.experiments.internal.sweep.Bench;
import dualclock.experiments.internal.sweep.Brief;
import dualclock.experiments.internal.sweep.Job;
import dualclock.experiments.internal.sweep.Parcel;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/** The study and its input files. Spark sends it to each executor once, and all of that executor's tasks share its bench. */
final class Shipment implements Serializable {
    private final Brief brief;
    private final Parcel parcel;
    private transient @Nullable Bench bench;

    /** @param refusal a fault that another try would only repeat, and that the driver is to tell of */
    record Reply(List<byte[]> slices, @Nullable RuntimeException refusal) implements Serializable {
        List<byte[]> slicesOrThrow() {
            if (refusal != null) {
                throw refusal;
            }
            return slices;
        }
    }

    Shipment(Brief brief, Parcel parcel) {
        this.brief = brief;
        this.parcel = parcel;
    }

    Reply run(Job job) throws IOException {
        try {
            return new Reply(bench().run(job), null);
        } catch (BadInput | FailedRun refusal) {
            return new Reply(List.of(), refusal);
        }
    }

    private synchronized Bench bench() throws IOException {
        if (bench == null) {
            // Spark clears this folder when the application ends.
            Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "inputs");
            bench = new Bench(brief, parcel.unpack(folder));
        }
        return bench;
    }
}
