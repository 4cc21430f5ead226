package dualclock.engine.internal.flow;

import dualclock.engine.Condition;
import dualclock.engine.Flow;
import dualclock.engine.Simulation;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.random.RandomStream;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/** The services that a run offers to a {@link Flow}. Unlike a model, a flow has to know which way to advance. */
public interface FlowHost {
    static FlowHost of(Simulation sim) {
        return (FlowHost) sim;
    }

    /** The fixed-step clock's method, or nothing under next-event. */
    Optional<Flow.Method> method();

    /** The fixed-step clock's kind of movement. Under next-event a mover also stops on its waypoint. */
    default Flow.Movement movement() {
        return Flow.Movement.CLAMP;
    }

    /** The side of a cell, for movement on a grid. */
    default double cell() {
        return 1;
    }

    /** The fixed-step clock's step, or 0 under next-event. */
    default double step() {
        return 0;
    }

    /** Sets the start time on the model's own time axis, such as a year. Only times that are shown count from there. */
    void setStartTime(double time);

    /** Says that something may have jumped just now, so that a sample at this very time could show either side. */
    default void noteJump() {}

    /**
     * Tells the user of something that makes the results doubtful, in whole sentences. Each text is kept once over all
     * replications, and only the first few, so leave out what differs between runs.
     */
    void warn(String warning);

    /** For a simulator with a generator of its own: the seed in replication 1, and one more in each that follows. */
    long externalSeed();

    /** A key that depends on the seed, the replication and a name. To ask for it is not to draw a number. */
    long keyOf(String name);

    /** When the run ends. */
    double until();

    /** How many events have fired. */
    long events();

    SolverWorkCounter work();

    /** A condition that changes only at events and where a flow's plan ends, so the clock need not search for it. */
    Condition whenForeseen(String name, BooleanSupplier test, Runnable action);

    /** The stream that the next rate of this name would get, for a flow that spends a rate's budgets itself. */
    RandomStream newRateStream(String name);

    RateTable rates(String name, int members, IntConsumer action);

    /** The agenda of a model of many agents. A run has at most one, which the model asks for as it starts. */
    AgentAgenda agenda(AgentAgenda.Listener listener);
}
