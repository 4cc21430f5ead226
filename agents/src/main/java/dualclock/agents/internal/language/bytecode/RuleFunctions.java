package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.SlotStack;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.ode.internal.expression.PiecewiseCurve;

/** Small steps of compiled rules that are clearer in Java than in bytecode. */
public final class RuleFunctions {
    private RuleFunctions() {}

    /** Returns an agent, unless it is nothing. */
    public static int somebody(int slot, String deed, String place) {
        if (slot < 0) {
            throw new RuleFailure(
                    RuleFailure.Kind.UNDEFINED,
                    place,
                    deed + " nothing; test first that there is someone, as in \"if a:\" or \"a and ...\"");
        }
        return slot;
    }

    /** Stands for the mean, minimum or maximum of an empty set. */
    @SuppressWarnings("DoNotCallSuggester") // Only generated code calls it, and needs it to have a value.
    public static double ofNobody(String function, String place) {
        throw new RuleFailure(
                RuleFailure.Kind.UNDEFINED,
                place,
                "takes the " + function + " of an empty set; say what it is then, as in " + function
                        + "(..., else = 0)");
    }

    /** Returns a score or a radius, unless it is not a number. */
    public static double defined(double value, String what, String place) {
        if (Double.isNaN(value)) {
            throw new RuleFailure(
                    RuleFailure.Kind.NUMERICAL,
                    place,
                    "has a " + what + " that is NaN" + NumericalBreakdown.USUAL_CAUSES);
        }
        return value;
    }

    public static int oneUnlessZero(double value) {
        return (int) (-(Double.doubleToRawLongBits(value) & Long.MAX_VALUE) >>> 63);
    }

    /** Of two finite numbers. */
    public static int oneIfEqual(double one, double other) {
        return 1 - oneUnlessZero(one - other);
    }

    public static double lookUp(PiecewiseCurve table, double x) {
        return Double.isNaN(x) ? x : table.valueAt(table.pieceAt(x), x, 0);
    }

    /** A member's number in a lottery that the lowest wins. It does not depend on who else takes part. */
    public static long ticketOf(Population population, int slot, long lot) {
        return StreamKeys.scramble(lot ^ population.keyOf(slot));
    }

    /** Whether a member beats the holder of an equal score, who may be nothing. */
    public static boolean winsTie(Population population, int slot, int holder, ModelState state, long key, int site) {
        if (holder < 0) {
            return true;
        }
        long lot = state.lot(key, site);
        return ticketOf(population, slot, lot) < ticketOf(population, holder, lot);
    }

    /** One of a series of independent picks from a whole population, which is not empty. */
    public static int pick(Population population, long lot, int attempt) {
        return population.memberAt((int) (((StreamKeys.nth(lot, attempt) >>> 32) * population.size()) >>> 32));
    }

    /** The key of a loop's turn for a member. */
    public static long keyFor(long key, Population population, int slot) {
        return StreamKeys.derive(key, population.keyOf(slot));
    }

    /** The key of a loop's turn for a number. */
    public static long keyFor(long key, double index) {
        return StreamKeys.derive(key, Double.doubleToLongBits(index));
    }

    /** How many turns a loop from one number to another takes. */
    public static int turnsOf(double first, double last, String place) {
        return (int) Math.max(0, Math.floor(defined(last - first, "range", place) + 1e-9) + 1);
    }

    /** Pushes a whole population on the stack of sets, in the order of its slots. */
    public static void pushAll(Population population, SlotStack sets) {
        for (int slot = 0; slot < population.roster().slots(); slot++) {
            if (population.isMember(slot)) {
                sets.push(slot);
            }
        }
    }

    /** Pushes again those of an earlier set who are still members. */
    public static void pushAgain(Population population, SlotStack sets, int from, int to) {
        for (int i = from; i < to; i++) {
            if (population.isMember(sets.at(i))) {
                sets.push(sets.at(i));
            }
        }
    }
}
