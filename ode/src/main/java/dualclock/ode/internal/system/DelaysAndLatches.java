package dualclock.ode.internal.system;

import dualclock.engine.Simulation;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.ExprTraversal;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The delays, latches (sample-and-hold values), lookup tables and routines of a model. Only a stock-and-flow model has
 * latches and routines.
 *
 * @param start what the model calls the time at which a run starts
 * @param latchPeriod how often its latches move under next-event, or 0 if it is no stock-and-flow model
 * @param curves its tables, with any curve in the place of each delay's
 */
public record DelaysAndLatches(
        double start,
        double latchPeriod,
        List<Latch> latches,
        List<Delay> delays,
        List<PiecewiseCurve> curves,
        List<ToDoubleFunction<double[]>> routines) {

    /** The first of the values of a stock-and-flow model: the step, which is 0 under next-event. */
    public static final Expr STEP = Expr.value(0);

    /** The second: the time of the last tick, from the start of the run. */
    public static final Expr TICK = Expr.value(1);

    /**
     * A value that is held from one tick to the next.
     *
     * @param rule makes, for a run, what turns the inputs at one tick into the value at the next
     * @param always whether it is read under next-event too
     */
    public record Latch(
            Expr slot, List<Expr> inputs, Function<Simulation, ToDoubleFunction<double[]>> rule, boolean always) {}

    /**
     * A curve that holds the past of an input.
     *
     * @param before its value before the start
     * @param lag how far back it is read
     * @param key what a message about it names
     * @param mayBeZero whether the formula that reads it takes the input itself while the lag is 0
     */
    public record Delay(int curve, Expr input, Expr before, Expr lag, String key, boolean mayBeZero) {
        /** One of a model file, whose lag is a number above 0. */
        public Delay(int curve, Expr input, Expr before, double lag) {
            this(curve, input, before, Expr.constant(lag), "the model", false);
        }

        /** The time less the lag, but a few roundings later, so that a jump is seen exactly one lag after it. */
        static Expr timeRead(Expr lag) {
            return Expr.TIME.times(Expr.constant(1 + 0x1p-50)).minus(lag);
        }

        static String refusalOf(double lag) {
            return "has a delay of " + NumberText.exact(lag) + ", but a delay must be finite and may not be negative";
        }

        /** Turns true where a lag that changes has shrunk so fast that it reads what is not yet recorded. */
        Expr readsTheUnknown() {
            Expr end = Expr.of(Operator.KNOT, Expr.constant(curve), Expr.constant(DelayHistory.UNKNOWN));
            Expr time = Expr.of(Operator.SELECT, Expr.of(Operator.LESS, Expr.ZERO, lag), timeRead(lag), Expr.ZERO);
            return Expr.of(Operator.LESS, end, time);
        }
    }

    boolean isEmpty() {
        return latches.isEmpty() && delays.isEmpty();
    }

    List<Expr> lags() {
        return delays.stream().map(Delay::lag).toList();
    }

    /** The delays whose lag reads more than numbers and drawn parameters. */
    BitSet changingLags(List<ResolvedModel.Value> values) {
        BitSet changing = new BitSet();
        for (int delay = 0; delay < delays.size(); delay++) {
            Expr lag = delays.get(delay).lag();
            boolean readsAState = IntStream.of(ExprTraversal.reads(List.of(lag), Operator.VALUE))
                    .anyMatch(value -> values.get(value).distribution() == null);
            changing.set(delay, lag.variesContinuously() || readsAState);
        }
        return changing;
    }

    List<Expr> delayedInputs() {
        return delays.stream().map(Delay::input).toList();
    }
}
