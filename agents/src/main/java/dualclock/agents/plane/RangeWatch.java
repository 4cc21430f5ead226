package dualclock.agents.plane;

import java.util.Collection;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A watch: some radii about one mover, and the listener that is told when another mover crosses one. */
final class RangeWatch<T> {
    /** In place of the slot of an owner that has been removed. */
    static final int ENDED = -1;

    final Plane<T> plane;
    final Mover<T> owner;
    final String event;
    final int number;
    final long key;
    final WatchRadii radii;
    final IntPredicate teams;
    final Mover.Listener<T> listener;

    /** The one that its owner began before it. */
    final @Nullable RangeWatch<T> earlier;

    /** A copy, which saves fetching the owner. */
    int ownerSlot;

    /** Where the neighbour lists have its latest candidates. */
    int lastRow = NeighbourLists.NONE;

    // Its id and its entry in the index of watches, while there is one.
    int id;
    int entry;

    RangeWatch(
            Mover<T> owner,
            long key,
            String event,
            Collection<Double> radii,
            IntPredicate teams,
            Mover.Listener<T> listener) {
        this.plane = owner.plane;
        this.owner = owner;
        this.ownerSlot = owner.slot;
        this.earlier = owner.lastWatch;
        this.key = key;
        this.event = event;
        this.number = plane.nextWatch();
        this.radii = plane.radiiOf(radii);
        this.teams = teams;
        this.listener = listener;
    }
}
