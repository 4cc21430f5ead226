package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.KeptPart;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The members who pass a test, in a list from which one is counted, added, removed or chosen in constant time. */
final class KeptSubset extends KeptWatch {
    private static final int OUTSIDE = 0;
    private static final int FAILED = -1;

    private final boolean onlyWhetherAny;
    private int[] members = new int[0];

    /** By slot, one more than its place in the list, or one of the two constants. */
    private int[] places = new int[0];

    private int size;
    private int failures;

    KeptSubset(KeptPart part, List<KeptWatch> earlier, RuleLinker linker, Set<Dependency> dependencies) {
        super(part, earlier, linker, dependencies);
        this.onlyWhetherAny = part.kind() == KeptPart.Kind.ANY;
    }

    @Override
    public int choose(long lot) {
        if (Double.isNaN(value())) {
            return -2;
        }
        return size == 0 ? -1 : members[(int) (((lot >>> 32) * size) >>> 32)];
    }

    @Override
    void put(int slot, double term) {
        if (slot >= places.length) {
            places = Arrays.copyOf(places, population.roster().capacity());
            members = Arrays.copyOf(members, places.length);
        }
        if (Double.isNaN(term)) {
            remove(slot);
            places[slot] = FAILED;
            failures++;
        } else if (term == 0) {
            remove(slot);
        } else if (places[slot] <= OUTSIDE) {
            remove(slot);
            members[size++] = slot;
            places[slot] = size;
        }
    }

    @Override
    void remove(int slot) {
        int place = slot < places.length ? places[slot] : OUTSIDE;
        if (place == OUTSIDE) {
            return;
        }
        if (place == FAILED) {
            failures--;
        } else {
            int last = members[--size];
            members[place - 1] = last;
            places[last] = place;
        }
        places[slot] = OUTSIDE;
    }

    @Override
    double total() {
        return failures > 0 ? Double.NaN : onlyWhetherAny ? Math.min(size, 1) : size;
    }
}
