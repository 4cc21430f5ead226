package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Bounds the size and the depth of formulas, so that neither the checker nor a later stage hangs or fills its stack.
 */
final class RuleLimits {
    private static final int MOST_TERMS_IN_A_RULE = 20_000;
    private static final int MOST_TERMS = 2_000_000;
    private static final int DEEPEST = 300;

    private static final class Extent {
        private int terms;
        private int depth;
    }

    private final Map<Formula, Extent> extents = new HashMap<>();
    private int terms;
    private int depth;

    /** Does the work for one node of a text, inside that for others. */
    <T> T within(RuleScope scope, SyntaxTree node, Supplier<T> work) {
        count(1, scope.text());
        if (depth >= DEEPEST) {
            throw scope.fault(node, tooDeep());
        }
        depth++;
        try {
            return work.get();
        } finally {
            depth--;
        }
    }

    /** A formula, once it is known to be within the limits. */
    Formula formulaOf(String name, RuleScope scope, Term body) {
        Formula formula = new Formula(name, scope.owner(), body, scope.text().place());
        extents.put(formula, extentOf(List.of(body), scope.text()));
        return formula;
    }

    /** The same for a formula that must not be a constant NaN or infinity. */
    Formula finiteFormulaOf(String name, RuleScope scope, Term body) {
        if (body instanceof Term.Constant constant && !Double.isFinite(constant.value())) {
            throw scope.text().fault("comes out as " + NumberText.exact(constant.value()));
        }
        return formulaOf(name, scope, body);
    }

    boolean isSpent() {
        return terms >= MOST_TERMS;
    }

    void check(List<Statement> action, RuleText<?> text) {
        extentOf(TermParts.in(action), text);
    }

    void count(int more, RuleText<?> text) {
        terms += more;
        if (terms > MOST_TERMS) {
            terms = MOST_TERMS;
            throw text.fault("takes the model past its limit of " + NumberText.grouped(MOST_TERMS) + " terms");
        }
    }

    private Extent extentOf(List<Term> wholes, RuleText<?> text) {
        Extent extent = new Extent();
        wholes.forEach(term -> add(term, 1, extent, text));
        count(extent.terms, text);
        return extent;
    }

    private void add(Term term, int level, Extent extent, RuleText<?> text) {
        Extent called = term instanceof Term.Call call ? extents.get(call.auxiliary()) : null;
        extent.terms += 1 + (called == null ? 0 : called.terms);
        extent.depth = Math.max(extent.depth, level + (called == null ? 0 : called.depth));
        if (extent.depth > DEEPEST) {
            throw text.fault(tooDeep());
        }
        if (extent.terms > MOST_TERMS_IN_A_RULE) {
            throw text.fault("has more than " + NumberText.grouped(MOST_TERMS_IN_A_RULE)
                    + " terms with its auxiliaries, sums and arrays written out; "
                    + "keep a part of it in a state, or use agents in place of an array");
        }
        for (Term part : TermParts.of(term)) {
            add(part, level + 1, extent, text);
        }
    }

    private static String tooDeep() {
        return "is nested more than " + DEEPEST
                + " deep with its auxiliaries written out; keep a part of it in a state";
    }
}
