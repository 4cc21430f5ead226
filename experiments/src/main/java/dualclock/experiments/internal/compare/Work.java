package dualclock.experiments.internal.compare;

import dualclock.engine.clock.Counts;
import dualclock.experiments.internal.study.Study;

/**
 * What runs take, in nanoseconds of a typical machine. It is reckoned from their counts and not timed, so a limit on it
 * ends a search at the same point on every machine.
 */
final class Work {
    private static final double RUN = 2000;
    private static final double EVENT = 60;
    private static final double TICK = 4;
    private static final double TRIAL = 3;
    private static final double DERIVATIVE_CALL = 20;

    private Work() {}

    /** The mean for one run under a clock. */
    static double perRun(Study study, ClockEvidence clock) {
        Counts counts = clock.counts();
        int operations = study.equations()
                .map(it -> it.system().operations())
                .orElse(study.measures().size());
        return RUN
                + (EVENT * counts.events()
                                + TICK * counts.ticks()
                                + TRIAL * counts.trials()
                                + (DERIVATIVE_CALL + operations) * counts.derivativeCalls())
                        / Math.max(1, clock.runs());
    }
}
