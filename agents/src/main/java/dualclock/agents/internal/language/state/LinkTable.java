package dualclock.agents.internal.language.state;

import dualclock.agents.graph.Graph;
import dualclock.agents.internal.language.program.Field;
import org.jspecify.annotations.Nullable;

/** The links that lead from the agents of one type to those of another, or of the same. */
public final class LinkTable {
    final Adjacency forward;
    final Adjacency backward;

    private final Population from;
    private final Population to;
    private final FieldReaders fromReaders;
    private final FieldReaders toReaders;

    /** The graph whose nodes these were at the start, if any. */
    private final @Nullable Graph graph;

    /** Where links have no direction, the table the other way round has the same two lists. */
    LinkTable(Population from, Population to, Adjacency forward, Adjacency backward, @Nullable Graph graph) {
        this.from = from;
        this.to = to;
        this.forward = forward;
        this.backward = backward;
        this.fromReaders = from.state.readersOf(Field.builtIn(from.type(), Field.Kind.LINKS));
        this.toReaders = to.state.readersOf(Field.builtIn(to.type(), Field.Kind.LINKS));
        this.graph = graph;
    }

    public int degreeOf(int slot) {
        return forward.sizeOf(slot);
    }

    /** Pushes those to whom an agent's links lead on the stack of sets. */
    public void pushLinked(int slot) {
        forward.pushAll(slot, from.state.sets);
    }

    public double weightOf(int slot, int other) {
        if (!forward.contains(slot, other)) {
            return 0;
        }
        boolean areNodes =
                graph != null && from.roster.idOf(slot) <= graph.nodes() && to.roster.idOf(other) <= graph.nodes();
        int link = graph != null && areNodes ? graph.linkBetween(slot, other) : -1;
        return graph != null && link >= 0 ? graph.weightOf(link) : 1;
    }

    /** What an action's {@code link} does. */
    public void link(int slot, int other) {
        change(slot, other, true);
    }

    public void unlink(int slot, int other) {
        change(slot, other, false);
    }

    private void change(int slot, int other, boolean linked) {
        boolean possible = from.isMember(slot) && to.isMember(other) && (slot != other || !from.equals(to));
        if (possible && set(slot, other, linked) && from.state.pending != null) {
            from.state.pending.noteLink(linked, this, slot, other);
        }
    }

    /** Returns whether anything has changed. */
    boolean set(int slot, int other, boolean linked) {
        if (forward.contains(slot, other) == linked) {
            return false;
        }
        forward.toggle(slot, other);
        backward.toggle(other, slot);
        fromReaders.changed(slot);
        toReaders.changed(other);
        return true;
    }
}
