/**
 * Plays the contacts of a temporal network back, for the families that run on one. Not supported API.
 */
package dualclock.agents.internal.contact;
