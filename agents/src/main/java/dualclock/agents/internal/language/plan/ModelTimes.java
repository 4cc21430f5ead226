package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.system.DrawFunction;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** The periods and delays that an agent model's rules show, which some steps fit better than others. */
public final class ModelTimes {
    private final AgentProgram program;

    public ModelTimes(AgentProgram program) {
        this.program = program;
    }

    /**
     * Of its periodic events, and of each {@code sin}, {@code cos} and {@code mod} of the time in a trigger or a
     * derivative.
     */
    public List<Double> periods() {
        Set<Double> periods = new TreeSet<>(constantTriggersOf(EventRule.Kind.EVERY));
        Set<Formula> seen = new HashSet<>();
        for (EventRule event : program.events()) {
            addPeriods(event.trigger().body(), seen, periods);
            if (event.guard() != null) {
                addPeriods(event.guard().body(), seen, periods);
            }
        }
        program.derivatives().values().forEach(derivative -> addPeriods(derivative.body(), seen, periods));
        program.noises().values().forEach(noise -> addPeriods(noise.factor().body(), seen, periods));
        program.delays().values().forEach(delay -> addPeriods(delay.input().body(), seen, periods));
        return List.copyOf(periods);
    }

    public List<Double> delays() {
        List<Double> delays = new ArrayList<>(constantTriggersOf(EventRule.Kind.AFTER));
        program.delays().values().stream()
                .map(it -> valueOf(it.lag().body()))
                .filter(lag -> lag > 0)
                .forEach(delays::add);
        return delays;
    }

    /**
     * The length of a turn, if all that happens does so at its multiples and is ordered as a shuffled tick orders it,
     * or else 0. Any step that divides a turn then makes the very run that next-event makes.
     */
    public double turn() {
        VariationAnalysis variation = new VariationAnalysis(program);
        if (hasContacts()
                || !program.noises().isEmpty()
                || !program.delays().isEmpty()
                || program.derivatives().values().stream().anyMatch(it -> variation.of(it) != Variation.DISCRETE)) {
            return 0;
        }
        int last = program.events().stream().mapToInt(EventRule::priority).max().orElse(0);
        List<BigDecimal> times = new ArrayList<>();
        for (EventRule event : program.events()) {
            Term time = event.trigger().body();
            boolean fits = switch (event.kind()) {
                case RATE, WHEN -> false;
                case EVERY -> addUnits(time, times);
                // Next-event lets a follow-up without delay overtake the events of later priorities.
                case AT ->
                    addUnits(time, times)
                            && (event.priority() == last || event.owner().kind() != EntityType.Kind.AGENT);
                case AFTER ->
                    addUnits(time, times)
                            && (event.guard() == null || variation.of(event.guard()) == Variation.DISCRETE)
                            && (event.priority() == last || (time instanceof Term.Constant it && it.value() > 0));
            };
            if (!fits) {
                return 0;
            }
        }
        boolean outputsHold = program.outputs().stream()
                .allMatch(output -> output.subject() == null || variation.of(output.subject()) == Variation.DISCRETE);
        return outputsHold
                ? times.stream()
                        .reduce(BigDecimal.ZERO, ModelTimes::commonDivisor)
                        .doubleValue()
                : 0;
    }

    private boolean hasContacts() {
        return program.space() instanceof SpaceShape.Network network
                && network.web().contacts().isPresent();
    }

    private List<Double> constantTriggersOf(EventRule.Kind kind) {
        return program.events().stream()
                .filter(event -> event.kind() == kind && event.trigger().body() instanceof Term.Constant)
                .map(event -> ((Term.Constant) event.trigger().body()).value())
                .toList();
    }

    /** Adds numbers of which a term's value is always a multiple, and returns whether there are such. */
    private static boolean addUnits(Term term, List<BigDecimal> units) {
        if (term instanceof Term.Constant it) {
            return units.add(BigDecimal.valueOf(Math.abs(it.value())));
        } else if (term instanceof Term.Conditional it) {
            return addUnits(it.then(), units) && addUnits(it.otherwise(), units);
        } else if (term instanceof Term.Draw it) {
            return (it.function() == DrawFunction.POISSON || it.function() == DrawFunction.CHANCE)
                    && units.add(BigDecimal.ONE);
        } else if (term instanceof Term.Apply it) {
            boolean keepsUnits = it.op() == Operator.ADD || it.op() == Operator.SUBTRACT || it.op() == Operator.NEGATE;
            return it.op().isPiecewiseConstant()
                    ? units.add(BigDecimal.ONE)
                    : keepsUnits && it.arguments().stream().allMatch(part -> addUnits(part, units));
        }
        return false;
    }

    /** Euclid's algorithm, which is exact on decimals. */
    private static BigDecimal commonDivisor(BigDecimal one, BigDecimal other) {
        return other.signum() == 0 ? one : commonDivisor(other, one.remainder(other));
    }

    private static void addPeriods(Term term, Set<Formula> seen, Set<Double> periods) {
        if (term instanceof Term.Call call && seen.add(call.auxiliary())) {
            addPeriods(call.auxiliary().body(), seen, periods);
        } else if (term instanceof Term.Apply it
                && (it.op() == Operator.SIN || it.op() == Operator.COS || it.op() == Operator.FLOOR)) {
            double period = (it.op() == Operator.FLOOR ? 1 : 2 * Math.PI)
                    / Math.abs(slopeOf(it.arguments().get(0)));
            if (period > 0 && Double.isFinite(period)) {
                periods.add(period);
            }
        }
        Terms.partsOf(term).forEach(part -> addPeriods(part, seen, periods));
    }

    /** How fast a term grows with the time, or NaN if that is no constant. */
    private static double slopeOf(Term term) {
        if (term instanceof Term.Call call) {
            return slopeOf(call.auxiliary().body());
        }
        if (!(term instanceof Term.Apply it)) {
            return term instanceof Term.Time ? 1 : 0;
        }
        double[] slopes =
                it.arguments().stream().mapToDouble(ModelTimes::slopeOf).toArray();
        if (DoubleStream.of(slopes).allMatch(slope -> slope == 0)) {
            return 0;
        }
        return switch (it.op()) {
            case ADD, SUBTRACT, NEGATE -> it.op().apply(slopes);
            case MULTIPLY ->
                slopes[0] == 0
                        ? valueOf(it.arguments().get(0)) * slopes[1]
                        : slopes[0] * valueOf(it.arguments().get(1));
            case DIVIDE -> slopes[0] / valueOf(it.arguments().get(1));
            default -> Double.NaN;
        };
    }

    private static double valueOf(Term term) {
        return term instanceof Term.Constant constant ? constant.value() : Double.NaN;
    }
}
