package dualclock.experiments.internal.sweep;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The runs of one span. Its bytes are what executors send and what journals hold, so their layout is part of the
 * journal's format.
 *
 * @param opening if it begins with replication 1
 * @param seconds of CPU time, for each clock
 * @param rows for each clock, by replication
 */
record Slice(int point, long first, Optional<Opening> opening, List<Double> seconds, List<List<Row>> rows) {

    int count() {
        return rows.get(0).size();
    }

    byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(point);
            out.writeLong(first);
            out.writeInt(count());
            if (opening.isPresent()) {
                opening.get().writeTo(out);
            }
            for (int clock = 0; clock < rows.size(); clock++) {
                out.writeDouble(seconds.get(clock));
                for (Row row : rows.get(clock)) {
                    row.writeTo(out);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Slice of(byte[] bytes, Brief brief) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            int point = in.readInt();
            long first = in.readLong();
            int count = in.readInt();
            Optional<Opening> opening = first == 1 ? Optional.of(Opening.readFrom(in)) : Optional.empty();
            List<Double> seconds = new ArrayList<>();
            List<List<Row>> rows = new ArrayList<>();
            for (int clock = 0; clock < brief.clocks(); clock++) {
                seconds.add(in.readDouble());
                rows.add(new ArrayList<>(count));
                for (int i = 0; i < count; i++) {
                    rows.get(clock).add(Row.readFrom(in, brief.measures().size()));
                }
            }
            return new Slice(point, first, opening, seconds, rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
