package dualclock.experiments.internal.compare;

import dualclock.experiments.internal.reference.PairedRuns;
import dualclock.experiments.internal.verdict.Verdict;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Backs the words "up to", by trying the steps below a safe one that fit the model's own times worst. */
final class SuspectSteps {
    /** With chance each step costs many runs, so only the likeliest to fail are tried. */
    private static final int MOST_WITH_CHANCE = 8;

    private final Inquiry inquiry;
    private final PairedRuns runs;
    private final WorkPlan plan;

    /** Those of a scan that have passed. They are too many to be kept among the results. */
    private final Set<Double> passed = new HashSet<>();

    SuspectSteps(Inquiry inquiry, PairedRuns runs, WorkPlan plan) {
        this.inquiry = inquiry;
        this.runs = runs;
        this.plan = plan;
    }

    /** Without chance a run is cheap, so many steps are scanned first. That goes from the finest, whose failure says most. */
    StepSearch.Suspects tryBelow(double safe, boolean varies) {
        List<Double> likeliest = untried(
                runs.ownTimes().worstStepsBelow(safe).stream().limit(varies ? MOST_WITH_CHANCE : Long.MAX_VALUE));
        List<Double> scan = varies ? List.of() : affordable(untried(runs.ownTimes().scanBelow(safe).stream()));
        for (double step : untried(Stream.concat(scan.stream(), likeliest.stream()))) {
            if (!inquiry.canAfford(step)) {
                return StepSearch.Suspects.TOO_COSTLY;
            }
            inquiry.judge(step);
            if (inquiry.verdictAt(step) != Verdict.SAFE) {
                return StepSearch.Suspects.ONE_FAILED;
            }
            if (!likeliest.contains(step)) {
                passed.add(step);
                inquiry.forget(step);
            }
        }
        return StepSearch.Suspects.CLEARED;
    }

    /** An even selection of some steps that fits the work of one scan. */
    private List<Double> affordable(List<Double> steps) {
        double stride = Math.ceil(steps.stream().mapToDouble(inquiry::workAt).sum() / plan.workForAScan());
        return IntStream.range(0, steps.size())
                .filter(place -> (place + 1) % stride == 0)
                .mapToObj(steps::get)
                .toList();
    }

    private List<Double> untried(Stream<Double> steps) {
        List<Double> judged = inquiry.evidence().steps();
        return steps.distinct()
                .filter(step -> !judged.contains(step)
                        && !passed.contains(step)
                        && step >= runs.basis().finestJudged())
                .toList();
    }
}
