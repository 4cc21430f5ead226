/**
 * An agent model after its names and types have been checked: plain values that say what it does, and nothing of how.
 * A {@code place} is where the user wrote something, such as {@code study.yaml:12:7}.
 */
package dualclock.agents.internal.language.program;
