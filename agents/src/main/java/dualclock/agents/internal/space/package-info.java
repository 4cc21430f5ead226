/**
 * The spatial index and the geometry that the plane of Java models and the agent language share. Not supported API.
 */
package dualclock.agents.internal.space;
