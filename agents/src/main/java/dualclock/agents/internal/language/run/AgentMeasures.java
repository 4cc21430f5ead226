package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.continuous.ContinuousParts;
import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.instrument.RunInstruments;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Declares the series and the measures of one run. */
final class AgentMeasures {
    private final RuleLinker linker;
    private final ModelState state;
    private final Simulation sim;
    private final Map<String, DoubleConsumer> listeners = new HashMap<>();

    AgentMeasures(AgentPlan plan, RuleLinker linker, Watches watches, ContinuousParts continuous, Simulation sim) {
        this.linker = linker;
        this.state = linker.state();
        this.sim = sim;
        plan.program().series().forEach((name, formula) -> {
            Variation variation = plan.variation().of(formula);
            DoubleSupplier value =
                    variation == Variation.DISCRETE ? heldBetweenEvents(readerOf(formula)) : readerOf(formula);
            sim.measure(name, value);
            if (variation == Variation.CONTINUOUS) {
                sim.continuousSeries(name, value);
            } else {
                sim.series(name, value);
            }
        });
        for (AgentProgram.Output output : plan.outputs()) {
            sim.measure(output.name(), continuous.meanOf(output).orElseGet(() -> follow(output, watches, continuous)));
        }
        RunInstruments.of(sim)
                .find(CountedEvents.class)
                .ifPresent(counted -> counted.events().forEach(event -> {
                    long[] firings = {0};
                    sim.measure(counted.prefix() + event, () -> (double) firings[0]);
                    listeners.merge(event, time -> firings[0]++, DoubleConsumer::andThen);
                }));
        plan.program().records().forEach(state::declareRecord);
    }

    /** What has to hear the time of each firing of an event, if anything does. */
    @Nullable
    DoubleConsumer listenersOf(EventRule event) {
        return listeners.get(event.name());
    }

    private DoubleSupplier follow(AgentProgram.Output output, Watches watches, ContinuousParts continuous) {
        RunningOutput running = new RunningOutput(output.kind(), sim.warmup());
        DoubleSupplier result = () -> running.resultAt(sim.now());
        Formula subject = output.subject();
        if (subject == null) {
            listeners.merge(output.event(), running::noteFiring, DoubleConsumer::andThen);
            return result;
        }
        DoubleConsumer listener = value -> running.valueIs(state.now(), value);
        Optional<Runnable> lastSpan = continuous.followExtremes(subject, listener);
        if (lastSpan.isEmpty()) {
            watches.followIfDefined(subject, listener);
        }
        return () -> {
            state.catchUp();
            lastSpan.ifPresent(Runnable::run);
            return result.getAsDouble();
        };
    }

    /** A series can take a pass over the agents, and there may be many samples to a turn. */
    private DoubleSupplier heldBetweenEvents(DoubleSupplier reader) {
        FlowHost host = FlowHost.of(sim);
        return new DoubleSupplier() {
            private long events = -1;
            private double value;

            @Override
            public double getAsDouble() {
                if (events != host.events()) {
                    events = host.events();
                    value = reader.getAsDouble();
                }
                return value;
            }
        };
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
