package dualclock.agents.internal.language.check;

import dualclock.agents.graph.Graph;
import dualclock.agents.internal.language.check.StateDeclarations.DeclaredState;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.Equations;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Enters all that a study declares into a {@link SymbolTable}, in the order in which it is needed. It checks no rule.
 */
final class Declarations {
    private static final int MOST_TYPES = 200;

    /**
     * The world, the cells or a type of agent.
     *
     * @param prefix what its keys begin with
     */
    record Owner(EntityType type, String prefix, AgentSettings.Rules rules) {}

    private final AgentSettings settings;
    private final SourceMap source;
    private final SymbolTable symbols = new SymbolTable();
    private final FormulaChecker formulas = new FormulaChecker(symbols);
    private final NameDeclarer names;
    private final StateDeclarations states;
    private final List<Owner> owners = new ArrayList<>();
    private final List<Symbol.Defined> definitions = new ArrayList<>();
    private final Map<EntityType, Integer> rows = new HashMap<>();

    Declarations(AgentSettings settings, SourceMap source) {
        this.settings = settings;
        this.source = source;
        this.names = new NameDeclarer(source, symbols, new IndexRanges(formulas));
        this.states = new StateDeclarations(source, symbols, formulas, names);
        declareTypes();
        owners.forEach(owner -> owner.rules()
                .states()
                .forEach((name, state) -> declareValues(owner.prefix() + "states." + name, state)));
        owners.stream()
                .skip(1)
                .forEach(owner -> names.checkIsNoValue(owner.type().name(), keyOf(owner)));
        settings.tables().forEach(this::declareTable);
        // Plain parameters come first, because the ranges of the others use them.
        settings.parameters().entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().contains("[")))
                .forEach(entry -> declareParameter(entry.getKey(), entry.getValue()));
        symbols.setSpace(new SpaceChecker(source, formulas).check(settings.space(), symbols.agentTypes()));
        owners.forEach(this::declareMembers);
    }

    SymbolTable symbols() {
        return symbols;
    }

    List<Owner> owners() {
        return owners;
    }

    Map<Field, DeclaredState> states() {
        return states.all();
    }

    /** The parameters with formulas, and the auxiliaries. */
    List<Symbol.Defined> definitions() {
        return definitions;
    }

    /** How many agents of a type come from a file or a graph, if any do. */
    Optional<Integer> rowsOf(EntityType type) {
        return Optional.ofNullable(rows.get(type));
    }

    /** The states that have no initial value for an agent that is born later. */
    Set<Field> onlyFromData() {
        return states.onlyFromData();
    }

    private static String keyOf(Owner owner) {
        return owner.prefix().substring(0, owner.prefix().length() - 1);
    }

    private void declareTypes() {
        owners.add(new Owner(EntityType.WORLD, "", settings.world()));
        if (settings.space().grid() != null) {
            declareType(
                    EntityType.CELLS, "cells.", Objects.requireNonNullElse(settings.cells(), AgentSettings.Rules.NONE));
        } else if (settings.cells() != null) {
            throw new BadSetting("cells", "need a grid; add, say, space: {grid: [50, 50]}");
        }
        if (settings.agents().size() > MOST_TYPES) {
            throw new BadSetting(
                    "agents",
                    "has more types than the limit of " + MOST_TYPES + "; tell kinds apart by a state with values");
        }
        settings.agents().forEach((name, type) -> {
            String key = "agents." + name;
            NameDeclarer.checkIsFreeWord(name, key);
            if (name.equals(EntityType.CELLS.name())) {
                throw new BadSetting(
                        key, "has the name of a grid's cells; their rules go under cells, at the top of the study");
            }
            declareType(new EntityType(name, EntityType.Kind.AGENT), key + ".", type.rules());
        });
    }

    private void declareType(EntityType type, String prefix, AgentSettings.Rules rules) {
        symbols.addType(type);
        symbols.of(EntityType.WORLD).put(type.name(), new Symbol.TypeName(type));
        owners.add(new Owner(type, prefix, rules));
    }

    private void declareValues(String key, AgentSettings.State state) {
        List<String> values = state.values();
        if (values == null) {
            return;
        }
        if (values.isEmpty()) {
            throw new BadSetting(key + ".values", "needs some names, such as [well, ill]");
        }
        Set<String> seen = new HashSet<>();
        for (String value : values) {
            String item = key + ".values." + (seen.size() + 1);
            if (AgentTable.isPlainNumber(value) || value.equals("true") || value.equals("false")) {
                throw new BadSetting(
                        item, "must be a name; a state that is a number, or true or false, needs no values");
            }
            if (NameDeclarer.isName(value)) {
                NameDeclarer.checkIsFreeWord(value, item);
            }
            if (!seen.add(value)) {
                throw new BadSetting(item, "repeats " + MessageText.quoted(value) + "; keep one");
            }
        }
        symbols.declareValues(values);
    }

    private void declareTable(String name, Equations.Table table) {
        String key = "tables." + name;
        if (!NameDeclarer.isName(name) || NameDeclarer.isKeyword(name)) {
            throw new BadSetting(key, "must have a plain name, such as inflow");
        }
        if (formulas.functions().isFunction(name)) {
            throw new BadSetting(key, "has the name of a built-in function; rename it");
        }
        symbols.tables().put(name, table.curve(key));
    }

    private void declareParameter(String target, Equations.Parameter parameter) {
        String key = "parameters." + target;
        if (parameter instanceof Equations.Parameter.Drawn drawn) {
            names.declare(EntityType.WORLD, key, target, false, (name, indices) -> {
                Field field = Field.state(EntityType.WORLD, name);
                symbols.drawn().put(field, drawn.distribution());
                return new Symbol.Stored(field);
            });
        } else {
            define(EntityType.WORLD, key, target, ((Equations.Parameter.Fixed) parameter).formula(), true);
        }
    }

    private void define(EntityType type, String key, String target, String formula, boolean isParameter) {
        RuleText<SyntaxTree> text = RuleText.formula(source, key, formula);
        names.declare(type, key, target, !isParameter, (name, indices) -> {
            definitions.add(new Symbol.Defined(name, type, isParameter, text, indices));
            return definitions.get(definitions.size() - 1);
        });
    }

    private void declareMembers(Owner owner) {
        EntityType type = owner.type();
        Map<String, Symbol> builtIns = builtInsOf(type);
        symbols.of(type).putAll(builtIns);
        builtIns.keySet().stream()
                .filter(name -> symbols.typeNamed(name).isPresent())
                .findFirst()
                .ifPresent(name -> {
                    throw new BadSetting("agents." + name, "has the name of a built-in property of agents; rename it");
                });
        Map<String, AgentTable.Column> columns = new LinkedHashMap<>();
        tableOf(owner).ifPresent(table -> {
            rows.put(type, table.rows());
            table.columns().forEach(column -> columns.put(column.name(), column));
        });
        owner.rules()
                .states()
                .forEach((target, state) ->
                        states.declareState(type, owner.prefix() + "states." + target, target, state, columns));
        owner.rules()
                .auxiliaries()
                .forEach((target, text) -> define(type, owner.prefix() + "auxiliaries." + target, target, text, false));
        columns.values().forEach(column -> states.declareColumn(type, keyOf(owner), column));
    }

    private Map<String, Symbol> builtInsOf(EntityType type) {
        List<Field> fields = new ArrayList<>();
        Map<String, Symbol> builtIns = new LinkedHashMap<>();
        boolean isAgent = type.kind() == EntityType.Kind.AGENT;
        if (isAgent) {
            fields.add(Field.builtIn(type, Field.Kind.ID));
            builtIns.put("age", new Symbol.Age());
        }
        if (symbols.hasCoordinates() && type.kind() != EntityType.Kind.WORLD) {
            Collections.addAll(fields, Field.builtIn(type, Field.Kind.X), Field.builtIn(type, Field.Kind.Y));
            if (symbols.space() instanceof SpaceShape.Plane) {
                fields.addAll(velocityOf(type));
            } else {
                fields.add(Field.builtIn(type, isAgent ? Field.Kind.HERE : Field.Kind.VACANT));
            }
        }
        fields.forEach(field -> builtIns.put(field.name(), new Symbol.Stored(field)));
        return builtIns;
    }

    static List<Field> velocityOf(EntityType type) {
        return List.of(Field.state(type, "vx"), Field.state(type, "vy"));
    }

    private Optional<AgentTable> tableOf(Owner owner) {
        if (owner.type().kind() != EntityType.Kind.AGENT) {
            return Optional.empty();
        }
        Map<String, AgentSettings.State> declared = owner.rules().states();
        List<String> coordinates = symbols.hasCoordinates() ? List.of("x", "y") : List.of();
        Optional<AgentTable> fromFile = Optional.ofNullable(Objects.requireNonNull(
                                settings.agents().get(owner.type().name()))
                        .file())
                .map(file -> AgentTable.ofFile(file, declared, coordinates));
        if (symbols.space() instanceof SpaceShape.Network network
                && network.nodes().equals(owner.type())) {
            Graph graph = network.web().graph();
            AgentTable nodes = AgentTable.ofNodes(graph, declared, keyOf(owner));
            return Optional.of(fromFile.map(file -> nodes.joinedWith(file, graph, owner.prefix() + "file"))
                    .orElse(nodes));
        }
        return fromFile;
    }
}
