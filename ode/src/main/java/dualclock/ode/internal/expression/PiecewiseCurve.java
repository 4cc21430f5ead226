package dualclock.ode.internal.expression;

/** A piecewise smooth function of one number, such as a lookup table or the past of a variable. Pieces count from 0. */
public interface PiecewiseCurve {
    /**
     * Where the first piece starts, negated, and where the last one ends. Unlike infinity it can be subtracted from.
     */
    double FAR = 1e300;

    int pieceAt(double x);

    double startOf(int piece);

    /** The value, or its derivative of an order. A piece goes on smoothly past its ends. */
    double valueAt(int piece, double x, int order);

    /**
     * How far a piece strays between two numbers, if it has more detail there than a few samples would show, or else 0.
     */
    default double excursionIn(int piece, double from, double to) {
        return 0;
    }
}
