package dualclock.agents.internal.language.program;

import dualclock.agents.graph.Web;

/** Where the agents of a model are. They can have links in any space. */
public sealed interface SpaceShape {
    record None() implements SpaceShape {}

    record Grid(int width, int height, boolean wrap, boolean single) implements SpaceShape {}

    record Plane(double width, double height, boolean wrap) implements SpaceShape {}

    /** Node n has the agent of this type whose id is n + 1, and the edges are their first links. */
    record Network(Web web, EntityType nodes) implements SpaceShape {}
}
