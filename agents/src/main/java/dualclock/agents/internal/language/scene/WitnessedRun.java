package dualclock.agents.internal.language.scene;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.engine.Simulation;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.story.AgentListener;
import dualclock.engine.internal.story.Scene;
import dualclock.engine.internal.story.Witness;
import java.util.List;
import java.util.Optional;

/** Connects a run of an agent model to its witness, if it has one. */
public final class WitnessedRun {
    private WitnessedRun() {}

    /** Returns the agenda that the run is to use. Call it before anything else listens to the populations. */
    public static AgentAgenda agendaOf(Simulation sim, ModelState state, AgentAgenda agenda) {
        Optional<Witness> witness = Witness.of(sim);
        witness.ifPresent(it -> it.offerScene(sceneOf(state)));
        Optional<AgentListener> listener = witness.flatMap(Witness::agentListener);
        if (listener.isEmpty()) {
            return agenda;
        }
        witness.orElseThrow().expectNarration();
        return new ReportingAgenda(agenda, state, listener.get());
    }

    private static Scene sceneOf(ModelState state) {
        List<Population> agents = state.populations().stream()
                .filter(it -> it.type().kind() == EntityType.Kind.AGENT)
                .toList();
        Scene.Space space = spaceOf(state.program().space());
        return new Scene(
                space,
                ShownPopulation.statesOf(state, EntityType.CELLS),
                agents.stream()
                        .<Scene.Population>map(it -> new ShownPopulation(state, it, agents, space))
                        .toList(),
                state::catchUp);
    }

    private static Scene.Space spaceOf(SpaceShape shape) {
        if (shape instanceof SpaceShape.Grid grid) {
            return new Scene.Space(Scene.Shape.GRID, grid.width(), grid.height(), grid.wrap());
        } else if (shape instanceof SpaceShape.Plane plane) {
            return new Scene.Space(Scene.Shape.PLANE, plane.width(), plane.height(), plane.wrap());
        }
        return new Scene.Space(shape instanceof SpaceShape.Network ? Scene.Shape.GRAPH : Scene.Shape.NONE, 0, 0, false);
    }
}
