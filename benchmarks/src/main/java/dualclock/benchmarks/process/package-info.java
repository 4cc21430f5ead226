/** What shows only in whole processes: start-up, growth, and how far the costs that {@code compare} reports can be trusted. */
package dualclock.benchmarks.process;
