/**
 * Continuous states as a flow of the engine, and the search for the moments at which something about them changes. An
 * {@code ExactFlow} serves next-event, and a {@code SteppedFlow} a fixed step.
 */
package dualclock.ode.internal.flow;
