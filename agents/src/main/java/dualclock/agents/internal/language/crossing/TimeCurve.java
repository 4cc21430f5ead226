package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.state.Column;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;
import org.jspecify.annotations.Nullable;

/**
 * A number as a smooth function of time: one operation on a {@link CurveTape}. Curves are used again and again, so that
 * nothing is allocated for an event.
 */
final class TimeCurve {
    /** The degree of what is neither a line nor a parabola. */
    static final int GENERAL = 3;

    /** Its place on the tape. */
    final int index;

    /** The place of the first curve that it is made of. */
    int first;

    Operator op = Operator.CONSTANT;
    TimeCurve left = this;
    TimeCurve right = this;

    /** For a state: its column and the member. For a table: that and the piece. */
    @Nullable
    Column column;

    @Nullable
    PiecewiseCurve table;

    int slot;

    int degree;

    /** Its value now, bit for bit that of the compiled formula. */
    double present;

    /** Up to the second degree, the coefficients of the time from now and of its square. */
    double linear;

    double quadratic;

    /** Whether it is a line on which not even rounding can take a step back. */
    boolean isMonotone;

    /** At the time for which the tape last evaluated it: the value, and a bound on the rounding error in that. */
    double value;

    double error;

    TimeCurve(int index) {
        this.index = index;
    }

    boolean isConstant() {
        return degree == 0;
    }

    void setPolynomial(int newDegree, double newLinear, double newQuadratic) {
        degree = Math.min(newDegree, GENERAL);
        linear = newLinear;
        quadratic = newQuadratic;
    }
}
