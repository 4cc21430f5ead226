package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PlaneSpace;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.Flow;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.flow.SolverWorkCounter;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.integrator.FixedStepIntegrator;
import dualclock.ode.internal.integrator.OdeSystem;
import dualclock.ode.internal.linear.SparsityPattern;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Under the fixed-step clock, takes one step a tick over the solved quantities of all members together. */
final class SteppedStates implements Flow, OdeSystem {
    private static final double NANOSECONDS_PER_STATE = 15;

    private final RunServices run;
    private final ModelState state;
    private final Flow.Method method;
    private final StateLayout layout;
    private final TapeWriter writer;
    private final TapeJacobian jacobian;
    private final SolverWorkCounter work;
    private final DelayLine[] delays;
    private final @Nullable MemberNoise noise;

    /** By the place of the field. */
    private final CompiledRule[] derivatives;

    /** Those whose index of places has to follow each stage. */
    private final Population[] movers;

    private @Nullable FixedStepIntegrator integrator;
    private double[] states = new double[0];
    private double[] before = new double[0];

    /** By entry, whether it is an integral whose formula has been undefined. */
    private boolean[] undefined = new boolean[0];

    private boolean hasOutgrownPattern;

    SteppedStates(RunServices run, List<SolvedField> fields, List<DelayLine> delays, Flow.Method method) {
        this.run = run;
        this.state = run.state();
        this.method = method;
        this.layout = new StateLayout(fields);
        this.writer = new TapeWriter(layout, run.tracer(), state, false);
        this.jacobian = new TapeJacobian(writer);
        this.work = run.host().work();
        this.delays = delays.toArray(DelayLine[]::new);
        this.noise = MemberNoise.of(run, fields, layout);
        this.derivatives = fields.stream()
                .map(field -> run.linker()
                        .bind(run.plan().traced.of(field.integrand.derivative()).plain()))
                .toArray(CompiledRule[]::new);
        this.movers = fields.stream()
                .filter(field -> field.integrand.field().kind() != Field.Kind.STATE)
                .map(field -> field.population)
                .distinct()
                .toArray(Population[]::new);
    }

    @Override
    public void step(double from, double to) {
        state.standAt(from);
        for (DelayLine delay : delays) {
            delay.leave(from, to - from);
        }
        if (derivatives.length > 0) {
            stepStates(from, to);
        }
        load(to, states);
        for (DelayLine delay : delays) {
            delay.arrive(to);
        }
        for (DelayLine delay : delays) {
            delay.load(to);
        }
    }

    private void stepStates(double from, double to) {
        if (layout.arrangeAll()) {
            dropIntegrator();
            states = new double[layout.size()];
            before = new double[states.length];
            undefined = new boolean[states.length];
        }
        if (noise != null) {
            noise.writeFactors();
            noise.force(to);
        }
        for (int index = 0; index < states.length; index++) {
            int slot = layout.slotAt(index);
            double value = slot == StateLayout.NOBODY
                    ? 0
                    : layout.fieldAt(index).column.get(slot);
            undefined[index] = Double.isNaN(value);
            before[index] = undefined[index] ? 0 : value;
        }
        do {
            if (hasOutgrownPattern) {
                dropIntegrator();
                load(from, before);
            }
            System.arraycopy(before, 0, states, 0, states.length);
            integrator = integrator == null ? FixedStepIntegrator.of(method, this) : integrator;
            integrator.step(from, to, states);
        } while (hasOutgrownPattern);
        for (int index = 0; index < states.length; index++) {
            if (undefined[index]) {
                states[index] = Double.NaN;
            } else if (!Double.isFinite(states[index])) {
                throw new NumericalBreakdown(nameOf(index) + " has become " + NumberText.exact(states[index])
                        + ", so this step is unstable");
            }
        }
    }

    @Override
    public double plan(double from, double limit) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void moveTo(double time) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int size() {
        return layout.size();
    }

    @Override
    public String nameOf(int index) {
        return layout.nameOf(index);
    }

    @Override
    public boolean readsTime() {
        return true;
    }

    @Override
    public int velocityOf(int index) {
        return layout.indexBeside(index, layout.fieldAt(index).integrand.velocity());
    }

    @Override
    public void derivatives(double time, double[] trial, double[] out) {
        work.addDerivativeCalls(1);
        work.addNanoseconds(NANOSECONDS_PER_STATE * trial.length);
        load(time, trial);
        run.tracer().beginRound();
        for (int index = 0; index < trial.length; index++) {
            out[index] = layout.slotAt(index) == StateLayout.NOBODY ? 0 : derivativeOf(index);
        }
    }

    @Override
    public Optional<SparsityPattern> sparsity() {
        writeDerivatives();
        return Optional.of(jacobian.issuePattern()
                .orElseThrow(() -> new BadSetting(
                        "fixed_step.method",
                        "cannot be implicit here, since too many states depend on each other; "
                                + "use an explicit one, such as rk4")));
    }

    @Override
    public void jacobian(double time, double[] trial, double[] out) {
        work.addNanoseconds(NANOSECONDS_PER_STATE * writer.tape.size());
        load(time, trial);
        writeDerivatives();
        hasOutgrownPattern |= jacobian.hasOutgrownPattern();
        jacobian.evaluate(time, trial, out);
    }

    private double derivativeOf(int index) {
        SolvedField field = layout.fieldAt(index);
        int slot = layout.slotAt(index);
        state.beginRule();
        try {
            return derivatives[field.place].run(slot, field.population.keyOf(slot));
        } catch (RuleFailure failure) {
            if (failure.kind() != RuleFailure.Kind.UNDEFINED || field.integrand.role() != Integrand.Role.INTEGRAL) {
                throw field.errorOf(failure, slot);
            }
            undefined[index] = true;
            return 0;
        }
    }

    private void writeDerivatives() {
        try {
            writer.writeDerivatives();
        } catch (RuleFailure failure) {
            throw layout.fieldAt(writer.entry()).errorOf(failure, layout.slotAt(writer.entry()));
        }
    }

    private void dropIntegrator() {
        integrator = null;
        hasOutgrownPattern = false;
        jacobian.withdrawPattern();
    }

    /** No reader is told, since each tick works out anew all that the passing of time can change. */
    private void load(double time, double[] values) {
        state.standAt(time);
        for (int index = 0; index < values.length; index++) {
            if (layout.slotAt(index) != StateLayout.NOBODY) {
                layout.fieldAt(index).column.hold(layout.slotAt(index), values[index]);
            }
        }
        for (DelayLine delay : delays) {
            delay.load(time);
        }
        for (Population population : movers) {
            ((PlaneSpace) state.space()).refile(population);
        }
    }
}
