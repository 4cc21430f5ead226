package dualclock.experiments.internal.statistics;

/**
 * How wide 95% intervals must be if the data is looked at so many times as it grows. Each look gets an equal part of the
 * 5% (Bonferroni), so all its intervals hold together, and it does no harm to stop at the first that settles a question.
 */
public record Confidence(int looks) {
    public static final Confidence ONE_LOOK = new Confidence(1);

    /** The chance with which one interval may miss on one side. */
    double tail() {
        return 0.025 / looks;
    }
}
