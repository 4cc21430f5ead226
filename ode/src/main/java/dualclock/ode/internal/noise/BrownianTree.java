package dualclock.ode.internal.noise;

import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.random.RandomStream;
import java.util.Arrays;
import java.util.List;

/**
 * A virtual Brownian tree (Gaines and Lyons 1997; Li, Wong, Chen and Duvenaud 2020): independent Wiener processes as
 * pure functions of the time, whatever was asked before.
 *
 * <p>The values at the powers of ten come first. Each decade is then split by Brownian bridges, always at the roundest
 * time near the middle, and the normal number of a split is keyed by its time. The splits that led to the last answer
 * are kept, so the next round time costs about one normal number. Times count to 13 digits.
 */
public final class BrownianTree {
    private static final int DECIMALS = 12;
    private static final long DECADE_START = 1_000_000_000_000L;

    /** Four splits settle a digit. */
    private static final int DEEPEST = 4 * (DECIMALS + 1);

    /** A span of the present decade, in units of its last digit, with the processes at both ends and at its split. */
    private static final class Span {
        long start;
        long end;

        /** The power of ten of which the split is a multiple. */
        long unit;

        long split;
        boolean isSplit;
        double[] atStart;
        double[] atEnd;
        final double[] atSplit;

        Span(int size) {
            this.atSplit = new double[size];
            this.atStart = atSplit;
            this.atEnd = atSplit;
        }

        void cover(long from, double[] atFrom, long to, double[] atTo, long coarsestUnit) {
            start = from;
            end = to;
            atStart = atFrom;
            atEnd = atTo;
            unit = to - from > coarsestUnit ? coarsestUnit : coarsestUnit / 10;
            isSplit = false;
        }
    }

    private final RandomStream[] streams;
    private final Span[] spans = new Span[DEEPEST + 1];
    private final double[] atDecadeStart;
    private final double[] atDecadeEnd;
    private int depth;
    private int decade;
    private double decadeStart = Double.NaN;
    private double unitsPerTime;

    /** One process for each stream. */
    public BrownianTree(List<RandomStream> streams) {
        this.streams = streams.toArray(RandomStream[]::new);
        this.atDecadeStart = new double[streams.size()];
        this.atDecadeEnd = new double[streams.size()];
        spans[0] = new Span(streams.size());
    }

    /** Gives each process at a time that is not negative. */
    public void valuesAt(double time, double[] out) {
        if (time < 1e-280) {
            Arrays.fill(out, 0);
            return;
        }
        if (!(time >= decadeStart && time <= 10 * decadeStart)) {
            enterDecade((int) Math.floor(Math.log10(time)));
        }
        long target = Math.round(time * unitsPerTime);
        while (depth > 0 && (target < spans[depth].start || target > spans[depth].end)) {
            depth--;
        }
        Span span = spans[depth];
        while (target > span.start && target < span.end) {
            split(span);
            if (spans[++depth] == null) {
                spans[depth] = new Span(streams.length);
            }
            Span part = spans[depth];
            if (target < span.split) {
                part.cover(span.start, span.atStart, span.split, span.atSplit, span.unit);
            } else {
                part.cover(span.split, span.atSplit, span.end, span.atEnd, span.unit);
            }
            span = part;
        }
        System.arraycopy(target <= span.start ? span.atStart : span.atEnd, 0, out, 0, out.length);
    }

    private void split(Span span) {
        if (span.isSplit) {
            return;
        }
        long length = span.end - span.start;
        span.split = span.start + length / span.unit / 2 * span.unit;
        span.isSplit = true;
        double share = (double) (span.split - span.start) / length;
        double deviation = Math.sqrt(share * (span.end - span.split) / unitsPerTime);
        long key = StreamKeys.derive(decade, span.split);
        for (int i = 0; i < streams.length; i++) {
            span.atSplit[i] = span.atStart[i]
                    + share * (span.atEnd[i] - span.atStart[i])
                    + deviation * streams[i].restartFor(key).normal();
        }
    }

    private void enterDecade(int exponent) {
        decade = exponent;
        decadeStart = Math.pow(10, exponent);
        unitsPerTime = Math.pow(10, DECIMALS - exponent);
        for (int i = 0; i < streams.length; i++) {
            atDecadeStart[i] = atPowerOfTen(streams[i], exponent);
            atDecadeEnd[i] = atPowerOfTen(streams[i], exponent + 1);
        }
        depth = 0;
        spans[0].cover(DECADE_START, atDecadeStart, 10 * DECADE_START, atDecadeEnd, DECADE_START);
    }

    /** From time 1, upwards by independent increments, or downwards by bridges to the origin. */
    private static double atPowerOfTen(RandomStream stream, int exponent) {
        double value = normalOfPower(stream, 0);
        for (int power = 1; power <= exponent; power++) {
            value += Math.sqrt(0.9 * Math.pow(10, power)) * normalOfPower(stream, power);
        }
        for (int power = -1; power >= exponent; power--) {
            value = value / 10 + Math.sqrt(0.9 * Math.pow(10, power)) * normalOfPower(stream, power);
        }
        return value;
    }

    private static double normalOfPower(RandomStream stream, int power) {
        return stream.restartFor(StreamKeys.derive(power, DECADE_START)).normal();
    }
}
