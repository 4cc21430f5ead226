package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Looks up the names in formulas. Each auxiliary and parameter is checked once, when it is first needed. */
final class NameChecker {
    /** The names that mean the same everywhere. */
    static final Set<String> FIXED_NAMES = Set.of("t", "self", "nothing", "true", "false");

    private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);
    private static final int LONGEST_CYCLE_SHOWN = 8;

    /** A name of the world or of a type, and whose it is. */
    record Reference(Symbol symbol, Term of) {}

    /** A set has no formula, since it is written out wherever it is used. */
    private record Definition(Typed value, @Nullable Formula formula) {}

    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final RuleLimits limits;
    private final IdentityHashMap<Symbol.Defined, Definition> definitions = new IdentityHashMap<>();
    private final Set<Symbol.Defined> underWay = new LinkedHashSet<>();
    private final Set<Field> read = new HashSet<>();
    private final Set<String> namesOfEndedBlocks = new HashSet<>();

    NameChecker(SymbolTable symbols, FormulaChecker formulas, RuleLimits limits) {
        this.symbols = symbols;
        this.formulas = formulas;
        this.limits = limits;
    }

    boolean isRead(Field field) {
        return read.contains(field);
    }

    /** What {@code let} and {@code for} have named in the present action, for advice once that is out of reach. */
    Set<String> namesOfEndedBlocks() {
        return namesOfEndedBlocks;
    }

    /** What a bare name is to a member of a type. */
    Optional<Symbol> find(String name, EntityType owner) {
        return Optional.ofNullable(symbols.of(owner).get(name))
                .or(() -> Optional.ofNullable(symbols.of(EntityType.WORLD).get(name)));
    }

    boolean couldBeAValue(SyntaxTree node, RuleScope scope) {
        return node instanceof SyntaxTree.Text
                || (node instanceof SyntaxTree.Name name
                        && symbols.valueNames().contains(name.name())
                        && !scope.locals().containsKey(name.name()));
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

    Typed ofText(SyntaxTree.Text text, RuleScope scope, Set<String> wanted) {
        String value = Normalizer.normalize(text.text(), Normalizer.Form.NFC);
        if (wanted.isEmpty() && AgentTable.isPlainNumber(value)) {
            return Typed.Numeric.of(Double.parseDouble(value));
        }
        if (!symbols.valueNames().contains(value)) {
            throw scope.fault(
                    text,
                    "has the text " + MessageText.quoted(value) + ", which is no value of any state"
                            + adviceAmong(value, wanted.isEmpty() ? symbols.valueNames() : wanted));
        }
        return symbols.literal(value);
    }

    Typed ofName(SyntaxTree.Name name, RuleScope scope, Set<String> wanted) {
        String plain = name.name();
        RuleScope.Local local = scope.locals().get(plain);
        Optional<Typed> value = local != null
                ? Optional.of(local.value())
                : wanted.contains(plain) ? Optional.of(symbols.literal(plain)) : Optional.empty();
        if (value.isEmpty()) {
            Optional<Reference> reference = referenceTo(name, scope);
            if (reference.isPresent()) {
                return valueOf(reference.get(), name, scope);
            }
            value = builtIn(name, scope);
        }
        if (value.isPresent() && !name.indices().isEmpty()) {
            throw scope.fault(name, "gives " + plain + " an index, but it is no array");
        }
        return value.orElseThrow(() -> unknown(name, scope, wanted));
    }

    Typed ofMember(SyntaxTree.Member member, RuleScope scope) {
        return valueOf(referenceTo(member, scope), member.name(), scope);
    }

    /** The agent's own name comes before an auxiliary of the world. With anything else of the world's it is in doubt. */
    Optional<Reference> referenceTo(SyntaxTree.Name name, RuleScope scope) {
        Symbol global = symbols.of(EntityType.WORLD).get(name.name());
        Symbol own = scope.isWorld() ? null : symbols.of(scope.owner()).get(name.name());
        if (own == null) {
            return Optional.ofNullable(global).map(symbol -> new Reference(symbol, new Term.World()));
        }
        if (FIXED_NAMES.contains(name.name()) || (global != null && !symbols.isAuxiliary(global))) {
            throw scope.fault(
                    name,
                    "uses " + name.name() + ", which is both " + symbols.kindOf(own) + " of "
                            + scope.owner().name() + " and "
                            + (global == null ? "a word of the language" : symbols.kindOf(global) + " of the world")
                            + "; rename one, or write self." + name.name());
        }
        return Optional.of(new Reference(own, scope.self()));
    }

    Reference referenceTo(SyntaxTree.Member member, RuleScope scope) {
        if (member.of() instanceof SyntaxTree.Name owner
                && owner.name().equals("world")
                && !scope.locals().containsKey("world")
                && find("world", scope.owner()).isEmpty()) {
            throw scope.fault(
                    owner,
                    "uses world as a name; the world's states go by their bare names, as in "
                            + member.name().name());
        }
        int sites = scope.sites().count();
        Typed.Agent agent = formulas.agent(member.of(), scope);
        String name = member.name().name();
        Symbol symbol = symbols.of(agent.type()).get(name);
        if (symbol == null) {
            String advice = symbols.of(EntityType.WORLD).containsKey(name)
                    ? "; it belongs to the world, so write it without the dot"
                    : adviceOnProperty(name)
                            .orElseGet(() ->
                                    adviceAmong(name, symbols.of(agent.type()).keySet()));
            throw scope.fault(
                    member,
                    "reads " + MessageText.quoted(name) + " of " + agent.described() + ", which has none" + advice);
        }
        if (scope.sites().count() > sites
                && scope.use() == RuleScope.Use.ONCE
                && symbol instanceof Symbol.Defined defined
                && definitionOf(defined, scope, member).formula() == null) {
            throw scope.fault(
                    member, "takes a set from an agent that is chosen on the spot; name the agent with let first");
        }
        return new Reference(symbol, agent.term());
    }

    /** Refuses what is not fixed before the run, where only parameters may stand. */
    void checkMayChange(String name, SyntaxTree node, RuleScope scope) {
        if (scope.use() == RuleScope.Use.PARAMETER) {
            throw scope.fault(node, "may use only parameters, and " + name + " is not one");
        }
    }

    /** The indices of a name, checked against the shape of its symbol. */
    List<Term> indicesOf(Symbol symbol, SyntaxTree.Name name, RuleScope scope) {
        int wanted = symbol instanceof Symbol.Array array ? array.rank() : 0;
        if (wanted != name.indices().size()) {
            throw scope.fault(
                    name,
                    wanted == 0
                            ? "gives " + name.name() + " an index, but it is no array"
                            : "uses the array " + name.name() + " with "
                                    + name.indices().size() + " indices instead of " + wanted);
        }
        return name.indices().stream()
                .map(index -> formulas.number(index, scope))
                .toList();
    }

    /** The element at a fixed index, or any in its place where the run never comes. */
    Symbol elementOf(Symbol.Array array, double index, SyntaxTree.Name name, RuleScope scope) {
        Symbol element = index == (int) index ? array.elements().get((int) index) : null;
        if (element != null) {
            return element;
        }
        if (scope.isDead() && !array.elements().isEmpty()) {
            return array.elements().firstEntry().getValue();
        }
        throw scope.fault(
                name,
                "uses " + name.name() + " at the index " + NumberText.exact(index)
                        + ", where it is not defined; define it there, or use if to keep the index in range");
    }

    /** The first index of an array that is read at an index known only in a run. */
    int firstIndexOf(Symbol.Array array, SyntaxTree.Name name, RuleScope scope) {
        NavigableMap<Integer, Symbol> elements = array.elements();
        if (elements.isEmpty() || elements.lastKey() - elements.firstKey() >= elements.size()) {
            throw scope.fault(
                    name, "indexes " + name.name() + " during the run, so it needs elements, and no gaps between them");
        }
        limits.count(elements.size(), scope.text());
        return elements.firstKey();
    }

    private Optional<Typed> builtIn(SyntaxTree.Name name, RuleScope scope) {
        switch (name.name()) {
            case "t" -> {
                checkMayChange("t", name, scope);
                return Optional.of(new Typed.Numeric(new Term.Time()));
            }
            case "self" -> {
                if (scope.isWorld()) {
                    throw scope.fault(
                            name,
                            "uses self, but belongs to the world, which is no agent; move it under a type, or pick an agent from a set");
                }
                return Optional.of(new Typed.Agent(scope.self()));
            }
            case "nothing" -> {
                return Optional.of(new Typed.Nothing());
            }
            case "true", "false" -> {
                return Optional.of(Typed.Numeric.of(name.name().equals("true") ? 1 : 0));
            }
            default -> {
                return Optional.ofNullable(CONSTANTS.get(name.name()))
                        .<Typed>map(Typed.Numeric::of)
                        .or(() -> Optional.of(name.name())
                                .filter(symbols.valueNames()::contains)
                                .map(symbols::literal));
            }
        }
    }

    private Typed valueOf(Reference reference, SyntaxTree.Name name, RuleScope scope) {
        List<Term> indices = indicesOf(reference.symbol(), name, scope);
        return elementAt(reference.symbol(), indices, reference.of(), name, scope);
    }

    private Typed elementAt(Symbol symbol, List<Term> indices, Term of, SyntaxTree.Name name, RuleScope scope) {
        if (!(symbol instanceof Symbol.Array array)) {
            return valueOf(symbol, of, name, scope);
        }
        List<Term> rest = indices.subList(1, indices.size());
        if (indices.get(0) instanceof Term.Constant index) {
            return elementAt(elementOf(array, index.value(), name, scope), rest, of, name, scope);
        }
        int first = firstIndexOf(array, name, scope);
        List<Term> elements = new ArrayList<>();
        Typed.Single all = null;
        for (Symbol element : array.elements().values()) {
            Typed value = elementAt(element, rest, of, name, scope);
            Optional<Typed.Single> joined = !(value instanceof Typed.Single single) || value instanceof Typed.Agent
                    ? Optional.empty()
                    : FormulaChecker.common(single, all == null ? single : all);
            all = joined.orElseThrow(() -> scope.fault(
                    name, "indexes " + name.name() + " during the run, so it must be all numbers or all named values"));
            elements.add(all.term());
        }
        return Objects.requireNonNull(all)
                .with(new Term.Element(name.name(), indices.get(0), first, elements, scope.placeOf(name)));
    }

    private Typed valueOf(Symbol symbol, Term of, SyntaxTree.Name name, RuleScope scope) {
        if (!symbols.isParameter(symbol)) {
            checkMayChange(name.name(), name, scope);
        }
        String place = scope.placeOf(name);
        if (symbol instanceof Symbol.Stored stored) {
            read.add(stored.field());
            return symbols.typedAs(stored.field(), new Term.Read(stored.field(), of, place));
        } else if (symbol instanceof Symbol.Defined defined) {
            return ofDefined(defined, of, name, scope);
        } else if (symbol instanceof Symbol.TypeName type) {
            return new Typed.Group(new SetTerm.All(type.type()));
        } else if (symbol instanceof Symbol.Age) {
            Field born = Field.builtIn(Objects.requireNonNull(of.type()), Field.Kind.BORN);
            return new Typed.Numeric(Term.Apply.of(Operator.SUBTRACT, new Term.Time(), new Term.Read(born, of, place)));
        } else if (symbol instanceof Symbol.Unusable unusable) {
            throw scope.fault(name, "uses " + name.name() + ", " + unusable.reason());
        }
        return Typed.Numeric.of(0);
    }

    private Typed ofDefined(Symbol.Defined defined, Term of, SyntaxTree.Name name, RuleScope scope) {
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

    BadInput unknown(SyntaxTree.Name name, RuleScope scope, Set<String> wanted) {
        String plain = name.name();
        if (namesOfEndedBlocks.contains(plain)) {
            return scope.fault(
                    name,
                    "uses " + plain + " outside the block that gave it a value; "
                            + "give it one with let before that block, or in every branch");
        }
        if (symbols.tables().containsKey(plain)) {
            return scope.fault(name, "uses the table " + plain + " without an argument; write, say, " + plain + "(t)");
        }
        Optional<String> belonging = adviceOnOwner(plain, scope);
        if (belonging.isPresent()) {
            return scope.fault(name, "uses " + plain + ", which belongs to " + belonging.get());
        }
        Set<String> known = new LinkedHashSet<>(new TreeSet<>(scope.locals().keySet()));
        known.addAll(symbols.of(scope.owner()).keySet());
        known.addAll(symbols.of(EntityType.WORLD).keySet());
        known.addAll(List.of("self", "nothing", "true", "false"));
        known.addAll(someOf(symbols.valueNames()));
        String advice = !wanted.isEmpty() && MessageText.nearest(plain, known).isEmpty()
                ? adviceAmong(plain, wanted)
                : adviceOnProperty(plain).orElseGet(() -> UsualSlips.onName(plain, known));
        return scope.fault(
                name,
                "uses the unknown " + (scope.use() == RuleScope.Use.PARAMETER ? "parameter " : "name ")
                        + MessageText.quoted(plain) + advice);
    }

    /** Whose name it is, if it is another type's, and how to get at it. */
    private Optional<String> adviceOnOwner(String name, RuleScope scope) {
        Optional<String> atHand = new TreeMap<>(scope.locals())
                .entrySet().stream()
                        .filter(local -> local.getValue().value() instanceof Typed.Agent agent
                                && symbols.of(agent.type()).containsKey(name))
                        .map(local -> local.getValue().value().described() + "; write " + local.getKey() + "." + name)
                        .findFirst();
        return atHand.or(() -> symbols.types().stream()
                .filter(type -> symbols.of(type).containsKey(name))
                .findFirst()
                .map(type ->
                        type.kind() == EntityType.Kind.CELL && scope.owner().kind() == EntityType.Kind.AGENT
                                ? "a cell; write here." + name + " for the agent's own"
                                : Typed.Agent.memberOf(type) + " and not to "
                                        + scope.owner().name() + "; read it as in mean(a in " + type.name() + ", a."
                                        + name + ")"));
    }

    private Optional<String> adviceOnProperty(String name) {
        boolean isGrid = symbols.space() instanceof SpaceShape.Grid;
        return Optional.ofNullable(
                switch (name) {
                    case "x", "y" ->
                        symbols.hasCoordinates() ? null : "; agents have x and y only in a grid or a plane";
                    case "vx", "vy" -> "; only agents in a plane have a velocity";
                    case "here", "cells", "vacant" -> isGrid ? null : "; cells need a space with a grid";
                    default -> null;
                });
    }

    private static String adviceAmong(String unknown, Set<String> names) {
        return names.isEmpty() ? "" : "; " + MessageText.advice(unknown, someOf(names));
    }

    private static List<String> someOf(Set<String> names) {
        return names.stream().limit(10_000).toList();
    }
}
