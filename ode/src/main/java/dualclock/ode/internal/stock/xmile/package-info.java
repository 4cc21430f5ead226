/**
 * Reads XMILE, which Stella writes, and knows what its functions mean. It gives a {@code Sheet} and a
 * {@code Library}, and passes over the diagram.
 */
package dualclock.ode.internal.stock.xmile;
