/**
 * Runs one equation model under every solver, each over a ladder of settings, and finds what an accuracy costs. A
 * {@code Contest} gives {@code Standings}.
 */
package dualclock.experiments.internal.solvers;
