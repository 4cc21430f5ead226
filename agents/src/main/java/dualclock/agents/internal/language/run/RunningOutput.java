package dualclock.agents.internal.language.run;

import dualclock.ode.internal.system.OutputMeasure;

/** Accumulates one output since the warm-up: of a value that holds until it is next told, or of an event's firings. */
final class RunningOutput {
    private final OutputMeasure.Kind kind;
    private final double warmup;
    private boolean hasBegun;
    private double result;
    private double first;
    private double value;
    private double since;

    RunningOutput(OutputMeasure.Kind kind, double warmup) {
        this.kind = kind;
        this.warmup = warmup;
        this.result = kind == OutputMeasure.Kind.COUNT ? 0 : Double.NaN;
    }

    void noteFiring(double time) {
        if (time >= warmup) {
            result = kind == OutputMeasure.Kind.COUNT ? result + 1 : Double.isNaN(result) ? time : result;
        }
    }

    void valueIs(double time, double newValue) {
        if (!hasBegun && time >= warmup) {
            begin(time > warmup ? value : newValue);
        }
        if (hasBegun) {
            result = switch (kind) {
                case MAX -> Math.max(result, newValue);
                case MIN -> Math.min(result, newValue);
                case DRIFT -> Math.max(result, Math.abs(newValue - first));
                case MEAN -> time > since ? result + value * (time - since) : result;
                case FIRST_TIME, COUNT -> result;
            };
            since = time;
        }
        value = newValue;
    }

    double resultAt(double end) {
        if (kind == OutputMeasure.Kind.COUNT || kind == OutputMeasure.Kind.FIRST_TIME) {
            return result;
        }
        valueIs(end, value);
        if (kind == OutputMeasure.Kind.MEAN) {
            return result / (end - warmup);
        }
        return kind == OutputMeasure.Kind.DRIFT && first != 0 ? result / Math.abs(first) : result;
    }

    private void begin(double firstValue) {
        hasBegun = true;
        first = firstValue;
        value = firstValue;
        since = warmup;
        result = kind == OutputMeasure.Kind.MAX || kind == OutputMeasure.Kind.MIN ? firstValue : 0;
    }
}
