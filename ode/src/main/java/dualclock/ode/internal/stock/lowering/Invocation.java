package dualclock.ode.internal.stock.lowering;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.Words;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.stock.lowering.Place.Phase;
import dualclock.ode.internal.stock.sheet.Term;
import dualclock.ode.internal.stock.sheet.Term.Name;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One call of a function, as its meaning sees it. An argument is worked out only when it is asked for. At the start, all
 * that a function remembers is just its initial value, so one meaning serves both phases.
 */
public final class Invocation {
    final Expander expander;
    final Term.Call call;
    final Place place;

    private final Assembly assembly;
    private final @Nullable Expr[] now;
    private final @Nullable Expr[] atStart;

    Invocation(Expander expander, Term.Call call, Place place) {
        this.expander = expander;
        this.assembly = expander.assembly;
        this.call = call;
        this.place = place;
        this.now = new Expr[size()];
        this.atStart = isStart() ? now : new Expr[size()];
    }

    public int size() {
        return call.arguments().size();
    }

    public boolean isStart() {
        return place.phase() == Phase.START;
    }

    public Expr get(int argument) {
        return valueIn(now, argument, place.phase());
    }

    /** An argument that may be left out. */
    public Expr get(int argument, double otherwise) {
        return argument < size() ? get(argument) : Expr.constant(otherwise);
    }

    public Expr atStart(int argument) {
        return valueIn(atStart, argument, Phase.START);
    }

    /** The same call at the start. */
    public Invocation atStart() {
        return new Invocation(expander, call, place.in(Phase.START));
    }

    /** The same call with random numbers of its own. */
    public Invocation another() {
        return new Invocation(expander, call, place.with("", ""));
    }

    /** An argument at the start and at the model's own step, or NaN if chance decides it. */
    public double numberAtStart(int argument) {
        return assembly.atOwnStep(atStart(argument));
    }

    /** Whether an argument plainly never changes. Asking does not work it out. */
    public boolean isFixed(int argument) {
        return Constants.isFixed(call.arguments().get(argument), place.cell());
    }

    /** The arguments that are arrays. */
    public ArrayArguments arrays() {
        return new ArrayArguments(this);
    }

    public Times times() {
        return assembly.times;
    }

    public Expr time() {
        return isStart() ? Expr.constant(times().start()) : times().now();
    }

    /** The time, held from each tick to the next. */
    public Expr tick() {
        return isStart() ? time() : times().tick();
    }

    /** The variable of a key, or the one that is being defined if the key is empty. */
    public Expr variable(String key) {
        Cell cell = key.isEmpty() ? place.cell() : expander.controls.cellOf(key);
        Expr value = expander.valueOf(cell, place.phase());
        expander.controls.noteMention(cell, value, place.cell().owner());
        return value;
    }

    /** A value of the start, for the whole run. */
    public Expr kept(Expr initial) {
        return isStart() ? initial : assembly.kept(spot(), initial);
    }

    /** A continuous state. Its derivative is given the state itself. */
    public Expr state(Supplier<Expr> initial, UnaryOperator<Expr> derivative) {
        return isStart() ? initial.get() : assembly.state(spot(), initial, derivative);
    }

    /** What an expression, which is given this value itself, was a tick ago. Next-event may have no use for it. */
    public Expr previous(Supplier<Expr> initial, UnaryOperator<Expr> input, boolean always) {
        return latch(initial, self -> List.of(input.apply(self)), always, () -> inputs -> inputs[0]);
    }

    /** A value that a rule, made anew for each run, works out from the inputs of the tick before. */
    public Expr latch(
            Supplier<Expr> initial,
            Function<Expr, List<Expr>> inputs,
            boolean always,
            Supplier<ToDoubleFunction<double[]>> rule) {
        return isStart() ? initial.get() : assembly.latch(spot(), initial, inputs, always, sim -> rule.get());
    }

    /** What an input was some time ago. It is only for next-event. */
    public Expr recalled(Supplier<Expr> input, Supplier<Expr> before, double lag) {
        return isStart() ? before.get() : assembly.recalled(input, before, lag);
    }

    /** A random number from 0 to 1, which is new at each tick. */
    public Expr draw() {
        Expander.Site site = expander.siteOf(call, place, place.bound());
        String stream = expander.streamNames.of(site, call, place);
        Expr first = assembly.shared
                .computeIfAbsent(site, unused -> List.of(assembly.drawn(spot(), stream)))
                .get(0);
        note("The random numbers are Dualclock's, picked by --seed, and differ from those of the model's own tool.");
        return isStart() ? first : assembly.redrawn(spot(), stream, first);
    }

    /** A pure function that is no expression. */
    public Expr apply(ToDoubleFunction<double[]> routine, List<Expr> arguments) {
        expander.spend(arguments.size(), place);
        return assembly.call(routine, arguments);
    }

    public Term.Table table(int argument) {
        Term term = call.arguments().get(argument);
        return expander.tableOf(term, place)
                .orElseThrow(() -> term instanceof Name name
                        ? expander.fault(name, "is no lookup, or has none for these subscripts")
                        : fault("needs a lookup"));
    }

    /** A table at a point, or its derivative of an order. */
    public Expr read(Term.Table table, Term.Table.Reading reading, Expr x, int order) {
        Expr curve = assembly.curve(List.of(table, reading), () -> Polyline.of(table.points(), reading));
        return assembly.read(curve, reading == Term.Table.Reading.FORWARD ? x.negated() : x, order);
    }

    /** Notes why the model may have no step-free limit, in words that go on from the variable's name. */
    public void tie(String reason) {
        if (!isStart() && !expander.controls.has(place.cell().owner())) {
            assembly.findings.noteTie(spot(), reason);
        }
    }

    /** Notes a time that a step should fit, if it is fixed. */
    public void timing(Findings.Timing.Kind kind, Expr time) {
        double number = Assembly.numberOf(time) - (kind == Findings.Timing.Kind.INSTANT ? times().start() : 0);
        if (!isStart() && number > 0) {
            assembly.findings.noteTiming(new Findings.Timing(spot(), kind, number));
        }
    }

    /** Notes where a run differs from one in the model's own tool. */
    public void note(String sentence) {
        expander.sheet.notes.add(sentence);
    }

    /** Notes a use that is not supported, and gives a stand-in, so that all of them can be refused together. */
    public Expr unsupported(String use) {
        expander.sheet.noteUnsupported(name() + " " + use, call.function().line());
        return Expr.ONE;
    }

    public BadInput fault(String problem) {
        return expander.sheet.fault(call.function().line(), name() + " " + problem);
    }

    public String name() {
        return Words.printable(call.function().text().strip().toUpperCase(Locale.ROOT));
    }

    private Spot spot() {
        Cell owner = place.cell().owner();
        return new Spot(
                owner.label,
                owner.line(),
                name().equals("INTEG") ? "" : name().matches("[<>]=?") ? "condition" : name());
    }

    private Expr valueIn(@Nullable Expr[] known, int argument, Phase phase) {
        Expr value = known[argument];
        if (value == null) {
            value = expander.valueOf(call.arguments().get(argument), place.in(phase));
            known[argument] = value;
        }
        return value;
    }
}
