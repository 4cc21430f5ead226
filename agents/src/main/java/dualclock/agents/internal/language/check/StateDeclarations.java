package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Declares the states of a study, both those under {@code states} and those that columns of data give. */
final class StateDeclarations {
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

    private final SourceMap source;
    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final NameDeclarer names;
    private final Map<Field, DeclaredState> states = new LinkedHashMap<>();
    private final Set<Field> onlyFromData = new LinkedHashSet<>();

    StateDeclarations(SourceMap source, SymbolTable symbols, FormulaChecker formulas, NameDeclarer names) {
        this.source = source;
        this.symbols = symbols;
        this.formulas = formulas;
        this.names = names;
    }

    Map<Field, DeclaredState> all() {
        return states;
    }

    Set<Field> onlyFromData() {
        return onlyFromData;
    }

    void declareState(
            EntityType type,
            String key,
            String target,
            AgentSettings.State state,
            Map<String, AgentTable.Column> columns) {
        Optional<Field> motion = symbols.motionNamed(type, target);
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
                                ? "holds an agent, which a column cannot give; rename one of them, "
                                        + "and find the agent by its id in initial"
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
            names.declare(type, key, target, false, element);
        }
    }

    /** YAML takes the quotes off a value that is no plain name. */
    private @Nullable RuleText<SyntaxTree> initialOf(String key, AgentSettings.State state) {
        String text = state.initial();
        if (text == null) {
            return null;
        }
        boolean isBareText = state.values() != null && state.values().contains(text) && !NameDeclarer.isName(text);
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
                    "cannot move an agent on a grid, which jumps from cell to cell; use a plane, "
                            + "or move_to in an event");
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
                    "cannot move an agent on a grid, which jumps from cell to cell; use a plane, "
                            + "or move_to in an event");
        }
    }

    /** A column that no state has claimed. */
    void declareColumn(EntityType type, String key, AgentTable.Column column) {
        // A header such as Age must not leave the built-in name to be read in its place.
        String lowered = column.name().toLowerCase(Locale.ROOT);
        String name = lowered.equals("age") || lowered.equals("id") ? lowered : column.name();
        Optional<Field> motion = symbols.motionNamed(type, name);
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
}
