package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleCompiler;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.continuous.ContinuousPlan;
import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.engine.Model;
import dualclock.engine.Simulation;
import java.util.List;
import java.util.function.Function;

/** An agent model that is ready to run. Any number of runs and threads may share it. */
public final class CompiledAgents implements Model {
    final AgentPlan plan;
    private final ContinuousPlan continuous;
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
        this.continuous = new ContinuousPlan(plan);
        this.compiler = new RuleCompiler(program.space());
        this.actions = plan.events().stream()
                .map(event -> compiler.compile(
                        event.rule().owner(), event.action(), event.rule().place()))
                .toList();
    }

    public ContinuousPlan continuous() {
        return continuous;
    }

    @Override
    public void start(Simulation sim) {
        new SimulatedAgents(this, sim).begin();
    }
}
