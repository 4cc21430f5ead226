/**
 * Recording a run of agents for a report to play. A {@code SceneRecorder} takes a {@code SceneFrame} at even times, and
 * the {@code PlaybackEncoder} packs the frames of one or two runs into a {@code Playback} of bounded size.
 */
package dualclock.experiments.internal.commands.playback;
