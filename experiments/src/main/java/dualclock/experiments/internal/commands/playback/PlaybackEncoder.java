package dualclock.experiments.internal.commands.playback;

import dualclock.engine.internal.story.Scene;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.playback.SceneFrame.Sample;
import dualclock.experiments.internal.commands.playback.SceneRecorder.Recorded;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Packs the frames of one or two runs into a {@link Playback}, and drops every other one until they fit. */
final class PlaybackEncoder {
    private static final int MOST_SERIES = 6;
    private static final int MOST_CHARACTERS = 4_000_000;
    private static final int MOST_LABELS = 5000;
    private static final int LONGEST_LABEL = 40;

    /** Of a frame's own text, for each column that it refers to. */
    private static final int CHARACTERS_A_COLUMN = 30;

    private final List<Recorded> runs;
    private final Scene scene;
    private final StateScales scales = new StateScales();
    private final List<Integer> cellScales = new ArrayList<>();
    private final List<Playback.AgentType> types = new ArrayList<>();
    private final Playback.Bounds bounds;

    /** For each type, the ids of the first run by key. */
    private final List<Map<Long, Long>> firstIds = new ArrayList<>();

    private final Map<String, Integer> blocks = new LinkedHashMap<>();
    private long characters;

    PlaybackEncoder(List<Recorded> runs) {
        this.runs = runs;
        this.scene = runs.get(0).scene();
        for (Scene.State state : SceneFrame.first(SceneFrame.MOST_CELL_STATES, scene.cellStates())) {
            int index = cellScales.size();
            cellScales.add(scales.add(state, true, frames().map(frame -> frame.cells.get(index))));
        }
        IntStream.range(0, scene.populations().size()).forEach(this::addType);
        double[] xs = rangeOf(sample -> sample.xs, scene.space().width());
        double[] ys = rangeOf(sample -> sample.ys, scene.space().height());
        this.bounds = new Playback.Bounds(xs[0], ys[0], xs[1], ys[1]);
    }

    Playback encode(long replication, List<String> series) {
        List<String> shown = SceneFrame.first(MOST_SERIES, series);
        int stride = runs.stream().mapToInt(Recorded::stride).max().orElseThrow();
        List<Playback.Recording> recordings = recordings(stride, shown);
        while (characters > MOST_CHARACTERS
                && recordings.stream().anyMatch(it -> it.frames().size() > 2)) {
            stride *= 2;
            recordings = recordings(stride, shown);
        }
        boolean laidOut = !scene.space().hasCoordinates()
                && (scene.space().shape() == Scene.Shape.GRAPH || frames().anyMatch(it -> it.links.length > 0));
        return new Playback(
                replication,
                scene.space(),
                bounds,
                cellScales.isEmpty() ? 1 : SceneFrame.strideOf(scene.space()),
                scales.scales(),
                cellScales,
                types,
                laidOut ? LinkLayouts.of(runs, this::idOf) : List.of(),
                recordings,
                List.copyOf(blocks.keySet()),
                omissions(stride, series.size()));
    }

    private void addType(int type) {
        Scene.Population population = scene.populations().get(type);
        List<Integer> indices = new ArrayList<>();
        for (Scene.State state : SceneFrame.first(SceneFrame.MOST_STATES, population.states())) {
            int index = indices.size();
            indices.add(scales.add(
                    state, false, frames().map(it -> it.samples.get(type).states.get(index))));
        }
        Map<Long, Long> ids = new HashMap<>();
        Map<Long, String> labels = new TreeMap<>();
        for (SceneFrame frame : runs.get(0).frames()) {
            Sample sample = frame.samples.get(type);
            for (int i = 0; i < sample.keys.length; i++) {
                if (ids.put(sample.keys[i], sample.ids[i]) == null && labels.size() < MOST_LABELS) {
                    String label = population.labelOf(sample.ids[i]);
                    if (!label.equals(Long.toString(sample.ids[i]))) {
                        labels.put(sample.ids[i], label.substring(0, Math.min(LONGEST_LABEL, label.length())));
                    }
                }
            }
        }
        firstIds.add(ids);
        types.add(new Playback.AgentType(population.type(), indices, labels));
    }

    private Stream<SceneFrame> frames() {
        return runs.stream().flatMap(run -> run.frames().stream());
    }

    /** The space along one axis, and whatever lies beyond it. */
    private double[] rangeOf(Function<Sample, float[]> axis, double size) {
        double[] range = {0, Math.max(size, Double.MIN_NORMAL)};
        frames().flatMap(frame -> frame.samples.stream()).map(axis).distinct().forEach(column -> {
            for (float value : column) {
                range[0] = Float.isFinite(value) ? Math.min(range[0], value) : range[0];
                range[1] = Float.isFinite(value) ? Math.max(range[1], value) : range[1];
            }
        });
        return range;
    }

    private long idOf(int type, Sample sample, int place) {
        return firstIds.get(type).getOrDefault(sample.keys[place], Playback.OWN_ID + sample.ids[place]);
    }

    private List<Playback.Recording> recordings(int stride, List<String> names) {
        blocks.clear();
        characters = 0;
        List<Playback.Recording> recordings = new ArrayList<>();
        for (Recorded run : runs) {
            double[] times = run.samples().times();
            List<Playback.Frame> frames = run.frames().stream()
                    .filter(frame -> frame.row % stride == 0 || frame.row == times.length - 1)
                    .map(frame -> encode(frame, times[frame.row]))
                    .toList();
            Map<String, List<Double>> series = new LinkedHashMap<>();
            names.forEach(name -> series.put(
                    name, Arrays.stream(run.samples().series(name)).boxed().toList()));
            recordings.add(new Playback.Recording(
                    run.clock(), frames, Arrays.stream(times).boxed().toList(), series));
        }
        return recordings;
    }

    private Playback.Frame encode(SceneFrame frame, double time) {
        List<Integer> cells = new ArrayList<>();
        for (float[] column : frame.cells) {
            int[] all = IntStream.range(0, column.length).toArray();
            cells.add(blockOf(scales.quantised(cellScales.get(cells.size()), column, all)));
        }
        long[] keys = frame.keys();
        int[] newPlaces = new int[keys.length];
        Arrays.fill(newPlaces, -1);
        List<Playback.Agents> agents = new ArrayList<>();
        int before = 0;
        int shown = 0;
        for (int type = 0; type < types.size(); type++) {
            int[] places = shownOf(frame, type);
            for (int place : places) {
                newPlaces[before + place] = shown++;
            }
            before += frame.samples.get(type).keys.length;
            agents.add(encode(type, frame.samples.get(type), places));
        }
        return new Playback.Frame(time, cells, agents, linksOf(frame, keys, newPlaces));
    }

    /** The thinnest of the samples that the runs took at a frame's time. */
    private int levelAt(SceneFrame frame, ToIntFunction<SceneFrame> level) {
        return frames().filter(it -> it.row == frame.row).mapToInt(level).max().orElseThrow();
    }

    private int[] shownOf(SceneFrame frame, int type) {
        Sample sample = frame.samples.get(type);
        int level = levelAt(frame, it -> it.samples.get(type).level);
        long[] ids = new long[sample.keys.length];
        Arrays.setAll(ids, place -> idOf(type, sample, place));
        return IntStream.range(0, ids.length)
                .filter(place -> SceneFrame.isKept(sample.keys[place], level))
                .boxed()
                .sorted(Comparator.comparingLong(place -> ids[place]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Playback.Agents encode(int type, Sample sample, int[] places) {
        ByteArrayOutputStream ids = new ByteArrayOutputStream();
        byte[] headings = new byte[places.length];
        long last = 0;
        for (int i = 0; i < places.length; i++) {
            long gap = idOf(type, sample, places[i]) - last;
            last += gap;
            for (; gap >= 0x80; gap >>= 7) {
                ids.write((int) (gap & 0x7f) | 0x80);
            }
            ids.write((int) gap);
            float heading = sample.headings[places[i]];
            headings[i] =
                    (byte) (Float.isNaN(heading) ? 255 : Math.floorMod(Math.round(255 * heading / (2 * Math.PI)), 255));
        }
        List<Integer> states = new ArrayList<>();
        for (int scale : types.get(type).scales()) {
            states.add(blockOf(scales.quantised(scale, sample.states.get(states.size()), places)));
        }
        return new Playback.Agents(
                sample.count,
                blockOf(ids.toByteArray()),
                coordinates(sample.xs, places, bounds.left(), bounds.right()),
                coordinates(sample.ys, places, bounds.bottom(), bounds.top()),
                scene.space().shape() == Scene.Shape.PLANE ? blockOf(headings) : Playback.NO_BLOCK,
                states);
    }

    private int coordinates(float[] column, int[] places, double low, double high) {
        if (!scene.space().hasCoordinates()) {
            return Playback.NO_BLOCK;
        }
        ByteBuffer bytes = ByteBuffer.allocate(2 * places.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int place : places) {
            bytes.putShort((short) Math.round(0xffff * (column[place] - low) / (high - low)));
        }
        return blockOf(bytes.array());
    }

    private int linksOf(SceneFrame frame, long[] keys, int[] newPlaces) {
        int level = levelAt(frame, it -> it.linkLevel);
        ByteBuffer bytes = ByteBuffer.allocate(4 * frame.links.length).order(ByteOrder.LITTLE_ENDIAN);
        for (long link : frame.links) {
            int from = (int) (link >> 16);
            int to = (int) (link & 0xffff);
            if (newPlaces[from] >= 0
                    && newPlaces[to] >= 0
                    && SceneFrame.isKept(SceneFrame.hashOfLink(keys[from], keys[to]), level)) {
                bytes.putShort((short) newPlaces[from]).putShort((short) newPlaces[to]);
            }
        }
        return blockOf(Arrays.copyOf(bytes.array(), bytes.position()));
    }

    private int blockOf(byte[] bytes) {
        String text = Base64.getEncoder().encodeToString(bytes);
        characters += CHARACTERS_A_COLUMN;
        if (!blocks.containsKey(text)) {
            characters += text.length();
        }
        return blocks.computeIfAbsent(text, unused -> blocks.size());
    }

    private List<String> omissions(int stride, int seriesInAll) {
        List<String> omissions = new ArrayList<>();
        double[] times = runs.get(0).samples().times();
        if (times.length > stride + 1) {
            omissions.add("Frames are " + NumberText.rounded(times[stride], 4) + " apart.");
        }
        for (int type = 0; type < types.size(); type++) {
            int index = type;
            String name = MessageText.quoted(types.get(type).name());
            int level =
                    frames().mapToInt(it -> it.samples.get(index).level).max().orElse(0);
            if (level > 0) {
                omissions.add("Of " + name + ", as few as 1 in " + NumberText.grouped(1L << level) + " are shown"
                        + (runs.size() > 1 ? ", and the same under both clocks." : "."));
            }
            if (scene.populations().get(type).states().size() > SceneFrame.MOST_STATES) {
                omissions.add("Only the first " + SceneFrame.MOST_STATES + " states of " + name + " are recorded.");
            }
        }
        if (frames().anyMatch(it -> it.links.length > 0 && it.samples.stream().anyMatch(sample -> sample.level > 0))) {
            omissions.add("A link is shown only if both its ends are.");
        }
        int linkLevel = frames().mapToInt(it -> it.linkLevel).max().orElse(0);
        if (linkLevel > 0) {
            omissions.add("Of the links, as few as 1 in " + NumberText.grouped(1L << linkLevel) + " are shown.");
        }
        if (!cellScales.isEmpty() && SceneFrame.strideOf(scene.space()) > 1) {
            int side = SceneFrame.strideOf(scene.space());
            omissions.add("Each square of " + side + " by " + side + " cells has the colour of one of them.");
        }
        if (scene.cellStates().size() > SceneFrame.MOST_CELL_STATES) {
            omissions.add("Only the first " + SceneFrame.MOST_CELL_STATES + " states of the cells are recorded.");
        }
        if (seriesInAll > MOST_SERIES) {
            omissions.add(
                    "Of " + NumberText.grouped(seriesInAll) + " series that change, " + MOST_SERIES + " are drawn.");
        }
        return omissions;
    }
}
