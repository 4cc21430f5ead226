package dualclock.experiments.internal.verdict;

import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.experiments.internal.statistics.ConfidenceInterval;
import dualclock.experiments.internal.statistics.PairedDifferences;
import dualclock.experiments.internal.statistics.PairedIntervalOptions;
import dualclock.experiments.internal.statistics.PairedValues;
import dualclock.experiments.internal.statistics.PathDifferences;
import dualclock.experiments.internal.statistics.RunningMoments;
import dualclock.experiments.internal.statistics.Statistic;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** The bias of one measure at one step, estimated from paired runs with common random numbers. */
final class PairedBiasEstimate implements BiasEstimate {
    /** A value so many deviations from its mean comes from something rare. */
    private static final double OUTLIER = 5;

    /** Values with this skewness are dominated by one run in twenty, or fewer. */
    private static final double DOMINATED_BY_FEW = 4;

    /** An outcome counts as unseen if nothing a third of its size has been seen. */
    private static final double UNSEEN = 3;

    /** At this correlation the differences grow with the values, so they show any rare outcome that the values do. */
    private static final double TRACKING = 0.9;

    /** A spread that may be twice its margin off gets up to so many replications to show it. */
    private static final int ENOUGH_TO_SCREEN = 800;

    /**
     * What other runs, and the reference, add to the pairs.
     *
     * @param exact whether further pairs could only repeat the bias of these
     * @param fewestForSafe how many pairs a safe step needs, which is infinite if a run has failed
     * @param cutShort whether further runs that it wants will not come, for an outside reason
     * @param seen the values under the reference and at each stable step
     * @param valueError how far the reference may be off
     */
    record Context(
            boolean exact,
            double fewestForSafe,
            boolean cutShort,
            boolean screensSpread,
            boolean rareEvent,
            List<RunningMoments> seen,
            Optional<PathDifferences> path,
            double valueError,
            double pathError) {}

    private final double step;
    private final PairedValues pairs;
    private final MeasureJudge judge;
    private final Context context;
    private final Statistic statistic;
    private final PairedIntervalOptions options;
    private final DoubleFunction<ConfidenceInterval> difference;
    private final double unseenSize;

    PairedBiasEstimate(double step, PairedValues pairs, MeasureJudge judge, Context context) {
        this.step = step;
        this.pairs = pairs;
        this.judge = judge;
        this.context = context;
        this.statistic = judge.criterion().statistic();
        double rangeSeen = context.seen.stream()
                .mapToDouble(RunningMoments::range)
                .filter(range -> range > judge.noise())
                .max()
                .orElse(0);
        this.options = new PairedIntervalOptions(judge.confidence(), judge.marginShare(), rangeSeen);
        boolean mustBeAlike = context.exact || (neverVaried() && !statistic.isMean() && rangeSeen == 0);
        double exactly = statistic.isMean() && pairs.differences().count() == pairs.count()
                ? pairs.differences().mean()
                : statistic.of(pairs.stepped()) - statistic.of(pairs.reference());
        this.difference =
                mustBeAlike ? growth -> ConfidenceInterval.exactly(exactly) : statistic.differenceIn(pairs, options);
        this.unseenSize = mustBeAlike || !statistic.isMean() ? 0 : unseenSize();
    }

    @Override
    public double step() {
        return step;
    }

    @Override
    public long replications() {
        return pairs.count();
    }

    @Override
    public boolean isExact() {
        return context.exact;
    }

    /**
     * Where the reference has had more replications, these serve as a control variate, so that value less reference is
     * the bias.
     */
    @Override
    public double value() {
        double shift = judge.reference().mean() - statistic.of(pairs.reference());
        return statistic.of(pairs.stepped()) + (Double.isNaN(shift) ? 0 : shift);
    }

    @Override
    public RunningMoments moments() {
        return pairs.stepped().moments();
    }

    @Override
    public boolean neverVaried() {
        return judge.neverVaried(moments())
                && judge.neverVaried(pairs.reference().moments());
    }

    @Override
    public ConfidenceInterval bias(double growth) {
        double slack = context.valueError + unseenSize * options.confidence().missableShare(growth * pairs.count());
        return difference.apply(growth).widened(-slack, slack);
    }

    @Override
    public ConfidenceInterval undefinedShift(double growth) {
        PairedDifferences flags = pairs.undefinedness();
        return context.exact
                ? ConfidenceInterval.exactly(flags.mean())
                : flags.interval(PairedIntervalOptions.plain(options.confidence()), growth);
    }

    @Override
    public Optional<ConfidenceInterval> deviationShift() {
        return context.screensSpread && !context.exact
                ? Optional.of(Statistic.deviation().differenceIn(pairs, options).apply(1))
                : Optional.empty();
    }

    @Override
    public Optional<MeasureAtStep.Path> path(double growth) {
        return context.path.map(gaps -> {
            ConfidenceInterval worst = gaps.worst(options.confidence(), growth);
            // A final value can be the same in all runs although the ways there are not.
            ConfidenceInterval gap =
                    context.exact && pairs.count() == 1 ? ConfidenceInterval.exactly(worst.mean()) : worst;
            return new MeasureAtStep.Path(
                    gap.widened(-context.pathError, context.pathError).clippedTo(0, Double.POSITIVE_INFINITY),
                    gaps.worstTime(),
                    gaps.range() > 1e-6 * gaps.magnitude() ? gaps.range() : gaps.magnitude(),
                    judge.criterion().marginOfPath(gaps.range(), gaps.magnitude(), judge.resolution()));
        });
    }

    @Override
    public Reservation reservation(Optional<MeasureAtStep.Spread> spread, double growth) {
        if (growth * pairs.count() < context.fewestForSafe) {
            return Reservation.NOT_SAFE;
        }
        boolean wantsMore = !context.exact
                && (hasUnvariedBias()
                        || context.rareEvent
                        || couldHideADifference()
                        || judge.isUnsureOfZero()
                        || spread.filter(this::isInDoubt).isPresent());
        if (!wantsMore) {
            return Reservation.NONE;
        }
        return context.cutShort && growth == 1 ? Reservation.NOT_SAFE : Reservation.WANTS_MORE;
    }

    /** Noise in a measure says nothing of its bias. Only bounds on both sides say how large a difference can be. */
    @Override
    public boolean hasUnvariedBias() {
        MeasureBounds bounds = judge.criterion().bounds();
        return neverVaried()
                || (Double.isInfinite(bounds.high() - bounds.low())
                        && pairs.count() > 1
                        && pairs.differences().range() <= judge.noise());
    }

    @Override
    public boolean hasRareEvent() {
        return context.rareEvent;
    }

    /**
     * Closely paired runs give a narrow interval from few pairs. But one pair in a hundred may diverge, and differ by
     * as much as two unrelated runs do. There should be enough pairs to have seen that, if it could use up the margin.
     */
    private boolean couldHideADifference() {
        RunningMoments values = pairs.reference().moments();
        double size = Math.max(2, Math.abs(values.skewness())) * values.deviation();
        return options.confidence().missableShare((double) pairs.count()) * size
                > judge.scaledMargin().margin();
    }

    private boolean isInDoubt(MeasureAtStep.Spread spread) {
        ConfidenceInterval shift = spread.shift();
        return Math.abs(shift.mean()) > spread.margin()
                || (pairs.count() < ENOUGH_TO_SCREEN && Math.max(shift.high(), -shift.low()) > 2 * spread.margin());
    }

    /**
     * The size of a rare outcome that these pairs cannot rule out, or 0. Other runs may have seen what these have not.
     * Or these have, but only ever under both clocks at once, so that no difference shows what happens when one clock
     * misses it.
     */
    private double unseenSize() {
        PairedDifferences differences = pairs.differences();
        if (differences.seldomDiffer()) {
            return 0;
        }
        RunningMoments values = pairs.reference().moments();
        if (neverVaried()) {
            return values.count() == 0 ? 0 : Math.max(options.rangeSeen(), Math.abs(values.mean()));
        }
        double elsewhere = context.seen.stream()
                .filter(others -> others.largestDeviation() > Math.max(judge.noise(), OUTLIER * others.deviation()))
                .mapToDouble(RunningMoments::largestDeviation)
                .max()
                .orElse(0);
        double size = Math.abs(values.skewness()) * values.deviation();
        boolean onlyTogether = Math.abs(values.skewness()) > DOMINATED_BY_FEW
                && size > UNSEEN * differences.range()
                && Math.abs(differences.correlation()) < TRACKING;
        return Math.max(
                elsewhere
                                > UNSEEN
                                        * Math.max(
                                                values.largestDeviation(),
                                                moments().largestDeviation())
                        ? elsewhere
                        : 0,
                onlyTogether ? size : 0);
    }
}
