package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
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
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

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
    private final Map<Field, Formula> derivatives = new LinkedHashMap<>();
    private final Map<Field, AgentProgram.Noise> noises = new LinkedHashMap<>();

    /** Checks each formula and action by itself. */
    private ProgramChecker(AgentSettings settings, SourceMap source, Declarations declarations) {
        this.settings = settings;
        this.declarations = declarations;
        this.symbols = declarations.symbols();
        this.formulas = new FormulaChecker(symbols);
        this.start = new StartChecker(settings, source, declarations, formulas);
        this.events = new EventChecker(source, symbols, formulas, effects);
        this.measures = new MeasureChecker(source, formulas);
        declarations.definitions().forEach(defined -> formulas.definitions().checkDefinition(defined));
        start.addSteps();
        declarations.states().values().forEach(this::addDerivative);
        declarations.states().values().forEach(this::addNoise);
        declarations.owners().forEach(events::add);
        measures.addSeries(declarations);
        measures.addOutputs(settings, events.names());
        formulas.delays().checkInputs();
    }

    /**
     * Only the checked actions show whose velocity they assign. So the rules are checked again if that of some type
     * turns out to be 0 for good.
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

    private void addDerivative(StateDeclarations.DeclaredState state) {
        RuleText<SyntaxTree> text = state.derivative();
        if (text != null) {
            Field field = state.field();
            RuleScope scope = RuleScope.of(text, RuleScope.Use.REPEATED, field.owner(), state.indices());
            derivatives.put(
                    field,
                    formulas.limits().finiteFormulaOf(derivativeOf(field), scope, formulas.number(text.root(), scope)));
        }
    }

    private void addNoise(StateDeclarations.DeclaredState state) {
        RuleText<SyntaxTree> text = state.noise();
        if (text != null) {
            Field field = state.field();
            RuleScope scope = RuleScope.of(text, RuleScope.Use.REPEATED, field.owner(), state.indices());
            Formula factor = formulas.limits()
                    .finiteFormulaOf("the noise of " + field.name(), scope, formulas.number(text.root(), scope));
            if (!Arithmetic.isConstant(factor.body(), 0)) {
                Field forcing = Field.state(field.owner(), "\0forcing of " + field.name());
                noises.put(
                        field,
                        new AgentProgram.Noise(factor.with(withSafeRoots(factor.body(), base -> true)), forcing));
            }
        }
    }

    private void addForcing(Field field, AgentProgram.Noise noise) {
        String place = noise.factor().place();
        Term self = field.owner().equals(EntityType.WORLD) ? new Term.World() : new Term.Self(field.owner());
        Formula drift = derivatives.getOrDefault(
                field, new Formula(derivativeOf(field), field.owner(), Term.Constant.ZERO, place));
        Term body = withSafeRoots(
                drift.body(),
                base -> base instanceof Term.Read read && read.field().equals(field));
        derivatives.put(
                field, drift.with(Term.Apply.of(Operator.ADD, body, new Term.Read(noise.forcing(), self, place))));
    }

    /** Full truncation (Lord, Koekkoek and van Dijk 2010): the root of what noise has carried below 0 is 0. */
    private static Term withSafeRoots(Term term, Predicate<Term> isCarried) {
        Term result = Terms.withParts(term, part -> withSafeRoots(part, isCarried));
        if (result instanceof Term.Call it) {
            return new Term.Call(
                    it.auxiliary().with(withSafeRoots(it.auxiliary().body(), isCarried)), it.of(), it.place());
        }
        if (result instanceof Term.Apply it
                && (it.op() == Operator.SQRT
                        || (it.op() == Operator.POWER
                                && it.arguments().get(1) instanceof Term.Constant power
                                && power.value() % 1 > 0))
                && isCarried.test(it.arguments().get(0))) {
            List<Term> arguments = new ArrayList<>(it.arguments());
            arguments.set(0, Term.Apply.of(Operator.MAX, arguments.get(0), Term.Constant.ZERO));
            return new Term.Apply(it.op(), arguments);
        }
        return result;
    }

    private static String derivativeOf(Field field) {
        return "the derivative of " + field.name();
    }

    /**
     * Takes the velocity from each type in a plane to which nothing gives one, and tells whether there is such a type.
     */
    private boolean bringAnyToRest() {
        List<EntityType> resting = typesWithVelocity().stream()
                .filter(type -> Declarations.velocityOf(type).stream()
                        .noneMatch(field -> declarations.states().containsKey(field) || effects.isEverGiven(field)))
                .toList();
        resting.forEach(type -> Declarations.velocityOf(type)
                .forEach(field -> symbols.of(type).put(field.name(), new Symbol.AtRest())));
        return !resting.isEmpty();
    }

    private List<EntityType> typesWithVelocity() {
        return symbols.agentTypes().stream()
                .filter(type -> symbols.space() instanceof SpaceShape.Plane
                        && symbols.of(type).get("vx") instanceof Symbol.Stored)
                .toList();
    }

    /** Makes the checks that need all rules. */
    private AgentProgram program(SourceMap source) {
        Set<Field> states = new LinkedHashSet<>(symbols.drawn().keySet());
        declarations.states().keySet().stream()
                .filter(field -> field.kind() == Field.Kind.STATE)
                .forEach(states::add);
        for (EntityType type : typesWithVelocity()) {
            List<Field> velocity = Declarations.velocityOf(type);
            String place = source.nameOf("agents." + type.name()).placeAt(0);
            states.addAll(velocity);
            addMotion(Field.builtIn(type, Field.Kind.X), velocity.get(0), place);
            addMotion(Field.builtIn(type, Field.Kind.Y), velocity.get(1), place);
        }
        noises.forEach(this::addForcing);
        noises.values().forEach(noise -> states.add(noise.forcing()));
        List<StartStep> steps = start.steps(formulas.delays().firstValues());
        Map<Field, AgentProgram.Delay> delays = formulas.delays().finish(effects.assigned(), derivatives.keySet());
        states.addAll(delays.keySet());
        start.checkBirths(effects.births());
        measures.checkRecordings(effects.recordings());
        if (measures.series().isEmpty()
                && measures.outputs().isEmpty()
                && effects.recordings().isEmpty()) {
            throw new BadSetting(
                    settings.cells() == null ? "agents" : "cells",
                    settings.cells() == null
                            ? "needs at least one type, such as sheep: {count: 100}"
                            : "give no measure by themselves; add one under auxiliaries, "
                                    + "such as n: count(c in cells, TEST)");
        }
        List<EventRule> rules = events.finish(derivatives.keySet());
        delays.forEach((field, delay) -> derivatives.put(field, delay.input().with(Term.Constant.ZERO)));
        return new AgentProgram(
                symbols.space(),
                symbols.types(),
                List.copyOf(states),
                List.copyOf(symbols.valueNames()),
                symbols.drawn(),
                steps,
                derivatives,
                noises,
                delays,
                rules,
                measures.series(),
                measures.outputs(),
                List.copyOf(effects.recordings().keySet()),
                settings.solver());
    }

    private void addMotion(Field coordinate, Field velocity, String place) {
        EntityType type = coordinate.owner();
        derivatives.putIfAbsent(
                coordinate,
                new Formula(
                        derivativeOf(coordinate), type, new Term.Read(velocity, new Term.Self(type), place), place));
    }
}
