package dualclock.agents.internal.language.run;

import dualclock.engine.internal.instrument.RunInstruments;
import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.bytecode.CompiledRule;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
import java.util.HashMap;
import java.util.Map;
import dualclock.agents.internal.language.state.ModelState;
import org.jspecify.annotations.Nullable;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.engine.Simulation;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.*;

/** Declares the series and the measures of one run. */
final class AgentMeasures {
    private final RuleLinker linker;
    private final ModelState state;
    private final Simulation sim;
    private final Map<String, DoubleConsumer> listeners = new HashMap<>();

    AgentMeasures(AgentPlan plan, RuleLinker linker, Watches watches, Simulation sim) {
        this.linker = linker;
        this.state = linker.state();
        this.sim = sim;
        plan.program().series().forEach((name, formula) -> {
            DoubleSupplier value = readerOf(formula);
            sim.measure(name, value);
            if (plan.variation().of(formula) == Variation.CONTINUOUS) {
                sim.continuousSeries(name, value);
            } else {
                sim.series(name, value);
            }
        });
        for (AgentProgram.Output output : plan.outputs()) {
            RunningOutput running = new RunningOutput(output.kind(), sim.warmup());
            sim.measure(output.name(), () -> running.resultAt(sim.now()));
            if (output.subject() != null) {
                watches.followIfDefined(output.subject(), value -> running.valueIs(state.now(), value));
            } else {
                listeners.merge(output.event(), running::noteFiring, DoubleConsumer::andThen);
            }
        }
        RunInstruments.of(sim).find(CountedEvents.class).ifPresent(counted -> counted.events().forEach(event -> {
            long[] firings = {0};
            sim.measure(counted.prefix() + event, () -> (double) firings[0]);
            listeners.merge(event, time -> firings[0]++, DoubleConsumer::andThen);
        }));
        plan.program().records().forEach(state::declareRecord);
    }

    /** What has to hear the time of each firing of an event, if anything does. */
    @Nullable DoubleConsumer listenersOf(EventRule event) {
        return listeners.get(event.name());
    }

    private DoubleSupplier readerOf(Formula formula) {
        CompiledRule rule = linker.bind(formula);
        Population world = state.populationOf(EntityType.WORLD);
        return () -> {
            state.catchUp();
            state.beginRule();
            try {
                return rule.run(0, world.keyOf(0));
            } catch (RuleFailure failure) {
                if (failure.kind() == RuleFailure.Kind.UNDEFINED) {
                    return Double.NaN;
                }
                throw Watch.errorOf(failure, formula, world, 0);
            }
        };
    }
}
