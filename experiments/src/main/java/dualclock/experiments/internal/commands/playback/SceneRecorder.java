package dualclock.experiments.internal.commands.playback;

import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.clock.Samples;
import dualclock.engine.internal.story.Scene;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.internal.text.RoundNumbers;
import dualclock.experiments.internal.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs a replication again and takes frames of its scene. It takes them as the values of a series, so they are of the
 * same times as the model's own series, and the run has no more events than without them.
 */
public final class SceneRecorder implements Witness {
    private static final String FRAMES = "\0frames";
    private static final int FEWEST_FRAMES = 100;
    private static final long MOST_BYTES = 24_000_000;

    /** Rows times series, if the run went on to its end, for which the engine makes room. */
    private static final double MOST_SAMPLES = 2e7;

    /** A run's frames, of every so manieth of its sample times and of the last. */
    record Recorded(Clock clock, Scene scene, List<SceneFrame> frames, int stride, Samples samples) {}

    private final List<SceneFrame> frames = new ArrayList<>();
    private @Nullable Scene scene;
    private int rows;
    private int stride = 1;
    private long bytes;

    private SceneRecorder() {}

    /**
     * The playback of a replication under each clock that gets to its end, or nothing if the model shows no scene.
     *
     * @param end when the longest of those runs ends
     */
    public static Optional<Playback> playbackOf(Study study, List<Clock> clocks, long replication, double end) {
        SceneRecorder probe = new SceneRecorder();
        Samples atTheStart = probe.run(
                        study.runOf(Study.startOf(study.model()))
                                .sampleEvery(study.settings().until()),
                        clocks.get(0))
                .orElse(null);
        if (atTheStart == null || probe.scene == null) {
            return Optional.empty();
        }
        List<String> names = atTheStart.names();
        double mostRows = Math.min(Run.MOST_SAMPLES / 2.0, MOST_SAMPLES / (names.size() + 1));
        double period = Math.max(periodOf(clocks, end), study.settings().until() / mostRows);
        List<Recorded> runs = new ArrayList<>();
        for (Clock clock : clocks) {
            new SceneRecorder().record(study, clock, replication, period).ifPresent(runs::add);
        }
        return runs.isEmpty()
                ? Optional.empty()
                : Optional.of(new PlaybackEncoder(runs).encode(replication, seriesOf(study, names, runs)));
    }

    /** Those that ever change, if any does, and the judged ones first. */
    private static List<String> seriesOf(Study study, List<String> names, List<Recorded> runs) {
        Set<String> judged = Set.copyOf(study.summary().judgedMeasures());
        List<String> changing = names.stream()
                .filter(name -> runs.stream()
                        .flatMapToDouble(run -> Arrays.stream(run.samples().series(name)))
                        .distinct()
                        .skip(1)
                        .findAny()
                        .isPresent())
                .toList();
        return (changing.isEmpty() ? names : changing)
                .stream()
                        .sorted(Comparator.comparing(name -> !judged.contains(name)))
                        .toList();
    }

    /** A round period, unless frames would then miss the ticks. A fixed step alone needs no frames between them. */
    private static double periodOf(List<Clock> clocks, double end) {
        double round = RoundNumbers.atMost((end > 0 ? end : 1) / FEWEST_FRAMES);
        if (!(clocks.get(clocks.size() - 1) instanceof Clock.FixedStep fixed)) {
            return round;
        }
        if (fixed.step() < round) {
            return fixed.step() * Math.rint(round / fixed.step());
        }
        return clocks.size() == 1 ? fixed.step() : fixed.step() / Math.rint(fixed.step() / round);
    }

    private Optional<Recorded> record(Study study, Clock clock, long replication, double period) {
        Model filmed = sim -> {
            study.model().start(sim);
            sim.series(FRAMES, this::takeFrame);
        };
        Optional<Samples> samples =
                run(study.runOf(filmed).replication(replication).sampleEvery(period), clock);
        if (samples.isEmpty() || scene == null) {
            return Optional.empty();
        }
        if (frames.get(frames.size() - 1).row < rows - 1) {
            frames.add(new SceneFrame(scene, rows - 1, null));
        }
        return Optional.of(new Recorded(clock, scene, frames, stride, samples.get()));
    }

    private Optional<Samples> run(Run run, Clock clock) {
        try {
            return Optional.of(run.witnessed(clock, this).samples());
        } catch (RunFailure failure) {
            return Optional.empty();
        }
    }

    private double takeFrame() {
        if (scene != null && rows % stride == 0) {
            SceneFrame last = frames.isEmpty() ? null : frames.get(frames.size() - 1);
            SceneFrame frame = new SceneFrame(scene, rows, last);
            frames.add(frame);
            bytes += frame.bytesBeyond(last);
            if (bytes > MOST_BYTES) {
                dropEveryOtherFrame();
            }
        }
        return rows++;
    }

    private void dropEveryOtherFrame() {
        stride *= 2;
        frames.removeIf(frame -> frame.row % stride != 0);
        bytes = 0;
        for (int i = 0; i < frames.size(); i++) {
            bytes += frames.get(i).bytesBeyond(i == 0 ? null : frames.get(i - 1));
        }
    }

    @Override
    public void fired(Fired event) {}

    @Override
    public void offerScene(Scene offered) {
        scene = offered;
    }
}
