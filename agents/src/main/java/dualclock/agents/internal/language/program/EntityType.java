package dualclock.agents.internal.language.program;

/** A type of agent, the cells of a grid, or the world, which is a type with one member. */
public record EntityType(String name, Kind kind) {
    public static final EntityType WORLD = new EntityType("the world", Kind.WORLD);
    public static final EntityType CELLS = new EntityType("cells", Kind.CELL);

    public enum Kind {
        WORLD,
        CELL,
        AGENT
    }
}
