package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.crossing.SwitchFinder;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PolynomialColumn;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.StaleSet;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Quantities that the next-event clock solves together: as one system for each member of a type, or as one for all. A
 * system takes its next step when its piece ends, and when something that it reads has changed.
 */
final class SolvedGroup implements Roster.Observer {
    /** So many switches in a row, each within this share of the run after the last, are chatter. */
    private static final int MOST_QUICK_SWITCHES = 1000;

    private static final double QUICK = 1e-7;

    /** So many steps in a row, each shorter than this share of the time so far, will not get to the end. */
    private static final int MOST_SHORT_STEPS = 20_000;

    private static final double SHORT = 1e-8;

    private final RunServices run;
    private final ModelState state;
    private final List<SolvedField> fields;
    private final boolean isJoint;

    /** Whose slots number the systems: the world's, if there is one for all. */
    private final Population systems;

    private final StateLayout layout;
    private final TapeWriter writer;
    private final PieceSolver solver;
    private final @Nullable SwitchFinder[] finders;
    private final StaleSet stale;
    private final AgentAgenda.Timers wakeUps;
    private final IntConsumer listener;
    private final double until;
    private final @Nullable NoiseSpacing noise;

    // By system.
    private double[] lengths = new double[0];
    private int[] quickSwitches = new int[0];
    private int[] shortSteps = new int[0];

    /** A fault ends the run only if it outlasts the events of its time, which may remove the member or mend it. */
    private @Nullable IllegalStateException[] faults = new IllegalStateException[0];

    /** Whose switch ends the piece that is being made, or -1. */
    private int switchingEntry;

    private double latestLength;
    private @Nullable ModeSampler sampler;

    /** The listener hears of each member that has a new piece. */
    SolvedGroup(RunServices run, List<SolvedField> fields, boolean isJoint, IntConsumer listener) {
        this.run = run;
        this.state = run.state();
        this.fields = fields;
        this.isJoint = isJoint;
        this.listener = listener;
        this.until = run.host().until();
        this.systems = isJoint ? state.populationOf(EntityType.WORLD) : fields.get(0).population;
        this.layout = new StateLayout(fields);
        this.writer = new TapeWriter(layout, run.tracer(), state, true);
        this.solver = new PieceSolver(run, writer, fields);
        MemberNoise forcings = MemberNoise.of(run, fields, layout);
        this.noise = forcings == null ? null : new NoiseSpacing(run, forcings, systems, isJoint);
        this.finders = fields.stream()
                .map(it -> run.finderFor(it.integrand.derivative()))
                .toArray(SwitchFinder[]::new);
        this.stale = run.upkeep().follow(systems.type(), Stream.of(finders).anyMatch(Objects::nonNull), this::advance);
        this.wakeUps = run.agenda()
                .wakeUps(fields.get(0).integrand.derivative().name(), systems.roster(), (slot, key) -> wake(slot));
    }

    /** Makes it hear of all changes that concern it. */
    void arm(@Nullable ModeSampler modeSampler) {
        sampler = modeSampler;
        systems.roster().addObserver(this);
        Set<Dependency> read = new LinkedHashSet<>();
        for (SolvedField field : fields) {
            read.add(Dependency.onOwn(Dependency.signalOf(field.integrand.field())));
            read.add(Dependency.onOwn(Field.builtIn(field.population.type(), Field.Kind.ALIVE)));
            read.addAll(run.plan().plan.dependencies().of(field.integrand.derivative()));
        }
        if (noise != null) {
            read.addAll(noise.arm());
        }
        read.stream()
                .map(it -> isJoint ? RunServices.onAnyone(it.field()) : it)
                .distinct()
                .forEach(it -> state.addReader(stale, it));
    }

    @Override
    public void grown(int capacity) {
        lengths = Arrays.copyOf(lengths, capacity);
        quickSwitches = Arrays.copyOf(quickSwitches, capacity);
        shortSteps = Arrays.copyOf(shortSteps, capacity);
        faults = Arrays.copyOf(faults, capacity);
    }

    @Override
    public void released(int slot) {
        lengths[slot] = 0;
        quickSwitches[slot] = 0;
        shortSteps[slot] = 0;
        faults[slot] = null;
    }

    private void wake(int system) {
        state.catchUp();
        IllegalStateException fault = faults[system];
        if (fault != null) {
            if (!isIntegral() || !(fault instanceof Undefined)) {
                throw fault;
            }
            fields.get(0).column.hold(system, Double.NaN);
        }
        stale.mark(system);
        state.unsettle();
        run.upkeep().settle();
    }

    private void advance(int system) {
        double now = state.now();
        faults[system] = null;
        if (!isJoint) {
            layout.arrangeOne(system);
        } else if (layout.arrangeAll()) {
            solver.dropPath();
        }
        double limit = noise == null || now >= until ? until : noise.renew(system);
        if (now >= until || (isIntegral() && Double.isNaN(fields.get(0).column.get(system)))) {
            holdUntil(system, Double.POSITIVE_INFINITY);
        } else if (!writeDerivatives(system)) {
            holdUntil(system, Math.max(Math.nextUp(now), now + Math.ulp(run.shortestStep())));
        } else if (writer.tape.knownUntil() <= now) {
            // Something upstream is about to take its own step, which will mark this system again.
            wakeUps.at(system, Math.nextUp(now));
        } else {
            double length = lengths[system] > 0 ? lengths[system] : latestLength;
            double end = solver.solve(Math.min(limit, writer.tape.knownUntil()), length, systems.size());
            lengths[system] = solver.nextLength();
            latestLength = solver.nextLength();
            if (sampler != null) {
                sampler.offer(system, now, solver);
            }
            switchingEntry = solver.endsAtASwitch() ? solver.switchingEntry() : -1;
            end = untilSetsChange(end);
            checkProgress(system, end - now);
            publish(system, end);
        }
    }

    private boolean isIntegral() {
        return fields.get(0).integrand.role() == Integrand.Role.INTEGRAL;
    }

    /** Returns whether all of them exist. */
    private boolean writeDerivatives(int system) {
        try {
            writer.writeDerivatives();
        } catch (RuleFailure failure) {
            IllegalStateException error =
                    layout.fieldAt(writer.entry()).errorOf(failure, layout.slotAt(writer.entry()));
            faults[system] = failure.kind() == RuleFailure.Kind.UNDEFINED ? new Undefined(error) : error;
            return false;
        }
        for (int index = 0; index < layout.size(); index++) {
            double slope = writer.tape.valueOf(writer.roots()[index]);
            if (!Double.isFinite(slope)) {
                SolvedField field = layout.fieldAt(index);
                // A hazard that falls with age may be infinite at birth, and have an integral all the same.
                boolean isAtBirth = field.integrand.role() == Integrand.Role.HAZARD
                        && slope > 0
                        && field.population.roster().birthTimeOf(layout.slotAt(index)) == state.now();
                faults[system] = isAtBirth ? null : field.errorOf(SolvedField.notFinite(slope), layout.slotAt(index));
                return false;
            }
        }
        return true;
    }

    private double untilSetsChange(double limit) {
        double end = limit;
        for (int index = 0; index < layout.size(); index++) {
            if (layout.slotAt(index) != StateLayout.NOBODY) {
                layout.fieldAt(index).column.endAt(layout.slotAt(index), limit);
            }
        }
        for (int index = 0; index < layout.size(); index++) {
            SwitchFinder finder = finders[layout.fieldAt(index).place];
            if (finder != null && layout.slotAt(index) != StateLayout.NOBODY) {
                double change = finder.nextSwitch(layout.slotAt(index), end);
                switchingEntry = change <= end ? index : switchingEntry;
                end = Math.min(end, change);
            }
        }
        return end;
    }

    private void holdUntil(int system, double end) {
        for (int index = 0; index < layout.size(); index++) {
            if (layout.slotAt(index) != StateLayout.NOBODY) {
                PolynomialColumn column = layout.fieldAt(index).column;
                column.hold(layout.slotAt(index), column.get(layout.slotAt(index)));
            }
        }
        publish(system, end);
    }

    private void publish(int system, double end) {
        for (int index = 0; index < layout.size(); index++) {
            if (layout.slotAt(index) != StateLayout.NOBODY) {
                layout.fieldAt(index).column.endAt(layout.slotAt(index), end);
                layout.fieldAt(index).column.publish(layout.slotAt(index));
                listener.accept(layout.slotAt(index));
            }
        }
        // The system reads its own fields, so it has just marked itself.
        int marked = stale.take();
        if (marked >= 0 && marked != system) {
            stale.mark(marked);
        }
        wakeUps.at(system, end);
    }

    private void checkProgress(int system, double length) {
        quickSwitches[system] = length >= QUICK * until ? 0 : quickSwitches[system] + (switchingEntry >= 0 ? 1 : 0);
        shortSteps[system] = length >= SHORT * state.now() ? 0 : shortSteps[system] + 1;
        if (switchingEntry >= 0 && quickSwitches[system] > MOST_QUICK_SWITCHES + writer.tape.guardCount()) {
            throw errorAt(
                    switchingEntry,
                    "switches back and forth without end. A state can be held only on a level that does not move, by a "
                            + "comparison in its own derivative; let events do the switching, "
                            + "with a gap between the levels for "
                            + "on and off, or smooth the switch, as with tanh");
        }
        if (shortSteps[system] > MOST_SHORT_STEPS) {
            throw errorAt(
                    solver.fastestEntry(),
                    "changes too fast for any solver to go on, as when it divides by a distance that has reached 0; "
                            + "let an event step in before that");
        }
    }

    private IllegalStateException errorAt(int index, String problem) {
        return layout.fieldAt(index)
                .errorOf(new RuleFailure(RuleFailure.Kind.OTHER, "", problem), layout.slotAt(index));
    }

    /** The error of a formula that has no value, which a mean over time outlives. */
    private static final class Undefined extends IllegalStateException {
        Undefined(IllegalStateException error) {
            super(error.getMessage());
        }
    }
}
