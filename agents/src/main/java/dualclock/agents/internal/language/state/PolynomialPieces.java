package dualclock.agents.internal.language.state;

/**
 * A column whose values are piecewise polynomials in time. Starting a new piece counts as a change of the field, so its
 * readers are told.
 */
public interface PolynomialPieces {
    int MOST_DEGREE = 8;

    /**
     * Writes a slot's present piece in powers of the time since the state's present, which may be a supposed one, and
     * returns its degree. The first coefficient is what {@link Column#get} gives.
     */
    int expand(int slot, double[] coefficients);

    /** The time up to which that piece holds, unless an event ends it sooner. */
    double endOfPiece(int slot);
}
