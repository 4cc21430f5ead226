package dualclock.experiments.internal.commands.compare;

import dualclock.engine.internal.text.NumberText;
import dualclock.engine.internal.text.RoundNumbers;
import dualclock.experiments.internal.verdict.JudgedSteps;
import dualclock.experiments.internal.verdict.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Searches for the largest safe step by bracketing and bisection. It goes down in round numbers until a step is safe,
 * confirms that at finer ones, and then bisects the gap to the next coarser step, on a logarithmic scale. Last it tries
 * the finer steps that may resonate with the model's {@code CharacteristicTimes}. Each move follows from the verdicts
 * so far, so a confirmation that fails simply sends it further down.
 */
final class SafeStepSearch {
    private static final int MOST_STEPS = 60;

    /** The ratio between the safe step and the next coarser one at which the search ends. */
    private static final double NEAR_ENOUGH = 1.25;

    /** A bias of this many margins, after which the search goes down by a factor of ten. */
    private static final double FAR_OFF = 10;

    /** If this many of the finest steps stay unclear, it is not the step that is at fault. */
    private static final int HOPELESS = 3;

    /** Round times are far from being multiples of this. */
    private static final double OFF_ROUND = 0.83;

    /** The result of trying the steps that may resonate. */
    enum ResonanceResult {
        CLEARED,
        ONE_FAILED,
        /** All passed, but the bias jumps about too near the margin to vouch for the steps in between. */
        ERRATIC,
        TOO_COSTLY
    }

    /** What the search needs from whoever makes the runs. */
    interface Judge {
        /** Makes the runs for one more step. */
        void judge(double step);

        /** The verdicts on all steps so far. */
        JudgedSteps judgedSteps();

        boolean canAfford(double step);

        /** By what factor the steps that confirm a safe one reach below it. */
        double confirmationFactor();

        /**
         * Tries the steps below this one that fit the model's characteristic times worst, and adds the first that is
         * not safe.
         */
        ResonanceResult checkResonanceBelow(double step);
    }

    /**
     * How a search has ended.
     *
     * @param warning if it was cut short
     * @param finerStepsChecked whether all steps that could have failed below the safe one have been tried
     */
    record Ending(Optional<String> warning, boolean finerStepsChecked) {}

    private final Judge judge;
    private final double coarsest;
    private Optional<String> warning = Optional.empty();

    private SafeStepSearch(Judge judge, double coarsest) {
        this.judge = judge;
        this.coarsest = coarsest;
    }

    /** Goes on from the steps that have been judged, up to a coarsest. */
    static Ending run(Judge judge, double coarsest) {
        SafeStepSearch search = new SafeStepSearch(judge, coarsest);
        ResonanceResult resonance = ResonanceResult.ONE_FAILED;
        while (resonance == ResonanceResult.ONE_FAILED) {
            for (OptionalDouble step = search.next(); step.isPresent(); step = search.next()) {
                judge.judge(step.getAsDouble());
            }
            JudgedSteps found = judge.judgedSteps();
            resonance = found.safeStep().isPresent() && found.steps().size() < MOST_STEPS
                    ? judge.checkResonanceBelow(found.safeStep().getAsDouble())
                    : ResonanceResult.TOO_COSTLY;
        }
        return new Ending(search.warning, resonance == ResonanceResult.CLEARED);
    }

    private OptionalDouble next() {
        JudgedSteps found = judge.judgedSteps();
        List<Double> steps = found.steps();
        warning = Optional.empty();
        if (steps.size() >= MOST_STEPS) {
            warning = Optional.of("The search ended after " + MOST_STEPS
                    + " steps, since the bias does not shrink steadily with the step.");
            return OptionalDouble.empty();
        }
        if (found.safeIndex().isEmpty()) {
            return found.lacksAReference() || isHopeless(found) ? OptionalDouble.empty() : finer(found);
        }
        int index = found.safeIndex().getAsInt();
        double safe = steps.get(index);
        return firstOf(List.of(
                () -> steps.get(steps.size() - 1) * judge.confirmationFactor() > 1.001 * safe
                        ? finer(found)
                        : OptionalDouble.empty(),
                () -> (index == 0 ? coarser(safe) : between(safe, steps.get(index - 1)))
                        .stream().filter(judge::canAfford).findAny(),
                () -> offRound(safe, steps)));
    }

    private OptionalDouble finer(JudgedSteps found) {
        int last = found.steps().size() - 1;
        double finest = found.steps().get(last);
        double near = RoundNumbers.below(finest);
        double far = RoundNumbers.atMost(finest / 9.9);
        boolean farOff = found.verdictAt(last) == Verdict.UNSTABLE
                || (found.verdictAt(last) == Verdict.BIASED && found.severityAt(last) >= FAR_OFF);
        OptionalDouble step = DoubleStream.of(farOff ? far : near, near)
                .filter(judge::canAfford)
                .findFirst();
        if (step.isEmpty()) {
            warning = Optional.of("The search went no finer than step " + NumberText.exact(finest)
                    + ", to keep its cost in bounds. To judge finer steps, list them with --steps, "
                    + "or raise --time-limit.");
        }
        return step;
    }

    private OptionalDouble coarser(double safe) {
        return DoubleStream.of(RoundNumbers.atMost(2.6 * safe))
                .filter(step -> step > safe && step <= coarsest)
                .findAny();
    }

    /** A round step can be right because the model's own times are round, so one just below it has to be safe too. */
    private OptionalDouble offRound(double safe, List<Double> steps) {
        boolean has =
                steps.stream().anyMatch(step -> step < safe && step > 0.55 * safe && RoundNumbers.atMost(step) != step);
        return DoubleStream.of(rounded(OFF_ROUND * safe, 3))
                .filter(step -> !has && judge.canAfford(step))
                .findAny();
    }

    private static OptionalDouble between(double safe, double unsafe) {
        if (unsafe <= NEAR_ENOUGH * safe) {
            return OptionalDouble.empty();
        }
        double middle = Math.sqrt(safe) * Math.sqrt(unsafe);
        double round = RoundNumbers.atMost(1.6 * middle);
        return OptionalDouble.of(round > safe && round < unsafe ? round : rounded(middle, 2));
    }

    private static boolean isHopeless(JudgedSteps found) {
        int count = found.steps().size();
        return count >= HOPELESS
                && IntStream.range(count - HOPELESS, count).allMatch(step -> found.verdictAt(step) == Verdict.UNCLEAR)
                && !(found.severityAt(count - 1) > 0.5 && Double.isFinite(found.severityAt(count - 1)));
    }

    private static OptionalDouble firstOf(List<Supplier<OptionalDouble>> moves) {
        return moves.stream().flatMapToDouble(move -> move.get().stream()).findFirst();
    }

    private static double rounded(double step, int digits) {
        return BigDecimal.valueOf(step).round(new MathContext(digits)).doubleValue();
    }
}
