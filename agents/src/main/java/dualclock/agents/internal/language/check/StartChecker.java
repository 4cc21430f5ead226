package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** Checks how a run starts: the counts, the places and the initial values. */
final class StartChecker {
    private final AgentSettings settings;
    private final SourceMap source;
    private final Declarations declarations;
    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final StartOrder order;
    private long population;

    StartChecker(AgentSettings settings, SourceMap source, Declarations declarations, FormulaChecker formulas) {
        this.settings = settings;
        this.source = source;
        this.declarations = declarations;
        this.symbols = declarations.symbols();
        this.formulas = formulas;
        this.order = new StartOrder(symbols);
    }

    void addSteps() {
        Map<EntityType, List<StateDeclarations.DeclaredState>> states = declarations.states().values().stream()
                .collect(Collectors.groupingBy(state -> state.field().owner()));
        for (EntityType type : symbols.types()) {
            if (type.kind() == EntityType.Kind.AGENT) {
                populate(type);
                if (symbols.hasCoordinates()) {
                    place(type);
                }
            }
            states.getOrDefault(type, List.of()).forEach(this::initialise);
        }
    }

    /** Call last, with the first values of the hidden states. */
    List<StartStep> steps(List<StartStep.Initialise> hidden) {
        hidden.forEach(step -> order.add(step, "states"));
        return order.sorted();
    }

    /** Refuses a birth that would leave out a state which only the agents from the data have. */
    void checkBirths(List<RuleEffects.Birth> births) {
        for (Field field : declarations.onlyFromData()) {
            for (RuleEffects.Birth birth : births) {
                if (birth.type().equals(field.owner())
                        && !birth.given().contains(field)
                        && formulas.names().isRead(field)) {
                    throw birth.text()
                            .fault(
                                    birth.call(),
                                    "creates an agent without " + field.name()
                                            + ", which the others have from their data; add " + field.name()
                                            + " = ..., or declare it under states with an initial value");
                }
            }
        }
    }

    private void populate(EntityType type) {
        String key = "agents." + type.name();
        String name = "the count of " + type.name();
        String given =
                Objects.requireNonNull(settings.agents().get(type.name())).count();
        Optional<Integer> rows = declarations.rowsOf(type);
        Formula count = new Formula(
                name,
                EntityType.WORLD,
                new Term.Constant(rows.orElse(0)),
                source.nameOf(key).placeAt(0));
        if (given != null) {
            key += ".count";
            RuleText<SyntaxTree> text = RuleText.formula(source, key, given);
            RuleScope scope = RuleScope.of(text, RuleScope.Use.ONCE, EntityType.WORLD, Map.of());
            Term body = formulas.number(text.root(), scope);
            count = formulas.limits()
                    .formulaOf(
                            name, scope, body instanceof Term.Constant fixed ? wholeCount(fixed.value(), text) : body);
            if (rows.isPresent() && !Arithmetic.isConstant(count.body(), rows.get())) {
                boolean isNodes = symbols.space() instanceof SpaceShape.Network network
                        && network.nodes().equals(type);
                throw text.fault("is not the " + NumberText.grouped(rows.get())
                        + (isNodes ? " nodes of the graph" : " rows of the file")
                        + ", each of which is an agent; leave it out");
            }
        }
        checkRoom(count, key);
        order.add(new StartStep.Populate(type, count), key);
    }

    /** A share such as 0.07*100 misses its whole number by a rounding error. */
    private static Term wholeCount(double count, RuleText<?> text) {
        if (!(count >= 0 && Math.abs(count - Math.rint(count)) <= 1e-12 * count)) {
            throw text.fault("must be a whole number, 0 or more, not " + NumberText.exact(count)
                    + (count > 0 && Double.isFinite(count) ? "; put round(...) around it" : ""));
        }
        return new Term.Constant(Math.rint(count));
    }

    private void checkRoom(Formula count, String key) {
        population += count.body() instanceof Term.Constant fixed ? (long) Math.min(fixed.value(), 1e15) : 0;
        if (population > AgentProgram.MOST_AGENTS) {
            throw new BadSetting(
                    key,
                    "takes the model past its limit of " + NumberText.grouped(AgentProgram.MOST_AGENTS) + " agents");
        }
        if (symbols.space() instanceof SpaceShape.Grid grid
                && grid.single()
                && population > (long) grid.width() * grid.height()) {
            throw new BadSetting(
                    key,
                    "brings the agents to " + NumberText.grouped(population) + ", but the grid has only "
                            + NumberText.grouped((long) grid.width() * grid.height()) + " cells, with one agent each");
        }
    }

    private void place(EntityType type) {
        Optional<StateDeclarations.DeclaredState> x =
                Optional.ofNullable(declarations.states().get(Field.builtIn(type, Field.Kind.X)));
        Optional<StateDeclarations.DeclaredState> y =
                Optional.ofNullable(declarations.states().get(Field.builtIn(type, Field.Kind.Y)));
        // One stream may serve both coordinates, so their draws are numbered in one row.
        RuleScope.Sites sites = new RuleScope.Sites();
        String key = y.or(() -> x).map(StateDeclarations.DeclaredState::key).orElse("agents." + type.name());
        order.add(
                new StartStep.Place(
                        type,
                        x.flatMap(state -> initialOf(state, sites)).orElse(null),
                        x.map(StateDeclarations.DeclaredState::data).orElse(StartStep.Data.NONE),
                        y.flatMap(state -> initialOf(state, sites)).orElse(null),
                        y.map(StateDeclarations.DeclaredState::data).orElse(StartStep.Data.NONE),
                        source.nameOf(x.map(StateDeclarations.DeclaredState::key)
                                        .orElse(key))
                                .placeAt(0)),
                key);
    }

    private void initialise(StateDeclarations.DeclaredState state) {
        Field field = state.field();
        if (field.kind() == Field.Kind.STATE && (state.initial() != null || field.holds() == null)) {
            Formula value = initialOf(state, new RuleScope.Sites())
                    .orElseGet(() -> new Formula(
                            nameOf(field),
                            field.owner(),
                            field.values().isEmpty()
                                    ? Term.Constant.ZERO
                                    : symbols.literal("").term(),
                            source.nameOf(state.key()).placeAt(0)));
            order.add(new StartStep.Initialise(field, value, state.data()), state.key());
        }
    }

    private Optional<Formula> initialOf(StateDeclarations.DeclaredState state, RuleScope.Sites sites) {
        RuleText<SyntaxTree> text = state.initial();
        if (text == null) {
            return Optional.empty();
        }
        RuleScope scope = RuleScope.of(text, RuleScope.Use.ONCE, state.field().owner(), state.indices())
                .counting(sites);
        return Optional.of(formulas.limits()
                .finiteFormulaOf(nameOf(state.field()), scope, formulas.valueFor(state.field(), text.root(), scope)));
    }

    private static String nameOf(Field field) {
        return "the initial value of " + field.name();
    }
}
