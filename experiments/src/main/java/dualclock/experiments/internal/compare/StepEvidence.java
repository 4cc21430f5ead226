package dualclock.experiments.internal.compare;

import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.statistics.Interval;
import dualclock.experiments.internal.statistics.Moments;
import dualclock.experiments.internal.statistics.PairedDifferences;
import dualclock.experiments.internal.statistics.PairedPaths;
import dualclock.experiments.internal.study.Margin;
import java.util.Optional;
import java.util.OptionalLong;

/** The paired runs of one measure at one step, and the verdict that they give. */
final class StepEvidence {

    /** A series whose range is less than this share of its size is a constant, with the solver's noise on it. */
    private static final double CONSTANT = 1e-6;

    /**
     * What the next-event runs have shown of the measure.
     *
     * @param resolution the least difference that they can tell from none
     */
    record Reference(double mean, Yardstick yardstick, double resolution) {}

    final PairedPaths paths = new PairedPaths();

    private final double step;
    private final Margin tolerance;
    private final Moments values = new Moments();
    private final PairedDifferences differences;
    private final PairedDifferences undefinedness;
    private final Confidence confidence;
    private long definedInReference;
    private boolean everUndefined;
    private boolean unstable;

    StepEvidence(double step, Margin tolerance, Confidence confidence) {
        this.confidence = confidence;
        this.differences = new PairedDifferences(confidence);
        this.undefinedness = new PairedDifferences(confidence);
        this.step = step;
        this.tolerance = tolerance;
    }

    /** NaN is a run in which the measure is undefined, and an infinity one that blew up. */
    void add(double stepped, double reference) {
        if (Double.isInfinite(stepped)) {
            unstable = true;
            return;
        }
        values.add(stepped);
        definedInReference += Double.isNaN(reference) ? 0 : 1;
        undefinedness.add(Double.isNaN(stepped) ? 1 : 0, Double.isNaN(reference) ? 1 : 0);
        if (Double.isNaN(stepped) || Double.isNaN(reference)) {
            everUndefined = true;
        } else {
            differences.add(stepped, reference);
        }
    }

    boolean neverVaried() {
        return values.neverVaried();
    }

    /** @param exact whether more replications could only repeat these */
    StepResult result(Reference reference, boolean exact) {
        return unstable ? StepResult.unstable(step) : projected(reference, exact, 1, OptionalLong.empty());
    }

    /** The same and, if it is unclear, how many replications would settle it. */
    StepResult resultWithAdvice(Reference reference, boolean exact) {
        StepResult result = result(reference, exact);
        return result.verdict() == Verdict.UNCLEAR
                ? projected(
                        reference,
                        exact,
                        1,
                        Settling.replications(
                                undefinedness.count(),
                                growth -> projected(reference, false, growth, OptionalLong.empty())
                                        .verdict()))
                : result;
    }

    /** The result that so many times the replications would give, if they came out like these. */
    private StepResult projected(Reference reference, boolean exact, double growth, OptionalLong toSettle) {
        Interval bias = intervalOf(differences, exact, growth);
        // With no pair to compare, the verdict rests on the undefined share alone, unless both sides had values.
        boolean nothingToCompare = differences.count() == 0 && (values.count() == 0 || Double.isNaN(reference.mean));
        Verdict onBias = nothingToCompare ? Verdict.SAFE : Verdict.of(bias, reference.yardstick.margin());
        Verdict verdict = onBias.orWorse(onUndefinedShare(exact, growth));
        return new StepResult(
                step,
                values.mean(),
                bias,
                values.undefinedShare(),
                verdict,
                verdict == onBias ? StepResult.Ground.BIAS : StepResult.Ground.UNDEFINED_SHARE,
                paths.isEmpty() ? Optional.empty() : Optional.of(path(reference, exact, growth)),
                toSettle);
    }

    private StepResult.Path path(Reference reference, boolean exact, double growth) {
        Interval gap = paths.projected(growth, confidence);
        double range = paths.range() > CONSTANT * paths.magnitude() ? paths.range() : paths.magnitude();
        return new StepResult.Path(
                exact ? Interval.exactly(gap.mean()) : gap,
                range,
                Yardstick.of(tolerance, range, reference.resolution));
    }

    /** The margin is a share of how often the measure is defined, so that missing a rare event is not excused. */
    private Verdict onUndefinedShare(boolean exact, double growth) {
        boolean neverDefined = definedInReference == 0 && values.count() == 0;
        double margin = tolerance.onShares() * (neverDefined ? 1 : (double) definedInReference / undefinedness.count());
        return everUndefined ? Verdict.of(intervalOf(undefinedness, exact, growth), margin) : Verdict.SAFE;
    }

    private static Interval intervalOf(PairedDifferences pairs, boolean exact, double growth) {
        return exact ? Interval.exactly(pairs.mean()) : pairs.projected(growth);
    }
}
