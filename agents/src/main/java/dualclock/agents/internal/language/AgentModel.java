package dualclock.agents.internal.language;

import dualclock.agents.graph.Web;
import dualclock.agents.internal.language.check.ProgramChecker;
import dualclock.agents.internal.language.continuous.ContinuousPlan;
import dualclock.agents.internal.language.plan.MeasureFacts;
import dualclock.agents.internal.language.plan.RuleDoubts;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.run.CompiledAgents;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.Model;
import dualclock.engine.Simulation;
import dualclock.engine.Theory;
import dualclock.engine.internal.instrument.RunInstruments;
import dualclock.engine.internal.setting.AlternativeSettingsFactory;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.DefaultValue;
import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.engine.internal.setting.ReportsInputSize;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.setting.SupportsSynchronousOrder;
import dualclock.ode.Equations;
import dualclock.ode.Solver;
import dualclock.ode.internal.analysis.Modes;
import dualclock.ode.internal.system.OutputMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An agent-based model whose rules are written in its study. It is checked when it is made. */
public final class AgentModel
        implements Model, Modes.Source, SupportsSynchronousOrder, ReportsInputSize, MeasureBounds.BoundedModel {
    private final AgentProgram program;
    private final CompiledAgents compiled;
    private final MeasureFacts facts;

    private AgentModel(AgentProgram program) {
        this.program = program;
        this.compiled = new CompiledAgents(program);
        this.facts = new MeasureFacts(program);
    }

    /** The model that a study's keys describe. */
    @AlternativeSettingsFactory
    public static AgentModel of(
            @DefaultValue("{}") Map<String, Equations.Parameter> parameters,
            @DefaultValue("{}") Map<String, Equations.Table> tables,
            @DefaultValue("none") AgentSettings.Space space,
            AgentSettings.@Nullable Rules cells,
            @DefaultValue("{}") Map<String, AgentSettings.AgentType> agents,
            @DefaultValue("{}") Map<String, AgentSettings.State> states,
            @DefaultValue("{}") Map<String, String> auxiliaries,
            @DefaultValue("[]") List<AgentSettings.Event> events,
            @DefaultValue("{}") Map<String, Equations.Output> outputs,
            @DefaultValue("{}") Map<String, String> invariants,
            @DefaultValue("auto") Solver.Name solver,
            @Nullable Double rtol,
            @Nullable Double atol,
            SourceMap source) {
        AgentSettings.Rules world = new AgentSettings.Rules(states, auxiliaries, events);
        return new AgentModel(ProgramChecker.check(
                new AgentSettings(
                        parameters,
                        tables,
                        space,
                        world,
                        cells,
                        agents,
                        outputs,
                        invariants,
                        solverOf(solver, rtol, atol)),
                source));
    }

    private static Solver solverOf(Solver.Name name, @Nullable Double rtol, @Nullable Double atol) {
        if (name.isQuantized()) {
            throw new BadSetting("solver", "cannot be a quantized-state solver in a model of agents; leave it out");
        }
        if (name == Solver.Name.BDF) {
            throw new BadSetting(
                    "solver",
                    "cannot be bdf in a model of agents, whose solver starts afresh at each step; use radau5");
        }
        Solver usual = rtol == null ? Solver.of(name) : Solver.of(name, rtol);
        return atol == null ? usual : new Solver(name, usual.rtol(), atol);
    }

    public AgentProgram program() {
        return program;
    }

    @Override
    public void start(Simulation sim) {
        compiled.start(sim);
    }

    /** What its solvers follow. */
    public ContinuousPlan continuous() {
        return compiled.continuous();
    }

    @Override
    public Model followedBy(Modes modes) {
        return sim -> {
            RunInstruments.of(sim).attach(Modes.class, modes);
            start(sim);
        };
    }

    @Override
    public Theory theory(double until, double warmup) {
        Set<String> drifts = program.outputs().stream()
                .filter(output -> output.kind() == OutputMeasure.Kind.DRIFT)
                .map(AgentProgram.Output::name)
                .collect(Collectors.toSet());
        List<String> warnings = new ArrayList<>(web().map(Web::warnings).orElse(List.of()));
        web().flatMap(Web::contacts)
                .filter(contacts ->
                        contacts.spells().isEmpty() || contacts.spells().get(0).from() >= until)
                .ifPresent(contacts -> warnings.add("No contact falls within the run. Raise until, "
                        + "or set space.graph.start to the time of the first."));
        warnings.addAll(RuleDoubts.of(program));
        if (facts.measuresNothing()) {
            warnings.add(
                    "No measure of this model can change, so no result says anything about what its agents do. Add one "
                            + "under auxiliaries, such as mean(a in TYPE, a.STATE).");
        }
        return new Theory(Map.of(), facts.constants(), drifts, warnings);
    }

    @Override
    public MeasureBounds boundsOf(String measure, double until) {
        return facts.boundsOf(measure, until);
    }

    @Override
    public boolean canBeSynchronous() {
        return true;
    }

    @Override
    public Map<String, Long> counts() {
        return web().map(Web::counts).orElse(Map.of());
    }

    private Optional<Web> web() {
        return program.space() instanceof SpaceShape.Network network ? Optional.of(network.web()) : Optional.empty();
    }
}
