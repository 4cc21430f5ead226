package dualclock.agents.plane;

/** When two movers that hold their courses come within a radius of each other, and when they part. */
sealed interface ContactTimes permits RangeCrossingSolver, WrappedCrossingSolver {
    /**
     * When their next contact begins, which is now if it has begun, or infinity if there is none. A contact that is
     * over does not count, nor does the last instant of one that has just been left.
     */
    double nextEntry(double radius, double now, double leftAt);

    /** When their present contact ends. */
    double exit(double radius);

    /** How far ahead they were solved. An infinite answer means only that nothing happens until then. */
    default double solvedUntil() {
        return Double.POSITIVE_INFINITY;
    }
}
