package dualclock.ode.internal.flow;

import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.random.RandomStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;

/**
 * An instrument that perturbs each continuous state early in a run, to show sensitivity to initial conditions. A state
 * is moved by a random share of how far it has come, so one that rests stays as it is, and one with a large offset is
 * not thrown off its course.
 *
 * @param share the most by which a state is moved
 */
public record StatePerturbation(double share) {
    /** As shares of the run. The later ones are for states that begin to move late. */
    private static final List<Double> TIMES = List.of(0.002, 0.02, 0.1, 0.3);

    private static final String NAME = "moved start";

    /** At each of its times, hands over what makes a state's perturbed value from its present and its first one. */
    public void arm(Simulation sim, Consumer<DoubleBinaryOperator> perturb) {
        Runnable move = () -> {
            RandomStream random = sim.stream("\0" + NAME);
            perturb.accept((value, initial) ->
                    value + Math.min(Math.abs(value), Math.abs(value - initial)) * share * (2 * random.uniform() - 1));
        };
        TIMES.forEach(time -> sim.after(NAME, time * FlowHost.of(sim).until(), move));
    }

    void arm(Simulation sim, double[] initial, ContinuousStateFlow flow, ContinuousStateFlow.Listener listener) {
        arm(sim, perturbed -> {
            double[] states = flow.states();
            for (int state = 0; state < states.length; state++) {
                states[state] = perturbed.applyAsDouble(states[state], initial[state]);
            }
            listener.displaced();
            flow.jumped();
        });
    }
}
