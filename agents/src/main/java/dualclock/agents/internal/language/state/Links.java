package dualclock.agents.internal.language.state;

import dualclock.agents.graph.Graph;
import dualclock.agents.graph.Web;
import dualclock.agents.internal.language.program.SpaceShape;
import org.jspecify.annotations.Nullable;

/** All links of a run, in a table for each two types. They have a direction only on a directed graph. */
public final class Links {
    private final ModelState state;
    private final boolean directed;
    private final @Nullable LinkTable[][] tables;
    private boolean any;

    Links(ModelState state, SpaceShape shape, int types) {
        this.state = state;
        this.directed = shape instanceof SpaceShape.Network network
                && network.web().graph().isDirected();
        this.tables = new LinkTable[types][types];
    }

    public boolean areDirected() {
        return directed;
    }

    public LinkTable between(Population from, Population to) {
        LinkTable table = tables[from.index][to.index];
        if (table == null) {
            Adjacency forward = new Adjacency(null);
            Adjacency backward = directed || !from.equals(to) ? new Adjacency(null) : forward;
            table = put(from, to, forward, backward, null);
        }
        return table;
    }

    /** The same, or null if no rule has named such links. */
    public @Nullable LinkTable existing(Population from, Population to) {
        return tables[from.index][to.index];
    }

    /** Makes a graph's edges the first links of its nodes, unless they are there only during contacts. */
    void startFrom(Web web, Population nodes) {
        Graph graph = web.graph();
        Adjacency forward = new Adjacency(web.contacts().isPresent() ? null : graph);
        Adjacency backward = directed ? new Adjacency(null) : forward;
        for (int node = 0; directed && node < graph.nodes(); node++) {
            for (int link = graph.firstLinkOf(node); link < graph.firstLinkOf(node + 1); link++) {
                backward.toggle(graph.endOf(link), node);
            }
        }
        put(nodes, nodes, forward, backward, graph);
    }

    /** Breaks all links of an agent that is about to be removed. */
    void dropAll(Population population, int slot) {
        for (int type = 0; any && type < tables.length; type++) {
            drop(tables[population.index][type], slot, true);
            drop(tables[type][population.index], slot, false);
        }
    }

    private void drop(@Nullable LinkTable table, int slot, boolean outgoing) {
        if (table != null) {
            SlotStack sets = state.sets;
            int from = sets.size;
            (outgoing ? table.forward : table.backward).pushAll(slot, sets);
            while (sets.size > from) {
                int other = sets.pop();
                table.unlink(outgoing ? slot : other, outgoing ? other : slot);
            }
        }
    }

    private LinkTable put(
            Population from, Population to, Adjacency forward, Adjacency backward, @Nullable Graph graph) {
        any = true;
        if (!directed) {
            tables[to.index][from.index] = new LinkTable(to, from, backward, forward, graph);
        }
        LinkTable table = new LinkTable(from, to, forward, backward, graph);
        tables[from.index][to.index] = table;
        return table;
    }
}
