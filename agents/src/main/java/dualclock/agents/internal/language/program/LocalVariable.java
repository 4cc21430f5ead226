package dualclock.agents.internal.language.program;

import org.jspecify.annotations.Nullable;

/** A name that {@code let}, {@code for} or {@code a in SET} brings in. Two of one name are different variables. */
public final class LocalVariable {
    private final String name;
    private final @Nullable EntityType type;

    /** The type is that of the agent or of the set's members, and null for a number. */
    public LocalVariable(String name, @Nullable EntityType type) {
        this.name = name;
        this.type = type;
    }

    public String name() {
        return name;
    }

    public @Nullable EntityType type() {
        return type;
    }
}
