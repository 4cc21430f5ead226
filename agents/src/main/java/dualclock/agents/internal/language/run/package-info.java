/**
 * Runs an agent model under either clock. A {@code Watch} keeps one formula up to date for all members of a type, and
 * the triggers of events, the slopes of states and the outputs are all such formulas. After each action, only those
 * that it has made stale are worked out again.
 */
package dualclock.agents.internal.language.run;
