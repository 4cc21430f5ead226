package dualclock.agents.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The movers of a plane by slot, and their last recorded positions. Fetching a mover from memory costs more than any
 * arithmetic on it, so what a scan of many needs lies in primitive arrays. A slot that has been vacated is used again
 * once nothing refers to it, so memory follows the population and not the number ever born.
 */
final class MoverPositions<T> {
    /** The x and y of each. */
    double[] places = new double[0];

    private final Topology topology;

    /** In the order in which they were added, with some that have been removed since. */
    private final List<Mover<T>> listed = new ArrayList<>();

    @SuppressWarnings("unchecked") // A list would fetch a mover just to cast it.
    private @Nullable Mover<T>[] bySlot = (Mover<T>[]) new Mover<?>[0];

    private int[] teams = new int[0];
    private int slots;
    private int count;

    // The vacant slots. Those at the front may be used again.
    private int[] spares = new int[0];
    private int spareCount;
    private int reusable;

    MoverPositions(Topology topology) {
        this.topology = topology;
    }

    /** One more than the highest slot. */
    int slots() {
        return slots;
    }

    int count() {
        return count;
    }

    @SuppressWarnings("NullAway") // No vacant slot is asked for, and a check would cost a fetch.
    Mover<T> get(int slot) {
        return bySlot[slot];
    }

    int teamOf(int slot) {
        return teams[slot];
    }

    double xOf(int slot) {
        return places[2 * slot];
    }

    double yOf(int slot) {
        return places[2 * slot + 1];
    }

    void add(Mover<T> mover) {
        if (listed.size() > 2 * count) {
            forgetRemoved();
        }
        listed.add(mover);
        seat(mover);
    }

    /** Gives a slot to a mover that stands still. */
    void seat(Mover<T> mover) {
        int slot = takeSlot();
        places[2 * slot] = mover.leg.fromX;
        places[2 * slot + 1] = mover.leg.fromY;
        bySlot[slot] = mover;
        teams[slot] = mover.team;
        mover.slot = slot;
        count++;
    }

    void vacate(int slot) {
        bySlot[slot] = null;
        spares[spareCount++] = slot;
        count--;
    }

    boolean isVacant(int slot) {
        return bySlot[slot] == null;
    }

    /** Nothing refers to the vacant slots any more. */
    void recycleSlots() {
        reusable = spareCount;
    }

    /** In the order in which they were added. */
    List<Mover<T>> present() {
        if (listed.size() > count) {
            forgetRemoved();
        }
        return listed;
    }

    /** Notes where everyone is, and returns the furthest that any has come since the last time. */
    double recordPositions(double now) {
        boolean wraps = topology.wraps();
        double furthest = 0;
        for (Mover<T> mover : present()) {
            double x = mover.leg.xAt(now);
            double y = mover.leg.yAt(now);
            double dx = x - xOf(mover.slot);
            double dy = y - yOf(mover.slot);
            furthest = Math.max(furthest, wraps ? topology.squaredLength(dx, dy) : dx * dx + dy * dy);
            places[2 * mover.slot] = wraps ? topology.across().wrap(x) : x;
            places[2 * mover.slot + 1] = wraps ? topology.up().wrap(y) : y;
        }
        return Math.sqrt(furthest);
    }

    /** About how far it is to a neighbour, at the recorded positions. */
    double spacing() {
        return spacingOf(
                present().stream().mapToDouble(mover -> xOf(mover.slot)).toArray(),
                present().stream().mapToDouble(mover -> yOf(mover.slot)).toArray());
    }

    /** About how far it is to a neighbour, in a field or along a line. This sorts the coordinates. */
    static double spacingOf(double[] xs, double[] ys) {
        double across = extentOf(xs);
        double up = extentOf(ys);
        double spacing = Math.max(Math.sqrt(across * up / xs.length), Math.max(across, up) / xs.length);
        return spacing > 0 ? spacing : 1;
    }

    /** As if each gap were the median one, so that the space between two distant crowds does not count. */
    private static double extentOf(double[] coordinates) {
        Arrays.sort(coordinates);
        double[] gaps = IntStream.range(1, coordinates.length)
                .mapToDouble(i -> coordinates[i] - coordinates[i - 1])
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        return gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2] * gaps.length;
    }

    private void forgetRemoved() {
        listed.removeIf(Mover::isRemoved);
    }

    private int takeSlot() {
        if (reusable > 0) {
            int slot = spares[--reusable];
            spares[reusable] = spares[--spareCount];
            return slot;
        }
        if (slots == bySlot.length) {
            bySlot = Arrays.copyOf(bySlot, 2 * slots + 1);
            places = Arrays.copyOf(places, 2 * bySlot.length);
            teams = Arrays.copyOf(teams, bySlot.length);
            spares = Arrays.copyOf(spares, bySlot.length);
        }
        return slots++;
    }
}
