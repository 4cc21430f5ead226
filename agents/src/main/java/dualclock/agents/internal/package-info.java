/**
 * What the families share: how a distribution becomes a length of time, and who an agent is. It is not supported API,
 * and may change in any release.
 */
package dualclock.agents.internal;
