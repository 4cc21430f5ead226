package dualclock.ode.internal.system;

import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.instrument.RunInstruments;
import dualclock.ode.internal.bytecode.CompiledExpressions;
import dualclock.ode.internal.noise.NoiseRefinement;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Step-size control for noise under next-event: chooses the intervals between which the Brownian path is taken as
 * straight. Each is chosen from the present alone, since a look at the path ahead would bias the result. Lengths are 1,
 * 2 or 5 times a power of ten, and an interval ends on a multiple of its length, where round ticks fall too.
 */
final class NoiseIntervals {
    private static final double FEWEST = 1000;

    /** No rate asks for more intervals than this in a run. */
    private static final double MOST = 2e6;

    /** The same for a state that only follows a noisy one. It may be stiff, and only its lag is at stake. */
    private static final double MOST_FOR_FOLLOWERS = 2e5;

    /** The most that a rate times a length may be. A time average of a variance is then too low by a third of this. */
    private static final double RESOLVED = 0.0101;

    /** If that product is above this for more than a share of the run, the user is warned. */
    private static final double UNRESOLVED = 0.05;

    private static final double UNRESOLVED_SHARE = 0.01;

    /** For how many intervals an estimate of the rates serves. */
    private static final int SERVES = 8;

    /** In intervals: the least that a pulse in a factor may last. */
    private static final int PULSE_SPAN = 64;

    // After a switch in a factor, lengths start at a share of the run, and grow while the factors change by less than a
    // share
    // from one interval to the next, for at most so many intervals.
    private static final double AFTER_A_SWITCH = 1e-8;
    private static final double STEADY = 0.02;
    private static final int LONGEST_START = 2000;

    // The shortest length, as a share of the time so far, and at the start as a share of the run.
    private static final double FINEST = 1e-9;
    private static final double FIRST = 1e-12;

    private static final double SAME_TIME = 1e-13;
    private static final double[] DIGITS = {1, 2, 5};

    private final FlowHost host;
    private final VariableValues variables;
    private final NoiseRates rates;
    private final NoisePulses pulses;
    private final ThresholdProximity proximity;
    private final RecrossingCheck recrossings;
    private final CompiledExpressions.Evaluator schedule;
    private final double[] scheduleAtStart;
    private final double[] scheduleLater;
    private final double until;
    private final double refinement;

    /** The lengths to choose from, in rising order. The fields below are positions in it. */
    private final double[] lengths;

    private final int lowestForRates;
    private final int lowestForFollowers;
    private int rungForRates;
    private int rung;

    private int servesLeft;
    private int startLeft;
    private double factorChange;
    private double largestFactor;
    private boolean isUnresolved;
    private double timeUnresolved;

    NoiseIntervals(
            ResolvedModel resolved,
            NoiseTerms terms,
            Simulation sim,
            VariableValues variables,
            IntToDoubleFunction records) {
        this.host = FlowHost.of(sim);
        this.variables = variables;
        this.until = host.until();
        this.refinement = RunInstruments.of(sim)
                .find(NoiseRefinement.class)
                .map(NoiseRefinement::factor)
                .orElse(1.0);
        this.rates = new NoiseRates(resolved, terms, variables, until);
        this.pulses = new NoisePulses(terms, variables, host);
        this.proximity = new ThresholdProximity(terms, sim, variables, records, refinement);
        if (terms.watchesDelayedNoise) {
            host.warn("A condition, max or min reads the delayed value of a noisy state. That past is known only at "
                    + "some points, so crossings and extremes between those are missed. "
                    + "Watch the state itself, and delay the result.");
        }
        this.recrossings = new RecrossingCheck(resolved, host);
        this.schedule = terms.schedule.on(variables.runtime);
        this.scheduleAtStart = new double[terms.scheduleSize];
        this.scheduleLater = new double[terms.scheduleSize];
        this.lengths = roundLengths(FIRST * until, until / FEWEST / refinement);
        this.lowestForRates = rungAtMost(until / MOST / refinement, lengths.length - 1);
        this.lowestForFollowers = rungAtMost(until / MOST_FOR_FOLLOWERS / refinement, lengths.length - 1);
        this.rungForRates = lengths.length - 1;
        // What is watched may be flat at the start, as x^2 is at 0, so the intervals grow from next to nothing.
        this.rung = proximity.watchesAnything() ? 0 : rungForRates;
    }

    /** A time that rounding cannot put before something that happens now. */
    static double justAfter(double time) {
        return time + SAME_TIME * time + Double.MIN_NORMAL;
    }

    double endOfNext(double now) {
        if (servesLeft-- <= 0) {
            followRates(now);
        }
        double longest = lengths[rungForRates];
        double wanted = Math.max(proximity.longestInterval(longest), FINEST * now);
        rung = rungAtMost(wanted, Math.min(highestAfterASwitch(), rungForRates));
        double round = (Math.floor(now / lengths[rung] + 0.01) + 1) * lengths[rung];
        double end = firstScheduledChange(now, justAfter(round) >= until ? until : round);
        if (isUnresolved) {
            noteUnresolved(end - now);
        }
        return end;
    }

    /** A factor has switched to another formula, which may be a brief pulse that no probe would meet. */
    void startAfresh() {
        rung = rungAtMost(AFTER_A_SWITCH * until, rung);
        startLeft = LONGEST_START;
        factorChange = 0;
        largestFactor = 0;
        servesLeft = 0;
    }

    /** Hears of each factor at the start of the last interval and of this one. */
    void noteFactor(double before, double now) {
        largestFactor = Math.max(largestFactor, Math.abs(now));
        if (now != before) {
            factorChange = Math.max(factorChange, Math.abs(now - before) / Math.max(Math.abs(before), largestFactor));
        }
    }

    private int highestAfterASwitch() {
        double change = factorChange * refinement;
        factorChange = 0;
        startLeft = rung >= rungForRates ? 0 : startLeft - 1;
        if (startLeft <= 0 || change < STEADY / 2) {
            return rung + 1;
        }
        return change > 2 * STEADY && lengths[rung] > AFTER_A_SWITCH * until ? rung - 1 : rung;
    }

    void noteSwitch() {
        servesLeft = 0;
    }

    void beforeEvent(int event, double now) {
        recrossings.noteFiring(event, now, lengths[rung]);
        proximity.beforeEvent();
    }

    void afterEvent() {
        servesLeft = 0;
        proximity.afterEvent();
    }

    private void followRates(double now) {
        rates.moveTo(justAfter(now));
        rungForRates = Math.min(rungForRates + 1, lengths.length - 1);
        while (rungForRates > 0 && pulses.mayLieBetween(now, now + PULSE_SPAN * refinement * lengths[rungForRates])) {
            rungForRates--;
        }
        while (true) {
            double length = lengths[rungForRates];
            double own = length * rates.fastestWithin(SERVES * length);
            double following = length * rates.fastestFollower();
            if ((own <= RESOLVED / refinement || rungForRates <= lowestForRates)
                    && (following <= RESOLVED / refinement || rungForRates <= lowestForFollowers)) {
                isUnresolved = Math.max(own, following) > UNRESOLVED;
                servesLeft = SERVES - 1;
                return;
            }
            rungForRates--;
        }
    }

    private void noteUnresolved(double duration) {
        boolean hasWarned = timeUnresolved > UNRESOLVED_SHARE * until;
        timeUnresolved += duration;
        if (!hasWarned && timeUnresolved > UNRESOLVED_SHARE * until) {
            host.warn("A state that noise drives changes too fast for a run of this length, so its quickest "
                    + "fluctuations may be too small. Shorten the run.");
        }
    }

    /** Bisects for the first timer or switch in time, so that it meets the path itself and not a chord of it. */
    private double firstScheduledChange(double now, double end) {
        if (scheduleAtStart.length == 0) {
            return end;
        }
        double before = justAfter(now);
        schedule.run(before, variables.states(), scheduleAtStart);
        double after = end - SAME_TIME * end;
        if (after <= before || !hasChangedAt(after)) {
            return end;
        }
        while (after - before > 2 * Math.ulp(after)) {
            double middle = before + (after - before) / 2;
            if (hasChangedAt(middle)) {
                after = middle;
            } else {
                before = middle;
            }
        }
        servesLeft = 0;
        return after;
    }

    private boolean hasChangedAt(double time) {
        schedule.run(time, variables.states(), scheduleLater);
        return !Arrays.equals(scheduleAtStart, scheduleLater);
    }

    private int rungAtMost(double length, int highest) {
        int found = highest;
        while (found > 0 && lengths[found] > length) {
            found--;
        }
        return found;
    }

    private static double[] roundLengths(double shortest, double longest) {
        int first = (int) Math.floor(Math.log10(Math.max(shortest, Double.MIN_NORMAL)));
        double[] all = new double[DIGITS.length * (2 - (int) Math.log10(FIRST))];
        Arrays.setAll(all, i -> DIGITS[i % DIGITS.length] * Math.pow(10, Math.floorDiv(i, DIGITS.length) + first));
        int count = 1;
        while (count < all.length && all[count] <= justAfter(longest)) {
            count++;
        }
        return Arrays.copyOf(all, count);
    }
}
