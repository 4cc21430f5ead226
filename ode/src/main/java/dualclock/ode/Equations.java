package dualclock.ode;

import dualclock.engine.Model;
import dualclock.engine.Simulation;
import dualclock.engine.Theory;
import dualclock.engine.internal.setting.AlternativeSettingsFactory;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.DefaultValue;
import dualclock.engine.random.Distribution;
import dualclock.ode.internal.analysis.Modes;
import dualclock.ode.internal.expression.PiecewiseCurve;
import dualclock.ode.internal.stock.lowering.StockModel;
import dualclock.ode.internal.system.EquationSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A system of ordinary differential equations (ODEs) with discrete events, written as formulas. It has the shape of a
 * study, and is checked and compiled when it is made.
 */
public final class Equations implements Model, Modes.Source {

    private final EquationSystem system;
    private final Solver solver;
    private final @Nullable StockModel stocks;

    private Equations(EquationSystem system, Solver solver, @Nullable StockModel stocks) {
        this.stocks = stocks;
        this.system = system;
        this.solver = solver;
    }

    /** A parameter: a formula of other parameters, or a distribution from which each run draws it. */
    public sealed interface Parameter {
        record Fixed(String formula) implements Parameter {
            /** The value of a formula. */
            @AlternativeSettingsFactory(bare = true)
            public static Fixed of(String formula) {
                return new Fixed(formula);
            }
        }

        record Drawn(Distribution distribution) implements Parameter {}
    }

    /**
     * A state. Without a derivative or noise, only events change it.
     *
     * @param noise the factor of a Wiener process of the state's own, in Itô's sense
     */
    public record State(
            String initial,
            @Nullable String derivative,
            @Nullable String noise) {
        /** A state without noise. */
        public State(String initial, @Nullable String derivative) {
            this(initial, derivative, null);
        }
    }

    /**
     * A lookup table: a function of one argument, which is level beyond its ends. It has either a file or points.
     *
     * @param x the name of the file's column of arguments; it and {@code y} may be left out if there are two columns
     * @param points pairs of an argument and a value; two in a row with the same argument are a jump
     */
    public record Table(
            @Nullable Path file,
            @Nullable String x,
            @Nullable String y,
            @Nullable List<List<Double>> points,
            @DefaultValue("linear") Between between) {

        /** How a table goes from one point to the next. */
        public enum Between {
            LINEAR,
            /** Each value holds until the next point. */
            HOLD
        }

        /** Straight lines through the rows of a CSV file, which is read when the model is made. */
        public static Table ofFile(Path file, String x, String y) {
            return new Table(file, x, y, null, Between.LINEAR);
        }

        /** Straight lines through points, each of which is {@code {x, y}}. */
        public static Table ofPoints(double[]... points) {
            List<List<Double>> pairs = Stream.of(points)
                    .map(point -> DoubleStream.of(point).boxed().toList())
                    .toList();
            return new Table(null, null, null, pairs, Between.LINEAR);
        }

        /** This table, with each value held until the next point. */
        public Table holding() {
            return new Table(file, x, y, points, Between.HOLD);
        }

        /** For Dualclock's own use. */
        public PiecewiseCurve curve(String key) {
            return TablePoints.curveOf(key, this);
        }
    }

    /**
     * An event, with one of {@code when}, {@code at}, {@code every} and {@code rate}.
     *
     * @param each ranges such as {@code i = 1..n}, which make one event for each index
     * @param set new values by state; all are worked out before any is assigned
     */
    public record Event(
            @Nullable String name,
            @Nullable String when,
            @Nullable String at,
            @Nullable String every,
            @Nullable String rate,
            @Nullable String each,
            @DefaultValue("{}") Map<String, String> set,
            @DefaultValue("false") boolean stop,
            @DefaultValue("0") int priority) {

        /** Whenever a condition turns true. */
        public static Event when(String name, String condition, Map<String, String> set) {
            return new Event(name, condition, null, null, null, null, set, false, 0);
        }

        /** Once, at a time. */
        public static Event at(String name, String time, Map<String, String> set) {
            return new Event(name, null, time, null, null, null, set, false, 0);
        }

        /** At every multiple of a period. */
        public static Event every(String name, String period, Map<String, String> set) {
            return new Event(name, null, null, period, null, null, set, false, 0);
        }

        /** At random, at a rate that may depend on anything. */
        public static Event atRate(String name, String rate, Map<String, String> set) {
            return new Event(name, null, null, null, rate, null, set, false, 0);
        }

        /** This event, and then the end of the run. */
        public Event stopping() {
            return new Event(name, when, at, every, rate, each, set, true, priority);
        }
    }

    /** A measure that is more than a final value. */
    public sealed interface Output {
        record Max(String max) implements Output {}

        record Min(String min) implements Output {}

        /** The average over time. */
        record Mean(String mean) implements Output {}

        /** When the event of this name first fires. */
        record TimeOf(String timeOf) implements Output {}

        /** How often the event of this name fires. */
        record Count(String count) implements Output {}
    }

    /** A model without tables. */
    public static Equations of(
            Map<String, Parameter> parameters,
            Map<String, State> states,
            Map<String, String> auxiliaries,
            List<Event> events,
            Map<String, Output> outputs,
            Map<String, String> invariants,
            Solver.Name solver,
            @Nullable Double rtol,
            @Nullable Double atol,
            @Nullable Double quantum) {
        return of(parameters, Map.of(), states, auxiliaries, events, outputs, invariants, solver, rtol, atol, quantum);
    }

    /** The model that a study's keys describe. A {@link Builder} is easier in Java. */
    @AlternativeSettingsFactory
    public static Equations of(
            @DefaultValue("{}") Map<String, Parameter> parameters,
            @DefaultValue("{}") Map<String, Table> tables,
            Map<String, State> states,
            @DefaultValue("{}") Map<String, String> auxiliaries,
            @DefaultValue("[]") List<Event> events,
            @DefaultValue("{}") Map<String, Output> outputs,
            @DefaultValue("{}") Map<String, String> invariants,
            @DefaultValue("auto") Solver.Name solver,
            @Nullable Double rtol,
            @Nullable Double atol,
            @Nullable Double quantum) {
        EquationSystem system =
                new EquationsCompiler(parameters, tables, states, auxiliaries).system(events, outputs, invariants);
        return new Equations(system, Solver.ofKeys(solver, rtol, atol, quantum), null);
    }

    /** For Dualclock's own use. */
    public static Equations ofStocks(
            StockModel stocks,
            Solver.Name solver,
            @Nullable Double rtol,
            @Nullable Double atol,
            @Nullable Double quantum) {
        return new Equations(stocks.system(), Solver.ofKeys(solver, rtol, atol, quantum), stocks);
    }

    /** For Dualclock's own use. */
    public Optional<StockModel> stocks() {
        return Optional.ofNullable(stocks);
    }

    /** Begins a model. Its formulas are written as in a study. */
    public static Builder builder() {
        return new Builder();
    }

    /** The same equations under another solver. Nothing is compiled again. */
    public Equations with(Solver other) {
        return new Equations(system, other, stocks);
    }

    /** The solver that integrates it under next-event. */
    public Solver solver() {
        return solver;
    }

    /** For Dualclock's own use. */
    public EquationSystem system() {
        return system;
    }

    @Override
    public void start(Simulation sim) {
        system.start(sim, solver);
    }

    @Override
    public Theory theory(double until, double warmup) {
        return new Theory(
                Map.of(),
                Set.of(),
                system.drifts(),
                stocks().map(StockModel::notes).orElse(List.of()));
    }

    /** For Dualclock's own use. */
    @Override
    public Model followedBy(Modes modes) {
        return sim -> modes.follow(system.start(sim, solver), sim);
    }

    /** Collects the parts of a model. A name may have ranges, as in {@code u[i = 1..n]}. */
    public static final class Builder {
        private final Map<String, Parameter> parameters = new LinkedHashMap<>();
        private final Map<String, Table> tables = new LinkedHashMap<>();
        private final Map<String, State> states = new LinkedHashMap<>();
        private final Map<String, String> auxiliaries = new LinkedHashMap<>();
        private final List<Event> events = new ArrayList<>();
        private final Map<String, Output> outputs = new LinkedHashMap<>();
        private final Map<String, String> invariants = new LinkedHashMap<>();

        private Builder() {}

        /** A constant. Here and below, a name that is given twice is refused. */
        public Builder parameter(String name, double value) {
            return put(parameters, name, new Parameter.Fixed(Double.toString(value)));
        }

        /** A constant that is drawn once in each replication, and is the same under both clocks. */
        public Builder parameter(String name, Distribution distribution) {
            return put(parameters, name, new Parameter.Drawn(distribution));
        }

        /** A function that formulas may call, as in {@code inflow(t)}. */
        public Builder table(String name, Table table) {
            return put(tables, name, table);
        }

        /** A continuous state. It is a series, and its final value is a measure. */
        public Builder state(String name, String initial, String derivative) {
            return put(states, name, new State(initial, derivative));
        }

        /** A state that follows the Itô equation {@code dx = derivative dt + noise dW}. */
        public Builder state(String name, String initial, String derivative, String noise) {
            return put(states, name, new State(initial, derivative, noise));
        }

        /** A state that only events change. */
        public Builder state(String name, String initial) {
            return put(states, name, new State(initial, null));
        }

        /** A named formula, which others may read. It is a series and a measure too. */
        public Builder auxiliary(String name, String formula) {
            return put(auxiliaries, name, formula);
        }

        /** Adds a discrete event, which may assign states. */
        public Builder event(Event event) {
            events.add(event);
            return this;
        }

        /** Adds a measure of the whole run. */
        public Builder output(String name, Output output) {
            return put(outputs, name, output);
        }

        /** Something that should stay constant. The measure {@code name.drift} says how far it strays. */
        public Builder invariant(String name, String formula) {
            return put(invariants, name, formula);
        }

        /** The model, under the solver {@code auto}. */
        public Equations build() {
            return of(
                    parameters,
                    tables,
                    states,
                    auxiliaries,
                    events,
                    outputs,
                    invariants,
                    Solver.Name.AUTO,
                    null,
                    null,
                    null);
        }

        private <T> Builder put(Map<String, T> parts, String name, T part) {
            if (parts.putIfAbsent(name, part) != null) {
                throw new BadSetting(name, "is given twice");
            }
            return this;
        }
    }
}
