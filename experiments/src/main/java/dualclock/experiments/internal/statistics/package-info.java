/**
 * Means, deviations and quantiles with their 95% confidence intervals, alone and as differences between paired runs. They are
 * gathered one replication at a time in bounded memory, and can be merged. Beside them are the tests for a warm-up and for a trend.
 * Nothing here knows of clocks.
 */
package dualclock.experiments.internal.statistics;
