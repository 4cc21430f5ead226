package dualclock.agents.internal.language.state;

import java.util.Arrays;

/** A graph, on which the distance is the number of links. A breadth-first search finds who is near. */
final class NetworkSpace extends Space {
    private final SlotStack foundTypes = new SlotStack();
    private final SlotStack foundSlots = new SlotStack();
    private final boolean[][] seen;

    NetworkSpace(ModelState state) {
        super(state);
        this.seen = new boolean[state.populations().size()][0];
    }

    @Override
    public void pushNear(Population members, Population centres, int centre, double radius) {
        search(centres, centre, radius, true);
        pushFound(members, 1);
    }

    @Override
    void pushWhoSee(Population viewers, Population members, int member, double radius) {
        search(members, member, radius, false);
        pushFound(viewers, 0);
    }

    private void search(Population population, int start, double radius, boolean forward) {
        visit(population.index, start);
        int next = 0;
        for (int depth = 1; depth <= radius && next < foundSlots.size; depth++) {
            for (int end = foundSlots.size; next < end; next++) {
                expand(state.populations().get(foundTypes.slots[next]), foundSlots.slots[next], forward);
            }
        }
    }

    private void expand(Population population, int slot, boolean forward) {
        SlotStack sets = state.sets;
        for (int type = 0; type < seen.length; type++) {
            Population others = state.populations().get(type);
            LinkTable table =
                    forward ? state.links.existing(population, others) : state.links.existing(others, population);
            if (table != null) {
                int from = sets.size;
                (forward ? table.forward : table.backward).pushAll(slot, sets);
                for (int i = from; i < sets.size; i++) {
                    visit(type, sets.slots[i]);
                }
                sets.size = from;
            }
        }
    }

    private void visit(int type, int slot) {
        if (slot >= seen[type].length) {
            seen[type] = Arrays.copyOf(
                    seen[type], state.populations().get(type).roster.capacity());
        }
        if (!seen[type][slot]) {
            seen[type][slot] = true;
            foundTypes.push(type);
            foundSlots.push(slot);
        }
    }

    private void pushFound(Population wanted, int first) {
        for (int i = 0; i < foundSlots.size; i++) {
            seen[foundTypes.slots[i]][foundSlots.slots[i]] = false;
            if (i >= first && foundTypes.slots[i] == wanted.index) {
                state.sets.push(foundSlots.slots[i]);
            }
        }
        foundTypes.size = 0;
        foundSlots.size = 0;
    }
}
