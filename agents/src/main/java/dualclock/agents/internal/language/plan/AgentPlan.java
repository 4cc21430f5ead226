package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.input.BadInput;
import dualclock.ode.internal.expression.Operator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An agent program whose formulas have been rewritten to read what a run keeps up to date. Series are left as they are:
 * they are read seldom, and reading them must not change a run.
 */
public final class AgentPlan {
    private final AgentProgram program;
    private final VariationAnalysis variation;
    private final DependencyAnalysis dependencies;
    private final KeptPartFinder finder;
    private final List<StartStep> start;
    private final Map<Field, Formula> derivatives = new LinkedHashMap<>();
    private final Map<Field, AgentProgram.Delay> delays = new LinkedHashMap<>();
    private final Map<Field, AgentProgram.Noise> noises = new LinkedHashMap<>();
    private final List<PlannedEvent> events;
    private final List<AgentProgram.Output> outputs;
    private final List<KeptPart> keptParts;

    public AgentPlan(AgentProgram program) {
        this.program = program;
        this.variation = new VariationAnalysis(program);
        this.dependencies = new DependencyAnalysis(program);
        this.finder = new KeptPartFinder(variation);
        this.start = program.start().stream().map(this::plan).toList();
        program.derivatives().forEach((field, formula) -> derivatives.put(field, finder.rewrite(formula)));
        program.delays()
                .forEach(
                        (field, it) -> delays.put(field, new AgentProgram.Delay(finder.rewrite(it.input()), it.lag())));
        program.noises()
                .forEach((field, it) ->
                        noises.put(field, new AgentProgram.Noise(finder.rewrite(it.factor()), it.forcing())));
        this.events = program.events().stream().map(this::plan).toList();
        this.outputs = program.outputs().stream()
                .map(it -> new AgentProgram.Output(it.name(), it.kind(), rewrite(it.subject()), it.event()))
                .toList();
        this.keptParts = finder.parts();
    }

    public AgentProgram program() {
        return program;
    }

    public VariationAnalysis variation() {
        return variation;
    }

    public DependencyAnalysis dependencies() {
        return dependencies;
    }

    public List<StartStep> start() {
        return start;
    }

    public Map<Field, Formula> derivatives() {
        return derivatives;
    }

    public Map<Field, AgentProgram.Delay> delays() {
        return delays;
    }

    public Map<Field, AgentProgram.Noise> noises() {
        return noises;
    }

    public List<PlannedEvent> events() {
        return events;
    }

    public List<AgentProgram.Output> outputs() {
        return outputs;
    }

    public List<KeptPart> keptParts() {
        return keptParts;
    }

    private @Nullable Formula rewrite(@Nullable Formula formula) {
        return formula == null ? null : finder.rewrite(formula);
    }

    private StartStep plan(StartStep step) {
        if (step instanceof StartStep.Initialise it) {
            return new StartStep.Initialise(it.field(), finder.rewrite(it.value()), it.data());
        }
        return step instanceof StartStep.Place it
                ? new StartStep.Place(it.type(), rewrite(it.x()), it.xs(), rewrite(it.y()), it.ys(), it.place())
                : step;
    }

    private PlannedEvent plan(EventRule rule) {
        Formula whole = withGuard(rule);
        Formula trigger = finder.rewrite(whole);
        Formula own = trigger;
        Formula shared = null;
        if (rule.kind() == EventRule.Kind.WHEN) {
            refuseExactHits(rule.trigger());
        }
        if (rule.kind() == EventRule.Kind.RATE
                && !rule.owner().equals(EntityType.WORLD)
                && variation.of(whole) != Variation.CONTINUOUS) {
            RateFactors factors = RateFactors.of(whole.body(), variation, Variation.STEPWISE);
            if (factors.isFactored()) {
                own = finder.rewrite(whole.with(factors.own()));
                shared = finder.rewrite(new Formula(whole.name(), EntityType.WORLD, factors.shared(), whole.place()));
            }
        }
        // What the world looks at on a timetable costs less to go through than to keep up to date.
        boolean isTimetabled = rule.owner().equals(EntityType.WORLD)
                && (rule.kind() == EventRule.Kind.EVERY || rule.kind() == EventRule.Kind.AT)
                && !hasLoop(rule.action());
        ActionEffects effects = ActionEffects.of(rule.action());
        return new PlannedEvent(
                rule,
                trigger,
                isTimetabled ? rule.guard() : rewrite(rule.guard()),
                own,
                shared,
                isTimetabled ? rule.action() : finder.rewrite(rule.action(), rule.place()),
                dependencies.fieldsReadBy(rule),
                effects,
                rule.kind() == EventRule.Kind.WHEN
                        && dependencies.of(whole).stream()
                                .map(Dependency::field)
                                .anyMatch(effects.written()::contains));
    }

    private static boolean hasLoop(List<Statement> action) {
        List<Statement> all = new ArrayList<>();
        Terms.forEachStatement(action, all::add);
        return all.stream().anyMatch(it -> it instanceof Statement.ForEach || it instanceof Statement.ForRange);
    }

    private static Formula withGuard(EventRule rule) {
        Formula trigger = rule.trigger();
        Formula guard = rule.guard();
        if (guard == null) {
            return trigger;
        }
        return switch (rule.kind()) {
            case RATE -> trigger.with(new Term.Conditional(guard.body(), trigger.body(), Term.Constant.ZERO));
            case WHEN -> trigger.with(Term.Apply.of(Operator.AND, guard.body(), trigger.body()));
            case EVERY, AT, AFTER -> trigger;
        };
    }

    private void refuseExactHits(Formula condition) {
        boolean seeksAHit = Terms.contains(
                condition.body(),
                term -> term instanceof Term.Apply it
                        && it.op() == Operator.EQUAL
                        && it.arguments().stream().anyMatch(side -> variation.of(side) == Variation.CONTINUOUS));
        if (seeksAHit || variation.of(condition) == Variation.CONTINUOUS) {
            throw new BadInput(
                    condition.place(),
                    condition.name()
                            + " must compare with <, <=, > or >=, since a continuous quantity hits no value exactly");
        }
    }
}
