package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Looks up the names in formulas. */
final class NameChecker {
    /** The names that mean the same everywhere. */
    static final Set<String> FIXED_NAMES = Set.of("t", "self", "nothing", "true", "false");

    private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);

    /** A name of the world or of a type, and whose it is. */
    record Reference(Symbol symbol, Term of) {}

    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final DefinitionChecker definitions;
    private final NameAdvice advice;
    private final Set<Field> read = new HashSet<>();

    NameChecker(SymbolTable symbols, FormulaChecker formulas, DefinitionChecker definitions, NameAdvice advice) {
        this.symbols = symbols;
        this.formulas = formulas;
        this.definitions = definitions;
        this.advice = advice;
    }

    boolean isRead(Field field) {
        return read.contains(field);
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

    Typed ofText(SyntaxTree.Text text, RuleScope scope, Set<String> wanted) {
        String value = Normalizer.normalize(text.text(), Normalizer.Form.NFC);
        if (wanted.isEmpty() && AgentTable.isPlainNumber(value)) {
            return Typed.Numeric.of(Double.parseDouble(value));
        }
        if (!symbols.valueNames().contains(value)) {
            throw scope.fault(
                    text,
                    "has the text " + MessageText.quoted(value) + ", which is no value of any state"
                            + NameAdvice.among(value, wanted.isEmpty() ? symbols.valueNames() : wanted));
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
        return value.orElseThrow(() -> advice.unknown(name, scope, wanted));
    }

    Typed ofMember(SyntaxTree.Member member, RuleScope scope) {
        return valueOf(referenceTo(member, scope), member.name(), scope);
    }

    /**
     * The agent's own name comes before an auxiliary of the world. With anything else of the world's it is in doubt.
     */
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
            throw scope.fault(
                    member,
                    "reads " + MessageText.quoted(name) + " of " + agent.described() + ", which has none"
                            + advice.onMember(name, agent));
        }
        if (scope.sites().count() > sites
                && scope.use() == RuleScope.Use.ONCE
                && symbol instanceof Symbol.Defined defined
                && definitions.isSet(defined, scope, member)) {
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
        formulas.limits().count(elements.size(), scope.text());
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
                            "uses self, but belongs to the world, which is no agent; move it under a type, "
                                    + "or pick an agent from a set");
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
            return definitions.ofDefined(defined, of, name, scope);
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
}
