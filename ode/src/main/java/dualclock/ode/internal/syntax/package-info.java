/**
 * Formulas and statements as they are written: the trees, and the parser for the notation of study files. Names are
 * only text here. Equation models resolve them in {@code system}, and agent models in their checker.
 */
package dualclock.ode.internal.syntax;
