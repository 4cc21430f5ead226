/** Times Dualclock beside its peers under JMH, and prints the ratios. */
package dualclock.benchmarks;
