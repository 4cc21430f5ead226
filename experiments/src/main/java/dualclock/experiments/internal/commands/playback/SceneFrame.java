package dualclock.experiments.internal.commands.playback;

import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.story.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bounded copy of a scene, by distinct sampling (Gibbons 2001): at level n an agent or a link is kept if its hash
 * begins with n zeros. The hash comes from keys, so every clock keeps the same ones, and a thinner sample is part of a
 * thicker.
 */
final class SceneFrame {
    static final int MOST_STATES = 8;
    static final int MOST_CELL_STATES = 4;

    private static final int MOST_ON_A_GRID = 10_000;
    private static final int MOST_AGENTS = 5000;
    private static final int RARE = 100;
    private static final int MOST_CELLS = 40_000;
    private static final int MOST_LINKS = 10_000;

    /** The sample of one type, in the order of ids. */
    static final class Sample {
        final int count;
        final int level;
        final long[] keys;
        final long[] ids;
        final float[] xs;
        final float[] ys;
        final float[] headings;
        final List<float[]> states = new ArrayList<>();

        private Sample(Scene.Population population, int[] slots, int level, @Nullable Sample last) {
            Roster roster = population.roster();
            this.count = roster.size();
            this.level = level;
            this.keys =
                    shared(Arrays.stream(slots).mapToLong(roster::keyOf).toArray(), last == null ? null : last.keys);
            this.ids = shared(Arrays.stream(slots).mapToLong(roster::idOf).toArray(), last == null ? null : last.ids);
            this.xs = column(slots, population::x, last == null ? null : last.xs);
            this.ys = column(slots, population::y, last == null ? null : last.ys);
            this.headings = column(slots, population::heading, last == null ? null : last.headings);
            for (Scene.State state : first(MOST_STATES, population.states())) {
                states.add(column(slots, state.reader(), last == null ? null : last.states.get(states.size())));
            }
        }
    }

    /** Which of the run's sample times it is of. */
    final int row;

    final List<float[]> cells = new ArrayList<>();
    final List<Sample> samples = new ArrayList<>();

    /** Each has two places, of 16 bits, among the samples of all types. */
    final long[] links;

    int linkLevel;

    /** What is the same as in the last frame is shared with it. */
    SceneFrame(Scene scene, int row, @Nullable SceneFrame last) {
        this.row = row;
        scene.refresh().run();
        int[] shownCells = scene.cellStates().isEmpty() ? new int[0] : shownCells(scene.space());
        for (Scene.State state : first(MOST_CELL_STATES, scene.cellStates())) {
            cells.add(column(shownCells, state.reader(), last == null ? null : last.cells.get(cells.size())));
        }
        int[] levels = levelsOf(scene);
        List<int[]> slots = new ArrayList<>();
        for (int type = 0; type < levels.length; type++) {
            Scene.Population population = scene.populations().get(type);
            slots.add(slotsOf(population.roster(), levels[type]));
            samples.add(new Sample(
                    population, slots.get(type), levels[type], last == null ? null : last.samples.get(type)));
        }
        this.links = shared(linksOf(scene, slots), last == null ? null : last.links);
    }

    static <T> List<T> first(int most, List<T> items) {
        return items.subList(0, Math.min(most, items.size()));
    }

    static boolean isKept(long hash, int level) {
        return Long.numberOfLeadingZeros(hash) >= level;
    }

    static long hashOfLink(long oneKey, long otherKey) {
        return StreamKeys.scramble(oneKey + otherKey);
    }

    /** Every so manieth cell is shown, along both axes. */
    static int strideOf(Scene.Space grid) {
        int stride = 1;
        while (Math.ceil(grid.width() / stride) * Math.ceil(grid.height() / stride) > MOST_CELLS
                || Math.max(grid.width(), grid.height()) / stride > MOST_CELLS / 10.0) {
            stride++;
        }
        return stride;
    }

    /** The keys of the samples of all types, one after another. */
    long[] keys() {
        return samples.stream().flatMapToLong(it -> Arrays.stream(it.keys)).toArray();
    }

    /** The bytes that it does not share with the frame before it. */
    long bytesBeyond(@Nullable SceneFrame last) {
        List<Object> theirs = last == null ? List.of() : last.columns();
        List<Object> ours = columns();
        return IntStream.range(0, ours.size())
                .filter(i -> theirs.isEmpty() || !ours.get(i).equals(theirs.get(i)))
                .mapToLong(i ->
                        ours.get(i) instanceof long[] longs ? 8L * longs.length : 4L * ((float[]) ours.get(i)).length)
                .sum();
    }

    private List<Object> columns() {
        List<Object> columns = new ArrayList<>(cells);
        for (Sample sample : samples) {
            columns.addAll(List.of(sample.keys, sample.ids, sample.xs, sample.ys, sample.headings));
            columns.addAll(sample.states);
        }
        columns.add(links);
        return columns;
    }

    private static int[] shownCells(Scene.Space grid) {
        int stride = strideOf(grid);
        int width = (int) grid.width();
        int columns = (int) Math.ceil(grid.width() / stride);
        return IntStream.range(0, columns * (int) Math.ceil(grid.height() / stride))
                .map(cell -> cell / columns * stride * width + cell % columns * stride)
                .toArray();
    }

    /**
     * Halves all samples alike until they fit, so that the picture keeps its proportions, but spares the rare types.
     */
    private static int[] levelsOf(Scene scene) {
        int most = scene.space().shape() == Scene.Shape.GRID ? MOST_ON_A_GRID : MOST_AGENTS;
        int[] sizes =
                scene.populations().stream().mapToInt(it -> it.roster().size()).toArray();
        int[] levels = new int[sizes.length];
        while (Arrays.stream(sizes).sum() > most) {
            int spared = Math.min(RARE, Arrays.stream(sizes).max().orElseThrow() / 2);
            for (int type = 0; type < sizes.length; type++) {
                if (sizes[type] > spared) {
                    sizes[type] /= 2;
                    levels[type]++;
                }
            }
        }
        return levels;
    }

    private static int[] slotsOf(Roster roster, int level) {
        return IntStream.range(0, roster.size())
                .map(roster::memberAt)
                .filter(slot -> isKept(roster.keyOf(slot), level))
                .boxed()
                .sorted(Comparator.comparingLong(roster::idOf))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private long[] linksOf(Scene scene, List<int[]> slots) {
        int[][] placesFromOne = new int[slots.size()][];
        int places = 0;
        for (int type = 0; type < slots.size(); type++) {
            placesFromOne[type] = new int[scene.populations().get(type).roster().slots()];
            for (int slot : slots.get(type)) {
                placesFromOne[type][slot] = ++places;
            }
        }
        LinkSample sample = new LinkSample(keys());
        for (int type = 0; type < slots.size(); type++) {
            for (int slot : slots.get(type)) {
                int from = placesFromOne[type][slot] - 1;
                scene.populations()
                        .get(type)
                        .forEachLink(slot, (otherType, other) -> sample.add(from, placesFromOne[otherType][other] - 1));
            }
        }
        sample.thin();
        linkLevel = sample.level;
        return Arrays.copyOf(sample.pairs, sample.size);
    }

    private static float[] column(int[] slots, IntToDoubleFunction reader, float @Nullable [] last) {
        float[] values = new float[slots.length];
        for (int i = 0; i < slots.length; i++) {
            values[i] = (float) reader.applyAsDouble(slots[i]);
        }
        return last != null && Arrays.equals(values, last) ? last : values;
    }

    private static long[] shared(long[] values, long @Nullable [] last) {
        return last != null && Arrays.equals(values, last) ? last : values;
    }

    /** The links among the agents that are shown, each once whichever way it runs. */
    private static final class LinkSample {
        final long[] keys;
        final long[] pairs = new long[4 * MOST_LINKS];
        int size;
        int level;

        LinkSample(long[] keys) {
            this.keys = keys;
        }

        void add(int from, int to) {
            if (to >= 0 && isKept(hashOfLink(keys[from], keys[to]), level)) {
                pairs[size++] = (long) Math.min(from, to) << 16 | Math.max(from, to);
                if (size == pairs.length) {
                    thin();
                }
            }
        }

        void thin() {
            Arrays.sort(pairs, 0, size);
            dropUnwanted();
            while (size > MOST_LINKS) {
                level++;
                dropUnwanted();
            }
        }

        private void dropUnwanted() {
            int kept = 0;
            for (int i = 0; i < size; i++) {
                long pair = pairs[i];
                if ((kept == 0 || pair != pairs[kept - 1])
                        && isKept(hashOfLink(keys[(int) (pair >> 16)], keys[(int) (pair & 0xffff)]), level)) {
                    pairs[kept++] = pair;
                }
            }
            size = kept;
        }
    }
}
