package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.continuous.ContinuousParts;
import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.scene.WitnessedRun;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.Simulation;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.text.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One run of an agent model: it joins the state, the compiled rules and the clock's agenda. */
final class SimulatedAgents implements AgentAgenda.Listener {
    private final CompiledAgents model;
    private final AgentPlan plan;
    private final Simulation sim;
    private final AgentAgenda agenda;
    private final ModelState state;
    private final List<KeptWatch> kept = new ArrayList<>();
    private final RuleLinker linker;
    private final Watches watches;

    SimulatedAgents(CompiledAgents model, Simulation sim) {
        this.model = model;
        this.plan = model.plan;
        this.sim = sim;
        AgentAgenda ofClock = FlowHost.of(sim).agenda(this);
        this.state = new ModelState(
                plan.program(), sim, ofClock.isSynchronous(), ContinuousParts.columnsFor(model.continuous(), sim));
        this.agenda = WitnessedRun.agendaOf(sim, state, ofClock);
        this.linker = new RuleLinker(model.compiler, state, kept::get, plan.start());
        this.watches = new Watches(model, linker, agenda, sim);
    }

    void begin() {
        plan.keptParts().forEach(part -> kept.add(watches.keep(part, kept)));
        plan.derivatives().forEach(this::followDerivative);
        ContinuousParts continuous = new ContinuousParts(model.continuous(), sim, agenda, linker, watches);
        AgentMeasures measures = new AgentMeasures(plan, linker, watches, continuous, sim);
        for (int i = 0; i < plan.events().size(); i++) {
            PlannedEvent event = plan.events().get(i);
            CompiledRule action = model.actions.get(i).apply(linker);
            EventAction firing = new EventAction(event, action, linker, watches, measures.listenersOf(event.rule()));
            new EventTrigger(event, firing, agenda, linker, watches).arm(continuous);
        }
        new Populator(plan, linker, sim).populate();
        if (plan.program().space() instanceof SpaceShape.Network network) {
            network.web()
                    .contacts()
                    .ifPresent(contacts -> new ContactLinks(contacts, network, agenda, state, watches).begin());
        }
        continuous.begin();
        watches.begin();
    }

    @Override
    public void checkConditions() {
        watches.checkConditions();
    }

    @Override
    public void commit() {
        try {
            Objects.requireNonNull(state.pending()).commit();
        } catch (RuleFailure failure) {
            throw failure.metBy("the actions of this tick", "synchronous order");
        }
        watches.settle();
    }

    @Override
    public void endTick() {}

    private void followDerivative(Field field, Formula derivative) {
        ContinuousParts.lineOf(state, field)
                .ifPresent(line -> watches.follow(derivative, (slot, slope) -> line.setSlope(slot, finite(slope))));
    }

    private static double finite(double slope) {
        if (!Double.isFinite(slope)) {
            throw new RuleFailure(
                    RuleFailure.Kind.NUMERICAL,
                    "",
                    "gets " + NumberText.exact(slope) + NumericalBreakdown.USUAL_CAUSES);
        }
        return slope;
    }
}
