package dualclock.engine.clock;

import dualclock.engine.Model;
import dualclock.engine.Simulation;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.random.StreamKeys;
import java.util.function.Consumer;

/** A roster and its agenda, for the tests. */
final class Crowd implements AgentAgenda.Listener {
    final Simulation sim;
    final AgentAgenda agenda;
    final Roster roster = new Roster();
    Runnable onCheck = () -> {};
    Runnable onCommit = () -> {};

    private final long runKey;

    private Crowd(Simulation sim) {
        this.sim = sim;
        this.agenda = FlowHost.of(sim).agenda(this);
        // The number of the replication, without a draw that would make the run count as random.
        this.runKey = StreamKeys.derive(1, ((ClockedSimulation) sim).tieBreakOf(0));
    }

    static Model model(Consumer<Crowd> start) {
        return sim -> start.accept(new Crowd(sim));
    }

    static double uniform(long key, int draw) {
        return (StreamKeys.nth(key, draw) >>> 11) * 0x1p-53;
    }

    AgentAgenda.EventType event(String name, AgentAgenda.Action action) {
        return event(name, 0, action);
    }

    AgentAgenda.EventType event(String name, int priority, AgentAgenda.Action action) {
        return new AgentAgenda.EventType(name, name, priority, roster, action);
    }

    int add() {
        return add(StreamKeys.derive(runKey, roster.lastId()));
    }

    int add(long key) {
        int slot = roster.reserve(key, sim.now());
        roster.enter(slot);
        return slot;
    }

    void addMany(int count) {
        for (int i = 0; i < count; i++) {
            add();
        }
    }

    void remove(int slot) {
        roster.leave(slot);
        roster.release(slot);
    }

    @Override
    public void checkConditions() {
        onCheck.run();
    }

    @Override
    public void commit() {
        onCommit.run();
    }

    @Override
    public void endTick() {}
}
