package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.state.Population;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which member's quantity each entry of a solver's vector is. A solver has a fixed size, so each field has a block with
 * some room for births, and an entry that is nobody's stays 0.
 */
final class StateLayout {
    static final int NOBODY = -1;

    private final SolvedField[] fields;
    private final int[] starts;

    /** For each field, by slot. Empty while the layout is that of one member. */
    private final int[][] indices;

    private SolvedField[] owners = new SolvedField[0];
    private int[] slots = new int[0];

    StateLayout(List<SolvedField> fields) {
        this.fields = fields.toArray(SolvedField[]::new);
        this.starts = new int[fields.size() + 1];
        this.indices = new int[fields.size()][0];
        for (int k = 0; k < fields.size(); k++) {
            fields.get(k).place = k;
        }
    }

    void arrangeOne(int slot) {
        if (owners.length != fields.length) {
            owners = fields;
            slots = new int[fields.length];
        }
        Arrays.fill(slots, slot);
    }

    /** Lays out all members, and returns whether the blocks have changed their sizes. */
    boolean arrangeAll() {
        boolean fits = true;
        for (int k = 0; k < fields.length; k++) {
            int room = starts[k + 1] - starts[k];
            int members = fields[k].population.size();
            fits &= room > 0 && members <= room && room <= 2 * members + 4;
        }
        if (!fits) {
            resize();
        }
        for (int k = 0; k < fields.length; k++) {
            Population population = fields[k].population;
            if (indices[k].length < population.roster().slots()) {
                indices[k] = new int[population.roster().capacity()];
            }
            Arrays.fill(slots, starts[k] + population.size(), starts[k + 1], NOBODY);
            for (int position = 0; position < population.size(); position++) {
                int slot = population.memberAt(position);
                slots[starts[k] + position] = slot;
                indices[k][slot] = starts[k] + position;
            }
        }
        return !fits;
    }

    int size() {
        return slots.length;
    }

    SolvedField fieldAt(int index) {
        return owners[index];
    }

    int slotAt(int index) {
        return slots[index];
    }

    /** The entry of a member's quantity, or -1 if it is no part of this system. */
    int indexOf(SolvedField field, int slot) {
        int k = field.place;
        if (k >= fields.length || fields[k] != field) {
            return -1;
        }
        int index = slot < indices[k].length ? indices[k][slot] : k;
        return slots[index] == slot && owners[index] == field ? index : -1;
    }

    /** The entry of the same member in the block of another field of its type, or -1 if that has none. */
    int indexBeside(int index, @Nullable Field other) {
        for (int k = 0; other != null && k < fields.length; k++) {
            if (fields[k].integrand.field().equals(other)) {
                return starts[k] + index - starts[owners[index].place];
            }
        }
        return -1;
    }

    String nameOf(int index) {
        return slots[index] == NOBODY ? "a state" : owners[index].nameOf(slots[index]);
    }

    private void resize() {
        boolean isFirst = slots.length == 0;
        for (int k = 0; k < fields.length; k++) {
            Population population = fields[k].population;
            boolean mayGrow = !isFirst && population.type().kind() == EntityType.Kind.AGENT;
            starts[k + 1] = starts[k] + Math.max(1, population.size() + (mayGrow ? population.size() / 4 : 0));
        }
        slots = new int[starts[fields.length]];
        owners = new SolvedField[slots.length];
        for (int k = 0; k < fields.length; k++) {
            Arrays.fill(owners, starts[k], starts[k + 1], fields[k]);
        }
    }
}
