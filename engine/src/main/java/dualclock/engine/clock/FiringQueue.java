package dualclock.engine.clock;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The agents' firings of one priority that are due and have not run yet: an open batch, and one for each later round.
 */
final class FiringQueue {
    /** Later rounds that wait at the same time count as this one, so that an endless chain cannot fill the memory. */
    static final int LAST_ROUND = Long.SIZE - 1;

    final int priority;

    private final FiringBatch none = new FiringBatch();

    /** The batch whose turn it is, or an empty one. */
    FiringBatch open = none;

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
        open = batchOf(round);
        waiting[round] = null;
        waitingRounds &= waitingRounds - 1;
    }

    /** Gives up the open batch, whose firings have all been taken, so that the next to wait can have its arrays. */
    void close() {
        open.clear();
        unused.push(open);
        open = none;
    }
}
