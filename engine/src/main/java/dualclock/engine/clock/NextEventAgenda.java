package dualclock.engine.clock;

import dualclock.engine.internal.agenda.Roster;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The agents' events under the next-event clock. It fires an instant at a time: by priority, then by round, and then by
 * lot. A follow-up belongs to the round after that of its cause, as it does in a tick.
 */
final class NextEventAgenda extends ClockedAgenda {
    private final NextEventSimulation clock;
    private final List<WakeUpColumn> wakeUps = new ArrayList<>();

    /** By column, what {@link #nextInstant} last found. */
    private double[] dueTimes = new double[0];

    /** The round of what comes due now, which is 0 between instants. */
    private int round;

    /** The priority of the batch that is firing. */
    private int priority;

    /** Whether something has come due that goes before the rest of that batch. */
    private boolean preempted;

    NextEventAgenda(NextEventSimulation clock, Listener listener) {
        super(clock, listener);
        this.clock = clock;
    }

    @Override
    public boolean isSynchronous() {
        return false;
    }

    @Override
    public Rates rates(EventType event) {
        return add(new NextEventRateColumn(this, event));
    }

    @Override
    public Timers wakeUps(String name, Roster roster, Action action) {
        WakeUpColumn column = new WakeUpColumn(this, name, roster, action);
        roster.addObserver(column);
        wakeUps.add(column);
        return column;
    }

    @Override
    double momentOf(double time) {
        return time;
    }

    @Override
    double presentMoment() {
        return ClockedSimulation.justAfter(sim.now);
    }

    @Override
    FiringBatch batchFor(FiringQueue queue) {
        preempted |= queue.priority < priority;
        return queue.batchOf(round);
    }

    @Override
    long sources() {
        return super.sources()
                + wakeUps.stream().mapToLong(column -> column.roster.size()).sum();
    }

    void noteWakeUpDue() {
        preempted = true;
    }

    double nextWakeUp() {
        double first = Double.POSITIVE_INFINITY;
        for (int i = 0; i < wakeUps.size(); i++) {
            first = Math.min(first, wakeUps.get(i).nextTime());
        }
        return first;
    }

    /** Makes the wake-ups that are due, and those that they bring due. */
    void wakeUp() {
        for (WakeUpColumn column = dueWakeUps(); column != null; column = dueWakeUps()) {
            sim.stallDetector.checkUncounted(column.name);
            column.wakeFirst();
            checkAllConditions();
        }
    }

    /**
     * When the next events are due. A timer within rounding of that gives the instant its time, so that an event at 3
     * does not see the time as a little less.
     */
    double nextInstant() {
        if (dueTimes.length < columns.length) {
            dueTimes = new double[columns.length];
        }
        double first = hasWaiting() ? sim.now : Double.POSITIVE_INFINITY;
        for (int i = 0; i < columns.length; i++) {
            double due = columns[i].nextTime();
            dueTimes[i] = due;
            first = due < first ? due : first;
        }
        double instant = first;
        double last = ClockedSimulation.justAfter(first);
        for (int i = 0; i < columns.length; i++) {
            if (dueTimes[i] > instant && dueTimes[i] <= last && !columns[i].isRate()) {
                instant = dueTimes[i];
            }
        }
        return instant;
    }

    /** Fires the instant that {@link #nextInstant} has just found, with its follow-ups. */
    void fireInstant(double instant) {
        for (int i = 0; i < columns.length; i++) {
            if (dueTimes[i] <= presentMoment()) {
                // Rounding does not tie rates: of two very fast ones, the faster must still win more often.
                columns[i].gather(columns[i].isRate() ? Math.max(instant, sim.now) : presentMoment());
            }
        }
        for (FiringQueue queue = firstQueue(); queue != null; queue = firstQueue()) {
            if (!queue.open.hasNext()) {
                queue.openNext();
                sortByLot(queue.open);
            }
            priority = queue.priority;
            fireUntilPreempted(queue.open);
            if (!queue.open.hasNext()) {
                queue.close();
            }
            wakeUp();
        }
        round = 0;
    }

    void checkAllConditions() {
        checkConditions(true);
        clock.checkConditions();
    }

    private void fireUntilPreempted(FiringBatch batch) {
        round = Math.min(batch.round + 1, FiringQueue.LAST_ROUND);
        preempted = false;
        while (!preempted && batch.hasNext()) {
            if (fireNext(batch)) {
                checkAllConditions();
            }
        }
    }

    private @Nullable WakeUpColumn dueWakeUps() {
        for (int i = 0; i < wakeUps.size(); i++) {
            if (wakeUps.get(i).nextTime() <= sim.now) {
                return wakeUps.get(i);
            }
        }
        return null;
    }

    private @Nullable FiringQueue firstQueue() {
        for (FiringQueue queue : queues) {
            if (queue.open.hasNext() || queue.hasWaiting()) {
                return queue;
            }
        }
        return null;
    }
}
