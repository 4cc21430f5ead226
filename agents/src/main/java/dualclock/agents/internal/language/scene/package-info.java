/**
 * Showing a run of an agent model to its witness, for {@code explain}, traces and reports. {@code WitnessedRun} offers
 * the scene, and puts a {@code ReportingAgenda} between the model and its clock. A run without a witness has neither.
 */
package dualclock.agents.internal.language.scene;
