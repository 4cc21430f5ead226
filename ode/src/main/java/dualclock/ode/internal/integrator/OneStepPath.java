package dualclock.ode.internal.integrator;

/** A path that can be taken up anywhere for a single step, so that one solver can serve many systems of one size. */
public interface OneStepPath extends Path {
    /** Starts from this state, and tries a step of this length first, or finds one itself if that is 0. */
    void restart(double time, double[] states, double length);

    /** The length that suits the step after the present one. */
    double nextLength();

    /** Writes a state's dense output in powers of the share of the present step, and returns its degree. */
    int polynomialOf(int state, double[] out);
}
