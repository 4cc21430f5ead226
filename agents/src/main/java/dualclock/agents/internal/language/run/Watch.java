package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.StaleSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps one formula up to date for all members of its type, by working it out for those for whom it has gone stale. */
final class Watch {
    /** Works the formula out for a member, and acts on the value. */
    @FunctionalInterface
    interface Update {
        void of(int slot);
    }

    /** Hears a formula's value for a member, whenever that may have changed. */
    @FunctionalInterface
    interface Listener {
        void valueIs(int slot, double value);
    }

    final StaleSet stale;

    private final Formula formula;
    private final ModelState state;
    private final Population population;
    private final Update update;
    private @Nullable Update afterwards;

    Watch(Formula formula, ModelState state, Set<Dependency> dependencies, Update update) {
        this.formula = formula;
        this.state = state;
        this.population = state.populationOf(formula.owner());
        this.update = update;
        this.stale = staleSetOf(population, state, dependencies);
    }

    /** A set in which a member is marked at its birth and death, and whenever something that it reads changes. */
    static StaleSet staleSetOf(Population population, ModelState state, Set<Dependency> dependencies) {
        StaleSet stale = new StaleSet(population);
        Set<Dependency> all = new LinkedHashSet<>(dependencies);
        all.add(Dependency.onOwn(Field.builtIn(population.type(), Field.Kind.ALIVE)));
        all.forEach(dependency -> state.addReader(stale, dependency));
        return stale;
    }

    /** The error for a fault in a member's formula. */
    static IllegalStateException errorOf(RuleFailure failure, Formula formula, Population population, int slot) {
        return failure.metBy(population.nameOf(slot) + ", in " + formula.name() + ",", formula.place());
    }

    void afterEachUpdate(Update action) {
        afterwards = action;
    }

    void refresh() {
        for (int slot = stale.take(); slot >= 0; slot = stale.take()) {
            if (population.isMember(slot)) {
                state.beginRule();
                try {
                    update.of(slot);
                    if (afterwards != null) {
                        afterwards.of(slot);
                    }
                } catch (RuleFailure failure) {
                    throw errorOf(failure, formula, population, slot);
                }
            }
        }
    }
}
