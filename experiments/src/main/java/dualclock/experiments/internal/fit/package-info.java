/**
 * Fits the engine's distributions to a column of observations, and ranks them. {@code Estimators} finds the parameters
 * of each, and a {@code Fitting} is the result.
 */
package dualclock.experiments.internal.fit;
