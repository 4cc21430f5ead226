package dualclock.agents.internal.language.plan;

/** How the value of a term can change as time passes, from the least to the most. */
public enum Variation {
    /** Only when an event changes something. */
    DISCRETE,
    /** Also in jumps between events, as a comparison with the time does, or a count of moving neighbours. */
    STEPWISE,
    /** All the time. */
    CONTINUOUS;

    Variation atLeast(Variation other) {
        return compareTo(other) >= 0 ? this : other;
    }

    /** That of a test or a choice that rests on such a term. */
    Variation inJumps() {
        return this == DISCRETE ? DISCRETE : STEPWISE;
    }
}
