package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PolynomialPieces;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.instrument.RunInstruments;
import dualclock.ode.internal.analysis.Modes;
import dualclock.ode.internal.flow.DerivativeCallBudget;
import dualclock.ode.internal.flow.NextEventSolver;
import dualclock.ode.internal.flow.SolverOverride;
import dualclock.ode.internal.integrator.OneStepPath;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes one step of a system whose derivatives have just been written, and puts it into the columns as the next piece.
 * The piece ends at the first switch. Derivatives that are constants need no solver, and give straight lines.
 */
final class PieceSolver {
    /** A system starts afresh at each event that it reads, so it gets more calls than equations do. */
    private static final double MORE_CALLS = 10;

    /** For writing the tape and searching it. */
    private static final double NANOSECONDS_PER_NODE = 40;

    private final RunServices run;
    private final ModelState state;
    private final TapeWriter writer;
    private final StateLayout layout;
    private final Tape tape;
    private final TapeSearch search;
    private final List<SolvedField> fields;
    private final NextEventSolver solver;
    private final DerivativeCallBudget budget;
    private final TapedSystem system;
    private final double[] coefficients = new double[PolynomialPieces.MOST_DEGREE + 1];
    private double[] states = new double[0];
    private @Nullable OneStepPath path;
    private double nextLength;
    private boolean endsAtASwitch;

    PieceSolver(RunServices run, TapeWriter writer, List<SolvedField> fields) {
        this.run = run;
        this.state = run.state();
        this.writer = writer;
        this.layout = writer.layout;
        this.tape = writer.tape;
        this.search = new TapeSearch(tape);
        this.fields = fields;
        this.solver = RunInstruments.of(run.sim())
                .find(SolverOverride.class)
                .map(SolverOverride::solver)
                .orElse(state.program().solver());
        this.budget = new DerivativeCallBudget(run.host(), MORE_CALLS * DerivativeCallBudget.usualFor(1));
        this.system = new TapedSystem(writer, budget, run.host().work());
    }

    /** Call when the layout has changed its size. */
    void dropPath() {
        path = null;
        system.jacobian.withdrawPattern();
    }

    /**
     * Returns the end of the piece.
     *
     * @param length of the step to try first, or 0
     * @param systems how many like it share the work
     */
    double solve(double limit, double length, int systems) {
        double now = state.now();
        boolean isStraight = proposeTangents();
        double reach = search.resolvedUntil(limit, run.shortestStep());
        if (!isStraight && tape.readsTime()) {
            reach = Math.min(reach, now + budget.longestStep() * systems);
        }
        run.host().work().addNanoseconds(NANOSECONDS_PER_NODE * tape.size());
        system.share = 1.0 / systems;
        nextLength = length;
        while (true) {
            double end = isStraight ? reach : step(reach);
            int lost = isStraight ? -1 : firstLostEntry(end);
            if (lost >= 0 && end - now <= 4 * Math.ulp(end)) {
                throw new NumericalBreakdown(
                        layout.nameOf(lost) + " has no solution from here on" + NumericalBreakdown.USUAL_CAUSES);
            }
            if (lost >= 0 || !search.isResolved(end, run.shortestStep())) {
                reach = now + (end - now) / 2;
                continue;
            }
            double firstSwitch = search.firstSwitch(end);
            endsAtASwitch = firstSwitch <= end;
            if (isStraight || !endsAtASwitch || !Objects.requireNonNull(path).needsRedoingFor(firstSwitch)) {
                return Math.min(end, firstSwitch);
            }
            reach = Math.min(reach, now + path.nextLength());
        }
    }

    /** Shows the Jacobian at the start of the piece, and returns its size. */
    int showTo(Modes modes) {
        // The solver's own pattern must stay as it is.
        TapedSystem shown = new TapedSystem(writer, budget, run.host().work());
        if (shown.sparsity().isPresent()) {
            modes.note(shown, state.now(), states);
        }
        return states.length;
    }

    /** The length of step that suits the system's next piece. */
    double nextLength() {
        return nextLength;
    }

    boolean endsAtASwitch() {
        return endsAtASwitch;
    }

    /** The entry whose derivative has that switch. */
    int switchingEntry() {
        return writer.entryOf(search.failedGuard());
    }

    /** The entry whose derivative changes fastest at the start of the piece. */
    int fastestEntry() {
        int fastest = 0;
        double most = -1;
        for (int index = 0; index < states.length; index++) {
            tape.sample(writer.roots()[index], state.now());
            double change = Math.abs(tape.slopeOf(writer.roots()[index]));
            if (layout.slotAt(index) != StateLayout.NOBODY && !(change <= most)) {
                fastest = index;
                most = change;
            }
        }
        return fastest;
    }

    /** Returns whether the tangents are the solution. */
    private boolean proposeTangents() {
        states = states.length == layout.size() ? states : new double[layout.size()];
        boolean isStraight = true;
        for (int index = 0; index < states.length; index++) {
            int slot = layout.slotAt(index);
            states[index] = 0;
            if (slot != StateLayout.NOBODY) {
                int root = writer.roots()[index];
                states[index] = layout.fieldAt(index).column.get(slot);
                coefficients[0] = states[index];
                coefficients[1] = tape.valueOf(root);
                layout.fieldAt(index).column.propose(slot, 1, coefficients, 1);
                isStraight &= tape.isConstant(root);
            }
        }
        return isStraight;
    }

    private double step(double reach) {
        double now = state.now();
        if (system.jacobian.hasOutgrownPattern()) {
            dropPath();
        }
        if (path == null) {
            path = (OneStepPath) solver.pathOf(system, new double[] {largestState()}, run.sim());
        }
        system.limit = reach;
        path.restart(now, states, nextLength);
        double end = path.reach(now);
        // A step that was cut short says nothing against a longer one.
        nextLength = end < reach ? path.nextLength() : Math.max(nextLength, path.nextLength());
        for (int index = 0; index < states.length; index++) {
            int slot = layout.slotAt(index);
            if (slot != StateLayout.NOBODY && !tape.isConstant(writer.roots()[index])) {
                layout.fieldAt(index)
                        .column
                        .propose(slot, end - now, coefficients, path.polynomialOf(index, coefficients));
            }
        }
        tape.forgetSamples();
        return end;
    }

    /**
     * Dense output has stages of its own, which can lie where a derivative does not exist. Returns -1 if all is well.
     */
    private int firstLostEntry(double end) {
        for (int index = 0; index < states.length; index++) {
            int slot = layout.slotAt(index);
            if (slot != StateLayout.NOBODY
                    && !Double.isFinite(layout.fieldAt(index).column.valueAt(slot, end))) {
                return index;
            }
        }
        return -1;
    }

    /** Of all members, since they share the solver and so its tolerance. */
    private double largestState() {
        double largest = 0;
        for (SolvedField field : fields) {
            for (int position = 0; position < field.population.size(); position++) {
                largest = Math.max(largest, Math.abs(field.column.get(field.population.memberAt(position))));
            }
        }
        return largest;
    }
}
