package dualclock.ode.internal.qss;

/**
 * The quantization rules of the QSS and linearly implicit QSS (LIQSS) methods: how each chooses the quantized
 * polynomial q that stands for a state x, and when it chooses again.
 */
public enum Quantizer {
    QSS1(1, false),
    QSS2(2, false),
    QSS3(3, false),
    LIQSS1(1, true),
    LIQSS2(2, true),
    LIQSS3(3, true);

    private static final int NEWTON_ITERATIONS = 6;

    private final int order;
    private final boolean implicit;

    Quantizer(int order, boolean implicit) {
        this.order = order;
        this.implicit = implicit;
    }

    public int order() {
        return order;
    }

    /**
     * How much of a quantum the terms beyond the order may add up to before a derivative is renewed. LIQSS3 goes over
     * twice as long as QSS3 between transitions, in which those terms would gather ten times the error.
     */
    double driftAllowed() {
        return this == LIQSS3 ? 0.01 : 0.1;
    }

    /**
     * Chooses q. QSS copies x. The linearly implicit methods put q a quantum ahead, so that x runs towards it, or, if
     * the state's own equation would come to rest within that quantum, where it rests. That stops a stiff state
     * ringing.
     *
     * @param ownSlope the slope of the state's derivative in the state itself
     * @return how long q may last at most
     */
    double quantize(int state, StatePolynomials x, StatePolynomials q, double quantum, double ownSlope) {
        if (!implicit) {
            copy(state, x, q);
            return Double.POSITIVE_INFINITY;
        }
        // With x' = a q + u, these are x' and x'' as they would be if q were x. Growth is never brought to rest.
        double a = ownSlope < 0 && ownSlope > Double.NEGATIVE_INFINITY ? ownSlope : 0;
        double speed = x.get(state, 1) + a * (x.get(state, 0) - q.get(state, 0));
        if (order == 1) {
            q.set(state, 0, x.get(state, 0) + lead(speed, -a, quantum));
            return Double.POSITIVE_INFINITY;
        }
        double bend = x.get(state, 2) + a * (speed - q.get(state, 1));
        if (order == 3) {
            double jerk = x.get(state, 3) + a * (bend - q.get(state, 2));
            double lag = -lead(jerk, -a * a * a, quantum);
            // x - q = lag (1 - t/h)^3, which meets 0 at h with no slope or bend.
            double inverseTime = inverseTimeOfCubic(-a, Math.abs(jerk) / quantum + a * a * a);
            q.set(state, 0, x.get(state, 0) - lag);
            q.set(state, 1, speed - a * lag + 3 * lag * inverseTime);
            q.set(state, 2, bend - lag * (a * a - 3 * a * inverseTime + 6 * inverseTime * inverseTime));
            return expiryOf(inverseTime, a);
        }
        double lag = lead(bend, a * a, quantum);
        // x - q = lag (1 - t/h)^2 touches 0 at h, where 1/h solves 2/h^2 - 2a/h = |bend|/quantum - a^2.
        double excess = Math.max(0, Math.abs(bend) / quantum - a * a);
        double inverseTime = excess > 0 ? excess / (Math.sqrt(a * a + 2 * excess) - a) : 0;
        q.set(state, 0, x.get(state, 0) - lag);
        q.set(state, 1, speed - a * lag + 2 * lag * inverseTime);
        return expiryOf(inverseTime, a);
    }

    /** A stiff state is at rest when it touches q. Left to run on, it would move away again, and never settle. */
    private static double expiryOf(double inverseTime, double ownSlope) {
        return inverseTime < -ownSlope ? 1 / inverseTime : Double.POSITIVE_INFINITY;
    }

    /**
     * The root w of 6 w^3 + 6 b w^2 + 3 b^2 w = excess, or 0. Newton's method falls to it from the bound of one term.
     */
    private static double inverseTimeOfCubic(double b, double excess) {
        if (!(excess > 0)) {
            return 0;
        }
        double w = Math.min(Math.cbrt(excess / 6), excess / (3 * b * b));
        for (int i = 0; i < NEWTON_ITERATIONS && b > 0; i++) {
            w -= (w * (3 * b * b + 6 * w * (b + w)) - excess) / (3 * b * b + w * (12 * b + 18 * w));
        }
        return w;
    }

    void copy(int state, StatePolynomials x, StatePolynomials q) {
        for (int k = 0; k < order; k++) {
            q.set(state, k, x.get(state, k));
        }
    }

    /**
     * How long q will do: until x is a quantum from it or, having started a quantum away, two. LIQSS1 also ends on q.
     */
    double lifetime(int state, StatePolynomials x, StatePolynomials q, double quantum) {
        double gap = x.get(state, 0) - q.get(state, 0);
        double speed = x.get(state, 1) - q.get(state, 1);
        double bend = x.get(state, 2) - q.get(state, 2);
        double exit = PolynomialRoots.exitTime(
                implicit ? 2 * quantum : quantum, gap, speed, bend / 2, x.get(state, 3) * (1.0 / 6));
        return this == LIQSS1 ? Math.min(exit, PolynomialRoots.firstRoot(gap, speed, 0)) : exit;
    }

    /** The distance at which a drive is balanced by a pull, but at most a quantum. */
    private static double lead(double drive, double pull, double quantum) {
        return Math.abs(drive) < pull * quantum ? drive / pull : Math.signum(drive) * quantum;
    }
}
