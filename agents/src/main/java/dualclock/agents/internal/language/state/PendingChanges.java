package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Synchronous order, by optimistic concurrency control (Kung and Robinson 1981). An action changes the state in place,
 * so it sees its own writes, and is then undone, so nobody else does. The changes of all actions land together, in the
 * order of their lots. An action is dropped if one before it has claimed the same thing: an agent to remove, a cell
 * with room for one, or a state that it both reads and assigns.
 */
public final class PendingChanges {
    private enum Kind {
        ASSIGNMENT,
        INCREASE,
        BIRTH,
        DEATH,
        LINK,
        UNLINK,
        CELL,
        EFFECT
    }

    /** They are pooled, so each has the fields of every kind. */
    private static final class Change {
        Kind kind = Kind.CELL;

        @Nullable
        Object subject;

        @Nullable
        Claims claims;

        int slot;
        int other;
        double before;
        /** The value assigned, the amount added, or what the effect is given. */
        double value;

        boolean contested;
        boolean accumulates;
        boolean landed;
    }

    private final ModelState state;
    private final List<Change> changes = new ArrayList<>();
    private final SlotStack actionEnds = new SlotStack();
    private int size;
    private int actionStart;
    private boolean recording;

    PendingChanges(ModelState state) {
        this.state = state;
    }

    public void beginAction() {
        actionStart = size;
        recording = true;
    }

    /**
     * Undoes the action, and keeps its changes for later.
     *
     * @param read the fields that its event reads
     * @param accumulated those whose loss deserves a warning, since their changes may be meant to add up
     */
    public void endAction(Set<Field> read, Set<Field> accumulated) {
        recording = false;
        for (int i = actionStart; i < size; i++) {
            Change change = changes.get(i);
            if (change.kind == Kind.ASSIGNMENT && change.subject instanceof Column column) {
                change.value = column.saved(change.slot);
                change.contested = read.contains(Dependency.signalOf(column.field));
                change.accumulates = accumulated.contains(column.field);
            }
        }
        for (int i = size - 1; i >= actionStart; i--) {
            undo(changes.get(i));
        }
        actionEnds.push(size);
    }

    /** Lands all that is pending. Additions come after assignments, so that none is lost, and deaths come last. */
    public void commit() {
        for (int action = 0, start = 0; action < actionEnds.size; start = actionEnds.slots[action++]) {
            if (!losesAClaim(start, actionEnds.slots[action])) {
                for (int i = start; i < actionEnds.slots[action]; i++) {
                    land(i);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            Change change = changes.get(i);
            if (change.landed && change.kind == Kind.INCREASE && change.subject instanceof Column column) {
                column.increase(change.slot, change.value, "");
            }
        }
        for (int i = 0; i < size; i++) {
            Change change = changes.get(i);
            if (change.landed && change.kind == Kind.DEATH && change.subject instanceof Population population) {
                population.remove(change.slot);
            }
        }
        size = 0;
        actionEnds.size = 0;
    }

    void noteAssignment(Column column, int slot) {
        if (recording) {
            writeOf(column, slot).kind = Kind.ASSIGNMENT;
        }
    }

    void noteIncrease(Column column, int slot, double amount) {
        if (recording) {
            writeOf(column, slot).value += amount;
        }
    }

    void noteBirth(Population population, int slot) {
        if (recording) {
            add(Kind.BIRTH, population, null, slot);
        }
    }

    void noteDeath(Population population, int slot) {
        if (recording) {
            add(Kind.DEATH, population, population.claims, slot).contested = true;
        }
    }

    void noteLink(boolean made, LinkTable table, int from, int to) {
        if (recording) {
            add(made ? Kind.LINK : Kind.UNLINK, table, null, from).other = to;
        }
    }

    void claimCell(Claims cells, int cell) {
        if (recording) {
            add(Kind.CELL, null, cells, cell).contested = true;
        }
    }

    /** Holds back something that no action can see, such as an observation. */
    void defer(DoubleConsumer effect, double value) {
        add(Kind.EFFECT, effect, null, 0).value = value;
    }

    /** An action has one change for each state, however often it writes it. */
    private Change writeOf(Column column, int slot) {
        int latest = column.claims.latestOf(slot);
        if (latest >= actionStart && concerns(latest, column.claims, slot)) {
            return changes.get(latest);
        }
        column.claims.note(slot, size);
        Change change = add(Kind.INCREASE, column, column.claims, slot);
        change.before = column.saved(slot);
        return change;
    }

    private boolean concerns(int index, Claims claims, int slot) {
        return index < size && claims.equals(changes.get(index).claims) && changes.get(index).slot == slot;
    }

    private Change add(Kind kind, @Nullable Object subject, @Nullable Claims claims, int slot) {
        if (size == changes.size()) {
            changes.add(new Change());
        }
        Change change = changes.get(size++);
        change.kind = kind;
        change.subject = subject;
        change.claims = claims;
        change.slot = slot;
        change.value = 0;
        change.contested = false;
        change.landed = false;
        return change;
    }

    private void undo(Change change) {
        if (change.subject instanceof Column column) {
            column.put(change.slot, change.before);
        } else if (change.subject instanceof LinkTable table) {
            table.set(change.slot, change.other, change.kind == Kind.UNLINK);
        } else if (change.subject instanceof Population population) {
            if (change.kind == Kind.BIRTH) {
                population.leave(change.slot);
            } else {
                population.enter(change.slot);
            }
        }
    }

    private boolean losesAClaim(int start, int end) {
        for (int i = start; i < end; i++) {
            Change change = changes.get(i);
            if (change.contested && change.claims != null) {
                int latest = change.claims.latestOf(change.slot);
                if (concerns(latest, change.claims, change.slot)
                        && changes.get(latest).landed
                        && changes.get(latest).kind != Kind.INCREASE) {
                    warnOfLostUpdate(change);
                    return true;
                }
            }
        }
        return false;
    }

    private void warnOfLostUpdate(Change change) {
        if (change.subject instanceof Column column
                && (change.accumulates || column.field.owner().equals(EntityType.WORLD))) {
            String name = column.field.name();
            state.warn("In synchronous order, several actions have read and assigned the same " + name
                    + " at once, so all but one were dropped. If their changes should add up, write them with +=.");
        }
    }

    private void land(int index) {
        Change change = changes.get(index);
        change.landed = true;
        if (change.claims != null && change.kind != Kind.INCREASE) {
            change.claims.note(change.slot, index);
        }
        if (change.kind == Kind.ASSIGNMENT && change.subject instanceof Column column) {
            column.put(change.slot, change.value);
        } else if (change.kind == Kind.BIRTH && change.subject instanceof Population population) {
            population.admit(change.slot);
        } else if (change.subject instanceof LinkTable table) {
            table.set(change.slot, change.other, change.kind == Kind.LINK);
        } else if (change.subject instanceof DoubleConsumer effect) {
            effect.accept(change.value);
        }
    }
}
