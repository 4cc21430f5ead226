package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a run keeps up to date for a {@link Term.Kept}: a formula, and what is made of its values.
 *
 * @param key by which the members are grouped, if they are
 */
public record KeptPart(Kind kind, Formula formula, @Nullable Formula key) {
    KeptPart(Kind kind, Formula formula) {
        this(kind, formula, null);
    }

    public enum Kind {
        /** The value of a formula of the world. */
        VALUE,
        /** The members of a type that pass a test, and so their number. */
        SUBSET,
        /** Whether any does. */
        ANY,
        /** A sum for each key. */
        GROUPS,
        SUM,
        MEAN,
        MIN,
        MAX
    }
}
