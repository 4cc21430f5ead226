package dualclock.agents.internal.language.crossing;

/** A term that is bound to a run, and is worked out as a curve of time while its switches are watched. */
@FunctionalInterface
interface CurveTracer {
    /** For one member. An agent is a constant, its slot. The key is that of the compiled formula's lots. */
    TimeCurve trace(int self, long key);
}
