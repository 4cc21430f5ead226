package dualclock.ode.internal.integrator;

import dualclock.ode.internal.interval.TrajectoryPiece;
import org.jspecify.annotations.Nullable;

/** The trajectory of an ODE solver under the next-event clock, with dense output. It is computed a piece at a time. */
public interface Path {
    /** Starts from this state. Call it at the start, and whenever the state or the equations have jumped. */
    void restart(double time, double[] states);

    /** Makes sure that the solution is known from this time on, and returns how far. */
    double reach(double from);

    /** One state, at a time within the present piece. */
    double stateAt(double time, int state);

    /**
     * Whether the present piece is too inexact at a time early in it, because its error was allowed for the size that
     * the states reach later. A locked formula can grow without bound past its switch. If so, restart: the next piece
     * is shorter.
     */
    default boolean needsRedoingFor(double time) {
        return false;
    }

    /** The whole of the present piece as cubics, if the solver has those at no cost. */
    default @Nullable TrajectoryPiece wholePiece() {
        return null;
    }

    /** The least change that the solver heeds in a state of this size, or 0 if it heeds any. */
    default double quantumAt(double value) {
        return 0;
    }

    /** All states, at a time within the present piece. */
    default void statesAt(double time, double[] out) {
        for (int state = 0; state < out.length; state++) {
            out[state] = stateAt(time, state);
        }
    }
}
