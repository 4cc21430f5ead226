/**
 * Expressions as they are written: the tree, and the parser for the notation of study files. Names are only text
 * here, and {@code system} resolves them.
 */
package dualclock.ode.internal.syntax;
