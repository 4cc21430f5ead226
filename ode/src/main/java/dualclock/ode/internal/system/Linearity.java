package dualclock.ode.internal.system;

import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.ExprTraversal;
import java.util.List;
import java.util.function.Predicate;

/**
 * Tells whether formulas are linear in some of their nodes, so that the mean of those gives the mean of the formulas.
 */
final class Linearity {
    private static final Expr NONLINEAR = Expr.constant(2);

    private Linearity() {}

    static boolean holds(List<Expr> formulas, Predicate<Expr> isVariable) {
        ExprTraversal.Rewriter degree = new ExprTraversal.Rewriter(
                (node, degrees) -> isVariable.test(node) ? Expr.ONE : degreeOf(node, degrees));
        return formulas.stream().allMatch(formula -> degree.apply(formula).number() <= 1);
    }

    private static Expr degreeOf(Expr node, List<Expr> degrees) {
        double highest = degrees.stream().mapToDouble(Expr::number).max().orElse(0);
        boolean isKept = switch (node.op()) {
            case ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> degrees.get(0).is(0) || degrees.get(1).is(0);
            case DIVIDE -> degrees.get(1).is(0);
            case SELECT -> degrees.get(0).is(0);
            default -> highest == 0;
        };
        return isKept ? Expr.constant(highest) : NONLINEAR;
    }
}
