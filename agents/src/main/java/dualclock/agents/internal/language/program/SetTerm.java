package dualclock.agents.internal.language.program;

/** A checked expression whose value is a set of agents or cells of one type. It is an error to ask about nothing. */
public sealed interface SetTerm {
    EntityType type();

    record All(@Override EntityType type) implements SetTerm {}

    /** Those within a radius of an agent or cell, or within so many links on a graph. It leaves that one out. */
    record Near(@Override EntityType type, Term radius, Term of, String place) implements SetTerm {}

    record Linked(@Override EntityType type, Term of, String place) implements SetTerm {}

    /** So many members with the highest scores, from the highest down. Lots break ties. */
    record Top(Term count, LocalVariable member, SetTerm set, Term score, int site, String place) implements SetTerm {
        @Override
        public EntityType type() {
            return set.type();
        }
    }

    /** A set that {@link Statement.LetSet} has named, without those that have been removed since. */
    record Named(@Override EntityType type, LocalVariable variable) implements SetTerm {}
}
