package dualclock.agents.internal.language.state;

import dualclock.agents.graph.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each slot, a sorted list of others. A list that has not been changed is read from the graph that all runs share,
 * so a run of a large network starts at no cost.
 */
final class Adjacency {
    private static final int[] EMPTY = {0};

    private final @Nullable Graph graph;

    /** A list's size comes first in its row. */
    private int[] @Nullable [] rows = new int[0][];

    Adjacency(@Nullable Graph graph) {
        this.graph = graph;
    }

    int sizeOf(int slot) {
        int[] row = ownRowOf(slot);
        return row != null ? row[0] : graph != null && slot < graph.nodes() ? graph.degreeOf(slot) : 0;
    }

    void pushAll(int slot, SlotStack stack) {
        int count = sizeOf(slot);
        int[] out = stack.makeRoom(count);
        int[] row = ownRowOf(slot);
        if (row != null) {
            System.arraycopy(row, 1, out, stack.size, count);
        } else if (graph != null && count > 0) {
            for (int i = 0, first = graph.firstLinkOf(slot); i < count; i++) {
                out[stack.size + i] = graph.endOf(first + i);
            }
        }
        stack.size += count;
    }

    boolean contains(int slot, int other) {
        int[] row = ownRowOf(slot);
        if (row != null) {
            return Arrays.binarySearch(row, 1, row[0] + 1, other) >= 0;
        }
        return graph != null && slot < graph.nodes() && graph.linkBetween(slot, other) >= 0;
    }

    /** Adds one who is not in a list, or takes out one who is. */
    void toggle(int slot, int other) {
        int[] row = changeableRowOf(slot);
        int end = row[0] + 1;
        int place = Arrays.binarySearch(row, 1, end, other);
        if (place >= 0) {
            System.arraycopy(row, place + 1, row, place, end - place - 1);
            row[0]--;
        } else {
            row = end < row.length ? row : Arrays.copyOf(row, end + end / 2 + 2);
            System.arraycopy(row, -place - 1, row, -place, end + place + 1);
            row[-place - 1] = other;
            row[0]++;
            rows[slot] = row;
        }
    }

    private int @Nullable [] ownRowOf(int slot) {
        return slot < rows.length ? rows[slot] : null;
    }

    private int[] changeableRowOf(int slot) {
        int[] row = ownRowOf(slot);
        if (row == null) {
            int count = sizeOf(slot);
            row = Arrays.copyOf(EMPTY, count + 3);
            row[0] = count;
            for (int i = 0; graph != null && i < count; i++) {
                row[i + 1] = graph.endOf(graph.firstLinkOf(slot) + i);
            }
            rows = slot < rows.length ? rows : Arrays.copyOf(rows, slot + slot / 2 + 16);
            rows[slot] = row;
        }
        return row;
    }
}
