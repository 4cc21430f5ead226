package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.space.CellList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The cell of each agent of one type, which is the field {@code here}, and the agents in each cell. */
final class GridPositions extends Column {
    private final GridSpace grid;

    /** -1 until an agent has been placed. */
    private int[] cells = new int[0];

    /** Made when a rule first looks for agents of this type, and kept up from then on. */
    private @Nullable CellList occupants;

    private int placed;

    // The latest assignment of a coordinate: in which action, to whom, from which cell, and to where.
    private long movedIn = -1;
    private int mover;
    private int origin;
    private int reached;
    private Field.Kind assigned = Field.Kind.X;
    private double wantedX;
    private double wantedY;

    GridPositions(Population population, GridSpace grid) {
        super(population, Field.builtIn(population.type(), Field.Kind.HERE));
        this.grid = grid;
    }

    @Override
    public double get(int slot) {
        return cells[slot];
    }

    @Override
    public void put(int slot, double value) {
        putIn(slot, (int) value);
    }

    int cellOf(int slot) {
        return cells[slot];
    }

    int placed() {
        return placed;
    }

    /** Gives an agent its first cell, if that has room. */
    boolean start(int slot, int cell) {
        boolean hasRoom = claim(cell);
        if (hasRoom) {
            putIn(slot, cell);
        }
        return hasRoom;
    }

    /** An action's move, which does nothing if the cell is -1 or full. Returns whether the agent is now there. */
    boolean move(int slot, int cell) {
        if (cell >= 0 && cell != cells[slot] && claim(cell)) {
            if (state.pending != null) {
                state.pending.noteAssignment(this, slot);
            }
            putIn(slot, cell);
        }
        return cell == cells[slot];
    }

    /**
     * An action's assignment of a coordinate. One of x and then one of y, or the other way round, are a single move,
     * which is made in full or not at all.
     */
    void moveAlong(int slot, Field.Kind axis, double coordinate) {
        boolean continues = movedIn == state.actions && mover == slot && assigned != axis && reached == cells[slot];
        if (!continues) {
            origin = cells[slot];
            wantedX = grid.columnOf(origin);
            wantedY = grid.rowOf(origin);
        }
        wantedX = axis == Field.Kind.X ? coordinate : wantedX;
        wantedY = axis == Field.Kind.Y ? coordinate : wantedY;
        if (!move(slot, grid.cellAt(wantedX, wantedY))) {
            move(slot, origin);
        }
        movedIn = continues ? -1 : state.actions;
        mover = slot;
        assigned = axis;
        reached = cells[slot];
    }

    void occupy(int slot) {
        int cell = cells[slot];
        if (cell >= 0) {
            placed++;
            if (occupants != null) {
                occupants.put(slot, cell);
            }
            if (grid.crowds != null && grid.crowds[cell]++ == 0) {
                grid.vacancyReaders.changed(cell);
            }
        }
    }

    void vacate(int slot) {
        int cell = cells[slot];
        if (cell >= 0) {
            placed--;
            if (occupants != null) {
                occupants.remove(slot);
            }
            if (grid.crowds != null && --grid.crowds[cell] == 0) {
                grid.vacancyReaders.changed(cell);
            }
        }
    }

    void addTo(int[] crowds) {
        for (int i = 0; i < population.size(); i++) {
            int cell = cells[population.memberAt(i)];
            if (cell >= 0) {
                crowds[cell]++;
            }
        }
    }

    void pushOccupants(int cell, int leftOut) {
        CellList lists = occupants != null ? occupants : listOccupants();
        for (int slot = lists.firstIn(cell); slot >= 0; slot = lists.nextAfter(slot)) {
            if (slot != leftOut) {
                state.sets.push(slot);
            }
        }
    }

    /**
     * Of the cells at some offsets from one. With one agent a cell it does not branch, since that would be guessed
     * wrong.
     */
    void pushOccupants(int centre, int[] offsets, int count, int leftOut) {
        if (!grid.single) {
            for (int i = 0; i < count; i++) {
                pushOccupants(centre + offsets[i], leftOut);
            }
            return;
        }
        CellList lists = occupants != null ? occupants : listOccupants();
        SlotStack sets = state.sets;
        int[] out = sets.makeRoom(count);
        int size = sets.size;
        for (int i = 0; i < count; i++) {
            int slot = lists.firstIn(centre + offsets[i]);
            int differs = slot ^ leftOut;
            out[size] = slot;
            size += (~slot & (differs | -differs)) >>> 31;
        }
        sets.size = size;
    }

    @Override
    protected void grow(int capacity) {
        cells = Arrays.copyOf(cells, capacity);
    }

    @Override
    protected void clear(int slot) {
        cells[slot] = -1;
    }

    private boolean claim(int cell) {
        if (grid.single && !grid.isVacant(cell)) {
            return false;
        }
        if (grid.single && state.pending != null) {
            state.pending.claimCell(grid.claims, cell);
        }
        return true;
    }

    /** Readers are told twice, since those near the old cell and those near the new one are concerned. */
    private void putIn(int slot, int cell) {
        if (population.isMember(slot)) {
            readers.changed(slot);
            vacate(slot);
            cells[slot] = cell;
            occupy(slot);
            readers.changed(slot);
        } else {
            cells[slot] = cell;
        }
    }

    private CellList listOccupants() {
        CellList lists = new CellList(grid.width * grid.height);
        for (int i = 0; i < population.size(); i++) {
            int slot = population.memberAt(i);
            if (cells[slot] >= 0) {
                lists.put(slot, cells[slot]);
            }
        }
        occupants = lists;
        return lists;
    }
}
