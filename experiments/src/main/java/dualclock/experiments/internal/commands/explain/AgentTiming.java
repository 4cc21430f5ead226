package dualclock.experiments.internal.commands.explain;

import dualclock.engine.clock.Conventions.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What a step does to the times and the order of agents' firings that both runs have.
 *
 * @param firings of the reference run, in order, each with a twin
 */
record AgentTiming(List<AgentFiring> firings, RecordedTickTimes ticks, Order order) {
    List<Finding> findings() {
        FindingSentences sentences = new FindingSentences(ticks);
        List<Finding> findings = new ArrayList<>();
        List<AgentFiring> moved =
                firings.stream().filter(it -> it.entry.lag() != 0).toList();
        if (!moved.isEmpty()) {
            findings.add(sentences.agentsDelayed(moved));
        }
        List<TraceEntry> ahead = new ArrayList<>();
        TraceEntry behind = null;
        for (int i = 1; i < firings.size(); i++) {
            TraceEntry one = firings.get(i - 1).entry;
            TraceEntry next = firings.get(i).entry;
            if (clash(one, next)) {
                behind = ahead.isEmpty() ? next : behind;
                ahead.add(one);
            }
        }
        if (behind != null && (moved.isEmpty() || order == Order.SYNCHRONOUS)) {
            findings.add(0, sentences.inOneTick(ahead.get(0), behind, ahead.size(), order));
        }
        return findings;
    }

    /** Whether the second of two firings in a row shares a tick with the first, and does not see what that has done. */
    private boolean clash(TraceEntry first, TraceEntry second) {
        TraceEntry one = Objects.requireNonNull(first.twin);
        TraceEntry other = Objects.requireNonNull(second.twin);
        return TraceEntry.coincide(one.time, other.time)
                && first.priority == second.priority
                && (order == Order.SYNCHRONOUS || other.index < one.index);
    }
}
