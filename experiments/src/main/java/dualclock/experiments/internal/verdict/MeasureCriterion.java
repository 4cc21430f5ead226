package dualclock.experiments.internal.verdict;

import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.experiments.internal.statistics.Statistic;
import dualclock.experiments.internal.study.Margin;
import dualclock.experiments.internal.study.MeasureDefinition;
import dualclock.experiments.internal.study.Study;
import dualclock.ode.Solver;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The criterion by which one measure is judged: its statistic, its tolerance and its bounds.
 *
 * @param series the measure of a run that it rests on first, whose path is judged too if this is its plain mean
 * @param deterministic whether the model shows that it cannot differ between replications
 * @param relativeError whether the measure is itself a relative error, so that a tolerance of 2% is the amount 0.02
 * @param minor whether it is only derived from others, so that a report names it last
 * @param leastShareOfRange a final value counts as no smaller than this share of its series' range
 * @param turn the model shows that each step that divides this repeats the reference's runs; 0 if it shows no such
 *     thing
 */
public record MeasureCriterion(
        String name,
        Statistic statistic,
        boolean plainMean,
        String series,
        Margin tolerance,
        MeasureBounds bounds,
        boolean deterministic,
        boolean relativeError,
        boolean minor,
        double leastShareOfRange,
        double turn) {
    /** The least difference that the usual solver can tell from none, as a share of a series' size. */
    private static final double RESOLUTION = Solver.AUTO.rtol();

    /** For a measure of which nothing is known but its tolerance, and what a single run can give. */
    public static MeasureCriterion of(MeasureDefinition measure, Margin tolerance, MeasureBounds ofARun) {
        return new MeasureCriterion(
                measure.name(),
                measure.statistic(),
                measure.isPlainMean(),
                measure.inputs().get(0),
                tolerance,
                measure.boundsGiven(ofARun),
                false,
                false,
                false,
                0,
                0);
    }

    /** One for each measure that a study judges. */
    public static List<MeasureCriterion> allOf(Study study) {
        Set<String> chanceFree = new HashSet<>(study.profile().deterministicMeasures());
        chanceFree.addAll(study.theory().constant());
        double turn = study.profile().turnUnder(study.settings().fixedStep());
        Set<String> minor = study.profile().minorMeasures();
        return study.judged().stream()
                .map(measure -> new MeasureCriterion(
                        measure.name(),
                        measure.statistic(),
                        measure.isPlainMean(),
                        measure.inputs().get(0),
                        study.settings().tolerance().marginOf(measure.name()),
                        study.boundsOf(measure),
                        chanceFree.containsAll(measure.inputs()),
                        measure.isPlainMean() && study.theory().shares().contains(measure.name()),
                        minor.contains(measure.name()),
                        measure.isPlainMean() ? study.profile().leastShareOfRange() : 0,
                        turn))
                .toList();
    }

    /** The least difference that means anything in a solved series of this size, with this noise of its own. */
    public static double resolutionOf(double size, double noise) {
        return Math.max(RESOLUTION * size, noise);
    }

    boolean dividesATurn(double step) {
        return turn > 0
                && BigDecimal.valueOf(turn).remainder(BigDecimal.valueOf(step)).signum() == 0;
    }

    /** The margin for a difference from this value, if its series has this range. */
    public ScaledMargin marginAt(double value, double range, double resolution) {
        return ScaledMargin.of(
                tolerance, relativeError ? 1 : Math.max(Math.abs(value), leastShareOfRange * range), resolution);
    }

    /** The same for the path of a series. One that hardly moves gets a share of its size instead of its range. */
    public ScaledMargin marginOfPath(double range, double magnitude, double resolution) {
        return ScaledMargin.of(tolerance, range > 1e-6 * magnitude ? range : magnitude, resolution);
    }
}
