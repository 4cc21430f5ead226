package dualclock.benchmarks.race;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Welch's two-sample test of each measure's mean, between Dualclock and a peer whose random numbers differ. A peer
 * passes if all are within four standard errors of their difference. So that the test cannot pass for lack of power,
 * Dualclock passes only if the same test tells it from a model with one wrong rule.
 */
final class SameStatistics implements AnswerCheck {
    private static final double ALLOWED_STANDARD_ERRORS = 4;

    /** Prepares a model, which then gives the measures for any seed. */
    @FunctionalInterface
    interface Sampler extends Supplier<LongFunction<double[]>> {}

    private record Gap(String measure, double standardErrors) {}

    private final List<String> measures;
    private final int seeds;
    private final Sampler ours;
    private final Sampler wrong;
    private final Map<String, Sampler> peers;
    private @Nullable List<SummaryStatistics> ourSample;

    SameStatistics(List<String> measures, int seeds, Sampler ours, Sampler wrong, Map<String, Sampler> peers) {
        this.measures = measures;
        this.seeds = seeds;
        this.ours = ours;
        this.wrong = wrong;
        this.peers = peers;
    }

    @Override
    public OptionalDouble toleranceFor(Contestant contestant) {
        Sampler peer = peers.get(contestant.name());
        if (peer != null) {
            return gapTo(contestant.name(), sampleOf(peer, 1)) <= ALLOWED_STANDARD_ERRORS
                    ? OptionalDouble.of(0)
                    : OptionalDouble.empty();
        }
        // The wrong model gets other seeds, since the test is for independent samples.
        if (gapTo("a wrong rule", sampleOf(wrong, seeds + 1)) > ALLOWED_STANDARD_ERRORS) {
            return OptionalDouble.of(0);
        }
        throw new IllegalStateException(seeds + " seeds are too few to notice a wrong rule in " + measures);
    }

    private double gapTo(String name, List<SummaryStatistics> other) {
        Gap gap = widestGapTo(other);
        System.err.printf(
                Locale.ROOT,
                "Over %d seeds, %s differs from Dualclock most in %s, by %.1f standard errors.%n",
                seeds,
                name,
                gap.measure,
                gap.standardErrors);
        return gap.standardErrors;
    }

    /** An undefined measure gives NaN, which is the widest gap and passes neither way. */
    private Gap widestGapTo(List<SummaryStatistics> other) {
        if (ourSample == null) {
            ourSample = sampleOf(ours, 1);
        }
        List<SummaryStatistics> own = ourSample;
        return IntStream.range(0, measures.size())
                .mapToObj(
                        index -> new Gap(measures.get(index), standardErrorsBetween(own.get(index), other.get(index))))
                .max(Comparator.comparingDouble(Gap::standardErrors))
                .orElseThrow();
    }

    private double standardErrorsBetween(SummaryStatistics one, SummaryStatistics other) {
        double difference = Math.abs(one.getMean() - other.getMean());
        return difference == 0 ? 0 : difference / Math.sqrt((one.getVariance() + other.getVariance()) / seeds);
    }

    private List<SummaryStatistics> sampleOf(Sampler sampler, long firstSeed) {
        LongFunction<double[]> model = sampler.get();
        List<SummaryStatistics> sample =
                Stream.generate(SummaryStatistics::new).limit(measures.size()).toList();
        for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
            double[] values = model.apply(seed);
            for (int index = 0; index < values.length; index++) {
                sample.get(index).addValue(values[index]);
            }
        }
        return sample;
    }
}
