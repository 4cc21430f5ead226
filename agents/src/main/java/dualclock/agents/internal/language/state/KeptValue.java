package dualclock.agents.internal.language.state;

/** A value about the whole model that a run keeps up to date. */
public interface KeptValue {
    /** The present value, or NaN if its formula has to be worked out in full, as when that fails. */
    double value();

    /** For groups: the same for one key. */
    default double valueFor(double key) {
        return Double.NaN;
    }

    /**
     * For a subset: a member chosen by a lot, -1 if there is none, or -2 if the formula has to be worked out in full.
     */
    default int choose(long lot) {
        return -2;
    }
}
