package dualclock.agents.internal.language.continuous;

import dualclock.ode.internal.analysis.Modes;
import java.util.Arrays;
import java.util.List;

/**
 * Shows the Jacobians of a pilot run to the analysis of stability: often at first, and then evenly. Systems read each
 * other only downstream, so the eigenvalues of the whole are those of its systems.
 */
final class ModeSampler {
    /** A model that starts with more states gets no prediction. */
    private static final int MOST_STATES = 20_000;

    private static final int MOST_EIGENVALUES = 500_000;
    private static final int EVEN_SAMPLES = 16;
    private static final double EARLY_SAMPLE_GROWTH = 3;

    private final Modes modes;
    private final List<SolvedField> allStates;
    private final double until;

    /** By system. */
    private double[] nextTimes = new double[0];

    private int eigenvaluesLeft = MOST_EIGENVALUES;

    ModeSampler(Modes modes, List<SolvedField> allStates, double until) {
        this.modes = modes;
        this.allStates = allStates;
        this.until = until;
    }

    /** Call when a system's tape has been written, and its solver has started from it. */
    void offer(int system, double now, PieceSolver solver) {
        if (nextTimes.length == 0
                && allStates.stream().mapToLong(it -> it.population.size()).sum() > MOST_STATES) {
            eigenvaluesLeft = 0;
        }
        nextTimes = system < nextTimes.length ? nextTimes : Arrays.copyOf(nextTimes, 2 * system + 1);
        if (eigenvaluesLeft > 0 && now >= nextTimes[system]) {
            nextTimes[system] = Math.min(EARLY_SAMPLE_GROWTH * now, now + until / EVEN_SAMPLES);
            eigenvaluesLeft -= solver.showTo(modes);
        }
    }
}
