/** What an analyst would choose under each clock, and whether the step changes that. */
package dualclock.experiments.internal.decision;
