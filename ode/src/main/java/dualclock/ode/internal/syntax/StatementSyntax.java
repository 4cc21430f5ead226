package dualclock.ode.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement of an action, before its names are resolved. */
public sealed interface StatementSyntax {
    /** The part that a message about the whole statement points to. */
    SyntaxTree head();

    /** {@code let NAME = f}. */
    record Let(@Override SyntaxTree.Name head, SyntaxTree value) implements StatementSyntax {}

    /** The operator is {@code =}, {@code +=}, {@code -=}, {@code *=} or {@code /=}. */
    record Assignment(@Override SyntaxTree head, String operator, SyntaxTree value) implements StatementSyntax {}

    /** An {@code elif} is an {@code if} that stands alone in the {@code else}. */
    record If(@Override SyntaxTree head, List<StatementSyntax> then, List<StatementSyntax> otherwise)
            implements StatementSyntax {}

    /** {@code for a in SET}, or {@code for i in over..last}. */
    record For(
            @Override SyntaxTree.Name head,
            SyntaxTree over,
            @Nullable SyntaxTree last,
            List<StatementSyntax> body) implements StatementSyntax {}

    /** A formula that stands alone, which has to be an action such as {@code remove(self)}. */
    record Command(@Override SyntaxTree head) implements StatementSyntax {}
}
