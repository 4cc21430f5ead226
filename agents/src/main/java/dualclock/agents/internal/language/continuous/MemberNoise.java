package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.Flow;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.random.RandomStream;
import dualclock.ode.internal.noise.BrownianTree;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The Euler-Maruyama and Milstein schemes (Kloeden and Platen 1992) for the states of one layout. As in equations, a
 * constant forcing is added to a derivative over each interval, with the factor of the interval's start.
 */
final class MemberNoise {
    /** The Wiener process of one member's state, and its present interval. */
    static final class Path {
        private final BrownianTree tree;
        private double start = Double.NaN;
        private double end;
        private double atStart;
        private double atEnd;
        private double milstein;

        /** What the state has yet to move for intervals that were cut short. */
        private double owed;

        double factor;
        double forcing;

        Path(RandomStream stream) {
            this.tree = new BrownianTree(List.of(stream));
        }

        private double changeBy(double time, double wiener) {
            double increment = wiener - atStart;
            return owed + factor * increment + milstein * (increment * increment - (time - start)) / 2;
        }
    }

    private final class Source implements Roster.Observer {
        private final Formula formula;
        private final CompiledRule factor;
        private final Column forcing;
        private final RandomStream stream;
        private @Nullable Path[] paths = new Path[0];

        Source(SolvedField field, AgentProgram.Noise noise) {
            this.formula = noise.factor();
            this.factor = run.linker().bind(run.plan().traced.of(formula).writer());
            this.forcing = run.state().columnOf(noise.forcing());
            this.stream =
                    run.sim().stream("\0noise of " + field.integrand.field().name());
        }

        @Override
        public void grown(int capacity) {
            paths = Arrays.copyOf(paths, capacity);
        }

        @Override
        public void released(int slot) {
            paths[slot] = null;
        }
    }

    final StateLayout layout;
    final List<SolvedField> fields;
    final TapeWriter writer;

    // By entry: the factor, its node, and its derivative by the state itself. The factor is 0 without noise.
    double[] factors = new double[0];
    int[] nodes = new int[0];
    double[] slopes = new double[0];

    /** All 0 between uses. */
    double[] gradient = new double[1];

    private final RunServices run;
    private final @Nullable Source[] sources;
    private final boolean hasMilsteinTerm;
    private final double[] wiener = new double[1];
    private final IntConsumer clearGradient = this::clearGradientAt;

    private MemberNoise(RunServices run, List<SolvedField> fields, StateLayout layout) {
        this.run = run;
        this.fields = fields;
        this.layout = layout;
        this.writer = new TapeWriter(layout, run.tracer(), run.state(), false);
        this.hasMilsteinTerm = run.host().method().orElse(Flow.Method.MILSTEIN) == Flow.Method.MILSTEIN;
        this.sources = new Source[fields.size()];
        for (SolvedField field : fields) {
            AgentProgram.Noise noise = run.plan().plan.noises().get(field.integrand.field());
            if (noise != null) {
                Source source = new Source(field, noise);
                sources[field.place] = source;
                field.population.roster().addObserver(source);
            }
        }
    }

    /** Null if none of the fields has noise. */
    static @Nullable MemberNoise of(RunServices run, List<SolvedField> fields, StateLayout layout) {
        boolean hasNoise =
                fields.stream().anyMatch(it -> run.plan().plan.noises().containsKey(it.integrand.field()));
        return hasNoise ? new MemberNoise(run, fields, layout) : null;
    }

    /** Null if the entry has no noise. The world's paths are those of the same states in equations. */
    @Nullable
    Path pathAt(int index) {
        SolvedField field = layout.fieldAt(index);
        Source source = sources[field.place];
        int slot = layout.slotAt(index);
        if (source == null || slot == StateLayout.NOBODY) {
            return null;
        }
        if (source.paths[slot] == null) {
            boolean isWorld = field.population.type().equals(EntityType.WORLD);
            source.paths[slot] = new Path(isWorld ? source.stream : source.stream.of(field.population.keyOf(slot)));
        }
        return source.paths[slot];
    }

    /** Works the factors out as they are now, and leaves them on the tape. */
    void writeFactors() {
        if (factors.length != layout.size()) {
            factors = new double[layout.size()];
            nodes = new int[factors.length];
            slopes = new double[factors.length];
            gradient = new double[factors.length + 1];
        }
        writer.begin();
        Arrays.fill(nodes, writer.tape.constant(0));
        for (int index = 0; index < factors.length; index++) {
            Source source = sources[layout.fieldAt(index).place];
            factors[index] = 0;
            slopes[index] = 0;
            if (source != null && layout.slotAt(index) != StateLayout.NOBODY) {
                writeFactor(source, index, layout.fieldAt(index).population, layout.slotAt(index));
            }
        }
    }

    /** Starts an interval, with the factors as last written. */
    void force(double end) {
        double now = run.state().now();
        for (int index = 0; index < factors.length; index++) {
            Path path = pathAt(index);
            if (path != null) {
                boolean isOver = now == path.end;
                double atNow = isOver ? path.atEnd : wienerAt(path, now);
                path.owed = isOver || Double.isNaN(path.start)
                        ? 0
                        : path.changeBy(now, atNow) - path.forcing * (now - path.start);
                path.start = now;
                path.end = end;
                path.atStart = atNow;
                path.atEnd = wienerAt(path, end);
                path.factor = factors[index];
                path.milstein = factors[index] * slopes[index];
                setForcing(index, path, path.changeBy(end, path.atEnd) / (end - now));
            }
        }
    }

    /**
     * An event has set a state. What it is owed shrinks as its factor has, so that a state that is put to rest stays
     * there.
     */
    void noteJump(int index, Path path) {
        double ratio = Math.abs(factors[index] / path.factor);
        if (ratio < 1) {
            path.owed *= ratio;
            path.factor *= ratio;
            path.milstein *= ratio;
            path.forcing *= ratio;
        }
    }

    double forcingAt(int index) {
        Source source = sources[layout.fieldAt(index).place];
        return source == null || layout.slotAt(index) == StateLayout.NOBODY
                ? 0
                : source.forcing.get(layout.slotAt(index));
    }

    /** Changes the forcing for the rest of the interval. The path does not count this as noise. */
    void push(int index, double more) {
        Column forcing = Objects.requireNonNull(sources[layout.fieldAt(index).place]).forcing;
        forcing.put(layout.slotAt(index), forcing.get(layout.slotAt(index)) + more);
    }

    private void setForcing(int index, Path path, double forcing) {
        path.forcing = forcing;
        Objects.requireNonNull(sources[layout.fieldAt(index).place]).forcing.put(layout.slotAt(index), forcing);
    }

    private void clearGradientAt(int index) {
        gradient[index] = 0;
    }

    private double wienerAt(Path path, double time) {
        path.tree.valuesAt(time, wiener);
        return wiener[0];
    }

    private void writeFactor(Source source, int index, Population population, int slot) {
        try {
            nodes[index] = writer.append(source.factor, slot, population.keyOf(slot));
            factors[index] = writer.tape.valueOf(nodes[index]);
            if (!Double.isFinite(factors[index])) {
                throw SolvedField.notFinite(factors[index]);
            }
        } catch (RuleFailure failure) {
            throw failure.metBy(
                    population.nameOf(slot) + ", in " + source.formula.name() + ",", source.formula.place());
        }
        if (hasMilsteinTerm) {
            writer.tape.addGradient(nodes[index], 1, gradient);
            slopes[index] = Double.isFinite(gradient[index]) ? gradient[index] : 0;
            writer.tape.forEachState(nodes[index], clearGradient);
        }
    }
}
