package dualclock.experiments.internal.statistics;

import java.util.Arrays;

/**
 * How far one series at one step lies from its reference: the root mean square, over the sample times, of the mean
 * difference between paired runs. The true gap is within the noise's own root mean square of it, by the triangle
 * inequality, and that is largest where the noise is the same at all times. The interval allows for that case.
 */
public final class PairedPaths {
    private double[] sums = new double[0];
    private int[] pairs = new int[0];
    private double squares;
    private long runs;
    private double ranges;
    private double magnitude;

    /** Adds the samples of one pair of runs, in some rows, which are in rising order. */
    public void add(double[] stepped, double[] reference, int[] rows) {
        if (rows.length == 0) {
            return;
        }
        int to = rows[rows.length - 1] + 1;
        if (to > sums.length) {
            sums = Arrays.copyOf(sums, to);
            pairs = Arrays.copyOf(pairs, to);
        }
        for (int row : rows) {
            double difference = stepped[row] - reference[row];
            if (Double.isFinite(difference)) {
                sums[row] += difference;
                squares += difference * difference;
                pairs[row]++;
            }
        }
        noteRange(reference, rows[0]);
    }

    /** The mean range of the reference's runs. */
    public double range() {
        return ranges / runs;
    }

    /** The largest absolute value in them. */
    public double magnitude() {
        return magnitude;
    }

    /** Whether any two samples could be compared. */
    public boolean isEmpty() {
        return Arrays.stream(pairs).allMatch(count -> count == 0);
    }

    /** The gap that so many times the pairs would give, if they came out like these. Each pair weighs the same. */
    public Interval projected(double growth, Confidence confidence) {
        double between = 0;
        long count = 0;
        int rows = 0;
        for (int row = 0; row < sums.length; row++) {
            if (pairs[row] > 0) {
                between += sums[row] * sums[row] / pairs[row];
                count += pairs[row];
                rows++;
            }
        }
        double variance = Math.max(0, squares - between) / (count - rows);
        double perRow = (double) count / rows;
        double ownNoise = count > rows ? variance / perRow * (1 - 1 / growth) : 0;
        double gap = Math.sqrt(Math.max(0, between / count - ownNoise));
        Interval interval = Interval.student(gap, variance, 0, perRow * growth, confidence);
        return new Interval(gap, Math.max(0, interval.low()), interval.high());
    }

    private void noteRange(double[] reference, int from) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int row = from; row < reference.length; row++) {
            if (Double.isFinite(reference[row])) {
                low = Math.min(low, reference[row]);
                high = Math.max(high, reference[row]);
            }
        }
        if (low <= high) {
            runs++;
            ranges += high - low;
            magnitude = Math.max(magnitude, Math.max(high, -low));
        }
    }
}
