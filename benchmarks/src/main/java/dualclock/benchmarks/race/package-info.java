/** The races: one piece of work, a side for Dualclock and for each peer, and the answer that all must give. */
package dualclock.benchmarks.race;
