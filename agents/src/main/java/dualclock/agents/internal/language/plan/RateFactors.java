package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.expression.Operator;

/**
 * A rate as a member's own factor times one that all members share. In a well-mixed epidemic each infection changes
 * every rate, but only the shared factor.
 */
public record RateFactors(Term own, Term shared) {
    /** Shares those factors of a product that are about the world, and vary by no more than so much. */
    public static RateFactors of(Term rate, VariationAnalysis variation, Variation most) {
        if (!(rate instanceof Term.Constant)
                && KeptPartFinder.isAboutTheWorld(rate)
                && variation.of(rate).compareTo(most) <= 0) {
            return new RateFactors(Term.Constant.ONE, rate);
        }
        if (rate instanceof Term.Apply it && (it.op() == Operator.MULTIPLY || it.op() == Operator.DIVIDE)) {
            RateFactors left = of(it.arguments().get(0), variation, most);
            RateFactors right = of(it.arguments().get(1), variation, most);
            return new RateFactors(combine(it.op(), left.own, right.own), combine(it.op(), left.shared, right.shared));
        }
        if (rate instanceof Term.Conditional it
                && (it.then().equals(Term.Constant.ZERO) || it.otherwise().equals(Term.Constant.ZERO))) {
            RateFactors then = of(it.then(), variation, most);
            RateFactors otherwise = of(it.otherwise(), variation, most);
            return new RateFactors(
                    new Term.Conditional(it.test(), then.own, otherwise.own),
                    combine(Operator.MULTIPLY, then.shared, otherwise.shared));
        }
        if (rate instanceof Term.Call it && it.of() instanceof Term.Self) {
            RateFactors inside = of(it.auxiliary().body(), variation, most);
            Formula own = it.auxiliary().with(inside.own);
            return inside.isFactored()
                    ? new RateFactors(new Term.Call(own, it.of(), it.place()), inside.shared)
                    : new RateFactors(rate, Term.Constant.ONE);
        }
        return new RateFactors(rate, Term.Constant.ONE);
    }

    public boolean isFactored() {
        return !shared.equals(Term.Constant.ONE);
    }

    private static Term combine(Operator op, Term left, Term right) {
        if (right.equals(Term.Constant.ONE)) {
            return left;
        }
        return op == Operator.MULTIPLY && left.equals(Term.Constant.ONE) ? right : Term.Apply.of(op, left, right);
    }
}
