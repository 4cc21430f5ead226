package dualclock.agents.plane;

import dualclock.engine.internal.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Verlet neighbour lists (1967): a row for each watch, of the movers that may come into its range before the index is
 * rebuilt. A tick checks all of them, so they lie in primitive arrays, and under the fixed-step clock a candidate gets
 * its {@link WatchedPair} only once it is in range. Those that come between rebuilds get further rows at the end, and
 * those that go leave their places behind, without a pair.
 */
final class NeighbourLists<T> {
    /** No row, or no link. */
    static final int NONE = -1;

    private static final int MOST = 5_000_000;
    private static final int[] NOT_INDEXED = {};

    private final MoverPositions<T> positions;
    private final Topology topology;

    // By row.
    private final List<RangeWatch<T>> watches = new ArrayList<>();
    private WatchRadii[] radii = new WatchRadii[0];
    private int[] owners = new int[0];
    private int[] rowsBefore = new int[0];
    private int[] starts = {0};

    // By place. A depth is how many of the watch's radii the last check found the other within.
    private int size;
    private int[] others = new int[0];
    private int[] depths = new int[0];

    @SuppressWarnings("unchecked") // A list would fetch a pair just to cast it.
    private @Nullable WatchedPair<T>[] pairs = (WatchedPair<T>[]) new WatchedPair<?>[0];

    // The places of the pairs that a mover is in form a linked list, from its latest. A link is twice the place, plus 1
    // for an owner.
    private boolean isChained;
    private int[] latestLinks = NOT_INDEXED;
    private int[] earlierLinks = NOT_INDEXED;

    NeighbourLists(MoverPositions<T> positions, Topology topology) {
        this.positions = positions;
        this.topology = topology;
    }

    int size() {
        return size;
    }

    boolean isOverfull() {
        return size > MOST;
    }

    /** Call this only while no place has been left behind. */
    void checkSize() {
        if (isOverfull()) {
            throw new IllegalStateException("more than " + NumberText.grouped(MOST)
                    + " pairs of agents are in or near each other's range; use fewer agents or shorter ranges");
        }
    }

    int startOf(int row) {
        return starts[row];
    }

    /** The one before it of the same watch. */
    int rowBefore(int row) {
        return rowsBefore[row];
    }

    int otherAt(int place) {
        return others[place];
    }

    int depthAt(int place) {
        return depths[place];
    }

    @Nullable
    WatchedPair<T> pairAt(int place) {
        return pairs[place];
    }

    void clear() {
        Arrays.fill(pairs, 0, size, null);
        size = 0;
        watches.clear();
        isChained = false;
    }

    void add(int other, int depth, @Nullable WatchedPair<T> pair) {
        if (size == others.length) {
            grow();
        }
        others[size] = other;
        depths[size] = depth;
        pairs[size++] = pair;
    }

    /** Gives a watch those that have been added since the last row. */
    void endRow(RangeWatch<T> watch) {
        int row = watches.size();
        if (row == owners.length) {
            radii = Arrays.copyOf(radii, 2 * row + 1);
            owners = Arrays.copyOf(owners, radii.length);
            rowsBefore = Arrays.copyOf(rowsBefore, radii.length);
            starts = Arrays.copyOf(starts, radii.length + 1);
        }
        watches.add(watch);
        radii[row] = watch.radii;
        owners[row] = watch.ownerSlot;
        starts[row + 1] = size;
        rowsBefore[row] = watch.lastRow;
        watch.lastRow = row;
    }

    /** Gives a watch one more candidate, between rebuilds. */
    void append(RangeWatch<T> watch, int other, @Nullable WatchedPair<T> pair) {
        add(other, pair == null ? 0 : pair.polledDepth, pair);
        if (watch.lastRow != NONE && watch.lastRow == watches.size() - 1) {
            starts[watches.size()] = size;
        } else {
            endRow(watch);
        }
        if (isChained) {
            makeRoomForLinks();
            link(size - 1, watch.ownerSlot);
        }
    }

    /** Next-event clock: solves the pairs that a mover is either half of, and unlinks the places left behind. */
    void solvePairsOf(int slot, double now) {
        int later = NONE;
        for (int link = latestLinkOf(slot); link != NONE; link = earlierLinks[link]) {
            WatchedPair<T> pair = pairs[link / 2];
            if (pair != null) {
                pair.solve(now);
                later = link;
            } else if (later == NONE) {
                latestLinks[slot] = earlierLinks[link];
            } else {
                earlierLinks[later] = earlierLinks[link];
            }
        }
    }

    /** Takes out the pairs that a mover is either half of. */
    List<WatchedPair<T>> takePairsOf(int slot) {
        List<WatchedPair<T>> taken = new ArrayList<>();
        for (int link = latestLinkOf(slot); link != NONE; link = earlierLinks[link]) {
            WatchedPair<T> pair = pairs[link / 2];
            if (pair != null) {
                taken.add(pair);
                pairs[link / 2] = null;
            }
        }
        return taken;
    }

    /** Fixed-step clock: checks every candidate, at the positions just recorded. */
    void poll(double now) {
        for (int row = 0; row < watches.size(); row++) {
            poll(row, starts[row], positions.places, now);
        }
    }

    /** Fixed-step clock: checks the candidate that was appended last. */
    void pollLast(double now) {
        poll(watches.size() - 1, size - 1, positions.places, now);
    }

    private void poll(int row, int first, double[] places, double now) {
        boolean wraps = topology.wraps();
        WatchRadii range = radii[row];
        double x = places[2 * owners[row]];
        double y = places[2 * owners[row] + 1];
        for (int place = first, end = starts[row + 1]; place < end; place++) {
            double dx = places[2 * others[place]] - x;
            double dy = places[2 * others[place] + 1] - y;
            int depth = range.depthAt(wraps ? topology.squaredLength(dx, dy) : dx * dx + dy * dy);
            if (depth != depths[place]) {
                depths[place] = depth;
                notice(row, place, now);
            }
        }
    }

    private void notice(int row, int place, double now) {
        WatchedPair<T> pair = pairs[place];
        if (pair == null) {
            if (positions.isVacant(owners[row]) || positions.isVacant(others[place])) {
                return;
            }
            pair = new WatchedPair<>(watches.get(row), positions.get(others[place]));
            pairs[place] = pair;
        }
        pair.notice(now, depths[place]);
    }

    private int latestLinkOf(int slot) {
        if (!isChained) {
            chain();
        }
        return slot < latestLinks.length ? latestLinks[slot] : NONE;
    }

    private void chain() {
        isChained = true;
        Arrays.fill(latestLinks, NONE);
        makeRoomForLinks();
        for (int row = 0; row < watches.size(); row++) {
            for (int place = starts[row]; place < starts[row + 1]; place++) {
                link(place, owners[row]);
            }
        }
    }

    private void makeRoomForLinks() {
        int slots = latestLinks.length;
        if (slots < positions.slots()) {
            latestLinks = Arrays.copyOf(latestLinks, Math.max(2 * slots, positions.slots()));
            Arrays.fill(latestLinks, slots, latestLinks.length, NONE);
        }
        if (earlierLinks.length < 2 * size) {
            earlierLinks = Arrays.copyOf(earlierLinks, 2 * others.length);
        }
    }

    private void link(int place, int owner) {
        earlierLinks[2 * place] = latestLinks[others[place]];
        latestLinks[others[place]] = 2 * place;
        earlierLinks[2 * place + 1] = latestLinks[owner];
        latestLinks[owner] = 2 * place + 1;
    }

    /** The size is checked after each row, so there is a little room beyond the limit. */
    private void grow() {
        others = Arrays.copyOf(others, Math.min(Math.max(size, MOST) + MOST / 50, 2 * size + 8));
        depths = Arrays.copyOf(depths, others.length);
        pairs = Arrays.copyOf(pairs, others.length);
    }
}
