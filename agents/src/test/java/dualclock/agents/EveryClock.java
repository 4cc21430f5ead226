package dualclock.agents;

import dualclock.engine.Flow;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.clock.Conventions.Phase;
import dualclock.engine.clock.Conventions.Rates;
import dualclock.engine.clock.Conventions.Reaction;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The clocks under which a bystander must change nothing, and all that a run shows. */
public final class EveryClock {
    public static final String ALL = "dualclock.agents.EveryClock#all";

    private EveryClock() {}

    /** Next-event, and each order under the default conventions and under others. */
    public static List<Clock> all() {
        List<Clock> clocks = new ArrayList<>(List.of(Clock.nextEvent()));
        for (Order order : Order.values()) {
            Conventions usual = Conventions.DEFAULT.with(order);
            clocks.add(Clock.fixedStep(1, usual));
            clocks.add(Clock.fixedStep(
                    1, usual.with(Reaction.NEXT_TICK).with(Rates.BERNOULLI).with(Flow.Movement.OVERSHOOT)));
            clocks.add(Clock.fixedStep(
                    0.7, usual.with(Phase.RANDOM).with(Rates.EXPONENTIAL).onGrid(1)));
        }
        return clocks;
    }

    public static boolean goesByCreation(Clock clock) {
        return clock instanceof Clock.FixedStep fixedStep
                && fixedStep.conventions().order() == Order.FIXED;
    }

    /** The final value of each measure, followed by its series if it has one. */
    public static Map<String, List<Double>> resultsOf(Run run, Clock clock) {
        Outcome outcome = run.sampleEvery(1).under(clock);
        Map<String, List<Double>> results = new TreeMap<>();
        outcome.measures().forEach((name, value) -> results.put(name, new ArrayList<>(List.of(value))));
        for (String name : outcome.samples().names()) {
            List<Double> values = results.computeIfAbsent(name, unused -> new ArrayList<>());
            Arrays.stream(outcome.samples().series(name)).forEach(values::add);
        }
        return results;
    }
}
