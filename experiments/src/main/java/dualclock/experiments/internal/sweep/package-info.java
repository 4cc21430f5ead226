/**
 * Makes the runs of a design, on threads or on other machines, and keeps each finished one in a journal. The
 * {@code Planner} checks a design, and the {@code Sweeper} hands its jobs to a {@code Crew}.
 */
package dualclock.experiments.internal.sweep;
