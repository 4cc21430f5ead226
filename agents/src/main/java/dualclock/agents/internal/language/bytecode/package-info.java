/**
 * Compiles the formulas and actions of an agent model to JVM bytecode, and binds them to the state of a run. Only
 * numbers and calls on that state go in, so a study can reach no class, file or program.
 */
package dualclock.agents.internal.language.bytecode;
