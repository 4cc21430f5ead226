package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.space.CellList;
import dualclock.engine.internal.agenda.Roster;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A state that holds an agent or a cell. It becomes nothing when that agent is removed. */
final class ReferenceColumn extends Column {
    private final Roster held;
    private int[] slots = new int[0];
    private int[] generations = new int[0];

    /** Who holds each slot, once anyone has asked. It may list those whose agent has gone. */
    private @Nullable CellList holders;

    private int holdersCapacity;

    ReferenceColumn(Population population, Field field, Roster held) {
        super(population, field);
        this.held = held;
    }

    @Override
    public double get(int slot) {
        int other = savedSlot(slot);
        return other >= 0 && held.isMember(other) ? other : -1;
    }

    @Override
    public void put(int slot, double value) {
        int other = (int) value;
        if (other != savedSlot(slot)) {
            slots[slot] = other;
            generations[slot] = other < 0 ? 0 : held.generationOf(other);
            if (other >= holdersCapacity) {
                holders = null;
            } else if (holders != null && other >= 0) {
                holders.put(slot, other);
            }
            readers.changed(slot);
        }
    }

    @Override
    double saved(int slot) {
        return savedSlot(slot);
    }

    /** Pushes those who hold an agent on the stack of sets, and perhaps some who once did. */
    void pushHoldersOf(int other) {
        CellList lists = holders == null || other >= holdersCapacity ? listHolders() : holders;
        for (int slot = lists.firstIn(other); slot >= 0; slot = lists.nextAfter(slot)) {
            if (slots[slot] == other && population.isMember(slot)) {
                state.sets.push(slot);
            }
        }
    }

    @Override
    protected void grow(int capacity) {
        int old = slots.length;
        slots = Arrays.copyOf(slots, capacity);
        generations = Arrays.copyOf(generations, capacity);
        Arrays.fill(slots, old, capacity, -1);
    }

    @Override
    protected void clear(int slot) {
        slots[slot] = -1;
    }

    private int savedSlot(int slot) {
        int other = slots[slot];
        return other >= 0 && held.generationOf(other) == generations[slot] ? other : -1;
    }

    private CellList listHolders() {
        holdersCapacity = held.capacity();
        CellList lists = new CellList(holdersCapacity);
        for (int slot = 0; slot < slots.length; slot++) {
            if (slots[slot] >= 0) {
                lists.put(slot, slots[slot]);
            }
        }
        holders = lists;
        return lists;
    }
}
