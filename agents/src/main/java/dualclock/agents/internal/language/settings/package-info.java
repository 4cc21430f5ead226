/**
 * The keys of an agent model as a study gives them, with every formula still text.
 * The factory of {@code AgentModel} gathers them, and {@code check} reads them.
 */
package dualclock.agents.internal.language.settings;
