/**
 * What can be said about solvers on a model: where a fixed method turns unstable, and how other libraries
 * fare. No run needs any of it.
 */
package dualclock.ode.internal.analysis;
