package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.syntax.BadExpression;
import dualclock.ode.internal.syntax.SyntaxTree;
import dualclock.ode.internal.system.DrawFunction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks calls of the built-in functions of numbers, random draws among them. */
final class FunctionChecker {
    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final Arithmetic arithmetic;

    FunctionChecker(SymbolTable symbols, FormulaChecker formulas, Arithmetic arithmetic) {
        this.symbols = symbols;
        this.formulas = formulas;
        this.arithmetic = arithmetic;
    }

    boolean isFunction(String name) {
        return arithmetic.has(name) || otherFunctions().contains(name.toLowerCase(Locale.ROOT));
    }

    /** Refuses a draw in a formula that is worked out again and again. */
    void checkMayDraw(SyntaxTree.Call call, RuleScope scope) {
        if (scope.use() == RuleScope.Use.PARAMETER) {
            throw scope.fault(
                    call,
                    "calls " + call.function() + ", but is fixed before the run; "
                            + "give a parameter a distribution, as in {distribution: normal, mean: 0, sd: 1}");
        }
        if (scope.use() == RuleScope.Use.REPEATED) {
            String fix = switch (call.function()) {
                case "one" ->
                    "use any(...) to ask if there is one, or pick it in an action and keep it in a state with holds";
                case "chance" -> "write if chance(p): in the action, or give the event a rate";
                default -> "draw it there, and keep it in a state";
            };
            throw scope.fault(
                    call,
                    "calls " + call.function()
                            + ", but chance may stand only in an initial value, a count, an after or an action; "
                            + fix);
        }
    }

    Term ofDraw(SyntaxTree.Call call, DrawFunction function, RuleScope scope) {
        checkMayDraw(call, scope);
        int site = scope.sites().next();
        String usage = function.spelling()
                + switch (function) {
                    case UNIFORM -> "(a, b)";
                    case NORMAL, LOGNORMAL -> "(mean, sd)";
                    case EXPONENTIAL, POISSON -> "(mean)";
                    case GAMMA -> "(shape, scale)";
                    case TRIANGULAR -> "(min, mode, max)";
                    case CHANCE -> "(p)";
                };
        CallArguments parts = new CallArguments(call, scope, usage, function.arity, function.arity);
        List<Term> arguments = IntStream.range(0, parts.size())
                .mapToObj(position -> formulas.number(parts.get(position), scope))
                .toList();
        double[] numbers = arguments.stream()
                .filter(Term.Constant.class::isInstance)
                .mapToDouble(argument -> ((Term.Constant) argument).value())
                .toArray();
        if (numbers.length == function.arity && !scope.isDead() && !function.accepts(numbers)) {
            throw scope.fault(call, function.refusalOf(numbers));
        }
        return new Term.Draw(function, arguments, site, scope.placeOf(call));
    }

    Term ofFunction(SyntaxTree.Call call, RuleScope scope) {
        String name = call.function().toLowerCase(Locale.ROOT);
        if (!arithmetic.has(name)) {
            throw scope.fault(call, unknownFunction(call.function(), scope));
        }
        List<Term> arguments = new ArrayList<>();
        Set<Integer> random = new HashSet<>();
        for (SyntaxTree argument : call.arguments()) {
            int sites = scope.sites().count();
            arguments.add(formulas.number(argument, scope));
            if (scope.sites().count() > sites && scope.use() == RuleScope.Use.ONCE) {
                random.add(arguments.size() - 1);
            }
        }
        if ((name.equals("min") || name.equals("max")) && arguments.size() > 1) {
            return arithmetic.chain(arguments, name);
        }
        try {
            return arithmetic.apply(name, arguments, random);
        } catch (BadExpression bad) {
            throw scope.fault(call, String.valueOf(bad.getMessage()));
        }
    }

    private String unknownFunction(String name, RuleScope scope) {
        Optional<Symbol> variable = formulas.names().find(name, scope.owner());
        if (variable.isPresent()) {
            return "calls " + name + ", which is " + symbols.kindOf(variable.get()) + " and no function; "
                    + "leave the parentheses out, or put * before them";
        }
        List<String> known = otherFunctions();
        known.addAll(symbols.tables().keySet());
        known.addAll(arithmetic.names());
        return "calls the unknown function " + MessageText.quoted(name) + UsualSlips.onFunction(name, known);
    }

    private static List<String> otherFunctions() {
        List<String> known = new ArrayList<>(new TreeSet<>(SetChecker.FUNCTIONS));
        known.addAll(new TreeSet<>(FormulaChecker.ACTIONS));
        Stream.of(DrawFunction.values()).map(DrawFunction::spelling).forEach(known::add);
        known.add("delay");
        return known;
    }
}
