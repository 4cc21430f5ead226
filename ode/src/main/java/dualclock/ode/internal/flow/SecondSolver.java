package dualclock.ode.internal.flow;

/**
 * An instrument that has all continuous states of a next-event run followed by another solver than their own.
 *
 * @param calls how many derivative calls it may make
 */
public record SecondSolver(PathMaker solver, double calls) {}
