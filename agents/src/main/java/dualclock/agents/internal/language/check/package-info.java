/**
 * The front end of the agent language: it resolves names, checks types, folds constants and orders the start. Each
 * fault is a {@code BadInput} with its line and column. {@code ProgramChecker} is the way in.
 */
package dualclock.agents.internal.language.check;
