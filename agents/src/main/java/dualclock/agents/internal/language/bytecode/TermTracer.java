package dualclock.agents.internal.language.bytecode;

/** Works out each {@link dualclock.agents.internal.language.program.Term.Traced} of a run. */
@FunctionalInterface
public interface TermTracer {
    /** An agent is given as its slot, and an argument that the term lacks as 0. */
    double at(int site, double first, double second, double third);
}
