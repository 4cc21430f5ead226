package dualclock.experiments.internal.statistics;

/**
 * The bias of one measure at one step: the mean of the differences between paired runs.
 *
 * <p>Student's interval fails where most pairs agree, or where all differ by the same amount: it shrinks to nothing
 * although the next pair may differ. There, and for a measure that is 0 or 1, it is widened to hold a second interval.
 * That one takes exact limits for the shares of pairs that are too high and too low, weighs each by the size of such a
 * difference, and combines the two distances as independent errors.
 */
public final class PairedDifferences {
    /** Values that differ by less than this share are the same value, rounded differently. */
    private static final double ROUNDING = 1e-12;

    /** Fewer differences than this say too little about their size, so the measure's whole range stands in for it. */
    private static final int ENOUGH_TO_SIZE = 10;

    private final Moments values = new Moments();
    private final Moments differences = new Moments();
    private final Side tooHigh = new Side();
    private final Side tooLow = new Side();
    private final Confidence confidence;

    public PairedDifferences(Confidence confidence) {
        this.confidence = confidence;
    }

    /** Adds a pair in which both values are defined. */
    public void add(double stepped, double reference) {
        values.add(stepped);
        values.add(reference);
        double difference = stepped - reference;
        if (Math.abs(difference) <= ROUNDING * Math.abs(reference)) {
            differences.add(0);
        } else {
            differences.add(difference);
            (difference > 0 ? tooHigh : tooLow).add(difference);
        }
    }

    public long count() {
        return differences.count();
    }

    public double mean() {
        return differences.mean();
    }

    public Interval interval() {
        return projected(1);
    }

    /** The interval that so many times the pairs would give, if they came out like these. */
    public Interval projected(double growth) {
        if (count() == 0) {
            return Interval.UNKNOWN;
        }
        Interval student = differences.student(growth, confidence);
        if (count() == 1 || suitsStudent()) {
            return student;
        }
        Interval high = Interval.ofShare(tooHigh.count * growth, count() * growth, confidence);
        Interval low = Interval.ofShare(tooLow.count * growth, count() * growth, confidence);
        double highSize = sizeOf(tooHigh, growth);
        double lowSize = sizeOf(tooLow, growth);
        double down = Math.hypot((high.mean() - high.low()) * highSize, (low.high() - low.mean()) * lowSize);
        double up = Math.hypot((high.high() - high.mean()) * highSize, (low.mean() - low.low()) * lowSize);
        return new Interval(mean(), Math.min(student.low(), mean() - down), Math.max(student.high(), mean() + up));
    }

    private boolean suitsStudent() {
        boolean mostDiffer = 2 * (tooHigh.count + tooLow.count) >= count();
        boolean allAlike = differences.max() - differences.min() <= ROUNDING * magnitude();
        return mostDiffer && !allAlike && !values.isZeroOrOne();
    }

    /** The root-mean-square difference on one side or, if none fell there, on the other. */
    private double sizeOf(Side side, double growth) {
        long differing = tooHigh.count + tooLow.count;
        if (differing * growth < ENOUGH_TO_SIZE) {
            double range = values.max() - values.min();
            if (range > ROUNDING * magnitude()) {
                return range;
            }
            return magnitude() > 0 ? magnitude() : 1;
        }
        return Math.sqrt(side.count > 0 ? side.squares / side.count : (tooHigh.squares + tooLow.squares) / differing);
    }

    private double magnitude() {
        return Math.max(Math.abs(values.min()), Math.abs(values.max()));
    }

    private static final class Side {
        long count;
        double squares;

        void add(double difference) {
            count++;
            squares += difference * difference;
        }
    }
}
