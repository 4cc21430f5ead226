package dualclock.experiments.internal.commands.playback;

import dualclock.engine.internal.story.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Quantises states to one byte each. States of one name have one scale, whatever their type and clock. */
final class StateScales {
    private static final int LEVELS = 254;
    private static final byte UNDEFINED = (byte) 255;

    private static final class Range {
        final String state;
        final boolean ofCells;
        final List<String> names;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        boolean whole = true;

        Range(String state, boolean ofCells, List<String> names) {
            this.state = state;
            this.ofCells = ofCells;
            this.names = names;
        }

        Playback.Scale scale() {
            if (!(low <= high)) {
                return new Playback.Scale(state, names, 0, 0, 1);
            }
            boolean exact = low == high || (whole && high - low <= LEVELS);
            return new Playback.Scale(state, exact ? names : List.of(), low, high, exact ? 1 : (high - low) / LEVELS);
        }
    }

    private final List<Range> ranges = new ArrayList<>();

    /** The index of a state's scale, which is widened to take in these values. */
    int add(Scene.State state, boolean ofCells, Stream<float[]> columns) {
        Range range = ranges.stream()
                .filter(it -> it.state.equals(state.name()) && it.ofCells == ofCells && it.names.equals(state.values()))
                .findFirst()
                .orElseGet(() -> new Range(state.name(), ofCells, state.values()));
        if (!ranges.contains(range)) {
            ranges.add(range);
        }
        columns.distinct().forEach(column -> {
            for (float value : column) {
                if (Float.isFinite(value)) {
                    range.low = Math.min(range.low, value);
                    range.high = Math.max(range.high, value);
                    range.whole &= value == Math.rint(value);
                }
            }
        });
        return ranges.indexOf(range);
    }

    List<Playback.Scale> scales() {
        return ranges.stream().map(Range::scale).toList();
    }

    /** Some values of a column, by their places in it. */
    byte[] quantised(int index, float[] column, int[] places) {
        Playback.Scale scale = ranges.get(index).scale();
        byte[] bytes = new byte[places.length];
        for (int i = 0; i < places.length; i++) {
            float value = column[places[i]];
            bytes[i] = Float.isFinite(value) ? (byte) Math.round((value - scale.low()) / scale.unit()) : UNDEFINED;
        }
        return bytes;
    }
}
