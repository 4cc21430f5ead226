package dualclock.agents.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link NeighbourLists} up to date. Each mover has an anchor: where it was at the last rebuild, or where it
 * has appeared since. A watch's candidates are the movers whose anchors are within its outermost radius plus a margin
 * (the skin of a Verlet list) of its owner's. No other mover can matter until there has been time to close that margin,
 * and then the lists are rebuilt. In between, a newcomer only adds its own pairs.
 */
final class NeighbourListBuilder<T> {
    private static final int REBUILDS_BETWEEN_TUNINGS = 16;
    private static final int FEWEST_ADDITIONS = 16;
    private static final int STEPS_PER_STRIPE = 16;

    private final MoverPositions<T> positions;
    private final Topology topology;

    /** With no more movers than this, all pairs are cheaper than finding the near ones. */
    private final int fewMovers;

    private final boolean exact;

    /** The watches, in an order that keeps neighbours together, and with them the memory that they touch. */
    private final List<RangeWatch<T>> watches = new ArrayList<>();

    private final FoundIds found = new FoundIds();

    private int rebuildsUntilTuning;
    private long additionsUntilTuning;
    private boolean wereFew;
    private double medianRadius;
    private double margin;
    private NeighbourLists<T> candidates;
    private NeighbourLists<T> earlier;

    /** Null if there was no watch at the last rebuild. */
    private @Nullable TeamIndex anchors;

    /** Null until a newcomer needs it. */
    private @Nullable WatchIndex watchers;

    // How many movers and watches have been put in since the last rebuild, and how many things that dealt with.
    private int additions;
    private int rebuiltSize;

    /** While a watch's list is rebuilt: by a mover's slot, 1 more than its place among the earlier candidates. */
    private int[] known = new int[0];

    NeighbourListBuilder(MoverPositions<T> positions, Topology topology, int fewMovers, boolean exact) {
        this.positions = positions;
        this.topology = topology;
        this.fewMovers = fewMovers;
        this.exact = exact;
        this.candidates = new NeighbourLists<>(positions, topology);
        this.earlier = new NeighbourLists<>(positions, topology);
    }

    NeighbourLists<T> candidates() {
        return candidates;
    }

    /** Whether there was no watch at the last rebuild. Then nothing needs the positions to be recorded. */
    boolean isIdle() {
        return anchors == null;
    }

    /** Whether there is a first watch, or as much has been added as a rebuild costs, which sheds what has gone. */
    boolean isRebuildDue() {
        return anchors == null
                ? !watches.isEmpty()
                : additions + candidates.size() > 2L * rebuiltSize + FEWEST_ADDITIONS || candidates.isOverfull();
    }

    void add(RangeWatch<T> watch, double now) {
        watches.add(watch);
        if (anchors != null) {
            noteAddition();
            enter(anchors, watch, watches.size() - 1, Set.of(), now);
        }
    }

    /** Takes in a mover that has just got its slot, with the pairs that it brings along from another place. */
    void add(Mover<T> mover, List<WatchedPair<T>> brought, double now) {
        if (anchors == null) {
            return;
        }
        noteAddition();
        double x = positions.xOf(mover.slot);
        double y = positions.yOf(mover.slot);
        anchors.add(mover.slot, mover.team, x, y);
        Set<Long> paired = brought.isEmpty() ? Set.of() : new HashSet<>();
        for (WatchedPair<T> pair : brought) {
            paired.add(WatchedPair.placeOf(pair.watch, pair.other));
            pair.noteJump();
            append(pair.watch, pair.other.slot, pair, now);
        }
        for (RangeWatch<T> watch = mover.lastWatch; watch != null; watch = watch.earlier) {
            enter(anchors, watch, watch.id, paired, now);
        }
        watchersBy(anchors).findAround(x, y, found);
        for (int i = 0; i < found.size(); i++) {
            RangeWatch<T> watch = watches.get(found.get(i));
            if (watch.teams.test(mover.team)) {
                appendIfNew(watch, mover.slot, paired, now);
            }
        }
    }

    /** Takes a mover out of its slot, and returns the pairs that it was in. */
    List<WatchedPair<T>> remove(Mover<T> mover) {
        positions.vacate(mover.slot);
        if (anchors == null) {
            positions.recycleSlots();
            return new ArrayList<>();
        }
        anchors.remove(mover.slot);
        for (RangeWatch<T> watch = mover.lastWatch; watch != null; watch = watch.earlier) {
            watch.lastRow = NeighbourLists.NONE;
            if (watchers != null) {
                watchers.remove(watch);
            }
        }
        return candidates.takePairsOf(mover.slot);
    }

    /** Finds the candidates at the positions last recorded, and returns the margin. */
    double rebuild(double now) {
        watches.removeIf(watch -> watch.ownerSlot == RangeWatch.ENDED);
        NeighbourLists<T> spare = earlier;
        earlier = candidates;
        candidates = spare;
        watchers = null;
        anchors = watches.isEmpty() ? null : rebuildLists(now);
        earlier.clear();
        positions.recycleSlots();
        additions = 0;
        rebuiltSize = positions.count() + watches.size() + candidates.size();
        return watches.isEmpty() ? Double.POSITIVE_INFINITY : margin;
    }

    private TeamIndex rebuildLists(double now) {
        if (known.length < positions.slots()) {
            known = new int[2 * positions.slots()];
        }
        if (rebuildsUntilTuning-- == 0 || additionsUntilTuning < 0 || areFew() || wereFew) {
            tune();
        }
        TeamIndex index = new TeamIndex(topology, medianRadius + margin, positions.slots());
        for (int slot = 0; slot < positions.slots(); slot++) {
            if (!positions.isVacant(slot)) {
                index.add(slot, positions.teamOf(slot), positions.xOf(slot), positions.yOf(slot));
            }
        }
        for (RangeWatch<T> watch : watches) {
            rebuild(watch, index, now);
        }
        return index;
    }

    private boolean areFew() {
        return positions.count() <= fewMovers;
    }

    /** Fits the margin and the order to how the movers now lie. Neither has to be up to date to be right. */
    private void tune() {
        rebuildsUntilTuning = REBUILDS_BETWEEN_TUNINGS;
        additionsUntilTuning = 2L * positions.count();
        wereFew = areFew();
        medianRadius = watches.stream()
                .mapToDouble(watch -> watch.radii.radiusAt(1))
                .sorted()
                .toArray()[watches.size() / 2];
        margin = Math.min(
                topology.widestMargin(),
                wereFew ? Double.POSITIVE_INFINITY : Math.max(medianRadius / 2, positions.spacing()));
        sortWatches(4 * (medianRadius + margin));
    }

    /** By stripes of a width, and upwards in each. A key holds the low bits of both, above the watch's old index. */
    private void sortWatches(double stripe) {
        long[] keys = new long[watches.size()];
        for (int i = 0; i < keys.length; i++) {
            int owner = watches.get(i).ownerSlot;
            long column = (long) Math.floor(positions.xOf(owner) / stripe);
            long row = (long) Math.floor(positions.yOf(owner) / stripe * STEPS_PER_STRIPE);
            keys[i] = (column << 50) | ((row & 0x3FFFF) << 32) | i;
        }
        Arrays.sort(keys);
        List<RangeWatch<T>> unsorted = List.copyOf(watches);
        for (int i = 0; i < keys.length; i++) {
            watches.set(i, unsorted.get((int) keys[i]));
        }
    }

    private void rebuild(RangeWatch<T> watch, TeamIndex index, double now) {
        for (int row = watch.lastRow; row != NeighbourLists.NONE; row = earlier.rowBefore(row)) {
            for (int place = earlier.startOf(row), end = earlier.startOf(row + 1); place < end; place++) {
                known[earlier.otherAt(place)] = place + 1;
            }
        }
        int owner = watch.ownerSlot;
        index.findNear(positions.xOf(owner), positions.yOf(owner), watch.radii.reach + margin, watch.teams, found);
        for (int i = 0; i < found.size(); i++) {
            if (found.get(i) != owner) {
                keep(watch, found.get(i), now);
            }
        }
        for (int row = watch.lastRow; row != NeighbourLists.NONE; row = earlier.rowBefore(row)) {
            for (int place = earlier.startOf(row), end = earlier.startOf(row + 1); place < end; place++) {
                leave(watch, place, now);
            }
        }
        watch.lastRow = NeighbourLists.NONE;
        candidates.endRow(watch);
        candidates.checkSize();
    }

    private void keep(RangeWatch<T> watch, int other, double now) {
        int place = known[other] - 1;
        known[other] = 0;
        if (place >= 0) {
            WatchedPair<T> pair = earlier.pairAt(place);
            candidates.add(other, earlier.depthAt(place), pair);
            if (exact && topology.wraps() && pair != null) {
                pair.lookFurther(now);
            }
        } else if (exact) {
            WatchedPair<T> pair = new WatchedPair<>(watch, positions.get(other));
            candidates.add(other, 0, pair);
            pair.solve(now);
        } else {
            candidates.add(other, 0, null);
        }
    }

    /** Drops an earlier candidate, if it has not been found again. */
    private void leave(RangeWatch<T> watch, int place, double now) {
        int other = earlier.otherAt(place);
        WatchedPair<T> left = known[other] > 0 ? earlier.pairAt(place) : null;
        // A long stride can take one who was in range right out of the margin, and that is still to be told.
        if (left != null && left.depth > 0) {
            keep(watch, other, now);
        } else if (left != null) {
            left.cancel();
        }
        known[other] = 0;
    }

    private void noteAddition() {
        additions++;
        additionsUntilTuning--;
    }

    /** Gives a watch its candidates, from where its owner is anchored. */
    private void enter(TeamIndex index, RangeWatch<T> watch, int id, Set<Long> paired, double now) {
        double x = index.xOf(watch.ownerSlot);
        double y = index.yOf(watch.ownerSlot);
        if (watchers != null) {
            watch.id = id;
            watchers.add(id, watch, x, y);
        }
        index.findNear(x, y, watch.radii.reach + margin, watch.teams, found);
        for (int i = 0; i < found.size(); i++) {
            appendIfNew(watch, found.get(i), paired, now);
        }
    }

    private void appendIfNew(RangeWatch<T> watch, int other, Set<Long> paired, double now) {
        if (other != watch.ownerSlot
                && (paired.isEmpty() || !paired.contains(WatchedPair.placeOf(watch, positions.get(other))))) {
            append(watch, other, exact ? new WatchedPair<>(watch, positions.get(other)) : null, now);
        }
    }

    private void append(RangeWatch<T> watch, int other, @Nullable WatchedPair<T> pair, double now) {
        candidates.append(watch, other, pair);
        if (exact && pair != null) {
            pair.solve(now);
        } else {
            candidates.pollLast(now);
        }
    }

    private WatchIndex watchersBy(TeamIndex index) {
        if (watchers == null) {
            watchers = new WatchIndex(topology, margin);
            for (int id = 0; id < watches.size(); id++) {
                RangeWatch<T> watch = watches.get(id);
                if (watch.ownerSlot != RangeWatch.ENDED) {
                    watch.id = id;
                    watchers.add(id, watch, index.xOf(watch.ownerSlot), index.yOf(watch.ownerSlot));
                }
            }
        }
        return watchers;
    }
}
