package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.space.CellList;
import java.util.List;

/** Finds the members whose state has a given value, if that is a small whole number or an agent. */
public final class KeyIndex {
    private static final int MOST_KEYS = 4 * AgentProgram.MOST_AGENTS;

    private final Population population;
    private final Column column;
    private final StaleSet stale;
    private CellList lists = new CellList(0);
    private int groups;

    KeyIndex(Population population, Field field) {
        this.population = population;
        this.column = population.state.columnOf(field);
        this.stale = new StaleSet(population);
        population.state.addReader(stale, Dependency.onOwn(field));
        population.state.addReader(stale, Dependency.onOwn(Field.builtIn(population.type(), Field.Kind.ALIVE)));
        if (field.kind() == Field.Kind.STATE && field.holds() != null) {
            Dependency.Way held = new Dependency.Way(List.of(new Dependency.Hop.Held(field)), false);
            population.state.addReader(stale, new Dependency(Field.builtIn(field.holds(), Field.Kind.ALIVE), held));
        }
    }

    /** The number, from 0, of a key's group, or -1 if it can have none. Nothing is a key too. */
    public static int groupOf(double key) {
        return key >= -1 && key < MOST_KEYS && key == (int) key ? (int) key + 1 : -1;
    }

    /** Pushes the members of a group on the stack of sets. */
    void pushMembersOf(int group) {
        if (group >= groups) {
            groups = 2 * group + 16;
            lists = new CellList(groups);
            stale.markAll();
        }
        for (int slot = stale.take(); slot >= 0; slot = stale.take()) {
            int own = population.isMember(slot) ? groupOf(column.get(slot)) : -1;
            if (own >= 0 && own < groups) {
                lists.put(slot, own);
            } else {
                lists.remove(slot);
            }
        }
        for (int slot = lists.firstIn(group); slot >= 0; slot = lists.nextAfter(slot)) {
            population.state.sets.push(slot);
        }
    }
}
