package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.space.CellList;
import dualclock.agents.internal.space.Tiling;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The places of the agents of one type in a plane, and their spatial index. An agent is filed under its tile when it is
 * born or put somewhere. Those who glide on are left where they were filed, and a search looks as much further as they
 * can have gone. All are filed anew once that has cost as much as filing them would.
 */
final class PlanePositions {
    final Column xs;
    final Column ys;
    final Column x;
    final Column y;

    private final Population population;
    private final ModelState state;
    private final PlaneSpace plane;

    /** Made at the first search, whose radius sets the size of a tile. */
    private @Nullable Index index;

    /** By slot, the x and the y at which each was filed. */
    private double[] filed = new double[0];

    private double filedAt;
    private double waste;
    private long[] found = new long[0];

    @SuppressWarnings("ArrayRecordComponent") // An index is never compared.
    private record Index(Tiling tiling, CellList lists, int[] tiles, int members) {}

    PlanePositions(Population population, PlaneSpace plane) {
        this.population = population;
        this.state = population.state;
        this.plane = plane;
        this.xs = state.newNumbers(population, Field.builtIn(population.type(), Field.Kind.X));
        this.ys = state.newNumbers(population, Field.builtIn(population.type(), Field.Kind.Y));
        this.x = new PlaneCoordinate(xs, plane.across, this);
        this.y = new PlaneCoordinate(ys, plane.up, this);
    }

    void file(int slot) {
        if (index != null) {
            if (2 * slot >= filed.length) {
                filed = Arrays.copyOf(filed, 2 * population.roster.capacity());
            }
            filed[2 * slot] = xs.get(slot);
            filed[2 * slot + 1] = ys.get(slot);
            index.lists.put(slot, index.tiling.tileAt(filed[2 * slot], filed[2 * slot + 1]));
        }
    }

    void unfile(int slot) {
        if (index != null) {
            index.lists.remove(slot);
        }
    }

    /**
     * Pushes those within a radius of a point in the order of their slots, so that the index cannot change a result.
     */
    void pushNear(double atX, double atY, double radius, int leftOut) {
        if (!(radius >= 0)) {
            return;
        }
        int from = state.sets.size;
        Index current = upToDate(radius);
        double drift = drift();
        if (current == null || radius + drift == Double.POSITIVE_INFINITY) {
            scan(atX, atY, radius, leftOut);
        } else {
            search(current, atX, atY, radius, drift, leftOut);
        }
        sortFrom(from);
    }

    /** How far anyone can be, along an axis, from where they were filed. */
    private double drift() {
        double speed = Math.max(xs.speedLimit(), ys.speedLimit());
        if (speed == Double.POSITIVE_INFINITY) {
            return state.now == filedAt && !state.isHypothetical() ? 0 : speed;
        }
        return speed * Math.abs(state.now - filedAt) * (1 + 1e-9);
    }

    private @Nullable Index upToDate(double radius) {
        if (state.isHypothetical()) {
            return index;
        }
        int size = population.size();
        if (index == null || size > 4 * index.members + 16 || size < index.members / 8) {
            double side = Math.min(radius, 2 * plane.spacingOf(population));
            Tiling tiling = new Tiling(plane.across, plane.up, side, 2 * size + 16);
            index = new Index(tiling, new CellList(tiling.size()), new int[tiling.size()], size);
            fileAll();
        } else if (waste > size) {
            fileAll();
        }
        return index;
    }

    void fileAll() {
        for (int i = 0; i < population.size(); i++) {
            file(population.memberAt(i));
        }
        filedAt = state.now;
        waste = 0;
    }

    private void scan(double atX, double atY, double radius, int leftOut) {
        for (int i = 0; i < population.size(); i++) {
            int slot = population.memberAt(i);
            if (slot != leftOut && squaredLength(xs.get(slot) - atX, ys.get(slot) - atY) <= radius * radius) {
                state.sets.push(slot);
            }
        }
        waste += radius < Double.POSITIVE_INFINITY ? population.size() + 1 : 0;
    }

    private void search(Index current, double atX, double atY, double radius, double drift, int leftOut) {
        SlotStack sets = state.sets;
        CellList lists = current.lists;
        int[] tiles = current.tiles;
        int tileCount = current.tiling.tilesNear(atX, atY, radius + drift + slackAt(atX, atY), tiles);
        int looked = tileCount;
        // Each is written, and counted by a sign bit, since a branch on the distance would often be guessed wrong.
        double limit = radius * radius;
        int[] out = sets.makeRoom(population.size() + 1);
        int size = sets.size;
        for (int i = 0; i < tileCount; i++) {
            for (int slot = lists.firstIn(tiles[i]); slot >= 0; slot = lists.nextAfter(slot)) {
                double dx = (drift == 0 ? filed[2 * slot] : xs.get(slot)) - atX;
                double dy = (drift == 0 ? filed[2 * slot + 1] : ys.get(slot)) - atY;
                out[size] = slot;
                size += slot == leftOut
                        ? 0
                        : 1 - (int) (Double.doubleToRawLongBits(limit - squaredLength(dx, dy)) >>> 63);
                looked++;
            }
        }
        sets.size = size;
        waste += drift == 0 ? 0 : looked * Math.min(1, 0.25 + drift / (radius + current.tiling.side()));
    }

    /** Covers the rounding in finding a tile. */
    private double slackAt(double atX, double atY) {
        return 1e-14 * (Math.abs(atX) + Math.abs(atY) + plane.across.length() + plane.up.length());
    }

    private double squaredLength(double dx, double dy) {
        double shortX = plane.across.shortest(dx);
        double shortY = plane.up.shortest(dy);
        return shortX * shortX + shortY * shortY;
    }

    /**
     * Where the slots are few beside those found, setting and reading a bit for each is quicker than comparing them.
     */
    private void sortFrom(int from) {
        int[] slots = state.sets.slots;
        int to = state.sets.size;
        int words = (population.roster.slots() + 63) >>> 6;
        if (words > 4 * (to - from)) {
            Arrays.sort(slots, from, to);
            return;
        }
        found = found.length < words ? new long[2 * words] : found;
        for (int i = from; i < to; i++) {
            found[slots[i] >>> 6] |= 1L << slots[i];
        }
        for (int word = 0, next = from; next < to; word++) {
            for (long bits = found[word]; bits != 0; bits &= bits - 1) {
                slots[next++] = (word << 6) + Long.numberOfTrailingZeros(bits);
            }
            found[word] = 0;
        }
    }
}
