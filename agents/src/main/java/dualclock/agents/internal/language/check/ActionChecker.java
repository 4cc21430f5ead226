package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.input.BadInput;
import dualclock.ode.internal.syntax.StatementSyntax;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Checks the statements of one action: their blocks, and the variables that they bring in. */
final class ActionChecker {
    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final AssignmentChecker assignments;
    private final CommandChecker commands;

    /** By name and kind, so that the branches of an {@code if} share a variable. */
    private final Map<String, Typed.Single> variables = new HashMap<>();

    /** The types of the variables that start as {@code nothing}, from the agents that they get later. */
    private final Map<String, EntityType> inferred = new HashMap<>();

    private boolean isInferring;

    ActionChecker(SymbolTable symbols, FormulaChecker formulas, RuleEffects effects) {
        this.symbols = symbols;
        this.formulas = formulas;
        this.assignments = new AssignmentChecker(symbols, formulas, effects);
        this.commands = new CommandChecker(symbols, formulas, effects, assignments);
    }

    List<Statement> check(RuleText<List<StatementSyntax>> text, RuleScope event) {
        RuleScope scope = event.in(text, RuleScope.Use.ONCE);
        // One variable may get its type from another.
        for (int known = -1; known < inferred.size() && startsAnyAsNothing(text.root()); ) {
            known = inferred.size();
            isInferring = true;
            run(text.root(), scope.counting(new RuleScope.Sites()));
        }
        isInferring = false;
        List<Statement> statements = run(text.root(), scope);
        formulas.limits().check(statements, text);
        return statements;
    }

    private List<Statement> run(List<StatementSyntax> block, RuleScope scope) {
        List<Statement> statements = new ArrayList<>();
        variables.clear();
        block(block, scope, statements);
        formulas.advice().namesOfEndedBlocks().clear();
        return statements;
    }

    private static boolean startsAnyAsNothing(List<StatementSyntax> block) {
        return block.stream()
                .anyMatch(statement -> statement instanceof StatementSyntax.If choice
                        ? startsAnyAsNothing(choice.then()) || startsAnyAsNothing(choice.otherwise())
                        : statement instanceof StatementSyntax.For loop
                                ? startsAnyAsNothing(loop.body())
                                : statement instanceof StatementSyntax.Let let && isWord(let.value(), "nothing"));
    }

    private static boolean isWord(SyntaxTree node, String word) {
        return node instanceof SyntaxTree.Name name && name.name().equals(word);
    }

    /** Adds the statements of a block, and returns the scope at its end. */
    private RuleScope block(List<StatementSyntax> block, RuleScope outer, List<Statement> out) {
        RuleScope scope = outer;
        for (int i = 0; i < block.size(); i++) {
            StatementSyntax statement = block.get(i);
            if (i > 0 && removesSelf(block.get(i - 1)) && !isInferring) {
                throw scope.fault(
                        statement.head(), "goes on after remove(self), which ends the action; put remove(self) last");
            }
            RuleScope before = scope;
            scope = leniently(() -> statement(statement, before, outer, out), before);
        }
        scope.locals().keySet().stream()
                .filter(name -> !outer.locals().containsKey(name))
                .forEach(formulas.advice().namesOfEndedBlocks()::add);
        return scope;
    }

    /**
     * While types are being inferred, a fault may only be a type that is not known yet. A true one shows again later.
     */
    private <T> T leniently(Supplier<T> work, T fallback) {
        try {
            return work.get();
        } catch (BadInput fault) {
            if (!isInferring || formulas.limits().isSpent()) {
                throw fault;
            }
            return fallback;
        }
    }

    private static boolean removesSelf(StatementSyntax statement) {
        return statement instanceof StatementSyntax.Command
                && statement.head() instanceof SyntaxTree.Call call
                && call.function().equalsIgnoreCase("remove")
                && call.arguments().size() == 1
                && isWord(call.arguments().get(0), "self");
    }

    private RuleScope statement(StatementSyntax statement, RuleScope scope, RuleScope outer, List<Statement> out) {
        formulas.limits().count(1 + scope.locals().size() / 16, scope.text());
        if (statement instanceof StatementSyntax.Let let) {
            return let(let, scope, outer, out);
        } else if (statement instanceof StatementSyntax.If choice) {
            return choice(choice, scope, out);
        } else if (statement instanceof StatementSyntax.For loop) {
            return loop(loop, scope, out);
        } else if (statement instanceof StatementSyntax.Assignment assignment) {
            if (assignment.head() instanceof SyntaxTree.Name name
                    && scope.locals().containsKey(name.name())) {
                return reassign(name, assignment.operator(), assignment.value(), scope, out);
            }
            assignments.assign(assignment, scope, wanted -> valueOf(assignment.value(), scope, wanted, out), out);
        } else {
            out.add(commands.check(statement.head(), scope));
        }
        return scope;
    }

    /** A whole value may be a birth, which is then a statement ahead of the one that uses it. */
    private Typed valueOf(SyntaxTree node, RuleScope scope, Set<String> wanted, List<Statement> out) {
        if (node instanceof SyntaxTree.Call call && call.function().equalsIgnoreCase("create")) {
            Statement.Create birth = commands.create(call, scope, true);
            out.add(birth);
            return new Typed.Agent(new Term.Local(Objects.requireNonNull(birth.newborn())));
        }
        return formulas.check(node, scope, wanted);
    }

    private RuleScope let(StatementSyntax.Let let, RuleScope scope, RuleScope outer, List<Statement> out) {
        String name = let.head().name();
        RuleScope.Local earlier = scope.locals().get(name);
        if (earlier != null
                && (!(earlier.value() instanceof Typed.Group) || outer.locals().containsKey(name))) {
            return reassign(let.head(), "=", let.value(), scope, out);
        }
        checkIsFree(let.head(), scope);
        Typed value = valueOf(let.value(), scope, Set.of(), out);
        if (value instanceof Typed.Group group) {
            LocalVariable variable = new LocalVariable(name, group.set().type());
            out.add(new Statement.LetSet(variable, group.set()));
            return scope.with(
                    name, new Typed.Group(new SetTerm.Named(group.set().type(), variable)), RuleScope.Origin.LET);
        }
        if (value instanceof Typed.Agent agent) {
            inferred.putIfAbsent(name, agent.type());
        }
        if (value instanceof Typed.Nothing && inferred.containsKey(name)) {
            value = new Typed.Agent(new Term.Nothing(inferred.get(name)));
        }
        if (!(value instanceof Typed.Single single)) {
            // It never gets an agent, or a fault further on hides that, which is then the one to report.
            return scope.with(name, value, RuleScope.Origin.LET);
        }
        Typed.Single variable = variables.computeIfAbsent(
                name + " " + single.getClass().getSimpleName() + " "
                        + single.term().type(),
                unused -> single.with(
                        new Term.Local(new LocalVariable(name, single.term().type()))));
        out.add(new Statement.Let(variableOf(variable), single.term()));
        Typed typed =
                single instanceof Typed.Named named ? new Typed.Named(variable.term(), named.names(), true) : variable;
        return scope.with(name, typed, RuleScope.Origin.LET);
    }

    private void checkIsFree(SyntaxTree.Name name, RuleScope scope) {
        Symbol own = scope.isWorld() ? null : symbols.of(scope.owner()).get(name.name());
        Symbol taken = own == null ? symbols.of(EntityType.WORLD).get(name.name()) : own;
        String kind = NameChecker.FIXED_NAMES.contains(name.name())
                ? "a word of the language"
                : taken != null && (own != null || !symbols.isAuxiliary(taken)) ? symbols.kindOf(taken) : "";
        if (kind.isEmpty() && symbols.isDeclaredValue(name.name())) {
            kind = "a named value";
        }
        if (!kind.isEmpty()) {
            boolean canAssign =
                    taken instanceof Symbol.Stored stored && AssignmentChecker.canAssign(stored.field(), symbols);
            throw scope.fault(
                    name,
                    "has let before " + name.name() + ", which is " + kind + " already; "
                            + (canAssign ? "leave let out to assign it, or " : "") + "choose another name");
        }
    }

    private RuleScope reassign(
            SyntaxTree.Name name, String operator, SyntaxTree node, RuleScope scope, List<Statement> out) {
        RuleScope.Local local = Objects.requireNonNull(scope.locals().get(name.name()));
        if (local.origin() != RuleScope.Origin.LET
                || local.value() instanceof Typed.Group
                || !name.indices().isEmpty()) {
            throw scope.fault(
                    name,
                    "assigns " + name.name() + ", which "
                            + (local.origin() != RuleScope.Origin.LET
                                    ? "its loop or range sets"
                                    : name.indices().isEmpty() ? "is a set" : "is no array")
                            + "; give the new value another name with let");
        }
        if (!operator.equals("=")) {
            Term old = formulas.asNumber(local.value(), name, scope);
            Term value = formulas.arithmetic().apply(operator.substring(0, 1), old, formulas.number(node, scope));
            out.add(new Statement.Let(((Term.Local) old).variable(), value));
            return scope;
        }
        Typed value = valueOf(node, scope, local.value() instanceof Typed.Named named ? named.names() : Set.of(), out);
        if (local.value() instanceof Typed.Nothing
                && (value instanceof Typed.Nothing || (isInferring && value instanceof Typed.Agent))) {
            if (value instanceof Typed.Agent agent) {
                inferred.putIfAbsent(name.name(), agent.type());
            }
            return scope;
        }
        if (value instanceof Typed.Nothing && local.value() instanceof Typed.Agent agent) {
            value = new Typed.Agent(new Term.Nothing(agent.type()));
        }
        if (value instanceof Typed.Single given && local.value() instanceof Typed.Single variable) {
            Optional<Typed.Single> widened = FormulaChecker.common(variable, given);
            if (widened.isPresent()) {
                out.add(new Statement.Let(variableOf(variable), given.term()));
                return scope.with(name.name(), widened.get(), RuleScope.Origin.LET);
            }
        }
        throw scope.fault(
                node,
                "gives " + name.name() + " " + value.described() + ", but it began as "
                        + local.value().described() + "; give the new value another name with let");
    }

    private static LocalVariable variableOf(Typed.Single variable) {
        return ((Term.Local) variable.term()).variable();
    }

    private RuleScope choice(StatementSyntax.If choice, RuleScope scope, List<Statement> out) {
        Term test = leniently(() -> formulas.test(choice.head(), scope), new Term.Time());
        boolean fails = Arithmetic.isConstant(test, 0);
        boolean passes = test instanceof Term.Constant && !fails;
        List<Statement> then = new ArrayList<>();
        List<Statement> otherwise = new ArrayList<>();
        RuleScope afterThen = block(choice.then(), scope.deadIf(fails), then);
        RuleScope afterOtherwise = block(choice.otherwise(), scope.deadIf(passes), otherwise);
        if (fails || passes) {
            out.addAll(passes ? then : otherwise);
        } else {
            out.add(new Statement.If(test, then, otherwise));
        }
        return joined(
                scope,
                ends(choice.then()) ? afterOtherwise : afterThen,
                ends(choice.otherwise()) ? afterThen : afterOtherwise);
    }

    private static boolean ends(List<StatementSyntax> block) {
        return !block.isEmpty() && removesSelf(block.get(block.size() - 1));
    }

    /** The scope where two ways meet. It has the variables to which both have given a value. */
    private static RuleScope joined(RuleScope before, RuleScope one, RuleScope other) {
        Map<String, RuleScope.Local> locals = new HashMap<>(before.locals());
        one.locals().forEach((name, local) -> {
            RuleScope.Local second = other.locals().get(name);
            if (local.origin() == RuleScope.Origin.LET && second != null) {
                if (local.value() instanceof Typed.Single first
                        && second.value() instanceof Typed.Single alike
                        && first.term().equals(alike.term())) {
                    locals.put(
                            name,
                            new RuleScope.Local(
                                    FormulaChecker.common(first, alike).orElse(first), local.origin()));
                }
            }
        });
        return before.withLocals(locals);
    }

    private RuleScope loop(StatementSyntax.For loop, RuleScope scope, List<Statement> out) {
        String name = loop.head().name();
        SetChecker.checkCanName(name, loop.head(), scope);
        if (scope.locals().containsKey(name)) {
            throw scope.fault(loop.head(), "names a second thing " + name + "; choose another name for this loop");
        }
        List<Statement> body = new ArrayList<>();
        String place = scope.placeOf(loop.head());
        SyntaxTree last = loop.last();
        Typed member;
        if (last == null) {
            SetTerm set = formulas.sets().set(loop.over(), scope);
            LocalVariable variable = new LocalVariable(name, set.type());
            member = new Typed.Agent(new Term.Local(variable));
            out.add(new Statement.ForEach(variable, set, body, place));
        } else {
            LocalVariable variable = new LocalVariable(name, null);
            member = new Typed.Numeric(new Term.Local(variable));
            out.add(new Statement.ForRange(
                    variable, formulas.number(loop.over(), scope), formulas.number(last, scope), body, place));
        }
        RuleScope after = block(loop.body(), scope.with(name, member, RuleScope.Origin.MEMBER), body);
        formulas.advice().namesOfEndedBlocks().add(name);
        return joined(scope, scope, after);
    }
}
