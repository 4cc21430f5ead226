package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** Checks the functions that make sets, go over them, or ask how two agents lie to each other. */
final class SetChecker {
    static final Set<String> FUNCTIONS = Set.of(
            "near",
            "linked",
            "top",
            "count",
            "any",
            "sum",
            "mean",
            "min",
            "max",
            "one",
            "nearest",
            "best",
            "distance",
            "dx",
            "dy",
            "weight");

    /** A set, the variable that goes over it, and the scope in which that has its name. */
    private record Loop(SetTerm set, LocalVariable member, RuleScope inside) {}

    private final SymbolTable symbols;
    private final FormulaChecker formulas;

    SetChecker(SymbolTable symbols, FormulaChecker formulas) {
        this.symbols = symbols;
        this.formulas = formulas;
    }

    /** A {@code min} or a {@code max} of several numbers is arithmetic. */
    static boolean takes(SyntaxTree.Call call) {
        String name = call.function().toLowerCase(Locale.ROOT);
        boolean hasMembers = !call.arguments().isEmpty() && call.arguments().get(0) instanceof SyntaxTree.Binding;
        return FUNCTIONS.contains(name) && (hasMembers || !(name.equals("min") || name.equals("max")));
    }

    Typed ofCall(SyntaxTree.Call call, RuleScope scope) {
        String name = call.function().toLowerCase(Locale.ROOT);
        formulas.names().checkMayChange(name + "(...)", call, scope);
        return switch (name) {
            case "near" -> new Typed.Group(near(call, scope));
            case "linked" -> new Typed.Group(linked(call, scope));
            case "top" -> new Typed.Group(top(call, scope));
            case "one", "nearest", "best" ->
                new Typed.Agent(choose(Term.Choose.Op.valueOf(name.toUpperCase(Locale.ROOT)), call, scope));
            case "distance" -> new Typed.Numeric(offset(Term.Offset.Axis.DISTANCE, call, scope));
            case "dx" -> new Typed.Numeric(offset(Term.Offset.Axis.X, call, scope));
            case "dy" -> new Typed.Numeric(offset(Term.Offset.Axis.Y, call, scope));
            case "weight" -> {
                List<Term> ends = linkEnds(call, scope);
                yield new Typed.Numeric(new Term.Weight(ends.get(0), ends.get(1), scope.placeOf(call)));
            }
            default -> new Typed.Numeric(reduce(Term.Reduce.Op.valueOf(name.toUpperCase(Locale.ROOT)), call, scope));
        };
    }

    SetTerm set(SyntaxTree node, RuleScope scope) {
        Typed value = formulas.check(node, scope);
        if (value instanceof Typed.Group group) {
            return group.set();
        }
        throw scope.fault(
                node,
                "has " + value.described() + " where a set should be; "
                        + (node instanceof SyntaxTree.Call call
                                        && !Character.isLetter(call.function().charAt(0))
                                ? "a test follows its set, as in count(a in SET, TEST)"
                                : "a set is a type, near(TYPE, r), linked(TYPE) or top(k, a in SET, TERM)"));
    }

    /** The type that an argument names. */
    EntityType type(SyntaxTree node, RuleScope scope) {
        if (!(node instanceof SyntaxTree.Name name) || !name.indices().isEmpty()) {
            throw scope.fault(node, "needs the name of a type here" + adviceOnType(""));
        }
        return symbols.typeNamed(name.name())
                .orElseThrow(() -> scope.fault(
                        node,
                        "names " + MessageText.quoted(name.name()) + ", which is no type" + adviceOnType(name.name())));
    }

    String adviceOnType(String name) {
        if (name.equals(EntityType.CELLS.name())) {
            return "; cells need a space with a grid";
        }
        return symbols.typeNames().isEmpty()
                ? "; declare one under agents"
                : "; " + MessageText.advice(name, symbols.typeNames());
    }

    /** The two agents of {@code link(a)} or {@code link(a, b)}, and of the calls like it. */
    List<Term> linkEnds(SyntaxTree.Call call, RuleScope scope) {
        List<Term> ends = pair(call, scope);
        ends.forEach(end -> checkCanLink(Objects.requireNonNull(end.type()), call, scope));
        return ends;
    }

    void checkHasCoordinates(SyntaxTree.Call call, RuleScope scope) {
        if (!symbols.hasCoordinates()) {
            throw scope.fault(
                    call,
                    "calls " + call.function() + ", which needs a space with a grid or a plane"
                            + (symbols.space() instanceof SpaceShape.Network
                                    ? "; on a graph, use linked(TYPE) or near(TYPE, LINKS)"
                                    : ""));
        }
    }

    static void checkCanName(String name, SyntaxTree node, RuleScope scope) {
        if (NameChecker.FIXED_NAMES.contains(name) && !name.equals("t")) {
            throw scope.fault(
                    node, "uses " + name + " as a new name, but it is a word of the language; choose another");
        }
    }

    private SetTerm near(SyntaxTree.Call call, RuleScope scope) {
        CallArguments parts = new CallArguments(call, scope, "near(TYPE, r) or near(TYPE, r, of = a)", 2, 2, "of");
        if (symbols.space() instanceof SpaceShape.None) {
            throw scope.fault(
                    call, "calls near, which needs a space; add a grid, a plane or a graph, or use linked(TYPE)");
        }
        EntityType type = type(parts.get(0), scope);
        Term radius = formulas.number(parts.get(1), scope);
        if (radius instanceof Term.Constant constant && !(constant.value() >= 0) && !scope.isDead()) {
            throw scope.fault(
                    parts.get(1), "has the radius " + NumberText.exact(constant.value()) + ", which must be 0 or more");
        }
        return new SetTerm.Near(type, radius, centre(parts, call, scope), scope.placeOf(call));
    }

    private SetTerm linked(SyntaxTree.Call call, RuleScope scope) {
        CallArguments parts = new CallArguments(call, scope, "linked(TYPE) or linked(TYPE, of = a)", 1, 1, "of");
        EntityType type = type(parts.get(0), scope);
        Term of = centre(parts, call, scope);
        checkCanLink(type, call, scope);
        checkCanLink(Objects.requireNonNull(of.type()), call, scope);
        return new SetTerm.Linked(type, of, scope.placeOf(call));
    }

    private static void checkCanLink(EntityType type, SyntaxTree.Call call, RuleScope scope) {
        if (type.kind() != EntityType.Kind.AGENT) {
            throw scope.fault(
                    call,
                    "calls " + call.function()
                            + " with a cell, but only agents have links; a state with holds: cells can keep a cell");
        }
    }

    private Term centre(CallArguments parts, SyntaxTree.Call call, RuleScope scope) {
        if (parts.named("of").isEmpty() && scope.isWorld()) {
            throw scope.fault(
                    call,
                    "calls " + call.function() + " for the world, which is no agent; say whose it is with of = a");
        }
        return parts.named("of").map(of -> formulas.agent(of, scope).term()).orElse(scope.self());
    }

    private SetTerm top(SyntaxTree.Call call, RuleScope scope) {
        CallArguments parts = new CallArguments(call, scope, "top(k, a in SET, TERM)", 3, 3);
        int site = scope.sites().next();
        Term count = formulas.number(parts.get(0), scope);
        if (count instanceof Term.Constant constant && !(constant.value() >= 0) && !scope.isDead()) {
            throw scope.fault(
                    parts.get(0),
                    "asks for the top " + NumberText.exact(constant.value()) + ", which must be 0 or more");
        }
        Loop loop = loop(parts, 1, scope);
        return new SetTerm.Top(
                count,
                loop.member(),
                loop.set(),
                formulas.number(parts.get(2), loop.inside()),
                site,
                scope.placeOf(call));
    }

    private Term reduce(Term.Reduce.Op op, SyntaxTree.Call call, RuleScope scope) {
        boolean isTest = op == Term.Reduce.Op.COUNT || op == Term.Reduce.Op.ANY;
        CallArguments parts = isTest
                ? testArguments(call, scope)
                : new CallArguments(
                        call,
                        scope,
                        call.function() + "(a in SET, TERM), with else = f for an empty set",
                        2,
                        2,
                        "else");
        Loop loop = loop(parts, 0, scope);
        Term body = isTest ? testOf(parts, loop) : formulas.number(parts.get(1), loop.inside());
        Term otherwise =
                parts.named("else").map(value -> formulas.number(value, scope)).orElse(null);
        return new Term.Reduce(op, loop.member(), loop.set(), body, otherwise, scope.placeOf(call));
    }

    private Term choose(Term.Choose.Op op, SyntaxTree.Call call, RuleScope scope) {
        if (op == Term.Choose.Op.ONE) {
            formulas.functions().checkMayDraw(call, scope);
        }
        if (op == Term.Choose.Op.NEAREST) {
            checkHasCoordinates(call, scope);
            if (!(scope.self() instanceof Term.Self)) {
                throw scope.fault(
                        call,
                        "calls nearest for " + (scope.isWorld() ? "the world, which has no place" : "another agent")
                                + "; write best(b in SET, -distance(a, b))");
            }
        }
        int site = scope.sites().next();
        boolean isScore = op == Term.Choose.Op.BEST;
        CallArguments parts =
                isScore ? new CallArguments(call, scope, "best(a in SET, TERM)", 2, 2) : testArguments(call, scope);
        Loop loop = loop(parts, 0, scope);
        Term body = isScore ? formulas.number(parts.get(1), loop.inside()) : testOf(parts, loop);
        if (op == Term.Choose.Op.NEAREST && mayHaveSelf(loop.set(), scope)) {
            Term isOther = Term.Apply.of(Operator.NOT, new Term.Same(new Term.Local(loop.member()), scope.self()));
            body = Arithmetic.isConstant(body, 1) ? isOther : Term.Apply.of(Operator.AND, isOther, body);
        }
        return new Term.Choose(op, loop.member(), loop.set(), body, site, scope.placeOf(call));
    }

    private static boolean mayHaveSelf(SetTerm set, RuleScope scope) {
        return set.type().equals(scope.owner())
                && !(set instanceof SetTerm.Near near && near.of() instanceof Term.Self)
                && !(set instanceof SetTerm.Linked linked && linked.of() instanceof Term.Self);
    }

    private static CallArguments testArguments(SyntaxTree.Call call, RuleScope scope) {
        return new CallArguments(
                call, scope, call.function() + "(SET) or " + call.function() + "(a in SET, TEST)", 1, 2);
    }

    private Term testOf(CallArguments parts, Loop loop) {
        return parts.size() == 1 ? Term.Constant.ONE : formulas.test(parts.get(1), loop.inside());
    }

    /** A set that is the last argument needs no name for its members. */
    private Loop loop(CallArguments parts, int position, RuleScope scope) {
        SyntaxTree argument = parts.get(position);
        if (argument instanceof SyntaxTree.Binding binding) {
            checkCanName(binding.name(), binding, scope);
            SetTerm set = set(binding.set(), scope);
            LocalVariable member = new LocalVariable(binding.name(), set.type());
            return new Loop(
                    set,
                    member,
                    scope.with(binding.name(), new Typed.Agent(new Term.Local(member)), RuleScope.Origin.MEMBER));
        }
        if (position < parts.size() - 1) {
            throw parts.misuse(argument, "without a name for the members of a set");
        }
        SetTerm set = set(argument, scope);
        return new Loop(set, new LocalVariable("a member", set.type()), scope);
    }

    private Term offset(Term.Offset.Axis axis, SyntaxTree.Call call, RuleScope scope) {
        checkHasCoordinates(call, scope);
        List<Term> ends = pair(call, scope);
        return new Term.Offset(axis, ends.get(0), ends.get(1), scope.placeOf(call));
    }

    /** With one argument, the first of the two is the agent itself. */
    private List<Term> pair(SyntaxTree.Call call, RuleScope scope) {
        String name = call.function();
        CallArguments parts = scope.isWorld()
                ? new CallArguments(call, scope, name + "(a, b), since the world is no agent", 2, 2)
                : new CallArguments(call, scope, name + "(a) or " + name + "(a, b)", 1, 2);
        Term first = parts.size() == 1
                ? scope.self()
                : formulas.agent(parts.get(0), scope).term();
        return List.of(first, formulas.agent(parts.get(parts.size() - 1), scope).term());
    }
}
