package dualclock.ode.internal.system;

import dualclock.engine.Model;
import dualclock.engine.Simulation;
import dualclock.ode.internal.bytecode.Program;
import dualclock.ode.internal.expression.Calculus;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Graph;
import dualclock.ode.internal.expression.Op;
import dualclock.ode.internal.flow.Budget;
import dualclock.ode.internal.flow.PathMaker;
import dualclock.ode.internal.system.Layout.State;
import dualclock.ode.internal.system.Layout.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A compiled equation model, which any number of runs and solvers share. */
public final class EquationSystem {
    final Layout layout;

    /** The right sides as written, for fixed steps, and with their switches frozen, for next-event. */
    final Derivatives live;

    final Derivatives frozen;

    final int modeCount;
    final int guardCount;
    final int[] guardInputs;
    final int[] watchedInputs;
    final int[] statesDelayed;
    final Lazy<int[][]> kin;
    final boolean readsTime;

    /** Whether anything changes between events. */
    final boolean flows;

    final boolean hasConditions;

    /** For each reported variable, whether it changes between switches, as a comparison does not. */
    final List<Boolean> glides;

    final BitSet valuesReadByDerivatives = new BitSet();
    final int[][] ratesReadingValue;

    /** The states, then the values, and then what each delay gives at first. */
    final Program initial;

    /** The modes, and then each event's condition. */
    final Program settling;

    final Program guards;
    final Program reported;
    final Program watched;
    final Program delayedInputs;
    final Program latchInputs;

    // A part for each event.
    final Program triggers;
    final Program changes;

    public EquationSystem(Layout layout) {
        this(layout, List.of());
    }

    /** @param located further expressions at whose switches the next-event clock is to stop */
    private EquationSystem(Layout layout, List<Expr> located) {
        this.layout = layout;
        List<Happening> happenings = layout.happenings;
        List<Expr> conditions = IntStream.range(0, happenings.size())
                .mapToObj(layout::conditionOf)
                .toList();
        Switches switches = new Switches(layout.values.size());
        List<Expr> smooth = layout.derivatives().stream().map(switches::frozen).toList();
        boolean derivativesSwitch = !switches.modes().isEmpty();
        conditions.forEach(switches::frozen);
        // The clock also stops at the switches of what an extreme is wanted of, so that no short spike is missed.
        List<Expr> peaks = layout.watches.stream()
                .filter(Watch::isExtreme)
                .map(Watch::subject)
                .toList();
        peaks.forEach(switches::frozen);
        // And at those of what is delayed, which is recorded as smooth between stops.
        List<Expr> delayed = layout.memory.delayedInputs();
        delayed.forEach(switches::frozen);
        located.forEach(switches::frozen);
        this.statesDelayed = Graph.reads(delayed, Op.STATE);
        this.delayedInputs = Program.of(delayed);
        this.latchInputs = Program.of(layout.memory.latches().stream()
                .flatMap(latch -> latch.inputs().stream())
                .toList());
        this.watchedInputs = Graph.reads(peaks, Op.STATE);

        this.modeCount = switches.modes().size();
        this.live = new Derivatives(layout.derivatives(), valueCount());
        this.frozen = derivativesSwitch ? new Derivatives(smooth, valueCount()) : live;
        this.guardCount = switches.guards().size();
        this.guardInputs = Graph.reads(switches.guards(), Op.STATE);
        this.readsTime = Graph.nodesOf(smooth).contains(Expr.TIME) || readsAClock(smooth);
        this.kin = new Lazy<>(() -> live.isTooTangled() ? new int[smooth.size()][0] : Kin.of(layout.states));
        this.flows = !smooth.isEmpty()
                || guardCount > 0
                || !layout.memory.isEmpty()
                || Stream.concat(
                                layout.reported.values().stream(),
                                layout.watches.stream().map(Watch::subject))
                        .anyMatch(Expr::flows);
        this.hasConditions = !conditions.stream().allMatch(condition -> condition.is(0));
        Graph.Rewriter speeds = Calculus.overTime(Expr::state);
        this.glides = layout.reported.values().stream()
                .map(it -> !speeds.apply(it).is(0))
                .toList();
        IntStream.of(Graph.reads(smooth, Op.VALUE)).forEach(valuesReadByDerivatives::set);
        List<Expr> rates = happenings.stream()
                .map(it -> it.kind() == Happening.Kind.RATE && !it.hasFlowingRate() ? it.trigger() : Expr.ZERO)
                .toList();
        this.ratesReadingValue = Graph.readersOf(valueCount(), Derivatives.readsOf(rates, Op.VALUE));

        this.initial = Program.of(Stream.of(
                        layout.states.stream().map(State::initial),
                        layout.values.stream().map(Value::initial),
                        layout.memory.delays().stream().map(Memory.Delay::before))
                .flatMap(expressions -> expressions)
                .toList());
        this.settling = Program.of(
                Stream.concat(switches.modes().stream(), conditions.stream()).toList());
        this.guards = Program.of(switches.guards());
        this.reported = Program.of(new ArrayList<>(layout.reported.values()));
        this.watched = Program.of(layout.watches.stream().map(Watch::subject).toList());
        this.triggers = Program.ofParts(
                happenings.stream().map(it -> List.of(it.trigger())).toList());
        this.changes = Program.ofParts(happenings.stream()
                .map(it -> it.changes().stream().map(Happening.Change::value).toList())
                .toList());
    }

    /** Starts a run, and returns it for those who want to look inside. */
    public EquationRun start(Simulation sim, PathMaker solver) {
        return start(sim, solver, Budget.usualFor(layout.states.size()));
    }

    /** The same with only so many derivative calls. */
    public EquationRun start(Simulation sim, PathMaker solver, double budget) {
        return new EquationRun(this, sim, solver, budget, name -> true);
    }

    /** The same with only some of its variables as measures and series. */
    public EquationRun startShowing(Set<String> names, Simulation sim, PathMaker solver) {
        return new EquationRun(this, sim, solver, Budget.usualFor(layout.states.size()), names::contains);
    }

    /** The model under a solver that may make only so many derivative calls. */
    public Model modelWith(PathMaker solver, double budget) {
        return sim -> start(sim, solver, budget);
    }

    /** The same equations and events, without the work of any output or invariant. */
    public EquationSystem unwatched() {
        List<State> own = layout.states.subList(0, layout.ownStates);
        return layout.watches.isEmpty()
                ? this
                : new EquationSystem(
                        new Layout(own, layout.values, layout.reported, layout.happenings, List.of(), layout.memory));
    }

    /** The same model, whose next-event clock also stops where a variable jumps that nothing else reads. */
    public EquationSystem locatingAllJumps() {
        List<Expr> jumping =
                layout.reported.values().stream().filter(Expr::flows).toList();
        Set<Expr> known = Set.copyOf(Graph.nodesOf(layout.derivatives()));
        boolean hasOthers = Graph.nodesOf(jumping).stream()
                .anyMatch(node -> node.op().isFlat() && node.flows() && !known.contains(node));
        return hasOthers ? new EquationSystem(layout, jumping) : this;
    }

    /** What the formulas show without a run. */
    public Structure structure() {
        return new Structure(layout);
    }

    /** The names of the states that have a derivative. Those inside a function have the name of its variable. */
    public List<String> continuousStates() {
        return layout.states.stream().limit(layout.ownStates).map(State::name).toList();
    }

    /** How many operations one derivative call takes. */
    public int operations() {
        return Graph.nodesOf(layout.derivatives()).size();
    }

    /** How many operations it takes to work out all variables as well. */
    public int operationsInAll() {
        return Graph.nodesOf(Stream.concat(layout.derivatives().stream(), layout.reported.values().stream())
                        .toList())
                .size();
    }

    /** Whether nothing ever interrupts the solver: no event, and no switch in a derivative. */
    public boolean isSmooth() {
        return layout.happenings.isEmpty() && !hasSwitchInADerivative() && layout.memory.isEmpty();
    }

    public boolean hasSwitchInADerivative() {
        return frozen != live;
    }

    /** The names of the measures that are the drift of an invariant. */
    public Set<String> drifts() {
        return layout.watches.stream()
                .filter(watch -> watch.kind() == Watch.Kind.DRIFT)
                .map(Watch::name)
                .collect(Collectors.toSet());
    }

    int valueCount() {
        return layout.values.size() + modeCount;
    }

    /** Whether a state has a steady derivative, and so stands for the time in others. */
    private static boolean readsAClock(List<Expr> derivatives) {
        return IntStream.of(Graph.reads(derivatives, Op.STATE))
                .mapToObj(derivatives::get)
                .anyMatch(speed -> !speed.flows() && !speed.is(0));
    }
}
