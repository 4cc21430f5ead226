package dualclock.ode.internal.system;

import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.ExprTraversal;
import dualclock.ode.internal.expression.Operator;
import java.util.List;

/**
 * The derivatives with each root of a negative number taken as 0, which lets a solver look a little past the edge at
 * which a tank runs dry.
 *
 * @param radicands what the roots are taken of
 */
record ClampedRoots(SystemDerivatives derivatives, Gradients radicands) {
    static ClampedRoots of(List<Expr> derivatives, int values) {
        ExprTraversal.Rewriter clamp = RootTruncation.of(Expr::readsState);
        List<Expr> radicands = ExprTraversal.nodesOf(derivatives).stream()
                .filter(ClampedRoots::hasAnEdge)
                .map(root -> clamp.apply(root.argument(0)))
                .toList();
        return new ClampedRoots(
                new SystemDerivatives(derivatives.stream().map(clamp::apply).toList(), values),
                Gradients.of(radicands));
    }

    /** Whether a node is a root of something that the states can carry below 0. A distance is none. */
    static boolean hasAnEdge(Expr node) {
        return RootTruncation.isRoot(node) && node.argument(0).readsState() && !isSumOfSquares(node.argument(0));
    }

    private static boolean isSumOfSquares(Expr sum) {
        Expr rest = sum;
        while (rest.op() == Operator.ADD && isSquare(rest.argument(1))) {
            rest = rest.argument(0);
        }
        return isSquare(rest);
    }

    private static boolean isSquare(Expr term) {
        return term.op() == Operator.SQUARE || (term.isConstant() && term.number() >= 0);
    }
}
