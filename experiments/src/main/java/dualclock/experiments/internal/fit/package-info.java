/** Fits the engine's distributions to a column of observations, and ranks them. */
package dualclock.experiments.internal.fit;
