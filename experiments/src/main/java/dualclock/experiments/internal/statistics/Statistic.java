package dualclock.experiments.internal.statistics;

import java.util.function.DoubleFunction;

/** A way to sum up the values of a measure over replications, with its confidence intervals. Undefined values take no part. */
public sealed interface Statistic permits Mean, StandardDeviation, Quantile {
    static Statistic mean() {
        return new Mean();
    }

    static Statistic deviation() {
        return new StandardDeviation();
    }

    default boolean isMean() {
        return this instanceof Mean;
    }

    default boolean isDeviation() {
        return this instanceof StandardDeviation;
    }

    /** NaN if no value is defined. */
    double of(MeasureValues values);

    Interval intervalOf(MeasureValues values, Confidence confidence);

    /** How far it lies above the reference's, as so many times the pairs would show if they came out like these. */
    DoubleFunction<Interval> differenceIn(PairedValues pairs, IntervalTerms terms);

    /**
     * For each value, the statistic plus that value's influence on it. The mean of these is the statistic, and varies as it does, so
     * they can stand in wherever means are added up.
     */
    double[] pseudoValuesOf(double[] values);

    /** How many values themselves it wants kept. */
    default int valuesNeeded() {
        return 0;
    }
}
