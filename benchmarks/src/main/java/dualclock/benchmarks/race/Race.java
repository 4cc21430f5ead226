package dualclock.benchmarks.race;

import java.util.List;

/**
 * One benchmark: a workload, the contestants that run it, and the speed targets.
 *
 * @param events roughly how many events the workload has, for reporting bytes per event, or 0 to report none
 */
public record Race(
        String name,
        String title,
        List<Contestant> contestants,
        List<Target> targets,
        AnswerCheck check,
        double events) {
    /** The ratio by which the fastest of {@code ours} should beat the fastest of {@code peers}; 0 is no target. */
    public record Target(List<String> ours, List<String> peers, double times) {
        static Target over(double times, String... peers) {
            return new Target(List.of(Contestant.OURS), List.of(peers), times);
        }
    }

    /**
     * The tolerance at which a contestant is timed.
     *
     * @throws IllegalStateException if it does not give the right answer
     */
    public double toleranceFor(Contestant contestant) {
        return check.toleranceFor(contestant)
                .orElseThrow(() ->
                        new IllegalStateException(contestant.name() + " does not get the right answer to " + name));
    }
}
