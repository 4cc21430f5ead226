package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.ode.internal.system.DrawFunction;

/** One call of a random function in a rule. It turns a lot into a draw, by inverse transform. */
public final class DrawSite {
    private final DrawFunction function;
    private final String place;
    private final double[] arguments = new double[3];

    DrawSite(DrawFunction function, String place) {
        this.function = function;
        this.place = place;
    }

    /** A number above 0 and below 1. */
    public static double shareOf(long lot) {
        return ((lot >>> 12) + 0.5) * 0x1p-52;
    }

    /** Arguments past the function's own are ignored. */
    public double draw(long lot, double first, double second, double third) {
        arguments[0] = first;
        arguments[1] = second;
        arguments[2] = third;
        if (!function.accepts(arguments)) {
            throw new RuleFailure(RuleFailure.Kind.NUMERICAL, place, function.refusalOf(arguments));
        }
        return function.quantile(shareOf(lot), arguments);
    }

    /** The commonest draw, in a form that the JIT compiler reduces to one comparison. */
    public double chance(long lot, double probability) {
        if (probability >= 0 && probability <= 1) {
            return shareOf(lot) > 1 - probability ? 1 : 0;
        }
        return draw(lot, probability, 0, 0);
    }
}
