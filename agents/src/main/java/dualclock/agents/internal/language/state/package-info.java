/**
 * The state of one run of an agent model, in columns of primitives: its populations, space and links. Compiled rules
 * read and change it through these classes, and each change marks the formulas that it concerns. An agent is its slot
 * in a roster, and nothing is -1.
 */
package dualclock.agents.internal.language.state;
