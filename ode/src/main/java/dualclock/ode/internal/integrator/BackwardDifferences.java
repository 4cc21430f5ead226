package dualclock.ode.internal.integrator;

import java.util.Arrays;

/**
 * The past of a solution as backward differences at equal spacing (Shampine and Reichelt 1997, section 2). A step is
 * its prediction plus a correction, and changes nothing here until it is appended.
 */
final class BackwardDifferences {
    static final int HIGHEST_ORDER = 5;

    /** The harmonic numbers. The formula of order k is h y' = sum of HARMONIC[j] row j, plus HARMONIC[k] correction. */
    private static final double[] HARMONIC = {0, 1, 3.0 / 2, 11.0 / 6, 25.0 / 12, 137.0 / 60};

    /**
     * What each difference adds to the coefficients of {@link AdaptiveIntegrator}'s dense output, from the second on.
     */
    private static final double[][] DENSE = {
        {},
        {},
        {-1.0 / 2},
        {-1.0 / 6, -1.0 / 6},
        {-2.0 / 24, -4.0 / 24, 1.0 / 24},
        {-6.0 / 120, -18.0 / 120, 7.0 / 120, 1.0 / 120}
    };

    /** Row j is the j-th difference, from 1 to the order. The row after those is the last step's correction. */
    private final double[][] rows;

    private final LinearCombination[] sums = new LinearCombination[HIGHEST_ORDER + 1];
    private final LinearCombination[] slopes = new LinearCombination[HIGHEST_ORDER + 1];
    private final double[] zero;
    private int order = 1;
    private double spacing = 1;

    BackwardDifferences(int size) {
        this.rows = new double[HIGHEST_ORDER + 2][size];
        this.zero = rows[0];
        for (int k = 1; k <= HIGHEST_ORDER; k++) {
            double[] ones = new double[k + 1];
            Arrays.fill(ones, 1, k + 1, 1);
            sums[k] = new LinearCombination(ones, rows);
            slopes[k] = new LinearCombination(Arrays.copyOf(HARMONIC, k + 1), rows);
        }
    }

    int order() {
        return order;
    }

    /** It can rise only by one, and only after a step has been appended. */
    void setOrder(int order) {
        this.order = order;
    }

    double spacing() {
        return spacing;
    }

    /** How much a correction adds to the slope at the end of the step, for each unit of its own. */
    double shift() {
        return HARMONIC[order] / spacing;
    }

    /** Replaces the past with the parabola that has these first and second derivatives. */
    void restart(double[] slope, double[] bend, double length) {
        order = 2;
        spacing = length;
        for (int i = 0; i < slope.length; i++) {
            rows[2][i] = length * length * bend[i];
            rows[1][i] = length * slope[i] - rows[2][i] / 2;
        }
    }

    /** Extrapolates the states and their slopes by one step. */
    void predict(double[] present, double[] states, double[] slope) {
        sums[order].into(states, present, 1);
        slopes[order].into(slope, zero, 1 / spacing);
    }

    void append(double[] correction) {
        System.arraycopy(correction, 0, rows[order + 1], 0, correction.length);
        for (int j = order; j >= 1; j--) {
            add(rows[j], 1, rows[j + 1]);
        }
    }

    /** The correction that the step would have needed at the next lower or higher order. */
    void correctionAt(int otherOrder, double[] correction, double[] out) {
        System.arraycopy(correction, 0, out, 0, out.length);
        add(out, otherOrder < order ? 1 : -1, rows[otherOrder < order ? order : order + 1]);
    }

    /** Writes the same polynomial at another spacing. Each new difference takes in only itself and higher ones. */
    void respace(double length) {
        double ratio = length / spacing;
        for (int j = 1; j <= order; j++) {
            double[] row = rows[j];
            double own = weightOf(j, j, ratio);
            for (int i = 0; i < row.length; i++) {
                row[i] *= own;
            }
            for (int higher = j + 1; higher <= order; higher++) {
                add(row, weightOf(higher, j, ratio), rows[higher]);
            }
        }
        spacing = length;
    }

    /** Sets the coefficients from the second on to the polynomial through the corrected step and the past. */
    void fitDenseOutput(double[] correction, double[][] coefficients, double[] difference) {
        for (int k = 1; k < coefficients.length; k++) {
            Arrays.fill(coefficients[k], 0);
        }
        System.arraycopy(correction, 0, difference, 0, difference.length);
        for (int j = order; j >= 2; j--) {
            add(difference, 1, rows[j]);
            for (int k = 0; k < DENSE[j].length; k++) {
                add(coefficients[k + 1], DENSE[j][k], difference);
            }
        }
    }

    /** The difference of order {@code to}, at the new spacing, of Newton's basis polynomial of degree {@code from}. */
    private static double weightOf(int from, int to, double ratio) {
        double sum = 0;
        double binomial = 1;
        for (int back = 1; back <= to; back++) {
            binomial *= (back - 1.0 - to) / back;
            double basis = 1;
            for (int m = 1; m <= from; m++) {
                basis *= (m - 1 - back * ratio) / m;
            }
            sum += binomial * basis;
        }
        return sum;
    }

    private static void add(double[] sum, double weight, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * term[i];
        }
    }
}
