package dualclock.agents.internal.language.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checked statement of an action. */
public sealed interface Statement {
    /** Gives a variable its first value, or another. A variable that has had none yet is 0, or nothing. */
    record Let(LocalVariable variable, Term value) implements Statement {}

    /** Names the members that a set has now, for the rest of the block. */
    record LetSet(LocalVariable variable, SetTerm set) implements Statement {}

    /** Writes a field of kind {@code STATE}, {@code X} or {@code Y}. */
    record Assign(Field field, Term of, Term value, String place) implements Statement {}

    /** {@code +=} and {@code -=}, which add up in synchronous order. */
    record Increase(Field field, Term of, Term amount, String place) implements Statement {}

    record If(Term test, List<Statement> then, List<Statement> otherwise) implements Statement {}

    /** Goes through the members that a set has at the start, but for those that are removed before their turn. */
    record ForEach(LocalVariable member, SetTerm set, List<Statement> body, String place) implements Statement {}

    /** Counts in ones from the first number up to the last. */
    record ForRange(LocalVariable index, Term first, Term last, List<Statement> body, String place)
            implements Statement {}

    /**
     * A birth. What is not given gets its initial value.
     *
     * @param at the agent or cell at whose place it starts, which is the parent unless the user has said otherwise;
     *     null if there is no such place. A given {@code x} or {@code y} comes first.
     * @param newborn a variable that is to hold it, or nothing if there was no room
     */
    record Create(
            EntityType type,
            List<Given> given,
            @Nullable Term at,
            @Nullable LocalVariable newborn,
            int site,
            String place)
            implements Statement {
        public record Given(Field field, Term value) {}
    }

    /** Does nothing to nothing, and ends the action if the agent is the one that acts. */
    record Remove(Term agent) implements Statement {}

    /** Moves the agent that acts to the place of an agent or a cell. */
    record MoveTo(Term target) implements Statement {}

    /** Makes or breaks a link. It does nothing if either is nothing, or both are the same. */
    record Link(boolean makes, Term from, Term to) implements Statement {}

    /** An observation for one of {@link AgentProgram#records}, by its index. */
    record Observe(int index, Term value, String place) implements Statement {}

    record Stop() implements Statement {}
}
