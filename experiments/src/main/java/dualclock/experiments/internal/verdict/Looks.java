package dualclock.experiments.internal.verdict;

import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.study.StudySettings;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The group sequential design: verdicts are looked at after so many replications, and then after each doubling, up to a budget.
 *
 * @param most the budget
 * @param fixed whether the study has set the number of replications
 */
public record Looks(int first, int most, boolean fixed) {
    /** Until there are this many, an estimate of how many more are needed is too rough to give up on. */
    private static final int BEFORE_GIVING_UP = 200;

    private static final int FIRST = 50;
    private static final int USUAL_BUDGET = 6400;

    /** Where a limit leaves fewer than this, and fewer than were planned, no step is called safe. */
    private static final int FEWEST_FOR_SAFE = 20;

    /** A study with a number of replications has one look. */
    public static Looks of(StudySettings settings) {
        OptionalInt fixed = settings.replications().fixed();
        int most = fixed.orElse(Objects.requireNonNullElse(settings.budget(), USUAL_BUDGET));
        return new Looks(fixed.orElse(Math.min(FIRST, most)), most, fixed.isPresent());
    }

    public Confidence confidence() {
        int looks = 1;
        for (long made = first; made < most; made = after(made)) {
            looks++;
        }
        return new Confidence(looks);
    }

    /** How many any step must have room for. */
    public int planned() {
        return Math.max(first, Math.min(most, BEFORE_GIVING_UP));
    }

    public int fewestForSafe() {
        return Math.min(first, FEWEST_FOR_SAFE);
    }

    /** The number of replications at the next look. */
    public long after(long made) {
        long look = first;
        while (look <= made) {
            look *= 2;
        }
        return Math.min(most, look);
    }

    /** Whether a step that has had so many replications should get more: to settle it, or to confirm that it is safe. */
    public boolean wantsMore(Assessment found, int step, long made) {
        if (made < first || made >= most || found.lacksAReference()) {
            return made < first && !found.lacksAReference();
        }
        Stream<StepResult> results =
                found.measures().stream().map(measure -> measure.steps().get(step));
        return switch (found.verdictAt(step)) {
            case SAFE -> results.anyMatch(result -> result.reach().wantsMore());
            case UNCLEAR -> results.anyMatch(result -> couldSettle(result, made));
            case BIASED, UNSTABLE -> false;
        };
    }

    /** Whether a result is unclear, and the budget gives it a fair chance to be settled. */
    public boolean couldSettle(StepResult result, long made) {
        return result.verdict() == Verdict.UNCLEAR
                && made < most
                && (made < BEFORE_GIVING_UP || result.replicationsToSettle().orElse(Long.MAX_VALUE) <= 2L * most);
    }
}
