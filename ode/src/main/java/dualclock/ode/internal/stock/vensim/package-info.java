/**
 * Reads Vensim's {@code .mdl} files, and knows what its functions mean. It gives a {@code Sheet} and a
 * {@code Library}, and passes over the sketch.
 */
package dualclock.ode.internal.stock.vensim;
