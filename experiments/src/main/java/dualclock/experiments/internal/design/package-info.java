/** Factors, and the designs that combine their levels into points. Nothing here runs a model. */
package dualclock.experiments.internal.design;
