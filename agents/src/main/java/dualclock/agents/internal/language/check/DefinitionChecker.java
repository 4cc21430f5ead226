package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks each auxiliary and parameter once, when it is first needed, and refuses cycles among them. */
final class DefinitionChecker {
    private static final int LONGEST_CYCLE_SHOWN = 8;

    /** A set has no formula, since it is written out wherever it is used. */
    private record Definition(Typed value, @Nullable Formula formula) {}

    private final FormulaChecker formulas;
    private final RuleLimits limits;
    private final IdentityHashMap<Symbol.Defined, Definition> definitions = new IdentityHashMap<>();
    private final Set<Symbol.Defined> underWay = new LinkedHashSet<>();

    DefinitionChecker(FormulaChecker formulas, RuleLimits limits) {
        this.formulas = formulas;
        this.limits = limits;
    }

    /** Checks an auxiliary or a parameter, whether or not anything uses it. */
    void checkDefinition(Symbol.Defined defined) {
        definitionOf(defined, scopeOf(defined), defined.text().root());
    }

    /** The formula of an auxiliary, if it is a number. */
    Optional<Formula> numericFormulaOf(Symbol.Defined defined) {
        Definition definition =
                definitionOf(defined, scopeOf(defined), defined.text().root());
        return Optional.ofNullable(definition.value() instanceof Typed.Numeric ? definition.formula() : null);
    }

    boolean isSet(Symbol.Defined defined, RuleScope user, SyntaxTree use) {
        return definitionOf(defined, user, use).formula() == null;
    }

    Typed ofDefined(Symbol.Defined defined, Term of, SyntaxTree.Name name, RuleScope scope) {
        Definition definition = definitionOf(defined, scope, name);
        Formula formula = definition.formula();
        if (formula == null) {
            return formulas.check(
                    defined.text().root(), scopeOf(defined).about(of).counting(scope.sites()));
        }
        Typed.Single value = (Typed.Single) definition.value();
        boolean isSurelyThere = of instanceof Term.World || of instanceof Term.Self;
        return isSurelyThere && value.term() instanceof Term.Constant
                ? value
                : value.with(new Term.Call(formula, of, scope.placeOf(name)));
    }

    private Definition definitionOf(Symbol.Defined defined, RuleScope user, SyntaxTree use) {
        Definition known = definitions.get(defined);
        if (known != null) {
            return known;
        }
        if (!underWay.add(defined)) {
            List<String> cycle = underWay.stream()
                    .dropWhile(other -> !other.equals(defined))
                    .map(Symbol.Defined::name)
                    .toList();
            throw user.fault(
                    use,
                    closingOf(cycle)
                            + (defined.isParameter() ? "give one of them a number" : "make one of them a state"));
        }
        try {
            Definition definition = check(defined);
            definitions.put(defined, definition);
            return definition;
        } finally {
            underWay.remove(defined);
        }
    }

    /** The start of a message about a cycle, up to its advice. */
    static String closingOf(List<String> cycle) {
        List<String> shown = new ArrayList<>(cycle);
        if (shown.size() > LONGEST_CYCLE_SHOWN) {
            shown.subList(5, shown.size() - 2).clear();
            shown.add(5, "...");
        }
        return "closes a cycle, " + String.join(" -> ", shown) + " -> " + cycle.get(0) + "; ";
    }

    private Definition check(Symbol.Defined defined) {
        RuleScope scope = scopeOf(defined);
        Typed value = formulas.check(defined.text().root(), scope);
        if (value instanceof Typed.Nothing) {
            throw defined.text().fault("is always nothing; a state with holds: TYPE can be an agent or nothing");
        }
        if (!(value instanceof Typed.Single single)) {
            return new Definition(value, null);
        }
        return new Definition(
                value,
                defined.isParameter()
                        ? limits.finiteFormulaOf(defined.name(), scope, single.term())
                        : limits.formulaOf(defined.name(), scope, single.term()));
    }

    private static RuleScope scopeOf(Symbol.Defined defined) {
        RuleScope.Use use = defined.isParameter() ? RuleScope.Use.PARAMETER : RuleScope.Use.REPEATED;
        return RuleScope.of(defined.text(), use, defined.owner(), defined.indices());
    }
}
