package dualclock.ode.internal.system;

import dualclock.engine.internal.text.NumberText;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The random functions of formulas, sampled by inverse transform (Devroye 1986, section II.2). Each takes one uniform
 * number whatever its arguments are, so two runs whose arguments differ a little get draws that differ a little.
 */
public enum DrawFunction {
    UNIFORM(2, "a may not be above b"),
    NORMAL(2, "the sd may not be negative"),
    EXPONENTIAL(1, "the mean may not be negative"),
    LOGNORMAL(2, "the mean must be above 0, and the sd may not be negative"),
    GAMMA(2, "the shape must be above 0, and the scale may not be negative"),
    TRIANGULAR(3, "min, mode and max must be in that order"),
    POISSON(1, "the mean may not be negative"),
    CHANCE(1, "the probability must be from 0 to 1");

    public static final int MOST_ARGUMENTS = 3;

    public final int arity;
    private final String rule;

    DrawFunction(int arity, String rule) {
        this.arity = arity;
        this.rule = rule;
    }

    public static Optional<DrawFunction> named(String name) {
        return Arrays.stream(values())
                .filter(function -> function.name().equalsIgnoreCase(name))
                .findFirst();
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the arguments are possible. */
    public boolean accepts(double[] x) {
        return areFinite(x)
                && switch (this) {
                    case UNIFORM -> x[0] <= x[1];
                    case NORMAL -> x[1] >= 0;
                    case EXPONENTIAL, POISSON -> x[0] >= 0;
                    case LOGNORMAL, GAMMA -> x[0] > 0 && x[1] >= 0;
                    case TRIANGULAR -> x[0] <= x[1] && x[1] <= x[2];
                    case CHANCE -> x[0] >= 0 && x[0] <= 1;
                };
    }

    /** Says why they are not, as the rest of a sentence that begins with the formula's key. */
    public String refusalOf(double[] x) {
        return Arrays.stream(x, 0, arity)
                        .mapToObj(NumberText::exact)
                        .collect(Collectors.joining(", ", "draws " + spelling() + "(", "), but "))
                + (areFinite(x) ? rule : "the arguments must be finite");
    }

    /** The value below which a share of the draws lie. The share is above 0 and below 1. */
    public double quantile(double share, double[] x) {
        return switch (this) {
            case UNIFORM -> x[0] + share * (x[1] - x[0]);
            case NORMAL -> x[0] + x[1] * InverseDistributions.normal(share);
            case EXPONENTIAL -> -x[0] * Math.log1p(-share);
            case LOGNORMAL -> InverseDistributions.lognormal(share, x[0], x[1]);
            case GAMMA -> x[1] * InverseDistributions.gamma(share, x[0]);
            case TRIANGULAR -> InverseDistributions.triangular(share, x[0], x[1], x[2]);
            case POISSON -> InverseDistributions.poisson(share, x[0]);
            case CHANCE -> share > 1 - x[0] ? 1 : 0;
        };
    }

    private boolean areFinite(double[] x) {
        for (int i = 0; i < arity; i++) {
            if (!Double.isFinite(x[i])) {
                return false;
            }
        }
        return true;
    }
}
