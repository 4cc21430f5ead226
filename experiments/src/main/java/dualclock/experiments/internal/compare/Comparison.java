package dualclock.experiments.internal.compare;

import dualclock.experiments.internal.replication.Cost;
import dualclock.experiments.internal.statistics.MeanSeries;
import dualclock.experiments.internal.study.Study;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * A study under both clocks.
 *
 * @param stabilityLimit the largest step at which the eigenvalues of its equations let its method be stable
 * @param clocks the reference, and then each step
 * @param mostDifferent for each step, the replication that it changes most
 */
public record Comparison(
        Study study,
        Basis basis,

        List<Double> steps,
        OptionalDouble stabilityLimit,
        List<MeasureResult> measures,
        List<ClockResult> clocks,
        List<Long> mostDifferent,
        List<String> warnings)
        implements Assessment {

    /** The cost and the series of one clock, over its own replications. */
    public record ClockResult(long replications, Cost cost, MeanSeries series) {}

    /** The most that any step has had, which is what the reference has. */
    public long replications() {
        return reference().replications();
    }

    public long fewestReplications() {
        return clocks.stream().mapToLong(ClockResult::replications).min().orElseThrow();
    }

    /** The CPU time of a clock for as many replications as every clock has had, so that clocks can be compared. */
    public double secondsOf(ClockResult clock) {
        return clock.cost().cpuSeconds() * fewestReplications() / clock.replications();
    }

    public Comparison withWarning(String warning) {
        List<String> more = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Comparison(study, basis, steps, stabilityLimit, measures, clocks, mostDifferent, more);
    }

    public ClockResult reference() {
        return clocks.get(0);
    }

    public ClockResult clockAt(int step) {
        return clocks.get(step + 1);
    }

    @Override
    public OptionalInt ownIndex() {
        return study.stocks().stream()
                .mapToInt(it -> steps.indexOf(it.step()))
                .filter(index -> index >= 0)
                .findAny();
    }
}
