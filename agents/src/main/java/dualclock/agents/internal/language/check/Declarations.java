package dualclock.agents.internal.language.check;

import dualclock.agents.graph.Graph;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.Equations;
import dualclock.ode.internal.syntax.FormulaParser;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Enters all that a study declares into a {@link SymbolTable}, and refuses names that clash. It checks no rule. */
final class Declarations {
    private static final int MOST_TYPES = 200;
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}\\p{M}_]*+");
    private static final Set<String> KEYWORDS =
            Set.of("and", "or", "not", "in", "let", "if", "elif", "else", "for", "while");

    /**
     * A state, or a coordinate that has a formula or data.
     *
     * @param initial null if it starts from its data, or else as 0, at random or as nothing
     */
    record DeclaredState(
            Field field,
            String key,
            @Nullable RuleText<SyntaxTree> initial,
            @Nullable RuleText<SyntaxTree> derivative,
            @Nullable RuleText<SyntaxTree> noise,
            Map<String, Integer> indices,
            StartStep.Data data) {}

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
    private final IndexRanges ranges = new IndexRanges(formulas);
    private final List<Owner> owners = new ArrayList<>();
    private final Map<Field, DeclaredState> states = new LinkedHashMap<>();
    private final List<Symbol.Defined> definitions = new ArrayList<>();
    private final Map<EntityType, Integer> rows = new HashMap<>();
    private final Set<Field> onlyFromData = new LinkedHashSet<>();

    Declarations(AgentSettings settings, SourceMap source) {
        this.settings = settings;
        this.source = source;
        declareTypes();
        owners.forEach(owner -> owner.rules()
                .states()
                .forEach((name, state) -> declareValues(owner.prefix() + "states." + name, state)));
        owners.stream().skip(1).forEach(owner -> checkIsNoValue(owner.type().name(), keyOf(owner)));
        settings.tables().forEach(this::declareTable);
        // Plain parameters come first, because the ranges of the others use them.
        settings.parameters().entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().contains("[")))
                .forEach(entry -> declareParameter(entry.getKey(), entry.getValue()));
        symbols.setSpace(new SpaceChecker(source, formulas).check(settings.space(), symbols.agentTypes()));
        owners.forEach(this::declareMembers);
    }

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    SymbolTable symbols() {
        return symbols;
    }

    List<Owner> owners() {
        return owners;
    }

    Map<Field, DeclaredState> states() {
        return states;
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
        return onlyFromData;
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
            checkIsFreeWord(name, key);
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
            if (isName(value)) {
                checkIsFreeWord(value, item);
            }
            if (!seen.add(value)) {
                throw new BadSetting(item, "repeats " + MessageText.quoted(value) + "; keep one");
            }
        }
        symbols.declareValues(values);
    }

    private void declareTable(String name, Equations.Table table) {
        String key = "tables." + name;
        if (!isName(name) || KEYWORDS.contains(name)) {
            throw new BadSetting(key, "must have a plain name, such as inflow");
        }
        if (formulas.isFunction(name)) {
            throw new BadSetting(key, "has the name of a built-in function; rename it");
        }
        symbols.tables().put(name, table.curve(key));
    }

    private void declareParameter(String target, Equations.Parameter parameter) {
        String key = "parameters." + target;
        if (parameter instanceof Equations.Parameter.Drawn drawn) {
            declare(EntityType.WORLD, key, target, false, (name, indices) -> {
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
        declare(type, key, target, !isParameter, (name, indices) -> {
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
                        declareState(type, owner.prefix() + "states." + target, target, state, columns));
        owner.rules()
                .auxiliaries()
                .forEach((target, text) -> define(type, owner.prefix() + "auxiliaries." + target, target, text, false));
        columns.values().forEach(column -> declareColumn(type, keyOf(owner), column));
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

    /** The field of a coordinate or a velocity, which a study may declare although it exists already. */
    private Optional<Field> motionNamed(EntityType type, String name) {
        return symbols.hasCoordinates()
                        && List.of("x", "y", "vx", "vy").contains(name)
                        && type.kind() == EntityType.Kind.AGENT
                        && symbols.of(type).get(name) instanceof Symbol.Stored stored
                        && (stored.field().kind() != Field.Kind.STATE || symbols.space() instanceof SpaceShape.Plane)
                ? Optional.of(stored.field())
                : Optional.empty();
    }

    private void declareState(
            EntityType type,
            String key,
            String target,
            AgentSettings.State state,
            Map<String, AgentTable.Column> columns) {
        Optional<Field> motion = motionNamed(type, target);
        checkKeysAgree(key, state, motion);
        EntityType holds = state.holds() == null
                ? null
                : symbols.typeNamed(state.holds())
                        .orElseThrow(() -> new BadSetting(
                                key + ".holds",
                                "names " + MessageText.quoted(String.valueOf(state.holds())) + ", which is no type"
                                        + formulas.sets().adviceOnType(String.valueOf(state.holds()))));
        RuleText<SyntaxTree> initial = initialOf(key, state);
        RuleText<SyntaxTree> derivative =
                state.derivative() == null ? null : RuleText.formula(source, key + ".derivative", state.derivative());
        RuleText<SyntaxTree> noise =
                state.noise() == null ? null : RuleText.formula(source, key + ".noise", state.noise());
        BiFunction<String, Map<String, Integer>, Symbol> element = (name, indices) -> {
            AgentTable.Column column = columns.remove(name);
            if (column != null
                    && (holds != null
                            || (!column.names().isEmpty()
                                    && (motion.isPresent() || derivative != null || noise != null)))) {
                throw new BadSetting(
                        key,
                        holds != null
                                ? "holds an agent, which a column cannot give; rename one of them, and find the agent by its id in initial"
                                : "must be a number, but its column has text");
            }
            if (initial == null && holds == null && (column == null ? motion.isEmpty() : column.hasGaps())) {
                throw new BadSetting(
                        key,
                        column == null
                                ? "needs a value for initial"
                                : "needs a value for initial, since its column has empty cells");
            }
            if (column != null && state.values() == null) {
                column.lookAlikes().ifPresent(pair -> {
                    throw new BadSetting(
                            key, "has both " + pair + " in its column; spell them alike, or list both under values");
                });
            }
            List<String> values = state.values() != null ? state.values() : column == null ? List.of() : column.names();
            Field field = motion.orElse(new Field(type, name, Field.Kind.STATE, holds, values));
            add(new DeclaredState(
                    field,
                    key,
                    initial,
                    derivative,
                    noise,
                    indices,
                    column == null ? StartStep.Data.NONE : dataOf(column)));
            if (initial == null && column != null && motion.isEmpty()) {
                onlyFromData.add(field);
            }
            return new Symbol.Stored(field);
        };
        if (motion.isPresent()) {
            symbols.of(type).put(target, element.apply(target, Map.of()));
        } else {
            declare(type, key, target, false, element);
        }
    }

    /** YAML takes the quotes off a value that is no plain name. */
    private @Nullable RuleText<SyntaxTree> initialOf(String key, AgentSettings.State state) {
        String text = state.initial();
        if (text == null) {
            return null;
        }
        boolean isBareText = state.values() != null && state.values().contains(text) && !isName(text);
        return RuleText.formula(
                source,
                key + ".initial",
                !isBareText ? text : text.contains("\"") ? "'" + text + "'" : '"' + text + '"');
    }

    private void checkKeysAgree(String key, AgentSettings.State state, Optional<Field> motion) {
        if (state.noise() != null && (state.values() != null || state.holds() != null)) {
            throw new BadSetting(key + ".noise", "is only for a number; leave out values and holds");
        }
        if (state.noise() != null && motion.isPresent() && symbols.space() instanceof SpaceShape.Grid) {
            throw new BadSetting(
                    key + ".noise",
                    "cannot move an agent on a grid, which jumps from cell to cell; use a plane, or move_to in an event");
        }
        if (Stream.of(state.derivative(), state.values(), state.holds())
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw new BadSetting(key, "can have only one of derivative, values and holds");
        }
        if (motion.isPresent() && (state.values() != null || state.holds() != null)) {
            throw new BadSetting(key, "is built in as a number, so it takes no values or holds; rename it");
        }
        if (motion.isPresent() && state.derivative() != null && symbols.space() instanceof SpaceShape.Grid) {
            throw new BadSetting(
                    key + ".derivative",
                    "cannot move an agent on a grid, which jumps from cell to cell; use a plane, or move_to in an event");
        }
    }

    /** A column that no state has claimed. */
    private void declareColumn(EntityType type, String key, AgentTable.Column column) {
        // A header such as Age must not leave the built-in name to be read in its place.
        String lowered = column.name().toLowerCase(Locale.ROOT);
        String name = lowered.equals("age") || lowered.equals("id") ? lowered : column.name();
        Optional<Field> motion = motionNamed(type, name);
        Symbol taken = symbols.of(type).get(name);
        if (motion.isPresent() && !column.names().isEmpty()) {
            throw new BadSetting(key + ".file", "has text in the column " + name + ", which must have numbers");
        }
        if (motion.isPresent() && column.hasGaps()) {
            throw new BadSetting(
                    key + ".file",
                    "has empty cells in the column " + name + "; fill them, or declare " + name
                            + " under states, with an initial value for those");
        }
        if (motion.isEmpty() && taken != null && !(taken instanceof Symbol.Age)) {
            boolean isRowNumber = name.equals("id")
                    && column.names().isEmpty()
                    && IntStream.range(0, column.values().length).allMatch(row -> column.values()[row] == row + 1);
            if (taken instanceof Symbol.Stored && !isRowNumber) {
                symbols.of(type)
                        .put(
                                name,
                                new Symbol.Unusable(
                                        "which is built in, but also a column with other values; rename the column"));
            }
            return;
        }
        Optional<String> doubt = column.names().isEmpty() && column.hasGaps()
                ? Optional.of(
                        "which the data lack for some agents; declare it under states, with an initial value for those")
                : column.lookAlikes()
                        .map(pair -> "whose data have both " + pair
                                + "; spell them alike, or declare it under states with both among its values");
        if (doubt.isPresent()) {
            symbols.of(type).put(name, new Symbol.Unusable(doubt.get()));
            return;
        }
        List<String> values = new ArrayList<>(column.names());
        if (!values.isEmpty() && column.hasGaps()) {
            values.add("");
        }
        Field field = motion.orElse(new Field(type, name, Field.Kind.STATE, null, values));
        symbols.of(type).put(name, new Symbol.Stored(field));
        // Rules may spell it as the header does, or in lower case.
        for (String spelling : List.of(column.name(), lowered)) {
            if (!symbols.of(EntityType.WORLD).containsKey(spelling) && !symbols.isDeclaredValue(spelling)) {
                symbols.of(type).putIfAbsent(spelling, new Symbol.Stored(field));
            }
        }
        add(new DeclaredState(field, key, null, null, null, Map.of(), dataOf(column)));
        if (motion.isEmpty() && !name.equals("name")) {
            onlyFromData.add(field);
        }
    }

    private void add(DeclaredState state) {
        states.put(state.field(), state);
        symbols.addList(state.field());
    }

    private StartStep.Data dataOf(AgentTable.Column column) {
        int[] codes = column.names().stream().mapToInt(symbols::codeOf).toArray();
        return new StartStep.Data(
                codes.length == 0
                        ? column.values()
                        : Arrays.stream(column.values())
                                .map(cell -> Double.isNaN(cell) ? cell : codes[(int) cell])
                                .toArray());
    }

    /** Declares each element of a key such as {@code x} or {@code u[i = 1..n]}. */
    private void declare(
            EntityType type,
            String key,
            String target,
            boolean isAuxiliary,
            BiFunction<String, Map<String, Integer>, Symbol> maker) {
        if (!target.contains("[")) {
            checkIsFreeWord(target, key);
        }
        RuleText<SyntaxTree.Target> text = RuleText.ofKey(source, key, target, FormulaParser::agentTarget);
        String name = text.root().name();
        checkIsFree(type, name, key, isAuxiliary);
        Map<String, Symbol> names = symbols.of(type);
        Symbol earlier = names.get(name) instanceof Symbol.Age ? null : names.get(name);
        boolean isArray = !text.root().ranges().isEmpty();
        if (earlier != null && !(isArray && earlier instanceof Symbol.Array)) {
            throw new BadSetting(
                    key,
                    isAuxiliary && motionNamed(type, name).isPresent()
                            ? "cannot be an auxiliary; to steer all the time, declare the states x and y, each with a derivative"
                            : "has the name of " + symbols.kindOf(earlier) + "; rename one of them");
        }
        List<IndexRanges.Element> elements = ranges.expand(text.root().ranges(), text);
        if (!isArray) {
            names.put(name, maker.apply(name, Map.of()));
            return;
        }
        Symbol.Array array = earlier == null ? new Symbol.Array(new TreeMap<>()) : (Symbol.Array) earlier;
        names.put(name, array);
        if (!array.elements().isEmpty() && array.rank() != text.root().ranges().size()) {
            throw new BadSetting(
                    key, "must have " + array.rank() + " indices, as the other parts of " + name + " have");
        }
        for (IndexRanges.Element element : elements) {
            if (!array.add(element.position(), maker.apply(element.nameIn(name), element.indices()))) {
                throw new BadSetting(key, "defines " + element.nameIn(name) + " a second time");
            }
        }
    }

    /** An auxiliary of the world may share its name with a value, as in {@code ill: count(p in people, p.health == ill)}. */
    private void checkIsFree(EntityType type, String name, String key, boolean isAuxiliary) {
        checkIsFreeWord(name, key);
        boolean isWorld = type.kind() == EntityType.Kind.WORLD;
        if (!isWorld || !isAuxiliary) {
            checkIsNoValue(name, key);
        }
        Symbol global = isWorld ? null : symbols.of(EntityType.WORLD).get(name);
        if (global != null && (global instanceof Symbol.TypeName || symbols.isParameter(global))) {
            throw new BadSetting(key, "has the name of " + symbols.kindOf(global) + "; rename one of them");
        }
    }

    private void checkIsNoValue(String name, String key) {
        if (symbols.isDeclaredValue(name)) {
            throw new BadSetting(
                    key, "has the name of a value of a state, which holds throughout the study; rename one of them");
        }
    }

    private static void checkIsFreeWord(String name, String key) {
        if (!isName(name)) {
            throw new BadSetting(key, "must have a name of letters, digits and underscores that begins with a letter");
        }
        if (KEYWORDS.contains(name) || NameChecker.FIXED_NAMES.contains(name)) {
            throw new BadSetting(
                    key,
                    name.equals("t")
                            ? "cannot be defined, because t is the time"
                            : "cannot be called " + name + ", which is a word of the language; rename it");
        }
    }
}
