/**
 * Cells on a lattice, with Life-like, voter and Schelling rules. A {@code GridModel} holds the settings, and runs its
 * {@code CellRule} as an automaton on a graph.
 */
package dualclock.agents.grid;
