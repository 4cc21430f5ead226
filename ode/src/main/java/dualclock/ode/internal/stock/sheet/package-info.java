/**
 * A stock-and-flow model as it is written, in terms that are the same for every tool. A {@code Sheet} has the
 * definitions, and a {@code Grammar} makes a {@code Term} of each equation.
 */
package dualclock.ode.internal.stock.sheet;
