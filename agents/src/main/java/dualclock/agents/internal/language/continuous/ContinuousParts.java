package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.LinearColumn;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PolynomialColumn;
import dualclock.agents.internal.language.state.PolynomialPieces;
import dualclock.agents.internal.language.state.Population;
import dualclock.engine.Flow;
import dualclock.engine.Simulation;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.instrument.RunInstruments;
import dualclock.ode.internal.analysis.Modes;
import dualclock.ode.internal.flow.StatePerturbation;
import dualclock.ode.internal.integrator.FixedStepIntegrator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that the solvers follow in one run: states, rates that vary between events, and measures of such quantities. */
public final class ContinuousParts {
    /** Hears the value of a formula for a member, whenever that may have changed. */
    @FunctionalInterface
    public interface Listener {
        void valueIs(int slot, double value);
    }

    private final ContinuousPlan plan;
    private final RunServices run;
    private final ModelState state;
    private final Optional<Flow.Method> method;
    private final Map<Field, SolvedField> solved = new LinkedHashMap<>();
    private final List<DelayLine> delays = new ArrayList<>();

    /** Takes up the states. Call it after the straight lines have been taken up, and before all that reads states. */
    public ContinuousParts(ContinuousPlan plan, Simulation sim, AgentAgenda agenda, RuleLinker linker, Upkeep upkeep) {
        this.plan = plan;
        this.state = linker.state();
        this.method = FlowHost.of(sim).method();
        this.run = new RunServices(plan, sim, agenda, linker, upkeep, new Tracer(plan.traced, state));
        linker.traceWith(run.tracer());
        statesUnder(plan, method).forEach(it -> add(it, (PolynomialColumn) Tracer.columnOf(state, it.field())));
        run.tracer().resolve(solved);
        plan.plan.delays().forEach((field, delay) -> delays.add(new DelayLine(run, field, delay)));
        if (method.isEmpty()) {
            for (ContinuousPlan.Group group : plan.groups) {
                solve(
                        group.integrands().stream()
                                .map(it -> Objects.requireNonNull(solved.get(it.field())))
                                .toList(),
                        group.isJoint(),
                        slot -> {});
            }
            delays.forEach(delay -> new DelayReplay(run, delay).arm());
            RunInstruments.of(sim)
                    .find(StatePerturbation.class)
                    .ifPresent(it -> solved.values().forEach(field -> perturb(it, field)));
        }
    }

    /** Makes the columns of a run's states that have a derivative. */
    public static ModelState.ChangingColumns columnsFor(ContinuousPlan plan, Simulation sim) {
        Optional<Flow.Method> method = FlowHost.of(sim).method();
        Set<Field> fields = statesUnder(plan, method).map(Integrand::field).collect(Collectors.toSet());
        return (population, field) ->
                fields.contains(field) || plan.plan.delays().containsKey(field)
                        ? new PolynomialColumn(population, field, degreeUnder(method))
                        : new LinearColumn(population, field);
    }

    /** The column of a state with a derivative, if it is a straight line between events. */
    public static Optional<LinearColumn> lineOf(ModelState state, Field field) {
        return Tracer.columnOf(state, field) instanceof LinearColumn line ? Optional.of(line) : Optional.empty();
    }

    /** Whether an event's rate has to be integrated. */
    public boolean integrates(PlannedEvent event) {
        return method.isEmpty() && plan.hazards.containsKey(event);
    }

    /**
     * Puts such an event on the agenda.
     *
     * @param follow keeps a formula that holds between its switches up to date for all members
     */
    public void integrate(PlannedEvent event, AgentAgenda.EventType type, BiConsumer<Formula, Listener> follow) {
        ContinuousPlan.Hazard hazard = Objects.requireNonNull(plan.hazards.get(event));
        SolvedField field = addHidden(hazard.integrand());
        Population population = state.populationOf(event.rule().owner());
        if (hazard.ownFactor() == null) {
            MemberHazards hazards = new MemberHazards(run, field, type);
            population.onBirth(hazards::start);
            solve(List.of(field), plan.readsAllMembers(event.trigger()), hazards::schedule);
        } else {
            AgentAgenda.Rates rates = run.agenda().rates(type);
            SharedHazard shared = new SharedHazard(field.column, state.columnOf(hazard.gate()), rates);
            rates.shareBy(shared);
            population.roster().addObserver(shared);
            population.onBirth(rates::start);
            follow.accept(hazard.ownFactor(), shared::setOwnFactor);
            solve(List.of(field), false, slot -> {});
        }
    }

    /** What gives a mean over time at the end, if its subject has to be integrated. */
    public Optional<DoubleSupplier> meanOf(AgentProgram.Output output) {
        Integrand integrand = plan.integrals.get(output.name());
        if (integrand == null) {
            return Optional.empty();
        }
        SolvedField field = addHidden(integrand);
        if (method.isEmpty()) {
            solve(List.of(field), false, slot -> {});
        }
        Simulation sim = run.sim();
        double[] since = {sim.warmup() > 0 ? Double.NaN : 0};
        if (sim.warmup() > 0) {
            sim.at("end of the warm-up", sim.warmup(), () -> {
                state.catchUp();
                since[0] = sim.now();
                field.column.put(0, 0);
                run.upkeep().settle();
            });
        }
        return Optional.of(() -> field.column.valueAt(0, sim.now()) / (sim.now() - since[0]));
    }

    /**
     * Under next-event, tells a listener of the extremes of a subject that varies between events.
     *
     * @return what tells it of the last span, at the end; nothing if the subject is not such a one
     */
    public Optional<Runnable> followExtremes(Formula subject, DoubleConsumer listener) {
        if (method.isPresent() || plan.plan.variation().of(subject) != Variation.CONTINUOUS) {
            return Optional.empty();
        }
        ExtremeTracker tracker = new ExtremeTracker(run, subject, listener);
        return Optional.of(() -> tracker.catchUp(run.sim().now()));
    }

    /** Call when all has been declared, and before any other flow is added. */
    public void begin() {
        if (method.isEmpty() || (solved.isEmpty() && delays.isEmpty())) {
            return;
        }
        boolean hasPositions =
                solved.values().stream().map(it -> it.integrand.velocity()).anyMatch(solved::containsKey);
        if (FixedStepIntegrator.needsPositions(method.get()) && !hasPositions && !solved.isEmpty()) {
            throw FixedStepIntegrator.noPositions();
        }
        run.sim().flow(new SteppedStates(run, List.copyOf(solved.values()), delays, method.get()));
    }

    private static Stream<Integrand> statesUnder(ContinuousPlan plan, Optional<Flow.Method> method) {
        boolean stepsVelocities =
                method.filter(FixedStepIntegrator::needsPositions).isPresent();
        return Stream.concat(plan.states.stream(), stepsVelocities ? plan.velocities.stream() : Stream.empty());
    }

    private static int degreeUnder(Optional<Flow.Method> method) {
        return method.isPresent() ? 0 : PolynomialPieces.MOST_DEGREE;
    }

    private void solve(List<SolvedField> fields, boolean isJoint, IntConsumer listener) {
        ModeSampler sampler = RunInstruments.of(run.sim())
                .find(Modes.class)
                .filter(modes -> fields.get(0).integrand.role() == Integrand.Role.STATE)
                .map(modes -> new ModeSampler(
                        modes, List.copyOf(solved.values()), run.host().until()))
                .orElse(null);
        new SolvedGroup(run, fields, isJoint, listener).arm(sampler);
    }

    private SolvedField addHidden(Integrand integrand) {
        Population population = state.populationOf(integrand.field().owner());
        return add(integrand, PolynomialColumn.addedTo(population, integrand.field(), degreeUnder(method)));
    }

    private SolvedField add(Integrand integrand, PolynomialColumn column) {
        CompiledRule writer =
                run.linker().bind(plan.traced.of(integrand.derivative()).writer());
        SolvedField field =
                new SolvedField(integrand, state.populationOf(integrand.field().owner()), column, writer);
        solved.put(integrand.field(), field);
        return field;
    }

    private void perturb(StatePerturbation perturbation, SolvedField field) {
        Map<Integer, Double> initial = new HashMap<>();
        Column shown = state.columnOf(field.integrand.field());
        field.population.onBirth(slot -> initial.put(slot, shown.get(slot)));
        perturbation.arm(run.sim(), perturbed -> {
            state.catchUp();
            for (int position = 0; position < field.population.size(); position++) {
                int slot = field.population.memberAt(position);
                if (!field.sliding[slot]) {
                    shown.put(slot, perturbed.applyAsDouble(shown.get(slot), initial.getOrDefault(slot, 0.0)));
                }
            }
            run.upkeep().settle();
        });
    }
}
