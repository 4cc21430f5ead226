package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.plan.RateFactors;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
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
            if (plan.variation().of(derivative) != Variation.DISCRETE) {
                states.add(new Integrand(field, derivative, Integrand.Role.STATE));
            }
        });
        states.stream().map(Integrand::velocity).filter(Objects::nonNull).distinct().forEach(field -> {
            Formula derivative = plan.derivatives().get(field);
            if (derivative != null && plan.variation().of(derivative) == Variation.DISCRETE) {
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
        this.groups = findGroups();
    }

    /** Whether the next-event clock needs a solver. */
    public boolean needsASolver() {
        return !states.isEmpty() || !hazards.isEmpty() || !integrals.isEmpty();
    }

    public boolean switchesInADerivative() {
        return states.stream().map(it -> traced.of(it.derivative())).anyMatch(it -> it.jumps() || it.hasMovingSets());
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
        hazards.put(event, new Hazard(Integrand.hidden(name, integrated, Integrand.Role.HAZARD), isShared ? own : null, gate));
    }

    private void planOutput(AgentProgram.Output output) {
        Formula subject = output.subject();
        if (subject != null && plan.variation().of(subject) != Variation.DISCRETE) {
            traced.add(subject);
            if (output.kind() == OutputMeasure.Kind.MEAN) {
                integrals.put(output.name(), Integrand.hidden("integral " + output.name(), subject, Integrand.Role.INTEGRAL));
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
                && plan.dependencies().of(state.derivative()).stream().anyMatch(read -> read.field().equals(signal));
    }

    private static Term atLeastZero(Term rate) {
        return ValueRange.isNeverNegative(rate) ? rate : Term.Apply.of(Operator.MAX, rate, Term.Constant.ZERO);
    }

    /** The strongly connected components of the types, by whose solved states their derivatives read. */
    private List<Group> findGroups() {
        Set<Field> signals = states.stream().map(it -> Dependency.signalOf(it.field())).collect(Collectors.toSet());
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
                    if (dependency.field().owner().equals(type) && !dependency.way().hops().isEmpty()) {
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
        upstream.forEach((via, further) ->
                upstream.values().stream().filter(read -> read.contains(via)).forEach(read -> read.addAll(List.copyOf(further))));
        Map<Set<EntityType>, List<Integrand>> components = states.stream()
                .collect(Collectors.groupingBy(
                        it -> Objects.requireNonNull(upstream.get(it.field().owner())), LinkedHashMap::new, Collectors.toList()));
        return components.entrySet().stream()
                .sorted(Comparator.comparingInt(component -> component.getKey().size()))
                .map(component -> groupOf(component.getValue(), joint))
                .toList();
    }

    private static Group groupOf(List<Integrand> integrands, Set<EntityType> joint) {
        List<EntityType> types = integrands.stream().map(it -> it.field().owner()).distinct().toList();
        return new Group(integrands, types.size() > 1 || joint.contains(types.get(0)));
    }

    private Stream<Formula> followedFormulas() {
        Stream<Formula> triggers = plan.events().stream().map(event -> switch (event.rule().kind()) {
            case RATE, WHEN -> event.trigger();
            case AFTER -> event.guard();
            case EVERY, AT -> null;
        });
        Stream<Formula> subjects = plan.outputs().stream().map(AgentProgram.Output::subject);
        return Stream.concat(states.stream().map(Integrand::derivative), Stream.concat(triggers, subjects))
                .filter(Objects::nonNull);
    }
}
