package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.crossing.SwitchFinder;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.engine.Simulation;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.flow.FlowHost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each solved part of one run works with. */
record RunServices(
        ContinuousPlan plan, Simulation sim, AgentAgenda agenda, RuleLinker linker, Upkeep upkeep, Tracer tracer) {
    /** As a share of the run: no feature of a formula makes a step shorter. */
    private static final double SHORTEST_STEP = 1e-14;

    ModelState state() {
        return linker.state();
    }

    FlowHost host() {
        return FlowHost.of(sim);
    }

    double shortestStep() {
        return SHORTEST_STEP * host().until();
    }

    /** What finds when the sets in a formula change, if they can between events. */
    @Nullable
    SwitchFinder finderFor(Formula formula) {
        return plan.traced.of(formula).hasMovingSets() ? upkeep.finderOf(formula) : null;
    }

    /** The same dependency on any member at all, for a system that all of them are in. */
    static Dependency onAnyone(Field field) {
        return new Dependency(Dependency.signalOf(field), new Dependency.Way(List.of(), true));
    }
}
