/**
 * Observing a run in order to explain or replay it. A {@code Witness} observes each event, a {@code MovementListener}
 * follows agents in a plane, and an {@code AgentListener} hears whose events they are. A {@code Scene} is a live view
 * of the agents, and a {@code Portrait} is a snapshot of their final states. Not supported API.
 */
package dualclock.engine.internal.story;
