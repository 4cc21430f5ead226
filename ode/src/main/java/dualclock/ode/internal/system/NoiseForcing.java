package dualclock.ode.internal.system;

import dualclock.engine.Flow;
import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.bytecode.CompiledExpressions;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.noise.BrownianTree;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The noise of one run, by the Euler-Maruyama and Milstein schemes (Kloeden and Platen 1992). Over an interval of
 * length h, a constant (g dW + g g' (dW² - h) / 2) / h is added to a state's derivative. The factor g is taken at the
 * interval's start, which makes the integral Itô's whatever method follows the drift.
 *
 * <p>At a fixed step the intervals are the steps, and only {@code milstein} has the second term.
 */
final class NoiseForcing {
    /** In standard deviations of the interval: a state that is so near to a barrier is on it. */
    private static final double ON_A_BARRIER = 1e-4;

    /** As a share of the time: the least that a reflection lasts, so that the next is not taken for Zeno behaviour. */
    private static final double SHORTEST_REFLECTION = 2e-9;

    private final ResolvedModel resolved;
    private final NoiseTerms terms;
    private final Simulation sim;
    private final VariableValues variables;
    private final BrownianTree path;
    private final CompiledExpressions.Evaluator evaluator;
    private final CompiledExpressions.Evaluator barrierGaps;
    private final double[] gapAndSpeed = new double[2];
    private final boolean hasMilsteinTerm;

    /** Under next-event only. */
    private final @Nullable NoiseIntervals intervals;

    private final ChangeWatch valuesRead;
    private final ChangeWatch modesRead;

    private final int count;
    private final double[] factors;
    private final double[] factorsBeforeEvent;

    // The present interval: the Wiener processes at its end, their slopes, and the factors that the forcings hold.
    private final double[] atEnd;
    private final double[] slopes;
    private final double[] heldFactors;

    /** The factors at the interval's start, or 0 once an event has set the state. */
    private final double[] startFactors;

    /** What each state still has to move for an interval that was cut short. */
    private final double[] owed;

    private final double[] statesBeforeEvent;
    private double length;
    private double end;
    private int firing;

    /** @param records the extreme so far, by the number of the output */
    NoiseForcing(EquationSystem system, Simulation sim, VariableValues variables, IntToDoubleFunction records) {
        this.resolved = system.resolved;
        this.valuesRead = new ChangeWatch(system.noiseSwitches.values(), variables.runtime.values);
        this.modesRead = new ChangeWatch(system.noiseSwitches.modes(), variables.runtime.values);
        this.terms = resolved.noiseTerms.get();
        this.sim = sim;
        this.variables = variables;
        this.path = new BrownianTree(IntStream.of(terms.states)
                .mapToObj(state ->
                        sim.stream("\0noise of " + resolved.states.get(state).name()))
                .toList());
        this.evaluator = terms.factors.on(variables.runtime);
        this.barrierGaps = terms.barriers.gaps.on(variables.runtime);
        this.hasMilsteinTerm = FlowHost.of(sim).method().orElse(Flow.Method.MILSTEIN) == Flow.Method.MILSTEIN;
        this.intervals = variables.isNextEvent ? new NoiseIntervals(resolved, terms, sim, variables, records) : null;
        this.count = terms.states.length;
        this.factors = new double[2 * count];
        this.factorsBeforeEvent = new double[count];
        this.atEnd = new double[count];
        this.slopes = new double[count];
        this.heldFactors = new double[count];
        this.startFactors = new double[count];
        this.owed = new double[count];
        this.statesBeforeEvent = new double[count];
    }

    /**
     * Under next-event, begins a new interval if the last is over or a factor has switched, and says whether it has.
     */
    boolean renew(double now) {
        if (intervals == null) {
            return false;
        }
        boolean hasSwitched = modesRead.takeChange() && now > 0;
        boolean isOutdated = valuesRead.takeChange() || hasSwitched;
        if (NoiseIntervals.justAfter(now) < end) {
            if (!isOutdated) {
                return false;
            }
            cutShort(now);
        }
        if (hasSwitched) {
            intervals.startAfresh();
        }
        force(now, intervals.endOfNext(now));
        variables.dynamics.holdUntil(end);
        return true;
    }

    /** The states have followed a chord of the path, and are owed the way from there to the path itself. */
    private void cutShort(double now) {
        for (int noise = 0; noise < count; noise++) {
            owed[noise] = atEnd[noise] - slopes[noise] * (end - now);
        }
        path.valuesAt(now, atEnd);
        for (int noise = 0; noise < count; noise++) {
            owed[noise] = startFactors[noise] * (atEnd[noise] - owed[noise]);
        }
    }

    /** Sets the forcings for the interval that follows the last. */
    void force(double from, double to) {
        if (!(to > from)) {
            return;
        }
        evaluateFactors(NoiseIntervals.justAfter(from));
        System.arraycopy(atEnd, 0, slopes, 0, count);
        path.valuesAt(to, atEnd);
        end = to;
        length = to - from;
        for (int noise = 0; noise < count; noise++) {
            double increment = atEnd[noise] - slopes[noise];
            double milstein = factors[count + noise];
            double change = factors[noise] * increment + owed[noise];
            owed[noise] = 0;
            if (intervals != null) {
                intervals.noteFactor(startFactors[noise], factors[noise]);
            }
            startFactors[noise] = factors[noise];
            if (hasMilsteinTerm && Double.isFinite(milstein)) {
                change += milstein * (increment * increment - length) / 2;
            }
            slopes[noise] = increment / length;
            heldFactors[noise] = factors[noise];
            variables.runtime.values[terms.forcings.get(noise).index()] = change / length;
        }
    }

    /** A derivative has switched to another formula. */
    void noteSwitch() {
        if (intervals != null) {
            intervals.noteSwitch();
        }
    }

    void beforeEvent(int event) {
        if (intervals != null) {
            firing = event;
            intervals.beforeEvent(event, sim.now());
            evaluateFactors(sim.now());
            System.arraycopy(factors, 0, factorsBeforeEvent, 0, count);
            for (int noise = 0; noise < count; noise++) {
                statesBeforeEvent[noise] = variables.states()[terms.states[noise]];
            }
        }
    }

    void afterEvent() {
        if (intervals != null) {
            intervals.afterEvent();
            rescale();
            for (ReflectingBarriers.Barrier barrier : terms.barriers.ofEvent[firing]) {
                reflectIfOn(barrier);
            }
        }
    }

    /**
     * Scales the rest of each forcing as the event has scaled its factor. Where the factor was passing through 0, the
     * ratio means nothing, and the new factor is taken as it is.
     */
    private void rescale() {
        evaluateFactors(sim.now());
        for (int noise = 0; noise < count; noise++) {
            double before = factorsBeforeEvent[noise];
            if (variables.states()[terms.states[noise]] != statesBeforeEvent[noise]) {
                startFactors[noise] = 0;
            }
            if (factors[noise] != before) {
                double ratio = factors[noise] / before;
                boolean scales = Math.abs(heldFactors[noise] - before) < Math.abs(before) / 2;
                double forcing =
                        variables.runtime.values[terms.forcings.get(noise).index()];
                heldFactors[noise] = scales ? heldFactors[noise] * ratio : factors[noise];
                variables.put(terms.forcings.get(noise), scales ? forcing * ratio : factors[noise] * slopes[noise]);
            }
        }
    }

    private void reflectIfOn(ReflectingBarriers.Barrier barrier) {
        barrierGaps.run(barrier.part(), sim.now(), variables.states(), gapAndSpeed);
        double deviation = Math.abs(factors[barrier.noise()]) * Math.sqrt(length);
        if (Math.abs(gapAndSpeed[0]) < ON_A_BARRIER * deviation && gapAndSpeed[1] < 0) {
            Expr forcing = terms.forcings.get(barrier.noise());
            variables.put(
                    forcing, variables.runtime.values[forcing.index()] - 2 * barrier.direction() * gapAndSpeed[1]);
            end = Math.max(end, sim.now() * (1 + SHORTEST_REFLECTION));
            variables.dynamics.holdUntil(end);
        }
    }

    private void evaluateFactors(double time) {
        evaluator.run(time, variables.states(), factors);
        for (int noise = 0; noise < count; noise++) {
            if (!Double.isFinite(factors[noise])) {
                throw new NumericalBreakdown("the noise of "
                        + resolved.states.get(terms.states[noise]).name() + " is " + NumberText.exact(factors[noise])
                        + NumericalBreakdown.USUAL_CAUSES);
            }
        }
    }
}
