/**
 * Finds when a formula next switches between events, for the next-event clock. A formula is traced with its present
 * branches into smooth curves of time, and each comparison that chose a branch is solved for the time at which it
 * turns.
 */
package dualclock.agents.internal.language.crossing;
