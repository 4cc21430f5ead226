package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks equalities, whose sides must be able to meet, and chains of two comparisons. */
final class ComparisonChecker {
    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final Arithmetic arithmetic;

    ComparisonChecker(SymbolTable symbols, FormulaChecker formulas, Arithmetic arithmetic) {
        this.symbols = symbols;
        this.formulas = formulas;
        this.arithmetic = arithmetic;
    }

    Term ofEquality(SyntaxTree.Call call, RuleScope scope) {
        List<SyntaxTree> sides = call.arguments();
        NameChecker names = formulas.names();
        int first = names.couldBeAValue(sides.get(0), scope) && !names.couldBeAValue(sides.get(1), scope) ? 1 : 0;
        Typed one = formulas.check(sides.get(first), scope);
        Typed other = formulas.check(
                sides.get(1 - first), scope, one instanceof Typed.Named named ? named.names() : Set.of());
        Term equal = equalityOf(one, other).or(() -> equalityOf(other, one)).orElseThrow(() -> {
            boolean hasSet = one instanceof Typed.Group || other instanceof Typed.Group;
            boolean isAgentAndNumber = (one instanceof Typed.Agent && other instanceof Typed.Numeric)
                    || (other instanceof Typed.Agent && one instanceof Typed.Numeric);
            return scope.fault(
                    sides.get(1 - first),
                    "compares " + one.described() + " with " + other.described() + ", which it can never be"
                            + (hasSet
                                    ? "; write count(SET) for the size of a set"
                                    : isAgentAndNumber
                                            ? "; compare an agent with nothing, or its id with a number"
                                            : ""));
        });
        return call.function().equals("==") ? equal : arithmetic.apply("not", equal);
    }

    private Optional<Term> equalityOf(Typed one, Typed other) {
        if (one instanceof Typed.Agent agent) {
            if (other instanceof Typed.Nothing) {
                return Optional.of(arithmetic.apply("not", new Term.Exists(agent.term())));
            }
            return other instanceof Typed.Agent second && second.type().equals(agent.type())
                    ? Optional.of(new Term.Same(agent.term(), second.term()))
                    : Optional.empty();
        }
        if (one instanceof Typed.Named named && other instanceof Typed.Named second) {
            boolean isLoose = named.isOpen() || named.term() instanceof Term.Constant;
            boolean isOtherLoose = second.isOpen() || second.term() instanceof Term.Constant;
            boolean canMeet = !Collections.disjoint(named.names(), second.names())
                    || ((named.isOpen() || (isLoose && isOtherLoose))
                            && symbols.shareAList(named.names(), second.names()));
            return canMeet ? Optional.of(arithmetic.apply("==", named.term(), second.term())) : Optional.empty();
        }
        return one instanceof Typed.Numeric number && other instanceof Typed.Numeric second
                ? Optional.of(arithmetic.apply("==", number.term(), second.term()))
                : Optional.empty();
    }

    /** {@code a < b < c}, whose middle is worked out once if it draws. */
    Term ofTwoComparisons(SyntaxTree.Call call, RuleScope scope) {
        SyntaxTree.Call left = (SyntaxTree.Call) call.arguments().get(0);
        SyntaxTree.Call right = (SyntaxTree.Call) call.arguments().get(1);
        int sites = scope.sites().count();
        if (left.function().endsWith("=") && "=!".indexOf(left.function().charAt(0)) >= 0) {
            Term first = formulas.test(left, scope);
            if (scope.sites().count() > sites && scope.use() == RuleScope.Use.ONCE) {
                throw scope.fault(call, "has chance in a chain of equalities; write two comparisons with and");
            }
            return arithmetic.apply("and", first, formulas.test(right, scope));
        }
        Term low = formulas.number(left.arguments().get(0), scope);
        sites = scope.sites().count();
        Term middle = formulas.number(left.arguments().get(1), scope);
        boolean draws = scope.sites().count() > sites && scope.use() == RuleScope.Use.ONCE;
        LocalVariable variable = new LocalVariable("the middle of a comparison", null);
        Term shared = draws ? new Term.Local(variable) : middle;
        Term both = arithmetic.apply(
                "and",
                arithmetic.apply(left.function(), low, shared),
                arithmetic.apply(
                        right.function(),
                        shared,
                        formulas.number(right.arguments().get(1), scope)));
        return draws ? new Term.With(variable, middle, both) : both;
    }
}
