package dualclock.agents.internal.space;

import java.util.Arrays;

/**
 * The linked-cell method (Hockney and Eastwood 1981): for each cell, a doubly linked list of the members in it. Members
 * are numbered from 0, and one is added, moved or removed in constant time.
 */
public final class CellList {
    /** No member, or no cell. */
    public static final int NONE = -1;

    private final int[] firsts;
    private int[] cells = new int[0];
    private int[] nexts = new int[0];
    private int[] previous = new int[0];

    public CellList(int cellCount) {
        this.firsts = new int[cellCount];
        Arrays.fill(firsts, NONE);
    }

    public int firstIn(int cell) {
        return firsts[cell];
    }

    public int nextAfter(int member) {
        return nexts[member];
    }

    public int cellOf(int member) {
        return member < cells.length ? cells[member] : NONE;
    }

    /** Adds a member, or moves it. */
    public void put(int member, int cell) {
        if (member >= cells.length) {
            grow(member);
        }
        remove(member);
        int first = firsts[cell];
        if (first != NONE) {
            previous[first] = member;
        }
        nexts[member] = first;
        previous[member] = NONE;
        firsts[cell] = member;
        cells[member] = cell;
    }

    /** Takes a member out, if it is here. */
    public void remove(int member) {
        int cell = cellOf(member);
        if (cell == NONE) {
            return;
        }
        int before = previous[member];
        int after = nexts[member];
        if (before == NONE) {
            firsts[cell] = after;
        } else {
            nexts[before] = after;
        }
        if (after != NONE) {
            previous[after] = before;
        }
        cells[member] = NONE;
    }

    private void grow(int member) {
        int old = cells.length;
        cells = Arrays.copyOf(cells, Math.max(16, member + member / 2 + 1));
        nexts = Arrays.copyOf(nexts, cells.length);
        previous = Arrays.copyOf(previous, cells.length);
        Arrays.fill(cells, old, cells.length, NONE);
    }
}
