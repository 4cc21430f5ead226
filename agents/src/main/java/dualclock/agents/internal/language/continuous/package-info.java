/**
 * What the solvers follow in a model of agents: states whose derivative varies between events, the integrals of such
 * rates, and measures of such quantities.
 */
package dualclock.agents.internal.language.continuous;
