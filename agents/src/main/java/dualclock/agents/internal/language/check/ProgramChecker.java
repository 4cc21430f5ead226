package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the settings of an agent model, and turns them into an {@link AgentProgram}. */
public final class ProgramChecker {
    private final AgentSettings settings;
    private final Declarations declarations;
    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final RuleEffects effects = new RuleEffects();
    private final StartChecker start;
    private final EventChecker events;
    private final MeasureChecker measures;
    private final List<StartStep> steps;
    private final Map<Field, Formula> derivatives = new LinkedHashMap<>();

    /** Checks each formula and action by itself. */
    private ProgramChecker(AgentSettings settings, SourceMap source, Declarations declarations) {
        this.settings = settings;
        this.declarations = declarations;
        this.symbols = declarations.symbols();
        this.formulas = new FormulaChecker(symbols);
        this.start = new StartChecker(settings, source, declarations, formulas);
        this.events = new EventChecker(source, symbols, formulas, effects);
        this.measures = new MeasureChecker(source, formulas);
        declarations.definitions().forEach(defined -> formulas.names().checkDefinition(defined));
        this.steps = start.steps();
        declarations.states().values().forEach(this::addDerivative);
        declarations.owners().forEach(events::add);
        measures.addSeries(declarations);
        measures.addOutputs(settings, events.names());
    }

    /**
     * Only the checked actions show whose velocity they assign. So the rules are checked again if that of some type turns
     * out to be 0 for good.
     *
     * @throws BadInput at the first fault
     */
    public static AgentProgram check(AgentSettings settings, SourceMap source) {
        try {
            Declarations declarations = new Declarations(settings, source);
            ProgramChecker checker = new ProgramChecker(settings, source, declarations);
            if (checker.bringAnyToRest()) {
                checker = new ProgramChecker(settings, source, declarations);
            }
            return checker.program(source);
        } catch (BadSetting bad) {
            throw source.nameOf(bad.key()).faultAt(0, MessageText.printable(String.valueOf(bad.getMessage())));
        }
    }

    private void addDerivative(Declarations.DeclaredState state) {
        RuleText<SyntaxTree> text = state.derivative();
        if (text != null) {
            Field field = state.field();
            RuleScope scope = RuleScope.of(text, RuleScope.Use.REPEATED, field.owner(), state.indices());
            derivatives.put(field, formulas.limits().finiteFormulaOf(derivativeOf(field), scope, formulas.number(text.root(), scope)));
        }
    }

    private static String derivativeOf(Field field) {
        return "the derivative of " + field.name();
    }

    /** Takes the velocity from each type in a plane to which nothing gives one, and tells whether there is such a type. */
    private boolean bringAnyToRest() {
        List<EntityType> resting = typesWithVelocity().stream()
                .filter(type -> Declarations.velocityOf(type).stream()
                        .noneMatch(field -> declarations.states().containsKey(field) || effects.isEverGiven(field)))
                .toList();
        resting.forEach(type -> Declarations.velocityOf(type).forEach(field -> symbols.of(type).put(field.name(), new Symbol.AtRest())));
        return !resting.isEmpty();
    }

    private List<EntityType> typesWithVelocity() {
        return symbols.agentTypes().stream()
                .filter(type -> symbols.space() instanceof SpaceShape.Plane && symbols.of(type).get("vx") instanceof Symbol.Stored)
                .toList();
    }

    /** Makes the checks that need all rules. */
    private AgentProgram program(SourceMap source) {
        Set<Field> states = new LinkedHashSet<>(symbols.drawn().keySet());
        declarations.states().keySet().stream().filter(field -> field.kind() == Field.Kind.STATE).forEach(states::add);
        for (EntityType type : typesWithVelocity()) {
            List<Field> velocity = Declarations.velocityOf(type);
            String place = source.nameOf("agents." + type.name()).placeAt(0);
            states.addAll(velocity);
            addMotion(Field.builtIn(type, Field.Kind.X), velocity.get(0), place);
            addMotion(Field.builtIn(type, Field.Kind.Y), velocity.get(1), place);
        }
        start.checkBirths(effects.births());
        measures.checkRecordings(effects.recordings());
        if (measures.series().isEmpty() && measures.outputs().isEmpty() && effects.recordings().isEmpty()) {
            throw new BadSetting(
                    settings.cells() == null ? "agents" : "cells",
                    settings.cells() == null
                            ? "needs at least one type, such as sheep: {count: 100}"
                            : "give no measure by themselves; add one under auxiliaries, such as n: count(c in cells, TEST)");
        }
        return new AgentProgram(
                symbols.space(),
                symbols.types(),
                List.copyOf(states),
                List.copyOf(symbols.valueNames()),
                symbols.drawn(),
                steps,
                derivatives,
                events.finish(derivatives.keySet()),
                measures.series(),
                measures.outputs(),
                List.copyOf(effects.recordings().keySet()),
                settings.solver());
    }

    private void addMotion(Field coordinate, Field velocity, String place) {
        EntityType type = coordinate.owner();
        derivatives.putIfAbsent(coordinate, new Formula(derivativeOf(coordinate), type, new Term.Read(velocity, new Term.Self(type), place), place));
    }
}
