package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.PolynomialColumn;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.StaleSet;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.instrument.RunInstruments;
import dualclock.ode.internal.noise.NoiseRefinement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Step-size control for the noise of one solved group under next-event, by the rules of equations. Each system has
 * intervals of its own, which are chosen from the present alone. An event that concerns the noise cuts an interval
 * short.
 */
final class NoiseSpacing implements Roster.Observer {
    // The fewest intervals in a run, the most that a rate asks for, and the fewest in the shortest delay.
    private static final double FEWEST = 1000;
    private static final double MOST = 2e6;
    private static final double FEWEST_IN_A_LAG = 25;

    // A rate times a length: the most that is wanted, and what gets a warning.
    private static final double RESOLVED = 0.0101;
    private static final double UNRESOLVED = 0.05;

    // The shortest length, as a share of the time so far, and as a share of the run.
    private static final double FINEST = 5e-8;
    private static final double FIRST = 1e-10;

    private static final double GROWTH = 2.6;
    private static final int PULSE_SPAN = 64;

    /** The share by which the time may change a factor that has switches within an interval. */
    private static final double STEADY = 0.02;

    /** In standard deviations of the interval: a state that an event moves by less has been put back on a barrier. */
    private static final double ON_A_BARRIER = 1e-4;

    private final RunServices run;
    private final MemberNoise noise;
    private final StateLayout layout;
    private final Tape tape;
    private final TapeSearch search;
    private final boolean isJoint;
    private final StaleSet disturbed;
    private final List<NoiseLevels> levels = new ArrayList<>();
    private final double until;
    private final double refinement;
    private final Population systems;
    private final List<NoiseTimetable> timetables = new ArrayList<>();
    private double longest;

    // By system: the end of its interval, and the length that was chosen or else 0.
    private double[] ends = new double[0];
    private double[] lengths = new double[0];

    // By entry.
    private int[] roots = new int[0];
    private double[] drifts = new double[0];
    private double[] jumps = new double[0];
    private double[] direction = new double[0];

    private double[] tangents = new double[0];
    private double largestFactor;
    private double timeUnresolved;

    NoiseSpacing(RunServices run, MemberNoise noise, Population systems, boolean isJoint) {
        this.run = run;
        this.noise = noise;
        this.layout = noise.layout;
        this.tape = noise.writer.tape;
        this.search = new TapeSearch(tape);
        this.isJoint = isJoint;
        this.systems = systems;
        this.disturbed = new StaleSet(systems);
        this.until = run.host().until();
        this.refinement = RunInstruments.of(run.sim())
                .find(NoiseRefinement.class)
                .map(NoiseRefinement::factor)
                .orElse(1.0);
        this.longest = until / FEWEST / refinement;
        run.plan().plan.delays().values().forEach(delay -> fitInto(delay.lag()));
        systems.roster().addObserver(this);
    }

    /** Returns what the group has to hear of, for the sake of its noise. */
    Set<Dependency> arm() {
        ContinuousPlan plan = run.plan();
        Set<Field> noisy = new HashSet<>();
        Set<Dependency> all = new LinkedHashSet<>();
        for (SolvedField field : noise.fields) {
            AgentProgram.Noise own = plan.plan.noises().get(field.integrand.field());
            if (own != null) {
                noisy.add(field.integrand.field());
                all.add(Dependency.onOwn(Field.builtIn(field.population.type(), Field.Kind.ALIVE)));
                all.addAll(plan.plan.dependencies().of(own.factor()));
            }
        }
        for (ContinuousPlan.Watched watched : plan.watched) {
            if (plan.reads(watched.formula(), noisy)) {
                levels.add(new NoiseLevels(run, watched, noise, refinement));
                all.addAll(plan.plan.dependencies().of(watched.formula()));
            }
        }
        for (PlannedEvent event : plan.plan.events()) {
            EventRule.Kind kind = event.rule().kind();
            if (kind == EventRule.Kind.AFTER && touches(event, noisy)) {
                fitInto(event.trigger());
            } else if ((kind == EventRule.Kind.EVERY || kind == EventRule.Kind.AT) && touches(event, noisy)) {
                timetables.add(new NoiseTimetable(run, event));
            }
        }
        for (Field field : plan.plan.derivatives().keySet()) {
            AgentProgram.Delay delay = plan.plan.delays().get(field);
            if (delay == null || plan.plan.variation().of(delay.input()) == Variation.CONTINUOUS) {
                all.removeIf(it -> it.field().equals(Dependency.signalOf(field)));
            }
        }
        plan.plan.noises().values().forEach(own -> all.removeIf(it -> it.field().equals(own.forcing())));
        all.forEach(it -> run.state().addReader(disturbed, isJoint ? RunServices.onAnyone(it.field()) : it));
        return all;
    }

    @Override
    public void grown(int capacity) {
        ends = Arrays.copyOf(ends, capacity);
        lengths = Arrays.copyOf(lengths, capacity);
    }

    @Override
    public void released(int slot) {
        ends[slot] = 0;
        lengths[slot] = 0;
    }

    /** Starts a new interval for the system that is laid out, if it needs one, and returns the end of its interval. */
    double renew(int system) {
        double now = run.state().now();
        boolean hasJumped = takeJumps();
        boolean isOver = now >= ends[system];
        boolean isDisturbed = disturbed.isMarked(system);
        disturbed.unmark(system);
        if (!isOver && !isDisturbed && !hasJumped) {
            return ends[system];
        }
        double rate = writeDrifts();
        noise.writeFactors();
        double length = usualLength(rate);
        double end = tape.readsTime() ? Math.min(until, search.firstSwitch(Math.min(until, now + 2 * length))) : until;
        length = tape.readsTime() ? whileFactorsHold(now, length, end) : length;
        double usual = length;
        boolean isOnALevel = false;
        for (int i = 0; i < levels.size(); i++) {
            length = Math.min(
                    length,
                    levels.get(i).longestInterval(isJoint ? -1 : system, drifts, usual, lengths[system], hasJumped));
            isOnALevel |= levels.get(i).isOnALevel();
        }
        if (hasJumped && lengths[system] > 0 && noteJumps(isOnALevel, lengths[system], isOver)) {
            return ends[system];
        }
        // What is watched may be flat at the start, as x^2 is at 0, so the intervals grow from next to nothing.
        length = levels.isEmpty() ? length : Math.min(length, GROWTH * lengths[system]);
        lengths[system] = roundedDown(Math.max(length, Math.max(FINEST * now, FIRST * until)));
        double round = (Math.floor(now / lengths[system] + 0.01) + 1) * lengths[system];
        for (int i = 0; i < timetables.size(); i++) {
            end = Math.min(end, timetables.get(i).nextFor(systems, system));
        }
        end = Math.max(Math.min(end, round), now + Math.max(FIRST * now, Math.ulp(until)));
        ends[system] = end > until * (1 - 1e-13) ? until : end;
        noise.force(ends[system]);
        if (rate * lengths[system] > UNRESOLVED && (timeUnresolved += ends[system] - now) > until / 100) {
            run.state()
                    .warn("A state that noise drives changes too fast for a run of this length, so its quickest "
                            + "fluctuations may be too small. Shorten the run.");
            timeUnresolved = Double.NEGATIVE_INFINITY;
        }
        return ends[system];
    }

    private void fitInto(Formula delay) {
        if (delay.body() instanceof Term.Constant lag && lag.value() > 0) {
            longest = Math.min(longest, Math.max(until / MOST, lag.value() / FEWEST_IN_A_LAG) / refinement);
        }
    }

    private static boolean touches(PlannedEvent event, Set<Field> noisy) {
        Set<Field> touched = new HashSet<>(event.fieldsRead());
        Terms.forEachStatement(event.action(), statement -> {
            if (statement instanceof Statement.Assign it) {
                touched.add(Dependency.signalOf(it.field()));
            }
        });
        return noisy.stream().map(Dependency::signalOf).anyMatch(touched::contains);
    }

    private boolean takeJumps() {
        if (jumps.length != layout.size()) {
            jumps = new double[layout.size()];
            drifts = new double[jumps.length];
            direction = new double[jumps.length];
        }
        boolean hasJumped = false;
        for (int index = 0; index < jumps.length; index++) {
            jumps[index] = noise.pathAt(index) == null
                    ? Double.NaN
                    : layout.fieldAt(index).column.takeJump(layout.slotAt(index));
            hasJumped |= !Double.isNaN(jumps[index]);
        }
        return hasJumped;
    }

    /**
     * Mirrors the rest of the interval for a state that has been put back on its level, which is the symmetrized Euler
     * scheme (Bossy, Gobet and Talay 2004). Returns whether the interval goes on.
     */
    private boolean noteJumps(boolean isOnALevel, double length, boolean isOver) {
        boolean hasMirrored = false;
        for (int index = 0; index < jumps.length; index++) {
            MemberNoise.Path path = noise.pathAt(index);
            if (path == null || Double.isNaN(jumps[index])) {
                continue;
            }
            if (isOnALevel
                    && !isOver
                    && jumps[index] < ON_A_BARRIER * Math.abs(noise.factors[index]) * Math.sqrt(length)) {
                noise.push(index, -2 * (drifts[index] + noise.forcingAt(index)));
                hasMirrored = true;
            } else {
                noise.noteJump(index, path);
            }
        }
        return hasMirrored;
    }

    /**
     * Returns the fastest rate of the derivatives, by the power method. The states are held, so nothing sees their
     * future.
     */
    private double writeDrifts() {
        for (int index = 0; index < drifts.length; index++) {
            if (layout.slotAt(index) != StateLayout.NOBODY) {
                PolynomialColumn column = layout.fieldAt(index).column;
                column.hold(layout.slotAt(index), column.get(layout.slotAt(index)));
            }
        }
        Arrays.fill(drifts, 0);
        noise.writer.begin();
        if (roots.length != drifts.length) {
            roots = new int[drifts.length];
        }
        Arrays.fill(roots, tape.constant(0));
        for (int index = 0; index < drifts.length; index++) {
            SolvedField field = layout.fieldAt(index);
            int slot = layout.slotAt(index);
            try {
                roots[index] = slot == StateLayout.NOBODY
                        ? roots[index]
                        : noise.writer.append(field.writer, slot, field.population.keyOf(slot));
            } catch (RuleFailure failure) {
                // The solver meets it again, and reports it.
                return 0;
            }
            drifts[index] = tape.valueOf(roots[index]) - noise.forcingAt(index);
            direction[index] = Math.cos(1.0 + (double) index * index);
        }
        tangents = tangents.length < tape.size() ? new double[2 * tape.size()] : tangents;
        double growth = 1;
        // The first two rounds only find the direction, and six are a whole number of turns for loops of up to three
        // states.
        for (int round = 0; round < 8; round++) {
            tape.tangents(direction, tangents);
            double norm = 0;
            for (int root : roots) {
                norm = Math.max(norm, Math.abs(tangents[root]));
            }
            if (!(norm > 0 && Double.isFinite(norm))) {
                return 0;
            }
            for (int index = 0; index < roots.length; index++) {
                direction[index] = tangents[roots[index]] / norm;
            }
            growth *= round < 2 ? 1 : norm;
        }
        return Math.pow(growth, 1.0 / 6);
    }

    private double usualLength(double rate) {
        double length = Math.max(until / MOST, RESOLVED / rate);
        for (double slope : noise.slopes) {
            // The slope of a root has no bound near 0, where little is at stake.
            length = Math.min(length, Math.max(10 * until / MOST, RESOLVED / (slope * slope)));
        }
        return Math.min(longest, length / refinement);
    }

    /**
     * Shortens an interval until no pulse of a factor lies near, and the time changes no factor much up to its next
     * switch.
     */
    private double whileFactorsHold(double now, double usual, double nextSwitch) {
        double shortest = until / MOST / PULSE_SPAN;
        double length = usual;
        for (double factor : noise.factors) {
            largestFactor = Math.max(largestFactor, Math.abs(factor));
        }
        while (length > shortest) {
            double ahead = Math.min(nextSwitch, now + PULSE_SPAN * length);
            boolean holds = search.resolvedUntil(ahead, shortest) >= ahead && search.isResolved(ahead, shortest);
            for (int index = 0; holds && tape.guardCount() > 0 && index < noise.nodes.length; index++) {
                tape.sample(noise.nodes[index], Math.min(nextSwitch, now + length));
                holds = !(Math.abs(tape.valueOf(noise.nodes[index]) - noise.factors[index]) * refinement
                        > STEADY * largestFactor);
            }
            if (holds) {
                break;
            }
            length /= 2;
        }
        return length;
    }

    /** To 1, 2 or 5 times a power of ten, so that intervals end where round ticks and timers fall. */
    private static double roundedDown(double length) {
        double generous = length * (1 + 1e-9);
        double power = Math.pow(10, Math.floor(Math.log10(generous)));
        return power * (generous >= 5 * power ? 5 : generous >= 2 * power ? 2 : 1);
    }
}
