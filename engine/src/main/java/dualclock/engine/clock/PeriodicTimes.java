package dualclock.engine.clock;

/**
 * The times {@code start + k * period}, each computed directly so that no rounding error accumulates. Short decimals
 * are multiplied as whole numbers and divided last, so that three times 0.1 is the very double that a user writes as
 * 0.3.
 */
final class PeriodicTimes {
    private static final double LARGEST_SCALE = 1e15;
    private static final double NOT_DECIMAL = 0;
    private static final double LARGEST_MULTIPLE = 0x1p62;

    /** A time this close to a point of the grid, in periods, belongs to that point. */
    private static final double ROUNDING = 1e-9;

    /** Far from 0 the rounding of the time itself is larger than that. */
    private static final double RELATIVE_ROUNDING = 1e-15;

    private final double start;
    private final double period;
    private final double scale;
    private final double scaledStart;
    private final double scaledPeriod;

    PeriodicTimes(double start, double period) {
        this.start = start;
        this.period = period;
        double power = scaleOf(start, period);
        boolean decimal = power != NOT_DECIMAL;
        this.scale = decimal ? power : 1;
        this.scaledStart = decimal ? Math.rint(start * power) : start;
        this.scaledPeriod = decimal ? Math.rint(period * power) : period;
    }

    /** The power of ten that makes both whole, or 0 if they are not short decimals. */
    static double scaleOf(double start, double period) {
        double power = 1;
        while (power <= LARGEST_SCALE && !(isWholeAt(power, start) && isWholeAt(power, period))) {
            power *= 10;
        }
        return power <= LARGEST_SCALE ? power : NOT_DECIMAL;
    }

    /** The k-th time from a start of 0, for those who keep a period and its {@linkplain #scaleOf scale} in arrays. */
    static double multiple(long k, double period, double scale) {
        return scale == NOT_DECIMAL ? k * period : k * Math.rint(period * scale) / scale;
    }

    /** The first k whose {@link #multiple} comes after a time by more than rounding. */
    static long firstMultipleAfter(double time, double period, double scale) {
        double last = ClockedSimulation.justAfter(time);
        long k = (long) Math.min(last / period, LARGEST_MULTIPLE);
        return multiple(k + 1, period, scale) > last ? k + 1 : k + 2;
    }

    /**
     * The short decimal that a time is within rounding of, or else the time itself. So 0.1 + 0.2 ties with 0.3, as the
     * user means it to, and a chain of such delays does not drift.
     */
    static double snapToDecimal(double time) {
        double power = time < 1e4 ? 1e9 : time < 1e7 ? 1e6 : 1e3;
        double scaled = time * power;
        double whole = Math.rint(scaled);
        return Math.abs(scaled - whole) <= scaled * RELATIVE_ROUNDING && time < 1e10 ? whole / power : time;
    }

    double at(long k) {
        return (scaledStart + k * scaledPeriod) / scale;
    }

    /** The first k at or after a time. It is a double because a time may be infinite. */
    double firstAtOrAfter(double time) {
        return Math.ceil((time * (1 - RELATIVE_ROUNDING) - start) / period - ROUNDING);
    }

    private static boolean isWholeAt(double power, double value) {
        return Math.rint(value * power) / power == value;
    }
}
