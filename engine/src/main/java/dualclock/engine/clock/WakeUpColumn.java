package dualclock.engine.clock;

import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.text.MessageText;

/** Under next-event, a time for each member at which the model wants to be called. That is no event, and has no lot. */
final class WakeUpColumn implements AgentAgenda.Timers, Roster.Observer {
    final String name;
    final Roster roster;

    private final NextEventAgenda agenda;
    private final AgentAgenda.Action action;
    private final TournamentTree times = new TournamentTree(0);

    WakeUpColumn(NextEventAgenda agenda, String name, Roster roster, AgentAgenda.Action action) {
        this.agenda = agenda;
        this.name = name;
        this.roster = roster;
        this.action = action;
    }

    @Override
    public void at(int slot, double time) {
        double now = agenda.sim.now;
        if (time > now) {
            times.set(slot, time);
        } else if (time <= now) {
            times.set(slot, now);
            agenda.noteWakeUpDue();
        } else {
            throw ClockEvent.invalidValue(name, "time", time, "a number");
        }
    }

    @Override
    public void every(int slot, double period) {
        throw new UnsupportedOperationException("a wake-up does not repeat");
    }

    @Override
    public void cancel(int slot) {
        times.set(slot, Double.POSITIVE_INFINITY);
    }

    @Override
    public void grown(int capacity) {
        times.grow(capacity);
    }

    @Override
    public void released(int slot) {
        cancel(slot);
    }

    double nextTime() {
        return times.least();
    }

    void wakeFirst() {
        int slot = times.winner();
        cancel(slot);
        if (roster.isMember(slot)) {
            try {
                action.fire(slot, 0);
            } catch (RuntimeException | StackOverflowError | AssertionError e) {
                throw agenda.sim.failure(MessageText.quoted(name), e);
            }
        }
    }
}
