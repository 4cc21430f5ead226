/**
 * The command line. Its commands, files and JSON are the interface; this module offers no Java API. All of the work is
 * done in the packages below {@code internal}.
 */
package dualclock.experiments;
