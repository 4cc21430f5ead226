/**
 * Static analysis of a checked agent model: how each formula varies in time, what it depends on, and which of its
 * parts a run should keep up to date. It is done once, and all runs share it.
 */
package dualclock.agents.internal.language.plan;
