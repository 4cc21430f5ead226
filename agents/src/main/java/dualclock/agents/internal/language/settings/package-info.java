/** The keys of an agent model as a study gives them, with every formula still text. */
package dualclock.agents.internal.language.settings;
