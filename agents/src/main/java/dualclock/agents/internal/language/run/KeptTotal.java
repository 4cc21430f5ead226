package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.KeptPart;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A sum, mean, minimum or maximum over a type, in a segment tree. Unlike a running sum it gathers no rounding error, so
 * it is exactly 0 when all terms are. A value of the world is the sum over its one member.
 */
final class KeptTotal extends KeptWatch {
    private final KeptPart.Kind kind;
    private final double neutral;

    /** The root is at 1, the children of n at 2n and 2n + 1, and the second half holds the terms. */
    private double[] tree;

    KeptTotal(KeptPart part, List<KeptWatch> earlier, RuleLinker linker, Set<Dependency> dependencies) {
        super(part, earlier, linker, dependencies);
        this.kind = part.kind();
        this.neutral = kind == KeptPart.Kind.MIN
                ? Double.POSITIVE_INFINITY
                : kind == KeptPart.Kind.MAX ? Double.NEGATIVE_INFINITY : 0;
        this.tree = new double[] {neutral, neutral};
    }

    @Override
    void put(int slot, double term) {
        if (slot >= tree.length / 2) {
            grow(2 * Integer.highestOneBit(Math.max(slot, population.roster().slots() - 1)));
        }
        int node = tree.length / 2 + slot;
        for (double value = term; node > 0 && tree[node] != value; node /= 2) {
            tree[node] = value;
            value = combine(node / 2);
        }
    }

    @Override
    void remove(int slot) {
        if (slot < tree.length / 2) {
            put(slot, neutral);
        }
    }

    @Override
    double total() {
        if (population.size() == 0) {
            return Double.NaN;
        }
        return kind == KeptPart.Kind.MEAN ? tree[1] / population.size() : tree[1];
    }

    private double combine(int parent) {
        double left = tree[2 * parent];
        double right = tree[2 * parent + 1];
        return neutral == 0 ? left + right : neutral > 0 ? Math.min(left, right) : Math.max(left, right);
    }

    private void grow(int leaves) {
        double[] old = tree;
        tree = new double[2 * leaves];
        Arrays.fill(tree, neutral);
        System.arraycopy(old, old.length / 2, tree, leaves, old.length / 2);
        for (int node = leaves - 1; node > 0; node--) {
            tree[node] = combine(node);
        }
    }
}
