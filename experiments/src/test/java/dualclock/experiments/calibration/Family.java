package dualclock.experiments.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The kinds of model whose bias can be worked out exactly, without Dualclock. Each draws its own parameters. */
enum Family {
    /** Two coupled states in any units. A step of each method multiplies them by a polynomial in the matrix, or by an inverse. */
    LINEAR_SYSTEM {
        @Override
        KnownBias draw(Random random) {
            double[][] a = {
                {-between(random, 0.2, 2), between(random, -2, 2)}, {between(random, -2, 2), -between(random, 0.2, 2)}
            };
            double units = Math.pow(10, random.nextInt(13) - 6);
            int order = List.of(0, 1, 2, 4).get(random.nextInt(4));
            double step = stepBetween(random, 0.005, 0.9);
            int ticks = (int) Math.ceil(between(random, 1, 3) / step);
            RealMatrix scaled = MatrixUtils.createRealMatrix(a).scalarMultiply(step);
            RealMatrix once = order == 0
                    ? MatrixUtils.inverse(
                            MatrixUtils.createRealIdentityMatrix(2).subtract(scaled))
                    : exponential(scaled, order);
            double exact = exponential(scaled, EXACT).power(ticks).getEntry(0, 0);
            return new KnownBias(
                    text(
                            """
                            parameters: {start: %s}
                            states:
                              x: {initial: start, derivative: %s*x + %s*y}
                              y: {initial: 0, derivative: %s*x + %s*y}
                              last: {initial: 0}
                            events: [{at: %s, set: {last: x}}]
                            until: %s
                            steps: [%s]
                            measures: [last]
                            fixed_step: {method: %s}
                            """,
                            random.nextBoolean() ? "1" : "{distribution: normal, mean: 1, sd: 0.3}",
                            a[0][0],
                            a[0][1] / units,
                            a[1][0] * units,
                            a[1][1],
                            times(ticks, step),
                            times(ticks, step),
                            step,
                            List.of("implicit-euler", "euler", "heun", "", "rk4")
                                    .get(order)),
                    exact,
                    once.power(ticks).getEntry(0, 0) - exact,
                    once.power(ticks).getEntry(0, 0) / exact);
        }
    },

    /** A quick decay and then a long rest. Its whole movement is one stretch, so the path error is one integral. */
    TRANSIENT {
        @Override
        KnownBias draw(Random random) {
            double rate = Math.pow(10, between(random, -1, 2));
            double step = stepBetween(random, 0.03 / rate, 0.7 / rate);
            double squares = 0;
            double largest = 0;
            int parts = 20_000;
            for (int part = 0; part < parts; part++) {
                double exact = (part + 0.5) / parts;
                double ticks = -Math.log(exact) / rate / step;
                double gap = Math.pow(1 - rate * step, Math.floor(ticks)) * (1 - rate * step * (ticks % 1)) - exact;
                squares += gap * gap / parts;
                largest = Math.max(largest, Math.abs(gap));
            }
            return new KnownBias(
                    text(
                            "states: {x: {initial: 2, derivative: %s*(1 - x)}}\nuntil: %s\nsteps: [%s]\n",
                            rate, Math.pow(10, between(random, 1.5, 3.5)) / rate, step),
                    1,
                    Math.max(Math.sqrt(squares), 0.75 * largest),
                    1);
        }
    },

    /** A ring of states, each with a worth. At a step it moves once a tick at most. */
    MARKOV_CHAIN {
        @Override
        KnownBias draw(Random random) {
            int size = 2 + random.nextInt(4);
            double step = stepBetween(random, 0.03, 0.45);
            int ticks = (int) Math.ceil(between(random, 0.5, 2) / step);
            boolean bernoulli = random.nextBoolean();
            RealMatrix generator = MatrixUtils.createRealMatrix(size, size);
            RealMatrix once = MatrixUtils.createRealIdentityMatrix(size);
            double[] worth = random.doubles(size, 1, 3).toArray();
            StringBuilder events = new StringBuilder();
            for (int state = 0; state < size; state++) {
                double rate = between(random, 0.3, 2);
                double chance = bernoulli ? rate * step : -Math.expm1(-rate * step);
                int next = (state + 1) % size;
                generator.setEntry(state, state, -rate * step);
                generator.setEntry(state, next, rate * step);
                once.setEntry(state, state, 1 - chance);
                once.setEntry(state, next, chance);
                events.append(text(
                        "  - {name: leave %s, rate: %s*(state == %s), set: {state: %s, worth: %s}}\n",
                        state, rate, state, next, worth[next]));
            }
            double[] exact = exponential(generator, EXACT).power(ticks).getRow(0);
            double[] stepped = once.power(ticks).getRow(0);
            return new KnownBias(
                    text(
                            "states: {state: {initial: 0}, worth: {initial: %s}}\nevents:\n%suntil: %s\nsteps: [%s]\nmeasures: [worth]\nfixed_step: {rates: %s}\n",
                            worth[0], events, times(ticks, step), step, bernoulli ? "bernoulli" : "exponential"),
                    momentOf(worth, exact, 1),
                    momentOf(worth, stepped, 1) - momentOf(worth, exact, 1),
                    deviationOf(worth, stepped) / deviationOf(worth, exact));
        }
    },

    /** The integral of a square wave. Euler's method counts the ticks that find it on. */
    PERIODIC_INPUT {
        @Override
        KnownBias draw(Random random) {
            double period = between(random, 0.5, 2);
            double on = period * between(random, 0.1, 0.9);
            double step = period / (4 + random.nextInt(60)) * (1 + 1e-7);
            int ticks = (int) (between(random, 3, 20) * period / step);
            double until = ticks * step;
            double exact = Math.floor(until / period) * on + Math.min(on, until % period);
            double stepped = step
                    * IntStream.range(0, ticks)
                            .filter(tick -> tick * step % period < on)
                            .count();
            return new KnownBias(
                    text(
                            """
                            parameters: {power: %s}
                            states:
                              heat: {initial: 0, derivative: "if(mod(t, %s) < %s, power, 0)"}
                            outputs: {most: {max: heat}}
                            until: %s
                            steps: [%s]
                            measures: [most]
                            """,
                            random.nextBoolean() ? "1" : "{distribution: uniform, min: 0.5, max: 1.5}",
                            period,
                            on,
                            until,
                            step),
                    exact,
                    stepped - exact,
                    stepped / exact);
        }
    },

    /** Costly losses at a small rate while a window is open, with or without other noise. Ticks stretch or shorten that window. */
    RARE_EVENT {
        @Override
        KnownBias draw(Random random) {
            double step = stepBetween(random, 0.05, 0.8);
            double opens = between(random, 0.1, 1);
            double closes = opens + between(random, 0.3, 2);
            double stretch = (Math.ceil(closes / step) - Math.ceil(opens / step)) * step / (closes - opens);
            double losses = Math.pow(10, between(random, -3.3, -0.7));
            double expected = between(random, 5, 60);
            double size = expected / losses;
            double noise = random.nextBoolean() ? between(random, 1, 10) : 0;
            double variance = size * size * losses;
            return new KnownBias(
                    text(
                            """
                            parameters: {usual: %s}
                            states: {cost: {initial: usual}, open: {initial: 0}}
                            events:
                              - {name: opens, at: %s, set: {open: 1}}
                              - {name: closes, at: %s, set: {open: 0}, priority: 1}
                              - {name: loss, rate: %s*open, set: {cost: cost + %s}, priority: -1}
                            until: 4
                            steps: [%s]
                            measures: [cost]
                            """,
                            noise == 0 ? "100" : text("{distribution: normal, mean: 100, sd: %s}", noise),
                            opens,
                            closes,
                            losses / (closes - opens),
                            size,
                            step),
                    100 + expected,
                    expected * (stretch - 1),
                    Math.sqrt((noise * noise + variance * stretch) / (noise * noise + variance)));
        }
    },

    /** A lognormal time that a tick rounds up, or a lognormal amount that decays. */
    HEAVY_TAIL {
        @Override
        KnownBias draw(Random random) {
            double sigma = between(random, 0.5, 1.5);
            if (random.nextBoolean()) {
                return decaying(random, sigma, "last", Math.exp(sigma * sigma / 2), true);
            }
            double step = stepBetween(random, 0.02, 0.6);
            int ticks = (int) (40 / step);
            double end = ticks * step;
            LogNormalDistribution time = new LogNormalDistribution(null, 0, sigma);
            NormalDistribution normal = new NormalDistribution(null, 0, 1);
            double exact = time.getNumericalMean() * normal.cumulativeProbability(Math.log(end) / sigma - sigma)
                    + end * (1 - time.cumulativeProbability(end));
            double stepped = step
                    * IntStream.range(0, ticks)
                            .mapToDouble(tick -> 1 - time.cumulativeProbability(tick * step))
                            .sum();
            // The rounding adds a twelfth of the squared step to a variance that is many times that.
            return new KnownBias(
                    text(
                            "parameters: {due: %s}\nstates: {done: {initial: %s}}\nevents: [{at: due, set: {done: t}, stop: true}]\nuntil: %s\nsteps: [%s]\nmeasures: [done]\n",
                            lognormal(sigma), times(ticks, step), times(ticks, step), step),
                    exact,
                    stepped - exact,
                    1);
        }
    },

    /** The deviation of a stock under tau-leaping, whose first two moments have a recurrence; or a quantile of what decays. */
    DEVIATION_OR_QUANTILE {
        @Override
        KnownBias draw(Random random) {
            if (random.nextBoolean()) {
                double sigma = between(random, 0.1, 0.6);
                int percent = List.of(10, 50, 75, 90).get(random.nextInt(4));
                double quantile = Math.exp(
                        sigma * new NormalDistribution(null, 0, 1).inverseCumulativeProbability(percent / 100.0));
                return decaying(random, sigma, "p" + percent + "(last)", quantile, false);
            }
            double step = stepBetween(random, 0.02, 0.5);
            int ticks = (int) Math.ceil(between(random, 0.5, 1.5) / step);
            double variance = 0;
            for (int tick = 0; tick < ticks; tick++) {
                variance = (1 - step) * (1 - step) * variance + 2 * 40 * step;
            }
            double exact = Math.sqrt(-40 * Math.expm1(-2 * ticks * step));
            return new KnownBias(text("""
                            states: {stock: {initial: 40}}
                            events:
                              - {name: in, rate: 40, set: {stock: stock + 1}}
                              - {name: out, rate: stock, set: {stock: stock - 1}}
                            until: %s
                            steps: [%s]
                            measures: [sd(stock)]
                            """, times(ticks, step), step), exact, Math.sqrt(variance) - exact, 1);
        }
    };

    /** So many terms of the exponential series are exact to rounding, for the matrices here. */
    private static final int EXACT = 40;

    abstract KnownBias draw(Random random);

    /** A measure of a lognormal amount after a decay, which is this value before it. */
    private static KnownBias decaying(Random random, double sigma, String measure, double before, boolean screened) {
        double step = stepBetween(random, 0.005, 0.3);
        int ticks = (int) Math.ceil(between(random, 0.5, 2) / step);
        double ratio = Math.pow(1 - step, ticks) / Math.exp(-ticks * step);
        double exact = before * Math.exp(-ticks * step);
        return new KnownBias(
                text(
                        "parameters: {amount: %s}\nstates: {x: {initial: amount, derivative: -x}}\noutputs: {last: {min: x}}\nuntil: %s\nsteps: [%s]\nmeasures: [%s]\n",
                        lognormal(sigma), times(ticks, step), step, measure),
                exact,
                exact * (ratio - 1),
                screened ? ratio : 1);
    }

    /** One whose logarithm has mean 0. */
    private static String lognormal(double sigma) {
        double mean = Math.exp(sigma * sigma / 2);
        return text("{distribution: lognormal, mean: %s, sd: %s}", mean, mean * Math.sqrt(Math.expm1(sigma * sigma)));
    }

    /** The series of the exponential, up to a power. */
    private static RealMatrix exponential(RealMatrix matrix, int order) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(matrix.getRowDimension());
        RealMatrix sum = identity;
        for (int term = order; term >= 1; term--) {
            sum = identity.add(matrix.multiply(sum).scalarMultiply(1.0 / term));
        }
        return sum;
    }

    private static double momentOf(double[] values, double[] chances, int power) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> chances[i] * Math.pow(values[i], power))
                .sum();
    }

    private static double deviationOf(double[] values, double[] chances) {
        return Math.sqrt(momentOf(values, chances, 2) - Math.pow(momentOf(values, chances, 1), 2));
    }

    private static double between(Random random, double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    /** One of three digits, evenly on a logarithmic scale. */
    private static double stepBetween(Random random, double low, double high) {
        return BigDecimal.valueOf(low * Math.pow(high / low, random.nextDouble()))
                .round(new MathContext(3))
                .doubleValue();
    }

    private static BigDecimal times(int ticks, double step) {
        return BigDecimal.valueOf(step).multiply(BigDecimal.valueOf(ticks));
    }

    /** Puts the values in place of the marks. */
    private static String text(String template, Object... values) {
        Iterator<Object> next = List.of(values).iterator();
        return Pattern.compile("%s")
                .matcher(template)
                .replaceAll(mark -> next.next().toString());
    }
}
