package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.state.PolynomialColumn;
import dualclock.engine.internal.agenda.AgentAgenda;

/**
 * A rate that varies between events, under next-event. A member's event fires when the integral of its rate reaches the
 * budget that the agenda has drawn, which is Anderson's modified next reaction method (2007).
 */
final class MemberHazards {
    /** For each member, the integral less the budget. */
    private final PolynomialColumn excess;

    private final AgentAgenda.Action action;
    private final AgentAgenda.Rates rates;
    private final RunServices run;

    MemberHazards(RunServices run, SolvedField hazard, AgentAgenda.EventType event) {
        this.run = run;
        this.excess = hazard.column;
        this.action = event.action();
        this.rates = run.agenda()
                .rates(new AgentAgenda.EventType(
                        event.name(), event.streamName(), event.priority(), event.roster(), this::fire));
    }

    void start(int slot) {
        rates.start(slot);
        excess.put(slot, -rates.budgetOf(slot));
    }

    /** Call at each new piece of a member's integral. */
    void schedule(int slot) {
        rates.dueAt(slot, excess.timeOf(slot, 0, run.state().now()));
    }

    private void fire(int slot, long key) {
        run.state().catchUp();
        excess.put(slot, -rates.budgetOf(slot));
        rates.dueAt(slot, Double.POSITIVE_INFINITY);
        action.fire(slot, key);
    }
}
