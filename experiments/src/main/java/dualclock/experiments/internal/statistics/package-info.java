/**
 * Means and 95% intervals, gathered one replication at a time in constant memory. Beside them are the tests for a warm-
 * up and for a trend. Nothing here knows of clocks.
 */
package dualclock.experiments.internal.statistics;
