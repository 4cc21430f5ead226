package dualclock.experiments.internal.compare;

import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.statistics.Moments;
import dualclock.experiments.internal.study.Margin;
import dualclock.experiments.internal.study.Study;
import java.util.List;

/** Verdicts from the measures of paired runs alone, without their series. Measures and steps go by their index. */
public final class FinalValues {

    /**
     * How a measure is judged.
     *
     * @param constant whether theory says that no run can change it
     * @param share whether it is a relative error itself
     */
    public record Rule(Margin tolerance, boolean constant, boolean share) {
        public static Rule of(Study study, String measure) {
            return new Rule(
                    study.settings().tolerance().marginOf(measure),
                    study.theory().constant().contains(measure),
                    study.theory().shares().contains(measure));
        }
    }

    private final List<Rule> rules;
    private final List<Moments> reference;
    private final List<List<StepEvidence>> byStep;

    public FinalValues(List<Double> steps, List<Rule> rules, Confidence confidence) {
        this.rules = rules;
        this.reference = rules.stream().map(rule -> new Moments()).toList();
        this.byStep = steps.stream()
                .map(step -> rules.stream()
                        .map(rule -> new StepEvidence(step, rule.tolerance, confidence))
                        .toList())
                .toList();
    }

    public void addReference(int measure, double value) {
        reference.get(measure).add(value);
    }

    /** NaN is a run in which the measure is undefined, and an infinity one that blew up. */
    public void addPair(int step, int measure, double stepped, double twin) {
        byStep.get(step).get(measure).add(stepped, twin);
    }

    /** The verdict so far. With no chance, more replications could only repeat these. */
    public StepResult result(int step, int measure, boolean noChance) {
        return byStep.get(step).get(measure).result(referenceOf(measure), noChance || isConstant(step, measure));
    }

    /** The same for runs with chance and, if it is unclear, how many replications would settle it. */
    public StepResult resultWithAdvice(int step, int measure) {
        return byStep.get(step).get(measure).resultWithAdvice(referenceOf(measure), isConstant(step, measure));
    }

    private boolean isConstant(int step, int measure) {
        return rules.get(measure).constant
                && reference.get(measure).neverVaried()
                && byStep.get(step).get(measure).neverVaried();
    }

    private StepEvidence.Reference referenceOf(int measure) {
        Rule rule = rules.get(measure);
        double mean = reference.get(measure).mean();
        return new StepEvidence.Reference(mean, Yardstick.of(rule.tolerance, rule.share ? 1 : mean, 0), 0);
    }
}
