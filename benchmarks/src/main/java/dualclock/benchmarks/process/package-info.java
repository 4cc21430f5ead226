/**
 * What shows only in whole processes: start-up, growth, and how far the costs that {@code compare} reports can be
 * trusted. Each goes through the launcher.
 */
package dualclock.benchmarks.process;
