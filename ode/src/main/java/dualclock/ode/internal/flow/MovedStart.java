package dualclock.ode.internal.flow;

import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.Host;
import dualclock.engine.random.RandomStream;

/**
 * An instrument that moves each continuous state by a small random share of itself, to show what depends on the exact start.
 * It does so at the start, and once more a little later for the states that began at 0.
 *
 * @param share the most by which a state is moved
 */
public record MovedStart(double share) {
    /** As a share of the run. */
    private static final double LATER = 0.005;

    private static final String NAME = "moved start";

    void arm(Simulation sim, StateFlow flow, StateFlow.Listener listener) {
        Runnable move = () -> {
            RandomStream random = sim.stream("\0" + NAME);
            double[] states = flow.states();
            for (int state = 0; state < states.length; state++) {
                states[state] *= 1 + share * (2 * random.uniform() - 1);
            }
            listener.displaced();
            flow.jumped();
        };
        sim.after(NAME, 0, move);
        sim.after(NAME, LATER * Host.of(sim).until(), move);
    }
}
