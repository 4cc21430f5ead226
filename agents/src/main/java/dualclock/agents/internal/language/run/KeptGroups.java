package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.KeptPart;
import dualclock.agents.internal.language.state.FieldReaders;
import dualclock.agents.internal.language.state.KeyIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A total for each key, of the members who have that key. Each is a compensated sum (Neumaier 1974) that starts afresh
 * when its last term has gone. Its own value is 0 while the totals can be used, and NaN while any key or term is unfit.
 */
final class KeptGroups extends KeptWatch {
    private static final int NONE = 0;
    private static final int FAILED = -1;

    private final CompiledRule key;
    private final FieldReaders groupReaders;

    // By slot: one more than its group, or one of the two constants, and its term.
    private int[] groups = new int[0];
    private double[] terms = new double[0];

    // By group.
    private int[] counts = new int[0];
    private double[] sums = new double[0];
    private double[] errors = new double[0];

    private int failures;

    KeptGroups(KeptPart part, List<KeptWatch> earlier, RuleLinker linker, Set<Dependency> dependencies) {
        super(part, earlier, linker, dependencies);
        this.key = linker.bind(Objects.requireNonNull(part.key()));
        this.groupReaders = linker.state().readersOf(Dependency.signalOfGroups(earlier.size()));
    }

    @Override
    public double valueFor(double askerKey) {
        int group = KeyIndex.groupOf(askerKey);
        return value() + (group >= 0 && group < counts.length ? sums[group] + errors[group] : 0);
    }

    @Override
    void put(int slot, double term) {
        if (slot >= groups.length) {
            groups = Arrays.copyOf(groups, population.roster().capacity());
            terms = Arrays.copyOf(terms, groups.length);
        }
        int group = term == 0 ? NONE - 1 : KeyIndex.groupOf(valueOf(key, slot));
        if (term != 0 && (group < 0 || !Double.isFinite(term))) {
            remove(slot);
            groups[slot] = FAILED;
            failures++;
        } else if (groups[slot] != group + 1 || terms[slot] != term) {
            remove(slot);
            groups[slot] = group + 1;
            terms[slot] = term;
            if (term != 0) {
                add(group, term, 1);
            }
        }
    }

    @Override
    void remove(int slot) {
        if (slot < groups.length) {
            if (groups[slot] == FAILED) {
                failures--;
            } else if (groups[slot] != NONE) {
                add(groups[slot] - 1, -terms[slot], -1);
            }
            groups[slot] = NONE;
        }
    }

    @Override
    double total() {
        return failures > 0 ? Double.NaN : 0;
    }

    private void add(int group, double term, int count) {
        if (group >= counts.length) {
            counts = Arrays.copyOf(counts, group + group / 2 + 16);
            sums = Arrays.copyOf(sums, counts.length);
            errors = Arrays.copyOf(errors, counts.length);
        }
        double before = sums[group];
        double sum = before + term;
        double error = Math.abs(before) >= Math.abs(term) ? (before - sum) + term : (term - sum) + before;
        counts[group] += count;
        sums[group] = counts[group] == 0 ? 0 : sum;
        errors[group] = counts[group] == 0 ? 0 : errors[group] + error;
        groupReaders.changed(group);
    }
}
