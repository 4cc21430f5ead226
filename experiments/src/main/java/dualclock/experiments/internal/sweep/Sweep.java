package dualclock.experiments.internal.sweep;

import dualclock.experiments.internal.design.Design;
import dualclock.experiments.internal.survey.Survey;
import java.util.List;
import java.util.Optional;

/**
 * A finished sweep.
 *
 * @param efforts of the reference, and then of each step
 * @param fewestReplications at any point
 * @param nextEvent whether that is the reference at every point
 * @param firstFailure which run failed first, and why
 */
public record Sweep(
        Plan plan,
        Survey survey,
        List<Effort> efforts,
        int fewestReplications,
        int mostReplications,
        boolean nextEvent,
        long failures,
        Optional<String> firstFailure,
        List<String> warnings) {

    /** The work under one clock, at all points together. */
    public record Effort(long runs, double cpuSeconds, long events, long ticks) {}

    public long runs() {
        return efforts.stream().mapToLong(Effort::runs).sum();
    }

    public List<Double> steps() {
        return plan.steps();
    }

    public Design design() {
        return plan.design();
    }
}
