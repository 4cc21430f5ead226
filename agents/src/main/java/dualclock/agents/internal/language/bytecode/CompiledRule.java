package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.state.Population;

/** A formula or an action that is bound to one run. Generated classes extend it. */
public abstract class CompiledRule {
    /**
     * Works it out for one member. An agent is returned as its slot, and an action returns 0.
     *
     * @param key from which its random numbers come
     */
    public abstract double run(int self, long key);

    /** The same for a formula that does not draw, whose ties go by the member's own key. */
    public double runFor(Population population, int self) {
        return run(self, population.keyOf(self));
    }
}
