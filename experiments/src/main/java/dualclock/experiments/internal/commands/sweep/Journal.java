package dualclock.experiments.internal.commands.sweep;

import dualclock.engine.internal.input.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A sweep's checkpoint: an append-only file of its finished runs.
 *
 * <p>It is the line {@code dualclock journal FORMAT FINGERPRINT WINDOW}, and then a frame for each
 * {@link FinishedReplications}: its length, the CRC-32 of its bytes, and those bytes. A frame that was cut short or
 * damaged is dropped with all that follows, and those runs are made again. Formats differ in their slices. Each has a
 * file of its own, and one of an earlier format is only ever read.
 */
final class Journal implements AutoCloseable {
    static final int FORMAT = 2;

    private static final String MARK = "dualclock journal ";
    private static final Pattern HEADER = Pattern.compile(MARK + "(\\d{1,9}) (\\w+) ([1-9]\\d{0,8})\n");
    private static final int LONGEST_HEADER = 100;
    private static final int FRAME_HEAD = 2 * Integer.BYTES;
    private static final int LONGEST_FRAME = 1 << 28;

    /** Written data survives a crash of the process at once. A power cut can lose at most this much. */
    private static final long NANOSECONDS_BETWEEN_SYNCS = 5_000_000_000L;

    private final Path file;
    private final FileChannel channel;
    private final int window;
    private final int format;
    private final String fingerprint;
    private long lastSync = System.nanoTime();

    /** @param newWindow how many points are worked on at a time, unless the journal exists and says otherwise */
    Journal(Path folder, String fingerprint, int newWindow) throws IOException {
        this(folder, fingerprint, FORMAT, newWindow);
    }

    private Journal(Path folder, String fingerprint, int format, int newWindow) throws IOException {
        this.file = fileOf(folder, fingerprint, format);
        this.format = format;
        this.fingerprint = fingerprint;
        String start = startOf(file);
        Matcher header = HEADER.matcher(start);
        boolean isWhole = header.lookingAt();
        if (isWhole
                ? Integer.parseInt(header.group(1)) != format
                : start.matches("(?s)" + MARK + "(?!" + format + " )\\d+ .*")) {
            throw new BadInput(
                    file, "this journal is from a later Dualclock; use that, or choose another folder with --out");
        }
        boolean isCutShort = !isWhole && (header.hitEnd() || start.chars().allMatch(c -> c == 0));
        if (!isCutShort && !(isWhole && header.group(2).equals(fingerprint))) {
            throw new BadInput(
                    file, "this is not the journal of this sweep; move it away, or choose another folder with --out");
        }
        this.window = isWhole ? Integer.parseInt(header.group(3)) : newWindow;
        if (!isWhole && format == FORMAT) {
            Files.writeString(file, MARK + FORMAT + " " + fingerprint + " " + window + "\n");
        }
        this.channel = format == FORMAT
                ? FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)
                : FileChannel.open(file);
        channel.position(isWhole ? header.end() : channel.size());
    }

    /** The same sweep's journal of format 1, to be read, if there is one. */
    static Optional<Journal> ofFormatOne(Path folder, String fingerprint, int usualWindow) throws IOException {
        return Files.exists(fileOf(folder, fingerprint, 1))
                ? Optional.of(new Journal(folder, fingerprint, 1, usualWindow))
                : Optional.empty();
    }

    /** Whether a folder has a journal of any format whose fingerprint begins so. */
    static boolean exists(Path folder, String fingerprint) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.anyMatch(
                    file -> String.valueOf(file.getFileName()).matches("sweep-" + fingerprint + "[\\w.]*\\.journal"));
        } catch (IOException noSuchFolder) {
            return false;
        }
    }

    int window() {
        return window;
    }

    /** The journals of other sweeps in the same folder. */
    List<Path> others() throws IOException {
        try (Stream<Path> files = Files.list(file.toAbsolutePath().resolveSibling(""))) {
            return files.map(Path::getFileName)
                    .filter(name -> name.toString().matches("sweep-[\\w.]+\\.journal")
                            && !name.toString().contains(fingerprint))
                    .sorted()
                    .toList();
        }
    }

    /** The next slice that was stored earlier. Once there is none, more may be appended. */
    Optional<byte[]> next() {
        try {
            long start = channel.position();
            ByteBuffer head = read(FRAME_HEAD);
            int length = head.hasRemaining() ? 0 : head.getInt(0);
            if (length > 0 && length <= Math.min(LONGEST_FRAME, channel.size() - channel.position())) {
                byte[] bytes = read(length).array();
                if (checksumOf(bytes) == head.getInt(Integer.BYTES)) {
                    return Optional.of(format == FORMAT ? bytes : FinishedReplications.fromFormatOne(bytes));
                }
            }
            if (format == FORMAT) {
                channel.truncate(start);
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void append(List<byte[]> slices) {
        ByteBuffer frames = ByteBuffer.allocate(
                slices.stream().mapToInt(bytes -> FRAME_HEAD + bytes.length).sum());
        slices.forEach(
                bytes -> frames.putInt(bytes.length).putInt(checksumOf(bytes)).put(bytes));
        try {
            for (frames.flip(); frames.hasRemaining(); ) {
                channel.write(frames);
            }
            if (System.nanoTime() - lastSync > NANOSECONDS_BETWEEN_SYNCS) {
                channel.force(false);
                lastSync = System.nanoTime();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            if (format == FORMAT) {
                channel.force(false);
            }
        }
    }

    private static Path fileOf(Path folder, String fingerprint, int format) {
        return folder.resolve("sweep-" + fingerprint + (format == 1 ? "" : "." + format) + ".journal");
    }

    private ByteBuffer read(int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        int got = 0;
        while (bytes.hasRemaining() && got >= 0) {
            got = channel.read(bytes);
        }
        return bytes;
    }

    private static String startOf(Path file) throws IOException {
        if (!Files.exists(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(LONGEST_HEADER), StandardCharsets.ISO_8859_1);
        }
    }

    private static int checksumOf(byte[] bytes) {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return (int) checksum.getValue();
    }
}
