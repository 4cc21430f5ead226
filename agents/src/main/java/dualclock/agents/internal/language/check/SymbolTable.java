package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.random.Distribution;
import dualclock.ode.internal.expression.PiecewiseCurve;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The names of a model: those of the world and of each type, its named values and its tables. */
final class SymbolTable {
    private final Map<EntityType, Map<String, Symbol>> members = new LinkedHashMap<>();
    private final Map<String, Integer> codes = new LinkedHashMap<>();
    private final Set<String> declaredValues = new HashSet<>();

    /** By the very list, which the elements of an array share. */
    private final IdentityHashMap<List<String>, Set<String>> lists = new IdentityHashMap<>();

    private final Map<String, PiecewiseCurve> tables = new LinkedHashMap<>();
    private final Map<Field, Distribution> drawn = new LinkedHashMap<>();
    private SpaceShape space = new SpaceShape.None();

    SymbolTable() {
        addType(EntityType.WORLD);
    }

    void addType(EntityType type) {
        members.put(type, new LinkedHashMap<>());
    }

    List<EntityType> types() {
        return List.copyOf(members.keySet());
    }

    List<EntityType> agentTypes() {
        return members.keySet().stream()
                .filter(type -> type.kind() == EntityType.Kind.AGENT)
                .toList();
    }

    /** The names of the types of agent, and of the cells if there are any. */
    List<String> typeNames() {
        return members.keySet().stream().skip(1).map(EntityType::name).toList();
    }

    Optional<EntityType> typeNamed(String name) {
        return of(EntityType.WORLD).get(name) instanceof Symbol.TypeName named
                ? Optional.of(named.type())
                : Optional.empty();
    }

    /** The names of a type, to read and to add to. Those of the world include parameters and types. */
    Map<String, Symbol> of(EntityType type) {
        return Objects.requireNonNull(members.get(type));
    }

    Map<String, PiecewiseCurve> tables() {
        return tables;
    }

    Map<Field, Distribution> drawn() {
        return drawn;
    }

    SpaceShape space() {
        return space;
    }

    void setSpace(SpaceShape space) {
        this.space = space;
    }

    /** Whether agents have an x and a y. */
    boolean hasCoordinates() {
        return space instanceof SpaceShape.Grid || space instanceof SpaceShape.Plane;
    }

    /** The field of a coordinate or a velocity, which a study may declare although it exists already. */
    Optional<Field> motionNamed(EntityType type, String name) {
        return hasCoordinates()
                        && List.of("x", "y", "vx", "vy").contains(name)
                        && type.kind() == EntityType.Kind.AGENT
                        && of(type).get(name) instanceof Symbol.Stored stored
                        && (stored.field().kind() != Field.Kind.STATE || space() instanceof SpaceShape.Plane)
                ? Optional.of(stored.field())
                : Optional.empty();
    }

    /** The number that stands for a named value, which is a new one if the name is. */
    int codeOf(String value) {
        return codes.computeIfAbsent(value, unused -> codes.size());
    }

    Set<String> valueNames() {
        return codes.keySet();
    }

    /** Takes note of values that the study lists. Unlike those in its data, they may be the name of nothing else. */
    void declareValues(List<String> values) {
        declaredValues.addAll(values);
        values.forEach(this::codeOf);
    }

    boolean isDeclaredValue(String name) {
        return declaredValues.contains(name);
    }

    /** Takes note of a state, whose values belong together. */
    void addList(Field field) {
        if (!lists.containsKey(field.values())) {
            valuesOf(field).forEach(this::codeOf);
        }
    }

    /** Whether some state can have all of these values. */
    boolean shareAList(Set<String> some, Set<String> others) {
        return lists.values().stream().anyMatch(list -> list.containsAll(some) && list.containsAll(others));
    }

    Typed.Named literal(String value) {
        return new Typed.Named(new Term.Constant(codeOf(value)), Set.of(value), false);
    }

    /** A term that has the type of a field. */
    Typed.Single typedAs(Field field, Term term) {
        if (field.holds() != null) {
            return new Typed.Agent(term);
        }
        return field.values().isEmpty() ? new Typed.Numeric(term) : new Typed.Named(term, valuesOf(field), false);
    }

    Set<String> valuesOf(Field field) {
        return field.values().isEmpty()
                ? Set.of()
                : lists.computeIfAbsent(field.values(), values -> new LinkedHashSet<>(values));
    }

    /** What a message calls a name, such as "a parameter". */
    String kindOf(Symbol symbol) {
        if (symbol instanceof Symbol.Array array) {
            return array.elements().isEmpty()
                    ? "an array"
                    : kindOf(array.elements().firstEntry().getValue());
        }
        if (isParameter(symbol)) {
            return "a parameter";
        }
        if (symbol instanceof Symbol.Stored stored && stored.field().kind() == Field.Kind.STATE) {
            return "a state";
        }
        if (symbol instanceof Symbol.Defined) {
            return "an auxiliary";
        }
        if (symbol instanceof Symbol.TypeName) {
            return "a type";
        }
        return symbol instanceof Symbol.Unusable ? "a column" : "a built-in property";
    }

    boolean isParameter(Symbol symbol) {
        return firstOf(symbol) instanceof Symbol.Defined defined
                ? defined.isParameter()
                : firstOf(symbol) instanceof Symbol.Stored stored && drawn.containsKey(stored.field());
    }

    boolean isAuxiliary(Symbol symbol) {
        return firstOf(symbol) instanceof Symbol.Defined defined && !defined.isParameter();
    }

    private static Symbol firstOf(Symbol symbol) {
        return symbol instanceof Symbol.Array array && !array.elements().isEmpty()
                ? firstOf(array.elements().firstEntry().getValue())
                : symbol;
    }
}
