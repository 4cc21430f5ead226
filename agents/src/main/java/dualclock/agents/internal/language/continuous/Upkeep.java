package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.crossing.SwitchFinder;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.StaleSet;
import java.util.function.IntConsumer;

/** The part of a run that keeps formulas up to date, as the solvers need it. */
public interface Upkeep {
    /**
     * After each action, and in the order of these calls, hands over the members that are marked in the set that it
     * returns. A birth marks the newborn.
     *
     * @param usesFinder whether the update asks a finder, whose answers can become void
     */
    StaleSet follow(EntityType type, boolean usesFinder, IntConsumer update);

    SwitchFinder finderOf(Formula formula);

    /** Brings all that is marked up to date. */
    void settle();
}
