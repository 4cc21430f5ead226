package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.StaleSet;
import java.util.Arrays;
import java.util.Set;

/**
 * The {@code while} of a periodic event that looks at neighbours. A member's answer is remembered until something that
 * it reads has changed, which pays once a model settles. While much changes, it pauses for twice as many turns each
 * time.
 */
final class RememberedGuard extends CompiledRule {
    /** With more marks than this for each member in a turn, few answers outlast the turn. */
    private static final int MOST_MARKS = 4;

    private final CompiledRule guard;
    private final Population population;
    private final StaleSet stale;
    private boolean[] holds = new boolean[0];
    private int asked;
    private int pause = 1;
    private int turnsPaused;

    private RememberedGuard(CompiledRule guard, Population population, StaleSet stale) {
        this.guard = guard;
        this.population = population;
        this.stale = stale;
    }

    /** An event's guard, which is remembered if that may pay. */
    static CompiledRule of(EventRule event, Formula guard, AgentPlan plan, RuleLinker linker) {
        Set<Dependency> dependencies = plan.dependencies().of(guard);
        boolean looksAround = dependencies.stream()
                .flatMap(dependency -> dependency.way().hops().stream())
                .anyMatch(hop -> hop instanceof Dependency.Hop.Link
                        || (hop instanceof Dependency.Hop.Near near && near.radius() > 0));
        if (event.kind() != EventRule.Kind.EVERY
                || !looksAround
                || plan.variation().of(guard) != Variation.DISCRETE) {
            return linker.bind(guard);
        }
        Population population = linker.state().populationOf(guard.owner());
        return new RememberedGuard(
                linker.bind(guard), population, Watch.staleSetOf(population, linker.state(), dependencies));
    }

    @Override
    public double run(int self, long key) {
        return runFor(population, self);
    }

    @Override
    public double runFor(Population members, int self) {
        if (++asked > population.size()) {
            beginTurn();
        }
        if (turnsPaused > 0) {
            return guard.runFor(members, self);
        }
        if (stale.isMarked(self)) {
            holds = self < holds.length
                    ? holds
                    : Arrays.copyOf(holds, population.roster().capacity());
            holds[self] = guard.runFor(members, self) != 0;
            stale.unmark(self);
        }
        return holds[self] ? 1 : 0;
    }

    /** Once all are marked, changes cost nothing. */
    private void beginTurn() {
        asked = 1;
        if (turnsPaused > 0) {
            turnsPaused--;
        } else if (stale.takeMarkCount() > (long) MOST_MARKS * population.size()) {
            stale.markAll();
            turnsPaused = pause;
            pause = Math.min(2 * pause, 1 << 20);
        }
    }
}
