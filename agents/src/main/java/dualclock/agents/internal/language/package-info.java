/**
 * The language of {@code model: agents}. A study's {@code settings} are checked into a {@code program}, which is then
 * planned, compiled and run.
 */
package dualclock.agents.internal.language;
