/**
 * The events of many agents, scheduled without an object for each. A model keeps its agents in a {@code Roster}, and
 * asks the run's {@code AgentAgenda} for a column of timers, rates or conditions over it. Not supported API.
 */
package dualclock.engine.internal.agenda;
