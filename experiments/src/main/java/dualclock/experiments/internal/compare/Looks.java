package dualclock.experiments.internal.compare;

import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.study.StudySettings;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * When the verdicts are looked at: after so many replications, and then after each doubling, up to a budget.
 *
 * @param most the budget
 */
public record Looks(int first, int most) {
    /** Until there are this many, an estimate of how many more are needed is too rough to give up on. */
    static final int BEFORE_GIVING_UP = 200;

    static final int FIRST = 50;

    /** A study with a number of replications has one look. */
    public static Looks of(StudySettings settings, int usualBudget) {
        OptionalInt fixed = settings.replications().fixed();
        int most = fixed.orElse(Objects.requireNonNullElse(settings.budget(), usualBudget));
        return new Looks(fixed.orElse(Math.min(FIRST, most)), most);
    }

    public Confidence confidence() {
        int looks = 1;
        for (long made = first; made < most; made = after(made)) {
            looks++;
        }
        return new Confidence(looks);
    }

    /** How many any step may get, whatever they cost. */
    public int planned() {
        return Math.max(first, Math.min(most, BEFORE_GIVING_UP));
    }

    /** The number of replications at the next look. */
    public long after(long made) {
        return made < first ? first : Math.min(most, 2 * made);
    }

    /** Whether a result is unclear, and the budget gives it a fair chance to be settled. */
    public boolean couldSettle(StepResult result, long made) {
        return result.verdict() == Verdict.UNCLEAR
                && made < most
                && (made < BEFORE_GIVING_UP || result.replicationsToSettle().orElse(Long.MAX_VALUE) <= 2L * most);
    }
}
