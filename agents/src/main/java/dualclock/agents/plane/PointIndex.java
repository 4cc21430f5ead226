package dualclock.agents.plane;

import dualclock.agents.internal.space.CellList;
import dualclock.agents.internal.space.SpaceAxis;
import dualclock.agents.internal.space.Tiling;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Numbered points in a {@link CellList}, whose {@link Tiling} is fitted to them anew whenever they have doubled. The
 * tiles repeat, so there are only a few for each point however wide the plane is.
 */
final class PointIndex {
    private static final int TILES_PER_POINT = 4;
    private static final int SPARE_LINES = 3;
    private static final double WIDEST_TILE = 1e16;
    private static final double NARROWEST_TILE = 1e-100;

    private final Topology topology;
    private final double side;

    private int size;

    /** By entry: which member of the cell list it is. Those of a tile get neighbouring numbers, and so memory. */
    private int[] members = new int[4];

    // By member. The id of one that has been removed is NONE.
    private int[] ids = new int[4];
    private double[] places = new double[8];

    private int tiledSize;
    private Tiling tiling;
    private CellList cells = new CellList(1);
    private int[] tiles = new int[1];

    PointIndex(Topology topology, double side) {
        this.topology = topology;
        this.side = Math.max(NARROWEST_TILE, Math.min(WIDEST_TILE, side));
        this.tiling = new Tiling(topology.across(), topology.up(), Double.POSITIVE_INFINITY, 1);
    }

    /** Returns the entry by which it can be removed. */
    int add(int id, double x, double y) {
        if (size == ids.length) {
            members = Arrays.copyOf(members, 2 * size);
            ids = Arrays.copyOf(ids, 2 * size);
            places = Arrays.copyOf(places, 4 * size);
        }
        members[size] = size;
        ids[size] = id;
        places[2 * size] = x;
        places[2 * size + 1] = y;
        if (size < 2 * tiledSize) {
            cells.put(size, tiling.tileAt(x, y));
        }
        return size++;
    }

    void remove(int entry) {
        ids[members[entry]] = CellList.NONE;
        cells.remove(members[entry]);
    }

    /** Adds the id of each point within a distance to those found, once. */
    void findNear(double x, double y, double reach, FoundIds found) {
        if (size > 2 * tiledSize) {
            tile();
        }
        int[] into = found.withRoomFor(size + 1);
        int count = found.size();
        boolean wraps = topology.wraps();
        double limit = reach * reach;
        int tileCount = tiling.tilesNear(x, y, reach, tiles);
        for (int i = 0; i < tileCount; i++) {
            for (int member = cells.firstIn(tiles[i]); member != CellList.NONE; member = cells.nextAfter(member)) {
                double dx = places[2 * member] - x;
                double dy = places[2 * member + 1] - y;
                // Each is written and only the near ones are counted, since a branch would often be guessed wrong.
                into[count] = ids[member];
                count += WatchRadii.oneIfAtMost(wraps ? topology.squaredLength(dx, dy) : dx * dx + dy * dy, limit);
            }
        }
        found.setSize(count);
    }

    private void tile() {
        tiledSize = size;
        double columns = occupiedLines(0) + SPARE_LINES;
        double rows = occupiedLines(1) + SPARE_LINES;
        double shrink = Math.min(1, Math.sqrt(TILES_PER_POINT * (double) size / (columns * rows)));
        tiling = new Tiling(
                periodOf(topology.across(), columns * shrink),
                periodOf(topology.up(), rows * shrink),
                side,
                Integer.MAX_VALUE);
        cells = new CellList(tiling.size());
        tiles = new int[tiling.size()];
        renumberByTile();
        for (int member = size - 1; member >= 0; member--) {
            if (ids[member] != CellList.NONE) {
                cells.put(member, tileOf(member));
            }
        }
    }

    /** A counting sort. */
    private void renumberByTile() {
        int[] ends = new int[tiling.size()];
        int[] homes = new int[size];
        for (int member = 0; member < size; member++) {
            homes[member] = tileOf(member);
            ends[homes[member]]++;
        }
        for (int tile = 1; tile < ends.length; tile++) {
            ends[tile] += ends[tile - 1];
        }
        int[] sortedIds = new int[ids.length];
        double[] sortedPlaces = new double[places.length];
        for (int entry = 0; entry < size; entry++) {
            int from = members[entry];
            int to = --ends[homes[from]];
            members[entry] = to;
            sortedIds[to] = ids[from];
            sortedPlaces[2 * to] = places[2 * from];
            sortedPlaces[2 * to + 1] = places[2 * from + 1];
        }
        ids = sortedIds;
        places = sortedPlaces;
    }

    private int tileOf(int member) {
        return tiling.tileAt(places[2 * member], places[2 * member + 1]);
    }

    /** About how many columns (axis 0) or rows (axis 1) have a point in them. */
    private int occupiedLines(int axis) {
        int mask = 4 * Integer.highestOneBit(size) - 1;
        BitSet occupied = new BitSet(mask + 1);
        for (int member = 0; member < size; member++) {
            occupied.set((int) (long) Math.floor(places[2 * member + axis] / side) & mask);
        }
        return occupied.cardinality();
    }

    /** The length after which so many tiles repeat. It must go into a wrapped axis a whole number of times. */
    private SpaceAxis periodOf(SpaceAxis axis, double tileCount) {
        double length = Math.ceil(tileCount) * side;
        return new SpaceAxis(
                axis.wraps() ? axis.length() / Math.max(1, Math.floor(axis.length() / length)) : length, axis.wraps());
    }
}
