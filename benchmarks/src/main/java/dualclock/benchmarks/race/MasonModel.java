package dualclock.benchmarks.race;

import sim.engine.RandomSequence;
import sim.engine.SimState;
import sim.engine.Steppable;

/** One run of a MASON model whose agents act once a turn, in random order. The first turn is at time 1. */
abstract class MasonModel extends SimState {
    /** The two ways in which MASON shuffles agents. */
    enum Scheduling {
        /** Each agent is on the schedule, which shuffles those of one time and ordering. */
        EACH_AGENT,
        /** The schedule holds one {@link RandomSequence} for each ordering, which spares its heap. */
        RANDOM_SEQUENCE
    }

    final Scheduling scheduling;

    MasonModel(long seed, Scheduling scheduling) {
        super(seed);
        this.scheduling = scheduling;
    }

    /** Sets the model up and runs it. */
    final MasonModel run(int turns) {
        start();
        while (schedule.getSteps() < turns) {
            schedule.step(this);
        }
        return this;
    }

    /** The value that the study file has under this name, once the run has ended. */
    abstract double measure(String name);

    /** Schedules agents that live for the whole run. */
    final void scheduleEveryTurn(Steppable[] agents, int ordering) {
        if (scheduling == Scheduling.RANDOM_SEQUENCE) {
            schedule.scheduleRepeating(1, ordering, new RandomSequence(agents));
        } else {
            for (Steppable agent : agents) {
                schedule.scheduleRepeating(1, ordering, agent);
            }
        }
    }
}
