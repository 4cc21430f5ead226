package dualclock.agents.internal.language.run;

import dualclock.agents.graph.Graph;
import dualclock.agents.internal.language.bytecode.InitialValues;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.text.NumberText;

/** Sets a run up: it draws the parameters, brings in the cells and the agents, and gives them their first states. */
final class Populator {
    private final AgentPlan plan;
    private final RuleLinker linker;
    private final ModelState state;
    private final Simulation sim;

    Populator(AgentPlan plan, RuleLinker linker, Simulation sim) {
        this.plan = plan;
        this.linker = linker;
        this.state = linker.state();
        this.sim = sim;
    }

    void populate() {
        bringIn(EntityType.WORLD, 1);
        if (plan.program().space() instanceof SpaceShape.Grid grid) {
            bringIn(EntityType.CELLS, grid.width() * grid.height());
        }
        plan.program()
                .drawn()
                .forEach((field, distribution) ->
                        state.columnOf(field).put(0, distribution.draw(sim.stream(field.name()))));
        for (StartStep step : plan.start()) {
            if (step instanceof StartStep.Populate populate) {
                bringIn(step.type(), countOf(populate.count()));
            } else if (step instanceof StartStep.Initialise value) {
                takeForAll(
                        step,
                        linker.initialValuesOf(step.type()).stepFor(value),
                        value.value().place());
            } else if (step instanceof StartStep.Place place) {
                takeForAll(step, linker.initialValuesOf(step.type()).stepFor(place), place.place());
            }
        }
    }

    private int countOf(Formula count) {
        Population world = state.populationOf(EntityType.WORLD);
        try {
            state.beginRule();
            double value = linker.bind(count).run(0, StreamKeys.derive(world.keyOf(0), StreamKeys.of(count.name())));
            double whole = Math.rint(value);
            if (!(whole >= 0
                    && Math.abs(value - whole) <= 1e-9 * whole
                    && whole + state.agents() <= AgentProgram.MOST_AGENTS)) {
                throw new RuleFailure(
                        RuleFailure.Kind.OTHER,
                        "",
                        "gets " + NumberText.exact(value) + ", but it must be a whole number, and a run may have "
                                + NumberText.grouped(AgentProgram.MOST_AGENTS)
                                + " agents in all; round(...) gives a whole one");
            }
            return (int) whole;
        } catch (RuleFailure failure) {
            throw Watch.errorOf(failure, count, world, 0);
        }
    }

    /** An agent's key comes from its type and its id or, on a graph, the name of its node. */
    private void bringIn(EntityType type, int count) {
        Population population = state.populationOf(type);
        long typeKey = FlowHost.of(sim).keyOf(type.name());
        Graph graph = plan.program().space() instanceof SpaceShape.Network network
                        && network.nodes().equals(type)
                ? network.web().graph()
                : null;
        population.expect(count);
        for (int number = 0; number < count; number++) {
            population.enter(
                    population.reserve(StreamKeys.nth(typeKey, graph == null ? number : graph.ownerOf(number))));
        }
    }

    private void takeForAll(StartStep step, InitialValues.Step taken, String place) {
        Population population = state.populationOf(step.type());
        for (int slot = 0; slot < population.size(); slot++) {
            state.beginRule();
            try {
                if (!taken.take(slot, slot)) {
                    throw new RuleFailure(
                            RuleFailure.Kind.OTHER,
                            place,
                            "finds no vacant cell to start in, and the grid allows one agent a cell");
                }
            } catch (RuleFailure failure) {
                throw failure.metBy(population.nameOf(slot), place);
            }
        }
    }
}
