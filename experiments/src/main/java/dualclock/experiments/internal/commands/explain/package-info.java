/**
 * The command {@code explain}: where and why a step changed the events of one replication. Each run leaves an
 * {@code EventTrace}, a {@code TraceAlignment} pairs their entries, and a {@code EventCascadeTracer} traces what is
 * left over to as few findings as will account for it.
 */
package dualclock.experiments.internal.commands.explain;
