package dualclock.ode.internal.system;

import dualclock.engine.Event;
import dualclock.engine.Rate;
import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.Host;
import dualclock.engine.internal.flow.Keyed;
import dualclock.engine.random.RandomStream;
import dualclock.ode.internal.bytecode.Program;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Op;
import dualclock.ode.internal.flow.PileUp;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Makes the events of an equation model conditions, timers and rates of the engine, and keeps the rates up to date. */
final class Triggers {
    private final EquationSystem system;
    private final Simulation sim;
    private final Variables variables;
    private final Program.Evaluator triggers;
    private final double[] out = new double[1];
    private final Rate[] rates;

    /** Those that have to be read again at every tick. Under next-event their integrals take care of that. */
    private final int[] flowingRates;

    Triggers(EquationSystem system, Simulation sim, Variables variables) {
        this.system = system;
        this.sim = sim;
        this.variables = variables;
        this.triggers = system.triggers.on(variables.store);
        this.rates = new Rate[system.layout.happenings.size()];
        this.flowingRates = IntStream.range(0, variables.exact ? 0 : rates.length)
                .filter(system.layout.integralOfRate::containsKey)
                .toArray();
    }

    /** Arms every event, to call the handler with its number. */
    void arm(IntConsumer handler) {
        for (int event = 0; event < rates.length; event++) {
            arm(event, handler);
        }
    }

    void updateRatesThatRead(Expr slot) {
        if (slot.op() == Op.VALUE) {
            for (int event : system.ratesReadingValue[slot.index()]) {
                rates[event].set(rateOf(event));
            }
        }
    }

    void updateFlowingRates() {
        for (int event : flowingRates) {
            rates[event].set(rateOf(event));
        }
    }

    private void arm(int event, IntConsumer handler) {
        Happening happening = system.layout.happenings.get(event);
        String name = happening.name();
        Runnable action = () -> handler.accept(event);

        switch (happening.kind()) {
            case AT -> configured(happening, sim.timer(name, action)).at(valueOf(event));
            case EVERY -> configured(happening, sim.timer(name, action)).every(valueOf(event));
            case WHEN -> {
                PileUp pileUp = new PileUp();
                when(event, () -> pileUp.noteFiring(sim.now(), variables.movesFaintly(action)));
            }
            case RATE -> {
                if (happening.hasFlowingRate() && variables.exact) {
                    integrate(event, action);
                } else {
                    rates[event] = configured(happening, sim.rate(name, action)).repeatedly(rateOf(event));
                }
            }
        }
    }

    /** The integral of the rate starts a budget below 0. They are the budgets that a fixed-step run spends. */
    private void integrate(int event, Runnable action) {
        Happening happening = system.layout.happenings.get(event);
        String name = happening.name();
        RandomStream budgets = Host.of(sim)
                .newRateStream(happening.stream().name())
                .restartFor(happening.stream().key());
        Expr integral = Expr.state(system.layout.integralOfRate.getOrDefault(event, -1));
        variables.assign(name, integral, -budgets.exponential());
        when(event, () -> {
            variables.assign(name, integral, -budgets.exponential());
            action.run();
        });
    }

    private void when(int event, Runnable action) {
        Happening happening = system.layout.happenings.get(event);
        configured(happening, Host.of(sim).whenForeseen(happening.name(), () -> variables.holds(event), action));
    }

    private static <E extends Event<E>> E configured(Happening happening, E event) {
        return Keyed.by(happening.stream().name(), happening.stream().key(), event)
                .priority(happening.priority());
    }

    /** A flow, or a coarse step, can carry a rate below 0. It then rests. */
    private double rateOf(int event) {
        double rate = valueOf(event);
        return rate < 0 && !variables.exact ? 0 : rate;
    }

    private double valueOf(int event) {
        triggers.run(event, sim.now(), variables.states(), out);
        return out[0];
    }
}
