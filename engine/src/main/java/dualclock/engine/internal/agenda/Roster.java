package dualclock.engine.internal.agenda;

import java.util.Arrays;

/**
 * The members of one type of agent in a run. Each has a slot, by which arrays are indexed and which is used again after
 * it has gone, and a key, which says who it is under any clock.
 */
public final class Roster {
    /** Something that keeps arrays by slot. */
    public interface Observer {
        /** The arrays need this length from now on. */
        void grown(int capacity);

        /** The slot is free for a new member. */
        void released(int slot);
    }

    /** The owner of an event that has none. */
    public static final long NO_OWNER = -1;

    private static final int ABSENT = -1;

    private final boolean showsIds;
    private Observer[] observers = new Observer[0];
    private long[] keys = new long[0];
    private long[] ids = new long[0];
    private double[] birthTimes = new double[0];
    private int[] generations = new int[0];
    private int[] positions = new int[0];
    private int[] members = new int[0];
    private int[] free = new int[0];
    private int size;
    private int freeCount;
    private int slots;
    private long lastId;

    public Roster() {
        this(true);
    }

    private Roster(boolean showsIds) {
        this.showsIds = showsIds;
    }

    /** A roster whose events have no owner in traces, such as the world's. */
    public static Roster withoutOwners() {
        return new Roster(false);
    }

    /** Tells an observer of the present capacity, and of all that follows. */
    public void addObserver(Observer observer) {
        observers = Arrays.copyOf(observers, observers.length + 1);
        observers[observers.length - 1] = observer;
        observer.grown(capacity());
    }

    /** Gives a slot to one who is not a member yet. The key must be scrambled, and differ from run to run. */
    public int reserve(long key, double time) {
        if (freeCount == 0 && slots == keys.length) {
            ensureCapacity(Math.max(16, slots + slots / 2));
        }
        int slot = freeCount > 0 ? free[--freeCount] : slots++;
        keys[slot] = key;
        ids[slot] = ++lastId;
        birthTimes[slot] = time;
        positions[slot] = ABSENT;
        return slot;
    }

    public void enter(int slot) {
        positions[slot] = size;
        members[size++] = slot;
    }

    /** Ends a membership. The slot stays reserved, so the member may enter again. */
    public void leave(int slot) {
        int last = members[--size];
        members[positions[slot]] = last;
        positions[last] = positions[slot];
        positions[slot] = ABSENT;
    }

    /** Frees the slot of one who is no member, and starts its next generation. */
    public void release(int slot) {
        generations[slot]++;
        free[freeCount++] = slot;
        for (Observer observer : observers) {
            observer.released(slot);
        }
    }

    public void ensureCapacity(int capacity) {
        if (capacity > keys.length) {
            keys = Arrays.copyOf(keys, capacity);
            ids = Arrays.copyOf(ids, capacity);
            birthTimes = Arrays.copyOf(birthTimes, capacity);
            generations = Arrays.copyOf(generations, capacity);
            positions = Arrays.copyOf(positions, capacity);
            members = Arrays.copyOf(members, capacity);
            free = Arrays.copyOf(free, capacity);
            for (Observer observer : observers) {
                observer.grown(capacity);
            }
        }
    }

    /** How many members there are. */
    public int size() {
        return size;
    }

    /** The slot of a member, by a position below {@link #size} that changes when others leave. */
    public int memberAt(int position) {
        return members[position];
    }

    public boolean isMember(int slot) {
        return positions[slot] != ABSENT;
    }

    /** The same as {@link #isMember} for a slot that is reserved, but mostly without a fetch from memory. */
    public boolean isReservedMember(int slot) {
        return size + freeCount == slots || isMember(slot);
    }

    /** All slots that have ever been reserved lie below this. */
    public int slots() {
        return slots;
    }

    /** The length that an array by slot needs until the roster next grows. */
    public int capacity() {
        return keys.length;
    }

    public long keyOf(int slot) {
        return keys[slot];
    }

    /** From 1, in the order of birth. */
    public long idOf(int slot) {
        return ids[slot];
    }

    /** No id is higher. */
    public long lastId() {
        return lastId;
    }

    /** The owner that traces show for a member's events. */
    public long ownerOf(int slot) {
        return showsIds ? ids[slot] : NO_OWNER;
    }

    public double birthTimeOf(int slot) {
        return birthTimes[slot];
    }

    /** How often the slot has been released. */
    public int generationOf(int slot) {
        return generations[slot];
    }
}
