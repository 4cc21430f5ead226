package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.system.OutputMeasure;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Shortens the intervals of the noise near the thresholds and the record of one formula. A path that is seen every h
 * misses a level as if that lay 0.58 standard deviations of an interval further away (Broadie, Glasserman and Kou
 * 1997).
 */
final class NoiseLevels implements Roster.Observer {
    // How many standard deviations of an interval must lie between a quantity and a threshold, or a record.
    private static final double CLEARANCE = 3.5;
    private static final double CLEARANCE_OF_RECORD = 2.5;

    /** By how much the intervals shrink for a quantity that stays at its level. */
    private static final double SHRINKAGE = 256;

    // The standard deviation of the shortest interval, as a share of the way to a threshold or that a record has come.
    private static final double SHARE_OF_APPROACH = 0.001;
    private static final double SHARE_OF_EXCESS = 0.003;

    // In standard deviations of an interval: what is no longer at its level, and what is on it.
    private static final double AWAY = 30;
    private static final double ON = 1e-4;

    private static final double FEWEST_TO_A_CROSSING = 200;

    private final RunServices run;
    private final ContinuousPlan.Watched watched;
    private final MemberNoise noise;
    private final Tape tape;
    private final Population population;
    private final CompiledRule rule;
    private final double refinement;
    private final IntConsumer addEntry = this::addEntry;

    // By member: the formula's last value or NaN, the longest time that noise would have needed to reach a threshold
    // since it
    // changed, and whether that approach began far away.
    private double[] values = new double[0];
    private double[] approaches = new double[0];
    private boolean[] isFromAfar = new boolean[0];

    // Of the gap that was last looked at.
    private double[] drifts = new double[0];
    private double drift;
    private double variance;

    private double first = Double.NaN;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private boolean isOnALevel;
    private boolean hasWarned;

    NoiseLevels(RunServices run, ContinuousPlan.Watched watched, MemberNoise noise, double refinement) {
        this.run = run;
        this.watched = watched;
        this.noise = noise;
        this.tape = noise.writer.tape;
        this.refinement = refinement;
        this.population = run.state().populationOf(watched.formula().owner());
        this.rule = run.linker().bind(run.plan().traced.of(watched.formula()).writer());
        population.roster().addObserver(this);
    }

    @Override
    public void grown(int capacity) {
        int known = values.length;
        values = Arrays.copyOf(values, capacity);
        Arrays.fill(values, known, capacity, Double.NaN);
        approaches = Arrays.copyOf(approaches, capacity);
        isFromAfar = Arrays.copyOf(isFromAfar, capacity);
    }

    @Override
    public void released(int slot) {
        values[slot] = Double.NaN;
    }

    /**
     * How long the next interval may be, if it would be {@code usual} far from all levels.
     *
     * @param member whose formula counts, or -1 for all
     * @param last the length of the last interval
     */
    double longestInterval(int member, double[] entryDrifts, double usual, double last, boolean hasJumped) {
        drifts = entryDrifts;
        isOnALevel = false;
        double longest = usual;
        for (int position = 0; position < (member < 0 ? population.size() : 1); position++) {
            int slot = member < 0 ? population.memberAt(position) : member;
            noise.writer.begin();
            try {
                int root = noise.writer.append(rule, slot, population.keyOf(slot));
                longest = shorter(longest, nearThresholds(slot, tape.valueOf(root), usual, last, hasJumped));
                longest = watched.kind() == null ? longest : shorter(longest, nearRecord(root, usual));
            } catch (RuleFailure failure) {
                // Whatever follows the formula meets it too, and knows if it is a fault.
                values[slot] = Double.NaN;
            }
        }
        return longest;
    }

    /** Whether some member was on a threshold at the last look. */
    boolean isOnALevel() {
        return isOnALevel;
    }

    /** One approach costs few intervals however short they get, but staying at the level would cost without end. */
    private double nearThresholds(int slot, double value, double usual, double last, boolean hasJumped) {
        double nearest = Double.POSITIVE_INFINITY;
        double clear = Double.POSITIVE_INFINITY;
        double soonest = Double.POSITIVE_INFINITY;
        for (int guard = 0; guard < tape.guardCount(); guard++) {
            double gap = Math.abs(tape.valueOf(tape.highOf(guard)) - tape.valueOf(tape.lowOf(guard)));
            if (look(tape.highOf(guard), tape.lowOf(guard))) {
                nearest = shorter(nearest, gap * gap / variance);
                clear = shorter(clear, timeToCover(gap, CLEARANCE));
                soonest = shorter(soonest, timeToCover(gap, 1));
            }
        }
        boolean isOn = nearest <= ON * ON * last;
        boolean isPlaced = Double.isNaN(values[slot]) || (hasJumped && nearest > AWAY * last);
        if (isPlaced || value != values[slot] || (isOn && hasJumped)) {
            if (!isPlaced && !isFromAfar[slot] && (hasJumped || (value != 0 && values[slot] == 0))) {
                warnOfRecrossing();
            }
            approaches[slot] = 0;
            isFromAfar[slot] = isPlaced && !isOn;
        }
        values[slot] = value;
        isOnALevel |= isOn;
        if (nearest == Double.POSITIVE_INFINITY) {
            return nearest;
        }
        double shrunk = usual / SHRINKAGE;
        approaches[slot] = Math.max(approaches[slot], nearest);
        isFromAfar[slot] |= approaches[slot] > AWAY * AWAY * shrunk;
        if (!isFromAfar[slot]) {
            return Math.max(shrunk, clear);
        }
        double age = run.state().now() - population.roster().birthTimeOf(slot);
        double base = Math.min(usual, (age + soonest) / FEWEST_TO_A_CROSSING / refinement);
        double shortest =
                Math.min(base / SHRINKAGE, SHARE_OF_APPROACH * SHARE_OF_APPROACH * approaches[slot] / refinement);
        return Math.min(base, Math.max(shortest, clear));
    }

    private double nearRecord(int root, double usual) {
        double value = tape.valueOf(root);
        if (run.state().now() < run.sim().warmup() || Double.isNaN(value)) {
            return usual;
        }
        first = Double.isNaN(first) ? value : first;
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
        if (!look(root, -1)) {
            return usual;
        }
        return Math.min(
                watched.kind() == OutputMeasure.Kind.MIN ? usual : nearRecord(highest, value, usual),
                watched.kind() == OutputMeasure.Kind.MAX ? usual : nearRecord(lowest, value, usual));
    }

    private double nearRecord(double record, double value, double usual) {
        double deviation = SHARE_OF_EXCESS * (record - first);
        double shortest = Math.max(usual / SHRINKAGE, deviation * deviation / variance / refinement);
        return Math.max(shortest, timeToCover(Math.abs(record - value), CLEARANCE_OF_RECORD));
    }

    /**
     * Finds the drift and the variance of one node less another, or less nothing, and returns whether noise moves that.
     */
    private boolean look(int node, int less) {
        drift = 0;
        variance = 0;
        tape.addGradient(node, 1, noise.gradient);
        if (less >= 0) {
            tape.addGradient(less, -1, noise.gradient);
            tape.forEachState(less, addEntry);
        }
        tape.forEachState(node, addEntry);
        return variance > 0;
    }

    private void addEntry(int index) {
        double spread = noise.gradient[index] * noise.factors[index];
        variance += spread * spread;
        drift += noise.gradient[index] * drifts[index];
        noise.gradient[index] = 0;
    }

    /** The time h at which the drift and so many standard deviations come to a distance: |m| h + k s √h = d. */
    private double timeToCover(double distance, double deviations) {
        double spread = deviations * Math.sqrt(variance);
        double root = 2 * distance / (spread + Math.sqrt(spread * spread + 4 * Math.abs(drift) * distance));
        return root * root;
    }

    private void warnOfRecrossing() {
        if (watched.tallied() != null && !hasWarned) {
            hasWarned = true;
            run.state()
                    .warn("A state with noise crosses a level without end once it is there, so how often "
                            + MessageText.quoted(watched.tallied())
                            + " fires means nothing. Let the event move the state "
                            + "away, or let a second level arm it again.");
        }
    }

    /** Passes over a NaN. */
    private static double shorter(double length, double other) {
        return other < length ? other : length;
    }
}
