package dualclock.ode.internal.integrator;

/**
 * The Butcher tableau of an embedded Runge-Kutta pair, with the weights of its error estimates and its dense output.
 *
 * <p>Fehlberg's and Cash and Karp's pairs advance with order 5, and have a seventh stage at the result, which the next
 * step needs anyway. The order conditions for a dense output of order 4 then leave one weight free. It is chosen for
 * the least error terms of order 5 in the middle of the step.
 */
public final class ButcherTableau {
    static final ButcherTableau DP5 = new ButcherTableau(
            5,
            6,
            new double[][] {
                {},
                {1.0 / 5},
                {3.0 / 40, 9.0 / 40},
                {44.0 / 45, -56.0 / 15, 32.0 / 9},
                {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
                {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
                {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
            },
            new double[] {0, 1.0 / 5, 3.0 / 10, 4.0 / 5, 8.0 / 9, 1, 1},
            new double[][] {{71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40}},
            new double[][] {
                {
                    -12715105075.0 / 11282082432.0,
                    0,
                    87487479700.0 / 32700410799.0,
                    -10690763975.0 / 1880347072.0,
                    701980252875.0 / 199316789632.0,
                    -1453857185.0 / 822651844.0,
                    69997945.0 / 29380423.0
                }
            });

    /** Fehlberg's 4(5) pair (NASA TR R-315, 1969). */
    public static final ButcherTableau FEHLBERG = new ButcherTableau(
            5,
            6,
            new double[][] {
                {},
                {1.0 / 4},
                {3.0 / 32, 9.0 / 32},
                {1932.0 / 2197, -7200.0 / 2197, 7296.0 / 2197},
                {439.0 / 216, -8, 3680.0 / 513, -845.0 / 4104},
                {-8.0 / 27, 2, -3544.0 / 2565, 1859.0 / 4104, -11.0 / 40},
                {16.0 / 135, 0, 6656.0 / 12825, 28561.0 / 56430, -9.0 / 50, 2.0 / 55}
            },
            new double[] {0, 1.0 / 4, 3.0 / 8, 12.0 / 13, 1, 1.0 / 2, 1},
            new double[][] {{1.0 / 360, 0, -128.0 / 4275, -2197.0 / 75240, 1.0 / 50, 2.0 / 55}},
            new double[][] {
                {
                    -9631.0 / 11240,
                    0,
                    1360384.0 / 400425,
                    -35299199.0 / 7047480,
                    12158.0 / 7025,
                    -27238.0 / 15455,
                    5.0 / 2
                }
            });

    /** Cash and Karp's 5(4) pair (ACM TOMS 16, 1990). */
    public static final ButcherTableau CASH_KARP = new ButcherTableau(
            5,
            6,
            new double[][] {
                {},
                {1.0 / 5},
                {3.0 / 40, 9.0 / 40},
                {3.0 / 10, -9.0 / 10, 6.0 / 5},
                {-11.0 / 54, 5.0 / 2, -70.0 / 27, 35.0 / 27},
                {1631.0 / 55296, 175.0 / 512, 575.0 / 13824, 44275.0 / 110592, 253.0 / 4096},
                {37.0 / 378, 0, 250.0 / 621, 125.0 / 594, 0, 512.0 / 1771}
            },
            new double[] {0, 1.0 / 5, 3.0 / 10, 3.0 / 5, 1, 7.0 / 8, 1},
            new double[][] {{-277.0 / 64512, 0, 6925.0 / 370944, -6925.0 / 202752, -277.0 / 14336, 277.0 / 7084}},
            new double[][] {
                {-855.0 / 854, 0, 67250.0 / 29463, -3125.0 / 8052, 235.0 / 1708, -381440.0 / 108031, 5.0 / 2}
            });

    final int order;

    /** The stage that is the result. Its derivatives start the next step, and later stages serve dense output. */
    final int last;

    final double[][] weights;
    final double[] times;

    /** The weights of the error estimate, and of a coarser one if the method has two. */
    final double[][] errors;

    /** The weights of the dense output's coefficients, from the fourth on. */
    final double[][] dense;

    ButcherTableau(int order, int last, double[][] weights, double[] times, double[][] errors, double[][] dense) {
        this.order = order;
        this.last = last;
        this.weights = weights;
        this.times = times;
        this.errors = errors;
        this.dense = dense;
    }

    public AdaptiveIntegrator integratorOf(OdeSystem system, ErrorTolerance tolerance, double until) {
        return new EmbeddedRungeKutta(system, tolerance, until, this);
    }
}
