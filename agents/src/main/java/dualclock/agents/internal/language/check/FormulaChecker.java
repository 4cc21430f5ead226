package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.expression.PiecewiseCurve;
import dualclock.ode.internal.syntax.SyntaxTree;
import dualclock.ode.internal.system.DrawFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Checks the types of a formula, and turns it into a term. Names, sets, comparisons, functions and delays each go to a
 * checker of their own.
 */
final class FormulaChecker {
    /** What is no function of a formula, but a statement. */
    static final Set<String> ACTIONS = Set.of("create", "remove", "move_to", "link", "unlink", "record", "stop");

    private final SymbolTable symbols;
    private final RuleLimits limits = new RuleLimits();
    private final Arithmetic arithmetic = new Arithmetic();
    private final DefinitionChecker definitions;
    private final NameAdvice advice;
    private final NameChecker names;
    private final SetChecker sets;
    private final DelayChecker delays;
    private final ComparisonChecker comparisons;
    private final FunctionChecker functions;

    FormulaChecker(SymbolTable symbols) {
        this.symbols = symbols;
        this.definitions = new DefinitionChecker(this, limits);
        this.advice = new NameAdvice(symbols);
        this.names = new NameChecker(symbols, this, definitions, advice);
        this.sets = new SetChecker(symbols, this);
        this.delays = new DelayChecker(this);
        this.comparisons = new ComparisonChecker(symbols, this, arithmetic);
        this.functions = new FunctionChecker(symbols, this, arithmetic);
    }

    RuleLimits limits() {
        return limits;
    }

    Arithmetic arithmetic() {
        return arithmetic;
    }

    NameChecker names() {
        return names;
    }

    SetChecker sets() {
        return sets;
    }

    FunctionChecker functions() {
        return functions;
    }

    DefinitionChecker definitions() {
        return definitions;
    }

    NameAdvice advice() {
        return advice;
    }

    DelayChecker delays() {
        return delays;
    }

    Typed check(SyntaxTree node, RuleScope scope) {
        return check(node, scope, Set.of());
    }

    /** A bare name that is among the wanted values is that value, even if an auxiliary has the name too. */
    Typed check(SyntaxTree node, RuleScope scope, Set<String> wanted) {
        return limits.within(scope, node, () -> typeOf(node, scope, wanted));
    }

    Term number(SyntaxTree node, RuleScope scope) {
        return asNumber(check(node, scope), node, scope);
    }

    /** An agent passes if it is there. */
    Term test(SyntaxTree node, RuleScope scope) {
        Typed value = check(node, scope);
        if (value instanceof Typed.Agent agent) {
            return new Term.Exists(agent.term());
        }
        if (value instanceof Typed.Numeric number) {
            return number.term();
        }
        throw mismatch(value, "a test", node, scope, "ask any(SET)", "compare it with ==", "");
    }

    Typed.Agent agent(SyntaxTree node, RuleScope scope) {
        Typed value = check(node, scope);
        if (value instanceof Typed.Agent agent) {
            return agent;
        }
        throw mismatch(value, "an agent", node, scope, "pick one with one(SET), or go over it with a in SET", "", "");
    }

    /** A whole number that is fixed before the run, such as a bound of a range. */
    int whole(SyntaxTree node, RuleScope scope) {
        if (!(number(node, scope) instanceof Term.Constant constant)) {
            throw scope.fault(node, "has a number here that is not fixed before the run; use only fixed parameters");
        }
        if (constant.value() != Math.rint(constant.value()) || Math.abs(constant.value()) > 1e9) {
            throw scope.fault(
                    node,
                    "has " + NumberText.exact(constant.value()) + " where a whole number of at most 1e9 should be");
        }
        return (int) constant.value();
    }

    /** A value for a field, which it must suit. */
    Term valueFor(Field field, SyntaxTree node, RuleScope scope) {
        return valueFor(field, check(node, scope, symbols.valuesOf(field)), node, scope);
    }

    Term valueFor(Field field, Typed value, SyntaxTree node, RuleScope scope) {
        EntityType holds = field.holds();
        String gives = "gives " + field.name() + " " + value.described() + ", but it ";
        if (holds != null) {
            if (value instanceof Typed.Agent agent && agent.type().equals(holds)) {
                return agent.term();
            }
            if (value instanceof Typed.Nothing) {
                return new Term.Nothing(holds);
            }
            throw scope.fault(
                    node,
                    gives + "holds " + Typed.Agent.memberOf(holds) + " or nothing"
                            + (value instanceof Typed.Group ? "; pick one with one(SET)" : ""));
        }
        Set<String> allowed = symbols.valuesOf(field);
        if (!allowed.isEmpty()) {
            if (value instanceof Typed.Named named && Typed.Named.covers(allowed, named.names())) {
                return named.term();
            }
            throw scope.fault(node, gives + "can be only " + Typed.Named.listed(allowed));
        }
        if (field.kind() == Field.Kind.STATE && value instanceof Typed.Agent agent) {
            throw scope.fault(
                    node,
                    gives + "is a number; declare it with holds: "
                            + agent.type().name());
        }
        if (field.kind() == Field.Kind.STATE && value instanceof Typed.Named) {
            throw scope.fault(node, gives + "is a number; declare it with values: [...]");
        }
        return asNumber(value, node, scope);
    }

    Term asNumber(Typed value, SyntaxTree node, RuleScope scope) {
        if (value instanceof Typed.Numeric number) {
            return number.term();
        }
        throw mismatch(
                value,
                "a number",
                node,
                scope,
                "write count(" + (node instanceof SyntaxTree.Name name ? name.name() : "SET") + ") for its size",
                "such a value can only be assigned, or compared with == and !=",
                "read one of its states, as in a.STATE");
    }

    private static BadInput mismatch(
            Typed value, String wanted, SyntaxTree node, RuleScope scope, String onSet, String onName, String onAgent) {
        String fix = value instanceof Typed.Group
                ? onSet
                : value instanceof Typed.Named ? onName : value instanceof Typed.Agent ? onAgent : "";
        if (value instanceof Typed.Nothing
                && node instanceof SyntaxTree.Name name
                && scope.locals().containsKey(name.name())) {
            fix = "no statement that is free of faults gives " + name.name() + " an agent";
        }
        return scope.fault(
                node,
                "has " + value.described() + " where " + wanted + " should be" + (fix.isEmpty() ? "" : "; " + fix));
    }

    private Typed typeOf(SyntaxTree node, RuleScope scope, Set<String> wanted) {
        if (node instanceof SyntaxTree.Literal literal) {
            return Typed.Numeric.of(literal.value());
        } else if (node instanceof SyntaxTree.Text text) {
            return names.ofText(text, scope, wanted);
        } else if (node instanceof SyntaxTree.Name name) {
            return names.ofName(name, scope, wanted);
        } else if (node instanceof SyntaxTree.Member member) {
            return names.ofMember(member, scope);
        } else if (node instanceof SyntaxTree.Chain chain) {
            return new Typed.Numeric(ofChain(chain, scope));
        } else if (node instanceof SyntaxTree.Sum sum) {
            return new Typed.Numeric(ofSum(sum, scope));
        } else if (node instanceof SyntaxTree.Call call) {
            return ofCall(call, scope, wanted);
        }
        throw scope.fault(
                node,
                node instanceof SyntaxTree.Binding
                        ? "has \"in\" where it has no meaning; "
                                + "it follows the first name in a call such as count(a in SET, TEST)"
                        : "has \"=\" inside a formula; compare with ==");
    }

    private Term ofChain(SyntaxTree.Chain chain, RuleScope scope) {
        String operator = chain.operators().get(0);
        List<Term> operands = new ArrayList<>();
        if (!operator.equals("and") && !operator.equals("or")) {
            chain.operands().forEach(operand -> operands.add(number(operand, scope)));
            return arithmetic.chain(operands, chain.operators());
        }
        boolean isDecided = false;
        for (SyntaxTree operand : chain.operands()) {
            Term test = test(operand, scope.deadIf(isDecided));
            if (!isDecided) {
                operands.add(test);
                isDecided = test instanceof Term.Constant constant && (constant.value() != 0) == operator.equals("or");
            }
        }
        return isDecided
                ? (operator.equals("or") ? Term.Constant.ONE : Term.Constant.ZERO)
                : arithmetic.chain(operands, operator);
    }

    private Term ofSum(SyntaxTree.Sum sum, RuleScope scope) {
        int first = whole(sum.range().first(), scope);
        int last = whole(sum.range().last(), scope);
        List<Term> terms = new ArrayList<>();
        for (int index = first; index <= last; index++) {
            terms.add(number(
                    sum.term(), scope.with(sum.range().name(), Typed.Numeric.of(index), RuleScope.Origin.INDEX)));
        }
        return terms.isEmpty() ? Term.Constant.ZERO : arithmetic.chain(terms, "+");
    }

    private Typed ofCall(SyntaxTree.Call call, RuleScope scope, Set<String> wanted) {
        PiecewiseCurve table = symbols.tables().get(call.function());
        if (table != null) {
            Term x = number(new CallArguments(call, scope, call.function() + "(x)", 1, 1).get(0), scope);
            return x instanceof Term.Constant at && Double.isFinite(at.value())
                    ? Typed.Numeric.of(table.valueAt(table.pieceAt(at.value()), at.value(), 0))
                    : new Typed.Numeric(new Term.Lookup(table, x));
        }
        String name = call.function().toLowerCase(Locale.ROOT);
        if (name.equals("if")) {
            return ofChoice(new CallArguments(call, scope, "if(TEST, a, b)", 3, 3), scope, wanted);
        }
        if (SetChecker.takes(call)) {
            return sets.ofCall(call, scope);
        }
        if (ACTIONS.contains(name)) {
            throw scope.fault(
                    call,
                    "has the action " + name + " inside a formula; give it a line of its own in do"
                            + (name.equals("create") ? ", or write let NAME = create(...)" : ""));
        }
        if (name.equals("delay")) {
            return new Typed.Numeric(delays.ofCall(call, scope));
        }
        Optional<DrawFunction> draw = DrawFunction.named(name);
        return new Typed.Numeric(
                switch (name) {
                    case "==", "!=" -> comparisons.ofEquality(call, scope);
                    case "not" -> arithmetic.apply("not", test(call.arguments().get(0), scope));
                    case "and" -> comparisons.ofTwoComparisons(call, scope);
                    default ->
                        draw.isPresent()
                                ? functions.ofDraw(call, draw.get(), scope)
                                : functions.ofFunction(call, scope);
                });
    }

    /** An {@code if} that indices decide has only the branch that is taken, so the other may reach past an edge. */
    private Typed ofChoice(CallArguments parts, RuleScope scope, Set<String> wanted) {
        Term test = test(parts.get(0), scope);
        boolean isFixed = test instanceof Term.Constant;
        boolean fails = Arithmetic.isConstant(test, 0);
        if (isFixed && scope.hasIndices()) {
            return check(parts.get(fails ? 2 : 1), scope, wanted);
        }
        Typed then = check(parts.get(1), scope.deadIf(fails), wanted);
        Typed otherwise = check(parts.get(2), scope.deadIf(isFixed && !fails), wanted);
        if (isFixed && (then instanceof Typed.Group || otherwise instanceof Typed.Group)) {
            return fails ? otherwise : then;
        }
        Typed.Single first = asBranch(then, otherwise, parts.get(1), scope);
        Typed.Single second = asBranch(otherwise, then, parts.get(2), scope);
        Typed.Single both = common(first, second)
                .orElseThrow(() -> scope.fault(
                        parts.get(2),
                        "chooses between " + first.described() + " and " + second.described()
                                + "; both must be of one kind"));
        return both.with(
                isFixed ? (fails ? second : first).term() : new Term.Conditional(test, first.term(), second.term()));
    }

    private static Typed.Single asBranch(Typed value, Typed other, SyntaxTree node, RuleScope scope) {
        if (value instanceof Typed.Single single) {
            return single;
        }
        if (value instanceof Typed.Nothing && other instanceof Typed.Agent agent) {
            return new Typed.Agent(new Term.Nothing(agent.type()));
        }
        throw scope.fault(
                node,
                value instanceof Typed.Group
                        ? "has a set as a branch of if; put the if around the call that uses the set"
                        : "has nothing as a branch of if, so the other branch must be an agent");
    }

    /** The type that takes in both, with the term of the first. */
    static Optional<Typed.Single> common(Typed.Single one, Typed.Single other) {
        if (one instanceof Typed.Named named && other instanceof Typed.Named more) {
            return Optional.of(named.widenedBy(more));
        }
        boolean areAlike = one.getClass() == other.getClass()
                && Objects.equals(one.term().type(), other.term().type());
        return areAlike ? Optional.of(one) : Optional.empty();
    }
}
