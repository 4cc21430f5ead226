package dualclock.experiments.internal.audit;

import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.statistics.Interval;
import dualclock.experiments.internal.statistics.Moments;
import dualclock.experiments.internal.statistics.PairedDifferences;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values of one measure at each step. All that an audit estimates is a weighted sum of the steps' means.
 *
 * @param values NaN where there is none; if they are paired, a seed has the same place at each step
 * @param exact whether more runs could only repeat these
 */
record Sample(List<Double> steps, List<double[]> values, boolean paired, boolean exact) {
    Moments momentsAt(int step) {
        Moments moments = new Moments();
        Arrays.stream(values.get(step)).forEach(moments::add);
        return moments;
    }

    double largestAt(int step) {
        return Arrays.stream(values.get(step))
                .filter(value -> !Double.isNaN(value))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** Weights that take the mean of one step. */
    double[] only(int step) {
        double[] weights = new double[steps.size()];
        weights[step] = 1;
        return weights;
    }

    /** How far the mean of a step lies above a sum whose weights add up to 1. */
    Interval above(int step, double[] weights) {
        if (!paired || exact) {
            double[] difference = only(step);
            Arrays.setAll(difference, i -> difference[i] - weights[i]);
            return ofIndependent(difference);
        }
        PairedDifferences pairs = new PairedDifferences(Confidence.ONE_LOOK);
        double[] own = values.get(step);
        for (int seed = 0; seed < own.length; seed++) {
            double other = sumAt(seed, weights);
            if (!Double.isNaN(own[seed] + other)) {
                pairs.add(own[seed], other);
            }
        }
        return pairs.interval();
    }

    Interval sum(double[] weights) {
        if (!paired || exact) {
            return ofIndependent(weights);
        }
        Moments sums = new Moments();
        IntStream.range(0, values.get(0).length).forEach(seed -> sums.add(sumAt(seed, weights)));
        return sums.interval();
    }

    private double sumAt(int seed, double[] weights) {
        double sum = 0;
        for (int step = 0; step < weights.length; step++) {
            sum += weights[step] == 0 ? 0 : weights[step] * values.get(step)[seed];
        }
        return sum;
    }

    /** Combines the distances to the ends of each mean's own interval as independent errors, which also holds for shares. */
    private Interval ofIndependent(double[] weights) {
        double sum = 0;
        double down = 0;
        double up = 0;
        for (int step = 0; step < weights.length; step++) {
            if (weights[step] != 0) {
                Interval term = momentsAt(step).interval().times(weights[step]);
                sum += term.mean();
                down = Math.hypot(down, term.mean() - term.low());
                up = Math.hypot(up, term.high() - term.mean());
            }
        }
        return exact ? Interval.exactly(sum) : new Interval(sum, sum - down, sum + up);
    }
}
