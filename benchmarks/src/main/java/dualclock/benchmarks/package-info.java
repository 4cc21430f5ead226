/**
 * Times Dualclock beside its peers under JMH, and prints the ratios. The {@code Timekeeper} gives the sides of a race
 * their forks in turn, and a {@code Standing} is the result.
 */
package dualclock.benchmarks;
