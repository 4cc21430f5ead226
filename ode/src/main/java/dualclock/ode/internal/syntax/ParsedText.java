package dualclock.ode.internal.syntax;

import java.util.List;
import java.util.Map;

/**
 * A syntax tree, and where its parts stand in the text. The offsets are kept apart from the nodes, so that formulas
 * that are written alike are equal.
 */
public final class ParsedText<T> {
    /** From the {@code #} up to the end of its line. */
    public record Comment(int from, int to) {}

    private final T root;
    private final Map<SyntaxTree, Integer> offsets;
    private final List<Comment> comments;

    ParsedText(T root, Map<SyntaxTree, Integer> offsets, List<Comment> comments) {
        this.root = root;
        this.offsets = offsets;
        this.comments = comments;
    }

    public T root() {
        return root;
    }

    /** Where a node begins, from 0. For a comparison that is its operator, and for {@code a.b} it is b. */
    public int offsetOf(SyntaxTree node) {
        return offsets.getOrDefault(node, 0);
    }

    public List<Comment> comments() {
        return comments;
    }
}
