package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.plan.RateFactors;
import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.input.BadInput;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.system.OutputMeasure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the solvers follow in one model, and in which systems. Any number of threads may share it. */
public final class ContinuousPlan {
    /**
     * Quantities that the next-event clock solves at once.
     *
     * @param isJoint whether all members make one system, and not one each
     */
    record Group(List<Integrand> integrands, boolean isJoint) {}

    /**
     * A rate that is integrated: for each member, or else only the factor that they share.
     *
     * @param ownFactor what a shared factor is multiplied by
     * @param gate a number of the world that lets the shared factor rest while no member needs it
     */
    record Hazard(Integrand integrand, @Nullable Formula ownFactor, Field gate) {}

    /**
     * A formula that reads noise, and whose crossings or records a path must not pass unseen.
     *
     * @param kind of the output that it is the subject of, or null for a condition or a derivative
     * @param tallied the name of its event, if the firings add up to something
     */
    record Watched(
            Formula formula,
            OutputMeasure.@Nullable Kind kind,
            @Nullable String tallied) {}

    final List<Watched> watched = new ArrayList<>();
    final AgentPlan plan;
    final TracedFormulas traced;
    final List<Integrand> states = new ArrayList<>();

    /** The straight lines that a symplectic method has to step itself, since they are velocities. */
    final List<Integrand> velocities = new ArrayList<>();

    /** Of the states. Each reads only earlier ones. */
    final List<Group> groups;

    final IdentityHashMap<PlannedEvent, Hazard> hazards = new IdentityHashMap<>();

    /** By the name of the output. */
    final Map<String, Integrand> integrals = new HashMap<>();

    public ContinuousPlan(AgentPlan plan) {
        this.plan = plan;
        this.traced = new TracedFormulas(plan);
        plan.derivatives().forEach((field, derivative) -> {
            if (plan.variation().of(derivative) != Variation.DISCRETE
                    || plan.noises().containsKey(field)) {
                states.add(new Integrand(field, derivative, Integrand.Role.STATE));
            }
        });
        states.stream()
                .map(Integrand::velocity)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(field -> {
                    Formula derivative = plan.derivatives().get(field);
                    if (derivative != null
                            && plan.variation().of(derivative) == Variation.DISCRETE
                            && !plan.noises().containsKey(field)
                            && !plan.delays().containsKey(field)) {
                        velocities.add(new Integrand(field, derivative, Integrand.Role.STATE));
                    }
                });
        Stream.concat(states.stream(), velocities.stream()).forEach(it -> traced.add(it.derivative()));
        Set<Field> relays = states.stream()
                .filter(this::maySlide)
                .map(it -> Dependency.signalOf(it.field()))
                .collect(Collectors.toSet());
        plan.events().forEach(event -> planRate(event, relays));
        plan.outputs().forEach(this::planOutput);
        plan.noises().values().forEach(noise -> traced.add(noise.factor()));
        plan.delays().values().forEach(delay -> traced.add(delay.input()));
        plan.events().forEach(this::watchCondition);
        // Noise carries a state to and fro across a jump in a derivative, far faster than any slope shows.
        states.stream()
                .map(Integrand::derivative)
                .filter(derivative -> traced.jumps(derivative)
                        && reads(derivative, plan.noises().keySet()))
                .forEach(derivative -> watched.add(new Watched(derivative, null, null)));
        this.groups = findGroups();
    }

    /** Whether the next-event clock needs a solver. */
    public boolean needsASolver() {
        return !states.isEmpty() || !hazards.isEmpty() || !integrals.isEmpty();
    }

    public boolean switchesInADerivative() {
        return states.stream().map(it -> traced.of(it.derivative())).anyMatch(it -> it.jumps() || it.hasMovingSets());
    }

    /** Whether a derivative reads the past of what has a derivative. */
    public boolean hasDelayedFeedback() {
        return states.stream()
                .flatMap(it -> inputsOfDelaysIn(it.derivative()))
                .anyMatch(input -> reads(input, plan.derivatives().keySet()));
    }

    boolean reads(Formula formula, Set<Field> fields) {
        return fields.stream()
                .map(Dependency::signalOf)
                .anyMatch(signal -> plan.dependencies().of(formula).stream()
                        .anyMatch(it -> it.field().equals(signal)));
    }

    private Stream<Formula> inputsOfDelaysIn(Formula formula) {
        List<Formula> found = new ArrayList<>(List.of(formula));
        for (int i = 0; i < found.size(); i++) {
            for (Dependency read : plan.dependencies().of(found.get(i))) {
                AgentProgram.Delay delay = plan.delays().get(read.field());
                if (delay != null && !found.contains(delay.input())) {
                    found.add(delay.input());
                }
            }
        }
        return found.stream().skip(1);
    }

    private void watchCondition(PlannedEvent event) {
        EventRule rule = event.rule();
        Formula condition = rule.kind() == EventRule.Kind.WHEN
                ? event.trigger()
                : rule.kind() == EventRule.Kind.AFTER ? event.guard() : null;
        if (condition != null) {
            List<Statement> action = new ArrayList<>();
            Terms.forEachStatement(rule.action(), action::add);
            boolean addsUp = plan.outputs().stream()
                            .anyMatch(it -> it.kind() == OutputMeasure.Kind.COUNT
                                    && it.event().equals(rule.name()))
                    || action.stream()
                            .anyMatch(it -> it instanceof Statement.Increase
                                    || it instanceof Statement.Create
                                    || it instanceof Statement.Observe);
            watch(new Watched(condition, null, addsUp && rule.kind() == EventRule.Kind.WHEN ? rule.name() : null));
        }
    }

    private void watch(Watched it) {
        Formula formula = it.formula();
        if (inputsOfDelaysIn(formula)
                .anyMatch(input -> reads(input, plan.noises().keySet()))) {
            throw new BadInput(
                    formula.place(),
                    formula.name() + " reads the past of a state with noise, whose crossings and "
                            + "extremes are not kept; let an event watch the state itself and set a flag, "
                            + "and delay the flag");
        }
        if (reads(formula, plan.noises().keySet())) {
            if (traced.add(formula).hasMovingSets()) {
                throw new BadInput(
                        formula.place(),
                        formula.name() + " reads both noise and a set or a choice that changes between "
                                + "events, so brief changes would be missed; "
                                + "test it in the while of an event with a rate or every");
            }
            watched.add(it);
        }
    }

    private void planRate(PlannedEvent event, Set<Field> relays) {
        Formula rate = event.trigger();
        if (event.rule().kind() != EventRule.Kind.RATE || !needsIntegrating(rate, relays)) {
            return;
        }
        String name = "hazard " + hazards.size();
        Field gate = Field.state(EntityType.WORLD, "\0gate of " + name);
        RateFactors factors = RateFactors.of(rate.body(), plan.variation(), Variation.CONTINUOUS);
        Formula own = rate.with(factors.own());
        // Two negative factors would make a rate above 0.
        boolean isShared = !rate.owner().equals(EntityType.WORLD)
                && factors.isFactored()
                && !needsIntegrating(own, relays)
                && (ValueRange.isNeverNegative(factors.own()) || ValueRange.isNeverNegative(factors.shared()));
        Formula integrated = rate.with(atLeastZero(rate.body()));
        if (isShared) {
            Term isOpen = new Term.Read(gate, new Term.World(), rate.place());
            Term shared = new Term.Conditional(isOpen, atLeastZero(factors.shared()), Term.Constant.ZERO);
            integrated = new Formula(rate.name(), EntityType.WORLD, shared, rate.place());
        }
        traced.add(integrated);
        hazards.put(
                event,
                new Hazard(Integrand.hidden(name, integrated, Integrand.Role.HAZARD), isShared ? own : null, gate));
    }

    private void planOutput(AgentProgram.Output output) {
        Formula subject = output.subject();
        if (subject != null && plan.variation().of(subject) != Variation.DISCRETE) {
            traced.add(subject);
            if (output.kind() == OutputMeasure.Kind.MEAN) {
                integrals.put(
                        output.name(), Integrand.hidden("integral " + output.name(), subject, Integrand.Role.INTEGRAL));
            } else {
                watch(new Watched(subject, output.kind(), null));
            }
        }
    }

    /** A comparison with a state that slides holds for a share of the time, which only the solvers know. */
    private boolean needsIntegrating(Formula formula, Set<Field> relays) {
        return plan.variation().of(formula) == Variation.CONTINUOUS
                || plan.dependencies().of(formula).stream().anyMatch(read -> relays.contains(read.field()));
    }

    /** Whether it goes through what changes all the time in all members. That is done once for a joint system. */
    boolean readsAllMembers(Formula formula) {
        return plan.dependencies().of(formula).stream()
                .anyMatch(read -> read.way().anywhere()
                        && !read.field().owner().equals(EntityType.WORLD)
                        && plan.derivatives().containsKey(read.field()));
    }

    private boolean maySlide(Integrand state) {
        Field signal = Dependency.signalOf(state.field());
        return traced.jumps(state.derivative())
                && plan.dependencies().of(state.derivative()).stream()
                        .anyMatch(read -> read.field().equals(signal));
    }

    private static Term atLeastZero(Term rate) {
        return ValueRange.isNeverNegative(rate) ? rate : Term.Apply.of(Operator.MAX, rate, Term.Constant.ZERO);
    }

    /** The strongly connected components of the types, by whose solved states their derivatives read. */
    private List<Group> findGroups() {
        Set<Field> signals =
                states.stream().map(it -> Dependency.signalOf(it.field())).collect(Collectors.toSet());
        Map<EntityType, Set<EntityType>> upstream = new LinkedHashMap<>();
        Set<EntityType> joint = new HashSet<>(Set.of(EntityType.WORLD));
        for (Integrand state : states) {
            EntityType type = state.field().owner();
            Set<EntityType> read = upstream.computeIfAbsent(type, unused -> new HashSet<>(Set.of(type)));
            if (readsAllMembers(state.derivative())) {
                joint.add(type);
            }
            for (Dependency dependency : plan.dependencies().of(state.derivative())) {
                if (signals.contains(dependency.field())) {
                    read.add(dependency.field().owner());
                    if (plan.noises().containsKey(dependency.field())) {
                        // What follows noise has a say in its intervals.
                        upstream.computeIfAbsent(dependency.field().owner(), owner -> new HashSet<>(Set.of(owner)))
                                .add(type);
                    }
                    if (dependency.field().owner().equals(type)
                            && !dependency.way().hops().isEmpty()) {
                        joint.add(type);
                    }
                }
            }
        }
        // A formula that reads all members would be worked out anew at each step of each.
        followedFormulas()
                .flatMap(formula -> plan.dependencies().of(formula).stream())
                .filter(dependency -> dependency.way().anywhere() && signals.contains(dependency.field()))
                .forEach(dependency -> joint.add(dependency.field().owner()));
        // The noise of all members has to be followed more finely when one of them nears another's threshold.
        watched.stream()
                .flatMap(it -> plan.dependencies().of(it.formula()).stream())
                .filter(dependency -> !dependency.way().hops().isEmpty() && signals.contains(dependency.field()))
                .forEach(dependency -> joint.add(dependency.field().owner()));
        upstream.forEach((via, further) -> upstream.values().stream()
                .filter(read -> read.contains(via))
                .forEach(read -> read.addAll(List.copyOf(further))));
        Map<Set<EntityType>, List<Integrand>> components = states.stream()
                .collect(Collectors.groupingBy(
                        it -> Objects.requireNonNull(upstream.get(it.field().owner())),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return components.entrySet().stream()
                .sorted(Comparator.comparingInt(component -> component.getKey().size()))
                .map(component -> groupOf(component.getValue(), joint))
                .toList();
    }

    private static Group groupOf(List<Integrand> integrands, Set<EntityType> joint) {
        List<EntityType> types =
                integrands.stream().map(it -> it.field().owner()).distinct().toList();
        return new Group(integrands, types.size() > 1 || joint.contains(types.get(0)));
    }

    private Stream<Formula> followedFormulas() {
        Stream<Formula> triggers = plan.events().stream()
                .map(event -> switch (event.rule().kind()) {
                    case RATE, WHEN -> event.trigger();
                    case AFTER -> event.guard();
                    case EVERY, AT -> null;
                });
        Stream<Formula> subjects = plan.outputs().stream().map(AgentProgram.Output::subject);
        return Stream.concat(states.stream().map(Integrand::derivative), Stream.concat(triggers, subjects))
                .filter(Objects::nonNull);
    }
}
