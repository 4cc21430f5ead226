/** Makes the runs of a design, on threads or on other machines, and keeps each finished one in a journal. */
package dualclock.experiments.internal.sweep;
