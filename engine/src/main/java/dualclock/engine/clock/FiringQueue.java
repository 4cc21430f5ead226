package dualclock.engine.clock;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The agents' firings of one priority that are due and have not run yet: an open batch, and one for each later round. */
final class FiringQueue {
    /** Later rounds that wait at the same time count as this one, so that an endless chain cannot fill the memory. */
    static final int LAST_ROUND = Long.SIZE - 1;

    final int priority;

    /** The batch whose turn it is. */
    FiringBatch open = new FiringBatch();

    private final @Nullable FiringBatch[] waiting = new FiringBatch[LAST_ROUND + 1];
    private final ArrayDeque<FiringBatch> unused = new ArrayDeque<>();

    /** A bit for each round that waits. */
    private long waitingRounds;

    FiringQueue(int priority) {
        this.priority = priority;
    }

    boolean hasWaiting() {
        return waitingRounds != 0;
    }

    /** The waiting batch of a round. */
    FiringBatch batchOf(int round) {
        FiringBatch batch = waiting[round];
        if (batch == null) {
            batch = unused.isEmpty() ? new FiringBatch() : unused.pop();
            batch.round = round;
            waiting[round] = batch;
            waitingRounds |= 1L << round;
        }
        return batch;
    }

    /** Opens the earliest round that waits. */
    void openNext() {
        int round = Long.numberOfTrailingZeros(waitingRounds);
        open.clear();
        unused.push(open);
        open = batchOf(round);
        waiting[round] = null;
        waitingRounds &= waitingRounds - 1;
    }
}
