package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.KeptPart;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.state.FieldReaders;
import dualclock.agents.internal.language.state.KeptValue;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.StaleSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Keeps a {@link KeptPart} up to date. Unless a trigger reads it, that waits until it is asked for. A formula that
 * fails gives NaN here, since whoever asks may have made sure that it is not needed.
 */
abstract class KeptWatch implements KeptValue {
    final Population population;

    private final ModelState state;
    private final CompiledRule rule;
    private final StaleSet stale;
    private final FieldReaders readers;
    private final KeptWatch[] inputs;
    private double value = Double.NaN;

    KeptWatch(KeptPart part, List<KeptWatch> earlier, RuleLinker linker, Set<Dependency> dependencies) {
        this.state = linker.state();
        this.population = state.populationOf(part.formula().owner());
        this.rule = linker.bind(part.formula());
        this.stale = Watch.staleSetOf(population, state, dependencies);
        this.readers = state.readersOf(Dependency.signalOfKept(earlier.size()));
        Set<Field> read = dependencies.stream().map(Dependency::field).collect(Collectors.toSet());
        this.inputs = IntStream.range(0, earlier.size())
                .filter(index -> read.contains(Dependency.signalOfKept(index)))
                .mapToObj(earlier::get)
                .toArray(KeptWatch[]::new);
    }

    /** Sets a member's term. */
    abstract void put(int slot, double term);

    /** Takes out the term of one who is no member, if there is any. */
    abstract void remove(int slot);

    abstract double total();

    @Override
    public final double value() {
        for (KeptWatch input : inputs) {
            input.value();
        }
        refresh();
        return value;
    }

    final boolean isRead() {
        return !readers.isEmpty();
    }

    /** Its inputs must be up to date. */
    final void refresh() {
        if (stale.isEmpty()) {
            return;
        }
        for (int slot = stale.take(); slot >= 0; slot = stale.take()) {
            if (population.isMember(slot)) {
                put(slot, valueOf(rule, slot));
            } else {
                remove(slot);
            }
        }
        double before = value;
        value = total();
        if (value != before) {
            readers.changed(0);
        }
    }

    final double valueOf(CompiledRule formula, int slot) {
        int sets = state.sets().size();
        try {
            return formula.runFor(population, slot);
        } catch (RuleFailure failure) {
            state.sets().cutTo(sets);
            return Double.NaN;
        }
    }
}
