package dualclock.experiments.internal.commands.explain;

import dualclock.engine.clock.Clock;
import dualclock.experiments.internal.commands.playback.Playback;
import dualclock.experiments.internal.study.StudySummary;
import dualclock.experiments.internal.verdict.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One replication under the reference clock and at one step.
 *
 * @param verdict on the step, over all the replications that were made
 * @param differences the judged measures that differ by more than their margins in this one
 * @param findings the weightiest first
 * @param findingsInAll how many there are, of which those are the first
 * @param firings of each event of an agent model, in the whole run
 * @param alike whether both runs have the same firings of agents, at the same times and in the same order
 * @param otherCause why else the results differ, if they do and no event is missing or new
 */
public record Explanation(
        StudySummary study,
        Clock reference,
        double step,
        Verdict verdict,
        long replication,
        List<Difference> differences,
        List<Finding> findings,
        int findingsInAll,
        List<Firings> firings,
        boolean alike,
        Optional<String> otherCause,
        Optional<Replay> replay,
        Optional<Playback> playback,
        List<String> warnings) {

    /** One measure under both clocks. NaN is undefined. */
    public record Difference(String measure, double reference, double stepped) {}

    /** How often an event fires under each clock. */
    public record Firings(String event, long reference, long stepped) {}

    /** When the runs first differ in their events, or NaN. */
    public double parting() {
        return findings.stream().mapToDouble(Finding::time).min().orElse(Double.NaN);
    }

    /** The leading cause, in sentences. */
    public Optional<String> cause() {
        return Stream.concat(findings.stream().limit(1).map(Finding::story), otherCause.stream())
                .reduce((one, other) -> one + " " + other);
    }
}
