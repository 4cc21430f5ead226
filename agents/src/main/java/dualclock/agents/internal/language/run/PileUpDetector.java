package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import java.util.Arrays;

/**
 * Detects Zeno behaviour in each member's firings of one condition, and stops the run while the gaps can still be told
 * apart. Among many members two firings may come very close by chance, so it also takes a run of gaps that shrink.
 */
final class PileUpDetector {
    private static final double NO_TIME = 1e-9;
    private static final double SHRUNK = 1e-4;
    private static final int SHRINKING_GAPS = 3;

    // A member's numbers lie side by side.
    private static final int LAST = 0;
    private static final int GAP = 1;
    private static final int LONGEST = 2;
    private static final int SHRINKING = 3;
    private static final int STRIDE = 4;

    private final Population population;
    private double[] members = new double[0];

    PileUpDetector(Population population) {
        this.population = population;
    }

    void noteFiring(int slot, double time) {
        int at = STRIDE * slot;
        if (at >= members.length) {
            members = Arrays.copyOf(members, STRIDE * population.roster().capacity());
        }
        double born = population.roster().birthTimeOf(slot);
        if (members[at + LAST] < born) {
            Arrays.fill(members, at, at + STRIDE, 0);
        }
        double gap = time - Math.max(born, members[at + LAST]);
        if (gap > 0) {
            members[at + SHRINKING] = gap < members[at + GAP] ? members[at + SHRINKING] + 1 : 0;
            if (members[at + SHRINKING] >= SHRINKING_GAPS
                    && gap < NO_TIME * time
                    && members[at + GAP] < SHRUNK * members[at + LONGEST]) {
                throw new RuleFailure(
                        RuleFailure.Kind.NUMERICAL,
                        "",
                        "fires ever faster towards this time (Zeno behaviour); let it come to rest before that, "
                                + "or stop the run");
            }
            members[at + LAST] = time;
            members[at + GAP] = gap;
            members[at + LONGEST] = Math.max(members[at + LONGEST], gap);
        }
    }
}
