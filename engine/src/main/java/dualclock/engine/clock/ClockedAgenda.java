package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.text.MessageText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The base class of the {@link AgentAgenda} of both clocks: the columns, and a queue of due firings for each priority.
 */
abstract class ClockedAgenda implements AgentAgenda {
    /** An interrupt is looked for whenever these bits of the count of events are 0. */
    private static final long INTERRUPT_MASK = 1023;

    private static final FiringBatch.SortKeys BY_LOT = FiringBatch::lotOf;

    final ClockedSimulation sim;
    final Listener listener;
    final List<ConditionColumn> conditionColumns = new ArrayList<>();
    final PackedKeySort sorter = new PackedKeySort();
    AgendaColumn[] columns = new AgendaColumn[0];

    /** By priority. */
    FiringQueue[] queues = new FiringQueue[0];

    /** Whether any rate has been above 0. */
    boolean hasDrawn;

    private boolean tied;
    private boolean conditionsChanged;

    ClockedAgenda(ClockedSimulation sim, Listener listener) {
        this.sim = sim;
        this.listener = listener;
    }

    /** The <em>moment</em> at which something fires that is due at a time: that time, or the number of its tick. */
    abstract double momentOf(double time);

    /** Whatever has this moment or an earlier one is due. */
    abstract double presentMoment();

    /** The batch of a queue that takes the firings which come due now. */
    abstract FiringBatch batchFor(FiringQueue queue);

    @Override
    public final void every(EventType event, double period) {
        add(new PeriodicColumn(this, event, period));
    }

    @Override
    public final Timers timers(EventType event) {
        return add(new TimerColumn(this, event));
    }

    @Override
    public final Conditions conditions(EventType event) {
        ConditionColumn column = add(new ConditionColumn(this, event));
        conditionColumns.add(column);
        return column;
    }

    final <C extends AgendaColumn> C add(C column) {
        columns = Arrays.copyOf(columns, columns.length + 1);
        columns[column.index] = column;
        column.roster.addObserver(column);
        return column;
    }

    final FiringQueue queueOf(int priority) {
        for (FiringQueue queue : queues) {
            if (queue.priority == priority) {
                return queue;
            }
        }
        FiringQueue added = new FiringQueue(priority);
        queues = Arrays.copyOf(queues, queues.length + 1);
        queues[queues.length - 1] = added;
        Arrays.sort(queues, Comparator.comparingInt(queue -> queue.priority));
        return added;
    }

    final boolean hasWaiting() {
        for (FiringQueue queue : queues) {
            if (queue.hasWaiting()) {
                return true;
            }
        }
        return false;
    }

    /** How many timers, rates and conditions the members can have between them. */
    long sources() {
        long sources = 0;
        for (AgendaColumn column : columns) {
            sources += column.roster.size();
        }
        return sources;
    }

    final void noteConditionChanged() {
        conditionsChanged = true;
    }

    /** Asks the model for its conditions. Those that have turned true are queued, or else left for a later check. */
    final void checkConditions(boolean queuesThem) {
        listener.checkConditions();
        if (conditionsChanged) {
            conditionsChanged = !queuesThem;
            for (int i = 0; i < conditionColumns.size(); i++) {
                conditionColumns.get(i).check(queuesThem);
            }
        }
    }

    final void sortByLot(FiringBatch batch) {
        batch.sort(sorter, BY_LOT);
        if (!tied && batch.size() > 1) {
            tied = hasTwoThatStand(batch);
        }
    }

    /** Takes the next firing of a batch, and returns whether it took place. */
    final boolean fireNext(FiringBatch batch) {
        int firing = batch.next();
        AgendaColumn column = columns[batch.columnOf(firing)];
        int slot = batch.slotOf(firing);
        if (!column.takesTurn(slot, batch.versionOf(firing))) {
            return false;
        }
        if ((++sim.events & INTERRUPT_MASK) == 0) {
            sim.checkNotInterrupted();
            sim.stallDetector.check(column.name);
        }
        if (sim.witness != null) {
            sim.witness.fired(column.fired(slot));
        }
        try {
            column.action.fire(slot, batch.keyOf(firing));
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            throw sim.failure(MessageText.quoted(column.name), e);
        }
        return true;
    }

    final Outcome.Chance randomness() {
        if (hasDrawn) {
            return Outcome.Chance.DRAWS;
        }
        return tied ? Outcome.Chance.TIES : Outcome.Chance.NONE;
    }

    private boolean hasTwoThatStand(FiringBatch batch) {
        int standing = 0;
        for (int firing = 0; firing < batch.size() && standing < 2; firing++) {
            if (columns[batch.columnOf(firing)].versionOf(batch.slotOf(firing)) == batch.versionOf(firing)) {
                standing++;
            }
        }
        return standing > 1;
    }
}
