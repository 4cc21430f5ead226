package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.input.BadInput;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.syntax.StatementSyntax;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Checks what writes a state: an assignment in an action, or an event's {@code set}. */
final class AssignmentChecker {
    /**
     * What an assignment writes.
     *
     * @param symbol an array if an index is known only in a run
     * @param sample its field or, for an array, that of one element
     */
    private record Target(
            Symbol symbol, List<Term> indices, Term of, Field sample, SyntaxTree.Name name, RuleScope scope) {}

    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final RuleEffects effects;

    AssignmentChecker(SymbolTable symbols, FormulaChecker formulas, RuleEffects effects) {
        this.symbols = symbols;
        this.formulas = formulas;
        this.effects = effects;
    }

    static boolean canAssign(Field field, SymbolTable symbols) {
        return switch (field.kind()) {
            case STATE -> !symbols.drawn().containsKey(field);
            case X, Y -> field.owner().kind() == EntityType.Kind.AGENT;
            default -> false;
        };
    }

    /** The value is checked after the target, whose named values it is given. */
    void assign(
            StatementSyntax.Assignment assignment,
            RuleScope scope,
            Function<Set<String>, Typed> valueAmong,
            List<Statement> out) {
        String operator = assignment.operator();
        boolean scales = operator.equals("*=") || operator.equals("/=");
        Target target = targetOf(assignment.head(), scope, scales, out);
        Typed given = valueAmong.apply(symbols.valuesOf(target.sample()));
        String place = scope.placeOf(target.name());
        if (operator.equals("=")) {
            Term value = formulas.valueFor(target.sample(), given, assignment.value(), scope);
            write(target, value, (field, term) -> new Statement.Assign(field, target.of(), term, place), out);
            return;
        }
        formulas.asNumber(
                symbols.typedAs(target.sample(), new Term.Read(target.sample(), target.of(), place)),
                target.name(),
                scope);
        Term amount = formulas.asNumber(given, assignment.value(), scope);
        Arithmetic arithmetic = formulas.arithmetic();
        write(
                target,
                operator.equals("-=") ? arithmetic.apply("negate", amount) : amount,
                (field, term) -> scales
                        ? new Statement.Assign(
                                field,
                                target.of(),
                                arithmetic.apply(
                                        operator.substring(0, 1), new Term.Read(field, target.of(), place), term),
                                place)
                        : new Statement.Increase(field, target.of(), term, place),
                out);
    }

    /** All targets and values are worked out before any is assigned. */
    List<Statement> setAll(Map<RuleText<SyntaxTree>, RuleText<SyntaxTree>> changes, RuleScope event) {
        List<Statement> statements = new ArrayList<>();
        List<Statement> writes = new ArrayList<>();
        Set<Field> own = new HashSet<>();
        changes.forEach((name, formula) -> {
            Target target = targetOf(name.root(), event.in(name, RuleScope.Use.ONCE), changes.size() > 1, statements);
            if (name.root() instanceof SyntaxTree.Name && target.indices().isEmpty() && !own.add(target.sample())) {
                throw name.fault("sets " + target.sample().name() + " a second time");
            }
            Term value = formulas.valueFor(target.sample(), formula.root(), event.in(formula, RuleScope.Use.ONCE));
            write(
                    target,
                    changes.size() > 1 ? kept(value, statements) : value,
                    (field, term) -> new Statement.Assign(field, target.of(), term, formula.place()),
                    writes);
        });
        statements.addAll(writes);
        changes.values().stream()
                .findFirst()
                .ifPresent(text -> formulas.limits().check(statements, text));
        return statements;
    }

    /** The field that an argument of {@code create} names. */
    Field fieldOf(Symbol symbol, SyntaxTree.Name name, RuleScope scope) {
        Symbol element = symbol;
        for (Term index : formulas.names().indicesOf(symbol, name, scope)) {
            if (!(index instanceof Term.Constant fixed)) {
                throw scope.fault(
                        name,
                        "has an index that is not fixed before the run; write let c = create(...), and then assign it");
            }
            element = formulas.names().elementOf((Symbol.Array) element, fixed.value(), name, scope);
        }
        return assignable(element, name, scope);
    }

    private Target targetOf(SyntaxTree node, RuleScope scope, boolean isFixedNow, List<Statement> out) {
        NameChecker names = formulas.names();
        SyntaxTree.Name name = node instanceof SyntaxTree.Member member
                ? member.name()
                : node instanceof SyntaxTree.Name bare ? bare : null;
        if (name == null) {
            throw scope.fault(
                    node,
                    "assigns to a formula; only a state, as in energy or a.energy, or a name from let can be assigned");
        }
        NameChecker.Reference reference = node instanceof SyntaxTree.Member member
                ? names.referenceTo(member, scope)
                : names.referenceTo(name, scope).orElseThrow(() -> undeclared(name, scope));
        Symbol symbol = reference.symbol();
        List<Term> indices = names.indicesOf(symbol, name, scope);
        while (symbol instanceof Symbol.Array array && indices.get(0) instanceof Term.Constant index) {
            symbol = names.elementOf(array, index.value(), name, scope);
            indices = indices.subList(1, indices.size());
        }
        Symbol sample = symbol;
        while (sample instanceof Symbol.Array array) {
            sample = array.elements().get(names.firstIndexOf(array, name, scope));
        }
        Term of = isFixedNow || !indices.isEmpty() ? kept(reference.of(), out) : reference.of();
        return new Target(
                symbol,
                indices.stream().map(index -> kept(index, out)).toList(),
                of,
                assignable(Objects.requireNonNull(sample), name, scope),
                name,
                scope);
    }

    private BadInput undeclared(SyntaxTree.Name name, RuleScope scope) {
        if (NameChecker.FIXED_NAMES.contains(name.name())
                || symbols.isDeclaredValue(name.name())
                || scope.locals().containsKey(name.name())) {
            return scope.fault(name, "assigns " + name.name() + ", which is not a state");
        }
        BadInput unknown = formulas.advice().unknown(name, scope, Set.of());
        return String.valueOf(unknown.getMessage()).endsWith("\"")
                ? unknown.with("declare it under states, or write let " + name.name() + " = ...")
                : unknown;
    }

    private Field assignable(Symbol symbol, SyntaxTree.Name name, RuleScope scope) {
        if (symbol instanceof Symbol.Stored stored && canAssign(stored.field(), symbols)) {
            return stored.field();
        }
        if (symbol instanceof Symbol.Unusable unusable) {
            throw scope.fault(name, "uses " + name.name() + ", " + unusable.reason());
        }
        String advice = symbol instanceof Symbol.Stored stored && stored.field().kind() == Field.Kind.HERE
                ? "write move_to(CELL)"
                : symbol instanceof Symbol.TypeName
                        ? "its number changes by create and remove"
                        : symbol instanceof Symbol.Defined
                                        || symbol instanceof Symbol.Age
                                        || symbols.isParameter(symbol)
                                ? "declare it as a state if it is to change"
                                : "only the run sets it";
        throw scope.fault(name, "assigns " + name.name() + ", which is " + symbols.kindOf(symbol) + "; " + advice);
    }

    /** A term that has the present value of another for the rest of the action. */
    private static Term kept(Term term, List<Statement> out) {
        if (term instanceof Term.Constant
                || term instanceof Term.Self
                || term instanceof Term.World
                || term instanceof Term.Local) {
            return term;
        }
        LocalVariable variable = new LocalVariable("a part of an assignment", term.type());
        out.add(new Statement.Let(variable, term));
        return new Term.Local(variable);
    }

    private void write(Target target, Term value, BiFunction<Field, Term, Statement> writer, List<Statement> out) {
        Term once = target.indices().isEmpty() ? value : kept(value, out);
        out.addAll(writesTo(target.symbol(), target.indices(), target, field -> writer.apply(field, once)));
    }

    /** An index that is known only in a run is first held against its range, and then found by bisection. */
    private List<Statement> writesTo(
            Symbol symbol, List<Term> indices, Target target, Function<Field, Statement> writer) {
        SyntaxTree.Name name = target.name();
        RuleScope scope = target.scope();
        if (!(symbol instanceof Symbol.Array array)) {
            Field field = assignable(symbol, name, scope);
            if (!Objects.equals(field.holds(), target.sample().holds())
                    || !field.values().equals(target.sample().values())) {
                throw scope.fault(
                        name, "indexes " + name.name() + " during the run, so its elements must be of one kind");
            }
            effects.assigned().add(field);
            return List.of(writer.apply(field));
        }
        List<Term> rest = indices.subList(1, indices.size());
        if (indices.get(0) instanceof Term.Constant index) {
            return writesTo(formulas.names().elementOf(array, index.value(), name, scope), rest, target, writer);
        }
        int first = formulas.names().firstIndexOf(array, name, scope);
        List<List<Statement>> cases = array.elements().values().stream()
                .map(element -> writesTo(element, rest, target, writer))
                .toList();
        List<Term> positions = IntStream.range(0, cases.size())
                .<Term>mapToObj(Term.Constant::new)
                .toList();
        List<Statement> statements = new ArrayList<>();
        Term position =
                kept(new Term.Element(name.name(), indices.get(0), first, positions, scope.placeOf(name)), statements);
        statements.addAll(bisected(cases, 0, cases.size(), position));
        return statements;
    }

    private static List<Statement> bisected(List<List<Statement>> cases, int from, int to, Term position) {
        int middle = (from + to) / 2;
        return middle == from
                ? cases.get(from)
                : List.of(new Statement.If(
                        Term.Apply.of(Operator.LESS, position, new Term.Constant(middle)),
                        bisected(cases, from, middle, position),
                        bisected(cases, middle, to, position)));
    }
}
