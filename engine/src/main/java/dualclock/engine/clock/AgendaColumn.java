package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.story.Witness;
import java.util.Arrays;

/**
 * The base class of an event that each member of a roster has. What a {@link ClockEvent} has in fields, it has in
 * arrays.
 */
abstract class AgendaColumn implements Roster.Observer {
    /** The number of a source is that of its column, from 1, above this many bits for the member's id. */
    private static final int ID_BITS = 40;

    final ClockedAgenda agenda;
    final ClockedSimulation sim;
    final String name;
    final Roster roster;
    final AgentAgenda.Action action;
    final FiringQueue queue;

    /** The order of creation. */
    final int index;

    private final Witness.Kind kind;
    private final long streamKey;

    /** A version changes when the member's event is cancelled or moved, which voids the firings already gathered. */
    private int[] versions = new int[0];

    /** For the trace, and empty without one. */
    private double[] waitingSince = new double[0];

    AgendaColumn(ClockedAgenda agenda, AgentAgenda.EventType event, Witness.Kind kind) {
        this.agenda = agenda;
        this.sim = agenda.sim;
        this.name = event.name();
        this.roster = event.roster();
        this.action = event.action();
        this.queue = agenda.queueOf(event.priority());
        this.index = agenda.columns.length;
        this.kind = kind;
        this.streamKey = StreamKeys.of(event.streamName());
    }

    /** Next-event: when its next firing is due, or infinity. */
    abstract double nextTime();

    /** Queues the firings that have come due, up to a {@linkplain ClockedAgenda#momentOf moment}. */
    abstract void gather(double moment);

    /** Called on the turn of a rate or a condition. Returns whether it still fires. */
    boolean prepareToFire(int slot) {
        return true;
    }

    @Override
    public void grown(int capacity) {
        versions = Arrays.copyOf(versions, capacity);
        if (sim.witness != null) {
            waitingSince = Arrays.copyOf(waitingSince, capacity);
        }
    }

    @Override
    public void released(int slot) {
        voidGathered(slot);
    }

    final boolean isRate() {
        return kind == Witness.Kind.RATE;
    }

    final int versionOf(int slot) {
        return versions[slot];
    }

    final void voidGathered(int slot) {
        versions[slot]++;
    }

    /** Whether a firing that was gathered at this version takes place, now that its turn has come. */
    final boolean takesTurn(int slot, int version) {
        return versions[slot] == version
                && (kind == Witness.Kind.TIMER || prepareToFire(slot))
                && roster.isReservedMember(slot);
    }

    final long keyOf(int slot, long ordinal) {
        return StreamKeys.scramble(roster.keyOf(slot) ^ StreamKeys.nth(streamKey, ordinal));
    }

    final void enqueue(int slot, long ordinal) {
        agenda.batchFor(queue).add(this, slot, keyOf(slot, ordinal));
    }

    final void noteWaitBegins(int slot) {
        if (sim.witness != null) {
            waitingSince[slot] = sim.now;
        }
    }

    /** Describes a firing at the present time, for the trace. */
    final Witness.Fired fired(int slot) {
        double since = Math.max(waitingSince[slot], roster.birthTimeOf(slot));
        waitingSince[slot] = sim.now;
        return new Witness.Fired(sourceOf(slot), sim.now, name, roster.ownerOf(slot), since, kind, queue.priority);
    }

    final long sourceOf(int slot) {
        return ((index + 1L) << ID_BITS) + roster.idOf(slot);
    }

    final RunFailure tooManyFirings() {
        return DueFirings.tooMany(sim, name);
    }
}
