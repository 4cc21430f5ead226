package dualclock.experiments.internal.commands.compare;

import dualclock.experiments.internal.runs.reference.PairedRuns;
import dualclock.experiments.internal.verdict.JudgedSteps;
import dualclock.experiments.internal.verdict.Verdict;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks for resonance below a safe step, by trying the finer steps that fit the model's periods, delays and switching
 * times worst. This backs the claim that every step up to the safe one is safe.
 */
final class ResonantStepCheck {
    /** In a stochastic model each step costs many runs, so only the likeliest to fail are tried. */
    private static final int MOST_WITH_CHANCE = 8;

    /** How far above the worst scanned step another may lie, in standard deviations of the bias between neighbours. */
    private static final double HEADROOM = 2;

    private final ReplicationController controller;
    private final PairedRuns runs;
    private final WorkBudget budget;

    /** Those of a scan that have passed. They are too many to be kept among the results. */
    private final Set<Double> passed = new HashSet<>();

    /** For each of those, its bias in margins divided by the step. */
    private final NavigableMap<Double, Double> biasPerStep = new TreeMap<>();

    ResonantStepCheck(ReplicationController controller, PairedRuns runs, WorkBudget budget) {
        this.controller = controller;
        this.runs = runs;
        this.budget = budget;
    }

    /**
     * A deterministic model needs one run a step, so many steps are scanned first. That goes from the finest, whose
     * failure says most.
     */
    SafeStepSearch.ResonanceResult tryBelow(double safe, boolean varies) {
        List<Double> likeliest = untried(runs.characteristicTimes().worstStepsBelow(safe).stream()
                .limit(varies ? MOST_WITH_CHANCE : Long.MAX_VALUE));
        List<Double> scan =
                varies ? List.of() : affordable(untried(runs.characteristicTimes().scanBelow(safe).stream()));
        for (double step : untried(Stream.concat(scan.stream(), likeliest.stream()))) {
            if (!controller.canAfford(step)) {
                return SafeStepSearch.ResonanceResult.TOO_COSTLY;
            }
            controller.judge(step);
            if (controller.verdictAt(step) != Verdict.SAFE) {
                return SafeStepSearch.ResonanceResult.ONE_FAILED;
            }
            if (!likeliest.contains(step)) {
                passed.add(step);
                JudgedSteps judged = controller.judgedSteps();
                biasPerStep.put(step, judged.severityAt(judged.steps().indexOf(step)) / step);
                controller.forget(step);
            }
        }
        return runs.characteristicTimes().hangOnCrossings()
                        || (runs.characteristicTimes().areIrregular() && worstBiasBelow(safe) > 1)
                ? SafeStepSearch.ResonanceResult.ERRATIC
                : SafeStepSearch.ResonanceResult.CLEARED;
    }

    /**
     * Where a tick can be late for several unrelated times, the bias jumps about from one step to the next, and a scan
     * is only a sample of it. This is what an untried step could have, in margins.
     */
    private double worstBiasBelow(double safe) {
        double[] scanned = biasPerStep.headMap(safe, true).values().stream()
                .mapToDouble(bias -> bias)
                .toArray();
        double variance = IntStream.range(1, scanned.length)
                .mapToDouble(i -> Math.pow(scanned[i] - scanned[i - 1], 2) / 2)
                .average()
                .orElse(0);
        return safe * (Arrays.stream(scanned).max().orElse(0) + HEADROOM * Math.sqrt(variance));
    }

    /** An even selection of some steps that fits the work of one scan. */
    private List<Double> affordable(List<Double> steps) {
        double stride = Math.ceil(steps.stream().mapToDouble(controller::workAt).sum() / budget.workForAScan());
        return IntStream.range(0, steps.size())
                .filter(place -> (place + 1) % stride == 0)
                .mapToObj(steps::get)
                .toList();
    }

    private List<Double> untried(Stream<Double> steps) {
        List<Double> judged = controller.evidence().steps();
        return steps.distinct()
                .filter(step -> !judged.contains(step)
                        && !passed.contains(step)
                        && step >= runs.referenceClock().finestJudged())
                .toList();
    }
}
