/**
 * What results say, in sentences and figures that are the same in every form. The packages beside this one set them out
 * for the terminal and as HTML, JSON and CSV, and write them to a folder.
 */
package dualclock.experiments.internal.output.text;
