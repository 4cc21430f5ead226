package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.*;

/** What a run keeps up to date for a {@link Term.Kept}: a formula, and what is made of its values. */
public record KeptPart(Kind kind, Formula formula) {
    public enum Kind {
        /** The value of a formula of the world. */
        VALUE,
        /** The members of a type that pass a test, and so their number. */
        SUBSET,
        /** Whether any does. */
        ANY,
        SUM,
        MEAN,
        MIN,
        MAX
    }
}
