package dualclock.agents.internal.language.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that each member of a type has: a state, or a property that the run keeps.
 *
 * @param holds the type that it refers to, or null for a number
 * @param values the names that it may have as its value, if it was declared with such; see
 *     {@link AgentProgram#valueNames}
 */
public record Field(
        EntityType owner, String name, Kind kind, @Nullable EntityType holds, List<String> values) {
    public enum Kind {
        /** A state, also {@code vx}, {@code vy}, a drawn parameter, a column of a table and an attribute of a node. */
        STATE,
        X,
        Y,
        ID,
        /** The time of birth. */
        BORN,
        /** An agent's cell on a grid. */
        HERE,
        /** Whether a cell has no agent. */
        VACANT,
        /** No formula reads this by name. It changes when the member gains or loses a link. */
        LINKS,
        /** Nor this, which changes when the member is born or removed. */
        ALIVE
    }

    /** A state that is a plain number. */
    public static Field state(EntityType owner, String name) {
        return new Field(owner, name, Kind.STATE, null, List.of());
    }

    /** A property that the run keeps. It exists without being declared. */
    public static Field builtIn(EntityType owner, Kind kind) {
        String name = kind.name().toLowerCase(java.util.Locale.ROOT);
        return new Field(owner, name, kind, kind == Kind.HERE ? EntityType.CELLS : null, List.of());
    }

    /** Its values may be the names of all nodes of a graph, so they are not compared. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field field
                && kind == field.kind
                && name.equals(field.name)
                && owner.equals(field.owner);
    }

    @Override
    public int hashCode() {
        return 31 * owner.name().hashCode() + name.hashCode();
    }
}
