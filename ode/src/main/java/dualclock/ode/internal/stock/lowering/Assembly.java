package dualclock.ode.internal.stock.lowering;

import dualclock.engine.Simulation;
import dualclock.engine.internal.text.Numbers;
import dualclock.engine.internal.text.Words;
import dualclock.engine.random.RandomStream;
import dualclock.engine.random.Uniform;
import dualclock.ode.internal.expression.Curve;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Graph;
import dualclock.ode.internal.expression.Op;
import dualclock.ode.internal.expression.Store;
import dualclock.ode.internal.stock.sheet.Sheet;
import dualclock.ode.internal.system.Happening;
import dualclock.ode.internal.system.Layout;
import dualclock.ode.internal.system.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The states and the memory of a model, as its functions ask for them. What flows into them is worked out later, which is
 * what lets a loop pass through them.
 */
final class Assembly {
    final Times times;
    final Findings findings = new Findings();

    /** What functions share between the elements of an array, or between the phases. */
    final Map<Object, List<Expr>> shared = new HashMap<>();

    private final Sheet sheet;
    private final List<Layout.State> states = new ArrayList<>();
    private final List<Layout.Value> values = new ArrayList<>();
    private final List<Memory.Latch> latches = new ArrayList<>();
    private final List<Memory.Delay> delays = new ArrayList<>();
    private final List<Curve> curves = new ArrayList<>();
    private final List<ToDoubleFunction<double[]>> routines = new ArrayList<>();
    private final Map<Object, Expr> indices = new HashMap<>();
    private final Store store = new Store(new double[0], curves, routines);
    private final BitSet changing = new BitSet();
    private final Deque<Runnable> later = new ArrayDeque<>();
    private final Map<Double, Graph.Rewriter> atStep = new HashMap<>();
    private final Graph.Rewriter changes = new Graph.Rewriter((node, parts) ->
            node.flows() || parts.contains(Expr.ONE) || (node.op() == Op.VALUE && changing.get(node.index()))
                    ? Expr.ONE
                    : Expr.ZERO);

    Assembly(Sheet sheet, DoubleSupplier start, DoubleSupplier ownStep) {
        this.sheet = sheet;
        this.times = new Times(start, ownStep);
        values.add(new Layout.Value("the step", Memory.STEP, null));
        values.add(new Layout.Value("the tick", Expr.ZERO, null));
    }

    /** NaN unless it is a constant. */
    static double numberOf(Expr value) {
        return value.isConstant() ? value.number() : Double.NaN;
    }

    Expr state(Spot spot, Supplier<Expr> initial, UnaryOperator<Expr> derivative) {
        int index = states.size();
        Expr state = Expr.state(index);
        states.add(new Layout.State(spot.variable(), Expr.ZERO, Expr.ZERO));
        findings.noteState(spot);
        checkSize(spot);
        later.add(() -> {
            Expr first = initial.get();
            if (first.isConstant() && !Double.isFinite(first.number())) {
                throw sheet.fault(
                        spot.line(), Words.quoted(spot.variable()) + " starts at " + Numbers.exact(first.number()));
            }
            states.set(index, new Layout.State(spot.variable(), first, derivative.apply(state)));
        });
        return state;
    }

    /** A value of the start, kept so that it is not worked out again and again. */
    Expr kept(Spot spot, Expr initial) {
        return initial.isConstant() ? initial : slot(spot, new Layout.Value(spot.variable(), initial, null));
    }

    /** A number from 0 to 1 that each run draws at its start. */
    Expr drawn(Spot spot, String stream) {
        return slot(spot, new Layout.Value(stream, Expr.ZERO, new Uniform(0, 1)));
    }

    /** The same, drawn anew at each later tick. */
    Expr redrawn(Spot spot, String stream, Expr first) {
        findings.noteRandom();

        return latch(spot, () -> first, self -> List.of(), true, sim -> {
            RandomStream random = sim.stream(stream);
            return inputs -> random.uniform();
        });
    }

    Expr latch(
            Spot spot,
            Supplier<Expr> initial,
            Function<Expr, List<Expr>> inputs,
            boolean always,
            Function<Simulation, ToDoubleFunction<double[]>> rule) {
        Expr slot = slot(spot, new Layout.Value(spot.variable(), Expr.ZERO, null));
        changing.set(slot.index());
        later.add(() -> {
            values.set(slot.index(), new Layout.Value(spot.variable(), initial.get(), null));
            latches.add(new Memory.Latch(slot, inputs.apply(slot), rule, always));
        });
        return slot;
    }

    /** What an input was some time ago, under next-event. */
    Expr recalled(Supplier<Expr> input, Supplier<Expr> before, double lag) {
        int curve = curves.size();
        curves.add(Polyline.NONE);
        later.add(() -> delays.add(new Memory.Delay(curve, input.get(), before.get(), lag)));
        return read(
                Expr.constant(curve),
                Expr.TIME.minus(Expr.constant(lag - times.rounding().number())),
                0);
    }

    /** The index of a curve, which is made once for each key. */
    Expr curve(Object key, Supplier<Curve> maker) {
        return indices.computeIfAbsent(key, unused -> {
            curves.add(maker.get());
            return Expr.constant(curves.size() - 1);
        });
    }

    Expr read(Expr curve, Expr x, int order) {
        return store.folded(
                Op.CURVE, List.of(curve, store.folded(Op.PIECE, List.of(curve, x)), x, Expr.constant(order)));
    }

    Expr call(ToDoubleFunction<double[]> routine, List<Expr> arguments) {
        Expr index = indices.computeIfAbsent(routine, unused -> {
            routines.add(routine);
            return Expr.constant(routines.size() - 1);
        });
        return store.folded(
                Op.CALL, Stream.concat(Stream.of(index), arguments.stream()).toList());
    }

    /** A value of the start at the model's own step, or NaN if chance decides it. */
    double atOwnStep(Expr value) {
        return value.isConstant() ? value.number() : atStep(value, times.ownStep());
    }

    double atStep(Expr value, double step) {
        return numberOf(atStep.computeIfAbsent(
                        step,
                        unused -> new Graph.Rewriter((node, parts) -> {
                            if (parts.isEmpty()) {
                                return node.equals(Memory.STEP) ? Expr.constant(step) : node;
                            }
                            return store.folded(node.op(), parts);
                        }))
                .apply(value));
    }

    /** Whether it can change in the course of a run. */
    boolean changes(Expr value) {
        return changes.apply(value).is(1);
    }

    /** Works out all that was put off. */
    void complete() {
        while (!later.isEmpty()) {
            later.poll().run();
        }
    }

    /** The variables that pass an impulse on as it is, so that their height has no limit. */
    Set<String> impulsesAmong(Map<String, Expr> variables) {
        Set<Integer> slots = new HashSet<>();
        for (int known = -1; ; ) {
            Graph.Rewriter marks = new Graph.Rewriter((node, parts) -> node.equals(times.grain())
                            || (parts.contains(Expr.ONE) && !node.op().isFlat())
                            || (node.op() == Op.VALUE && slots.contains(node.index()))
                    ? Expr.ONE
                    : Expr.ZERO);
            if (known == slots.size()) {
                return variables.keySet().stream()
                        .filter(name -> marks.apply(variables.getOrDefault(name, Expr.ZERO))
                                .is(1))
                        .collect(Collectors.toSet());
            }
            known = slots.size();
            latches.stream()
                    .filter(latch -> latch.inputs().stream()
                            .anyMatch(input -> marks.apply(input).is(1)))
                    .forEach(latch -> slots.add(latch.slot().index()));
        }
    }

    Layout layoutOf(Map<String, Expr> reported, List<Happening> happenings) {
        Memory memory = new Memory(times.start(), times.ownStep(), latches, delays, curves, routines);
        return new Layout(states, values, reported, happenings, List.of(), memory);
    }

    private Expr slot(Spot spot, Layout.Value value) {
        values.add(value);
        checkSize(spot);
        return Expr.value(values.size() - 1);
    }

    private void checkSize(Spot spot) {
        if (states.size() + values.size() > 2 * Sheet.MOST_ELEMENTS) {
            throw sheet.tooLarge(spot.line(), Words.quoted(spot.variable()));
        }
    }
}
