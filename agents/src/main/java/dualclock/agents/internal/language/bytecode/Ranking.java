package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import java.util.Arrays;

/** One call of {@code top}: it collects scores, and takes the highest from a binary heap. */
public final class Ranking {
    private final Population population;
    private final ModelState state;
    private final int site;
    private int[] members = new int[16];
    private double[] scores = new double[16];
    private int size;
    private long key;

    Ranking(Population population, ModelState state, int site) {
        this.population = population;
        this.state = state;
        this.site = site;
    }

    public void clear() {
        size = 0;
    }

    public void add(int member, double score) {
        if (size == members.length) {
            members = Arrays.copyOf(members, 2 * size);
            scores = Arrays.copyOf(scores, 2 * size);
        }
        members[size] = member;
        scores[size++] = score;
    }

    /**
     * Pushes so many on the stack of sets, from the highest down. A count that is all but whole is that whole number.
     */
    public void pushBest(double count, long firingKey) {
        key = firingKey;
        for (int parent = size / 2 - 1; parent >= 0; parent--) {
            sink(parent);
        }
        for (int taken = 1; taken <= count * (1 + 1e-12) && size > 0; taken++) {
            state.sets().push(members[0]);
            swap(0, --size);
            sink(0);
        }
    }

    private void sink(int start) {
        int parent = start;
        while (2 * parent + 1 < size) {
            int child = 2 * parent + 1;
            child += child + 1 < size && beats(child + 1, child) ? 1 : 0;
            if (!beats(child, parent)) {
                return;
            }
            swap(parent, child);
            parent = child;
        }
    }

    private boolean beats(int one, int other) {
        return scores[one] > scores[other]
                || (scores[one] == scores[other]
                        && RuleFunctions.winsTie(population, members[one], members[other], state, key, site));
    }

    private void swap(int one, int other) {
        int member = members[one];
        double score = scores[one];
        members[one] = members[other];
        scores[one] = scores[other];
        members[other] = member;
        scores[other] = score;
    }
}
