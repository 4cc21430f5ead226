package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.engine.internal.agenda.Roster;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The members of one type in a run, with their births and deaths. A removed agent keeps its slot and its states until
 * the action is over, so the action can still read what it has eaten.
 */
public final class Population {
    private static final byte FREE = 0;
    private static final byte RESERVED = 1;
    private static final byte ANNOUNCED = 2;

    final ModelState state;
    final Roster roster;
    final Claims claims = new Claims();

    /** Its place among the types. */
    final int index;

    private final EntityType type;
    private final FieldReaders aliveReaders;
    private final SlotStack arrivalsAndDepartures = new SlotStack();
    private Column[] columns = new Column[0];
    private IntConsumer[] listeners = new IntConsumer[0];
    private byte[] stages = new byte[0];
    private double largestRadius;

    Population(ModelState state, EntityType type, int index) {
        this.state = state;
        this.type = type;
        this.roster = type.kind() == EntityType.Kind.WORLD ? Roster.withoutOwners() : new Roster();
        this.index = index;
        this.aliveReaders = state.readersOf(Field.builtIn(type, Field.Kind.ALIVE));
    }

    public EntityType type() {
        return type;
    }

    public Roster roster() {
        return roster;
    }

    public int size() {
        return roster.size();
    }

    public int memberAt(int position) {
        return roster.memberAt(position);
    }

    /** False for nothing, too. */
    public boolean isMember(int slot) {
        return slot >= 0 && roster.isMember(slot);
    }

    public long keyOf(int slot) {
        return roster.keyOf(slot);
    }

    /** What a message calls a member. */
    public String nameOf(int slot) {
        return switch (type.kind()) {
            case WORLD -> type.name();
            case CELL -> "the cell at " + state.space().describe(slot);
            case AGENT -> type.name() + " " + roster.idOf(slot);
        };
    }

    /** Tells a listener of each newborn, once the action is over, and of those who are there at the start. */
    public void onBirth(IntConsumer listener) {
        listeners = Arrays.copyOf(listeners, listeners.length + 1);
        listeners[listeners.length - 1] = listener;
    }

    /** Takes note of a radius, not a constant, within which a formula has looked for members, and returns it. */
    public double noteRadius(double radius) {
        largestRadius = radius > largestRadius ? radius : largestRadius;
        return radius;
    }

    /** Makes room for so many members in all. */
    public void expect(int members) {
        roster.ensureCapacity(members);
        growColumns();
    }

    /** Gives a slot to one who is about to be born, with all states 0 or nothing. */
    public int reserve(long key) {
        int slot = roster.reserve(key, state.now);
        if (slot >= stages.length) {
            growColumns();
        }
        for (Column column : columns) {
            column.clear(slot);
        }
        stages[slot] = RESERVED;
        noteTurnover(slot);
        return slot;
    }

    /** Completes a birth. */
    public void admit(int slot) {
        state.checkRoomForAnother(this);
        if (state.pending != null) {
            state.pending.noteBirth(this, slot);
        }
        enter(slot);
    }

    /** What an action's {@code remove} does. */
    public void remove(int slot) {
        if (isMember(slot)) {
            state.links.dropAll(this, slot);
            if (state.pending != null) {
                state.pending.noteDeath(this, slot);
            }
            leave(slot);
            noteTurnover(slot);
        }
    }

    /** Makes one a member at once, in any order of events. */
    public void enter(int slot) {
        roster.enter(slot);
        state.space().enter(this, slot);
        aliveReaders.changed(slot);
    }

    /** Tells the listeners who has come, and frees the slots of those who have gone. */
    public void announce() {
        for (int i = 0; i < arrivalsAndDepartures.size; i++) {
            int slot = arrivalsAndDepartures.slots[i];
            if (!roster.isMember(slot)) {
                release(slot);
            } else if (stages[slot] == RESERVED) {
                stages[slot] = ANNOUNCED;
                for (IntConsumer listener : listeners) {
                    listener.accept(slot);
                }
            }
        }
        arrivalsAndDepartures.size = 0;
    }

    double largestRadius() {
        return largestRadius;
    }

    <C extends Column> C add(C column) {
        columns = Arrays.copyOf(columns, columns.length + 1);
        columns[columns.length - 1] = column;
        column.grow(stages.length);
        return column;
    }

    /** Its readers hear of it first, while the ways to them still stand. */
    void leave(int slot) {
        aliveReaders.changed(slot);
        state.space().leave(this, slot);
        roster.leave(slot);
    }

    private void noteTurnover(int slot) {
        arrivalsAndDepartures.push(slot);
        state.unsettled = true;
    }

    private void release(int slot) {
        if (stages[slot] != FREE) {
            stages[slot] = FREE;
            roster.release(slot);
        }
    }

    private void growColumns() {
        stages = Arrays.copyOf(stages, roster.capacity());
        for (Column column : columns) {
            column.grow(stages.length);
        }
    }
}
