package dualclock.agents.internal.language.continuous;

/**
 * What the {@link Tracer} does for a {@link Term.Traced}. Arguments and results are nodes of the tape, unless said
 * otherwise.
 *
 * @param subject the operator, field, table or other thing that its kind needs
 */
record TraceSite(Kind kind, Object subject) {
    enum Kind {
        /** Of a number. */
        CONSTANT,
        TIME,
        /** A field, of a slot. */
        READ,
        /** Along the axis of two fields, from one slot to another, with its present value. */
        OFFSET,
        APPLY,
        LOOKUP,
        /** Gives a node's value as a number. */
        VALUE,
        /** Pushes a test, and gives whether it may hold. */
        TEST,
        /** Pushes the first branch, and gives whether the test may fail. */
        THEN,
        /** Takes the second branch, and gives the whole choice. */
        OTHERWISE,
        /** Pushes the term of a member of a set, and gives the number 1. */
        ITEM,
        /** Replaces so many terms with what a reduction makes of them, and gives whether there were any. */
        REDUCE,
        POP,
        /** Gives whether the numbered term about the world has been worked out. */
        KNOWN,
        RECALL,
        REMEMBER
    }

    TraceSite(Kind kind) {
        this(kind, "");
    }
}
