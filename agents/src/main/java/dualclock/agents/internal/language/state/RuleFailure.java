package dualclock.agents.internal.language.state;

import dualclock.engine.internal.flow.NumericalBreakdown;

/** A fault that a rule meets in a run. It has no stack trace, since a formula that is only undefined throws one too. */
public final class RuleFailure extends RuntimeException {
    public enum Kind {
        /** A formula has no value, such as the mean of nobody. As a measure it is then undefined. */
        UNDEFINED,
        /** A number or the population has gone out of bounds, which at a fixed step is instability. */
        NUMERICAL,
        OTHER
    }

    private final Kind kind;
    private final String place;

    /** The problem continues a sentence that begins with who met it. */
    public RuleFailure(Kind kind, String place, String problem) {
        super(problem, null, false, false);
        this.kind = kind;
        this.place = place;
    }

    public Kind kind() {
        return kind;
    }

    /** The error that ends the run, which the clock completes with the event and the time. */
    public IllegalStateException metBy(String who, String fallbackPlace) {
        String message = (place.isEmpty() ? fallbackPlace : place) + ": " + who + " " + getMessage();
        return kind == Kind.NUMERICAL ? new NumericalBreakdown(message) : new IllegalStateException(message);
    }
}
