package dualclock.agents.internal.language.crossing;

import dualclock.ode.internal.expression.Operator;

/**
 * A range of numbers for interval arithmetic (Moore, 1966). Each operation sets it, and it may be its own operand.
 * Rounding is not directed, since whoever asks allows for that.
 */
final class Enclosure {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    double low;
    double high;

    /** In either order. A NaN makes it unbounded. */
    Enclosure between(double one, double other) {
        boolean isKnown = !Double.isNaN(one) && !Double.isNaN(other);
        low = isKnown ? Math.min(one, other) : -INFINITY;
        high = isKnown ? Math.max(one, other) : INFINITY;
        return this;
    }

    Enclosure unbounded() {
        return between(-INFINITY, INFINITY);
    }

    Enclosure sum(Enclosure one, Enclosure other) {
        return between(one.low + other.low, one.high + other.high);
    }

    Enclosure difference(Enclosure one, Enclosure other) {
        return between(one.low - other.high, one.high - other.low);
    }

    Enclosure product(Enclosure one, Enclosure other) {
        return product(one, other.low, other.high);
    }

    Enclosure quotient(Enclosure one, Enclosure other) {
        if (other.low < 0 && other.high > 0) {
            return unbounded();
        }
        double side = other.low < 0 ? -1 : 1;
        return product(one, side / other.least(), side / other.most());
    }

    Enclosure square(Enclosure base) {
        return between(base.least() * base.least(), base.most() * base.most());
    }

    /** Of the part of the base for which it has a value. */
    Enclosure power(Enclosure base, double exponent) {
        if (exponent % 2 == 0) {
            return between(Math.pow(base.least(), exponent), Math.pow(base.most(), exponent));
        } else if (Math.abs(exponent % 2) != 1) {
            return between(Math.pow(Math.max(0, base.low), exponent), Math.pow(Math.max(0, base.high), exponent));
        }
        return exponent < 0 && base.low <= 0 && base.high >= 0
                ? unbounded()
                : between(Math.pow(base.low, exponent), Math.pow(base.high, exponent));
    }

    /** The same for a function that is monotone between two ends of its domain. */
    Enclosure monotone(Operator op, Enclosure argument, double from, double to) {
        return between(
                CurveTape.valueOf(op, Math.max(from, Math.min(to, argument.low)), 0),
                CurveTape.valueOf(op, Math.max(from, Math.min(to, argument.high)), 0));
    }

    Enclosure sine(Enclosure angle) {
        return wave(Math.sin(angle.low), Math.sin(angle.high), angle.low - Math.PI / 2, angle.high - Math.PI / 2);
    }

    Enclosure cosine(Enclosure angle) {
        return wave(Math.cos(angle.low), Math.cos(angle.high), angle.low, angle.high);
    }

    Enclosure times(double factor) {
        return product(this, factor, factor);
    }

    Enclosure plus(double term) {
        return between(low + term, high + term);
    }

    /** Keeps only what lies within a distance of a centre, if that is known. */
    void narrowTo(double centre, double radius) {
        double from = Math.max(low, centre - radius);
        double to = Math.min(high, centre + radius);
        if (from <= to) {
            between(from, to);
        }
    }

    /** The least size within it. */
    double least() {
        return low > 0 ? low : high < 0 ? -high : 0;
    }

    /** The largest size within it. */
    double most() {
        return Math.max(-low, high);
    }

    /** A wave with these values at the ends, which peaks where the phase is a whole number of turns. */
    private Enclosure wave(double first, double last, double fromPhase, double toPhase) {
        double from = fromPhase / (2 * Math.PI);
        double to = toPhase / (2 * Math.PI);
        if (!(to - from < 1)) {
            return between(-1, 1);
        }
        boolean hasPeak = Math.floor(to) >= from;
        boolean hasTrough = Math.floor(to + 0.5) >= from + 0.5;
        return between(hasTrough ? -1 : Math.min(first, last), hasPeak ? 1 : Math.max(first, last));
    }

    private Enclosure product(Enclosure one, double from, double to) {
        double a = productOf(one.low, from);
        double b = productOf(one.low, to);
        double c = productOf(one.high, from);
        double d = productOf(one.high, to);
        return between(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    /** An infinite bound is not reached, so 0 times it is 0. */
    private static double productOf(double one, double other) {
        return one == 0 || other == 0 ? 0 : one * other;
    }
}
