package dualclock.experiments.internal.sweep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Cuts the replications that some points lack into jobs, each when it is asked for, by the latest timings. */
final class Jobs implements Iterator<Job> {
    /** So that the results that wait for their turn stay small. */
    private static final int MOST_NUMBERS = 40_000;

    private static final int MOST_SPANS = 100;

    private final Deque<Tally> waiting;
    private final long target;
    private final double secondsPerJob;
    private final long mostReplications;
    private final DoubleSupplier usualSeconds;
    private long next;

    /** @param usualSeconds of a replication, for a point that has had none; NaN if nothing is known */
    Jobs(List<Tally> tallies, Brief brief, Crew crew, DoubleSupplier usualSeconds) {
        this.waiting = new ArrayDeque<>(tallies);
        this.target = tallies.get(0).target();
        this.secondsPerJob = crew.secondsPerJob();
        this.usualSeconds = usualSeconds;
        long lacking =
                tallies.stream().mapToLong(tally -> target - tally.made()).sum();
        this.mostReplications = Math.max(
                1,
                Math.min(
                        lacking / (4L * crew.hands()),
                        MOST_NUMBERS / (brief.clocks() * (brief.measures().size() + 3L))));
        this.next = tallies.get(0).made() + 1;
    }

    @Override
    public boolean hasNext() {
        return !waiting.isEmpty();
    }

    @Override
    public Job next() {
        List<Job.Span> spans = new ArrayList<>();
        double seconds = secondsPerJob;
        long room = mostReplications;
        do {
            Tally tally = waiting.getFirst();
            double each = tally.made() == 0 ? usualSeconds.getAsDouble() : tally.secondsPerReplication();
            int count = (int) Math.max(1, Math.min((long) (seconds / each), Math.min(room, target - next + 1)));
            spans.add(new Job.Span(tally.point.index(), tally.point.changes(), next, count));
            seconds -= count * each;
            room -= count;
            next += count;
            if (next > target) {
                waiting.removeFirst();
                next = waiting.isEmpty() ? 0 : waiting.getFirst().made() + 1;
            }
        } while (hasNext() && seconds > secondsPerJob / 4 && room > 0 && spans.size() < MOST_SPANS);
        return new Job(spans);
    }
}
