package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.bytecode.CompiledRule;
import java.util.function.Function;
import java.util.List;
import dualclock.engine.Model;
import dualclock.agents.internal.language.bytecode.RuleCompiler;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.engine.Simulation;
import dualclock.agents.internal.language.program.*;

/** An agent model that is ready to run. Any number of runs and threads may share it. */
public final class CompiledAgents implements Model {
    final AgentPlan plan;
    final RuleCompiler compiler;

    /** By the order of the plan's events. */
    final List<Function<RuleLinker, CompiledRule>> actions;

    /**
     * Plans and compiles a program.
     *
     * @throws dualclock.engine.internal.input.BadInput if a rule is too long, or waits for what cannot be found
     */
    public CompiledAgents(AgentProgram program) {
        this.plan = new AgentPlan(program);
        this.compiler = new RuleCompiler(program.space());
        this.actions = plan.events().stream()
                .map(event -> compiler.compile(event.rule().owner(), event.action(), event.rule().place()))
                .toList();
    }

    @Override
    public void start(Simulation sim) {
        new SimulatedAgents(this, sim).begin();
    }
}
