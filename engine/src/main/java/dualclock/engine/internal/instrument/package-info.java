/**
 * How an experiment reaches into a run without the model's knowing. It attaches an instrument before the model starts,
 * and the part that the instrument is for looks it up by its type.
 */
package dualclock.engine.internal.instrument;
