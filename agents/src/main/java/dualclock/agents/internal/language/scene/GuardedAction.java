package dualclock.agents.internal.language.scene;

import dualclock.engine.internal.agenda.AgentAgenda;

/** An action that tests its event's {@code while} itself, so that the clock may fire it and nothing happens. */
public interface GuardedAction extends AgentAgenda.Action {
    /** Whether a firing at the present time would do nothing. */
    boolean rests(int slot);
}
