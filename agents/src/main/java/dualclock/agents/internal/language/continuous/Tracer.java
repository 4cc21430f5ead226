package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.TermTracer;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PlaneSpace;
import dualclock.agents.internal.language.state.PolynomialPieces;
import dualclock.agents.internal.space.SpaceAxis;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Does what the {@link TracedFormulas} of one run ask for, on the tape that is being written. */
final class Tracer implements TermTracer {
    /** A field with a derivative, as its column has it: not wrapped. */
    private record Source(
            Column column,
            @Nullable SolvedField solved,
            @Nullable SpaceAxis axis) {}

    private record SourcePair(Source from, Source to) {}

    private final ModelState state;
    private final TraceSite[] sites;

    /** By site. That of a field is its source. */
    private final Object[] subjects;

    private final double[] piece = new double[PolynomialPieces.MOST_DEGREE + 1];

    // By the number of a term about the world: its result, in which round that was found, and whether it met a
    // threshold.
    private final double[] shared;
    private final long[] sharedRounds;
    private final long[] thresholdsBefore;
    private final boolean[] metThreshold;

    private long round = 1;
    private int[] stack = new int[16];
    private int depth;
    private @Nullable TapeWriter writer;

    Tracer(TracedFormulas formulas, ModelState state) {
        this.state = state;
        this.sites = formulas.sites().toArray(TraceSite[]::new);
        this.subjects = new Object[sites.length];
        this.shared = new double[formulas.sharedTerms()];
        this.sharedRounds = new long[shared.length];
        this.thresholdsBefore = new long[shared.length];
        this.metThreshold = new boolean[shared.length];
    }

    /** The column of a state, or that of a coordinate in which it is not wrapped. */
    static Column columnOf(ModelState state, Field field) {
        return isCoordinate(field) && state.space() instanceof PlaneSpace plane
                ? plane.unwrapped(state.populationOf(field.owner()), field.kind())
                : state.columnOf(field);
    }

    /** Call once, when the solved states are known. */
    void resolve(Map<Field, SolvedField> solved) {
        Arrays.setAll(subjects, site -> {
            Object subject = sites[site].subject();
            if (subject instanceof TracedFormulas.Axis axis) {
                return new SourcePair(sourceOf(axis.from(), solved), sourceOf(axis.to(), solved));
            }
            return subject instanceof Field field ? sourceOf(field, solved) : subject;
        });
    }

    /** Forgets the terms about the world. */
    void beginRound() {
        round++;
    }

    void beginRound(TapeWriter newWriter) {
        beginRound();
        writer = newWriter;
        depth = 0;
    }

    @Override
    public double at(int site, double first, double second, double third) {
        Object subject = subjects[site];
        return switch (sites[site].kind()) {
            case KNOWN -> isKnown((Integer) subject) ? 1 : 0;
            case RECALL -> shared[(Integer) subject];
            case REMEMBER -> remember((Integer) subject, first);
            case CONSTANT -> writer().tape.constant(first);
            case TIME -> writer().tape.time();
            case READ -> read((Source) subject, (int) first, second);
            case OFFSET -> offset((SourcePair) subject, (int) first, (int) second, third);
            case APPLY ->
                locking().apply((Operator) subject, (int) first, (int)
                        (((Operator) subject).arity() == 1 ? first : second));
            case LOOKUP -> locking().lookUp((PiecewiseCurve) subject, (int) first);
            case VALUE -> locking().valueOf((int) first);
            case TEST -> locking().mayHold(push((int) first)) ? 1 : 0;
            case THEN -> {
                push((int) first);
                yield locking().mayFail(stack[depth - 2]) ? 1 : 0;
            }
            case OTHERWISE -> {
                depth -= 2;
                yield locking().choose(stack[depth], stack[depth + 1], (int) first);
            }
            case ITEM -> {
                push((int) first);
                yield 1;
            }
            case REDUCE -> reduce((Term.Reduce.Op) subject, (int) first);
            case POP -> stack[--depth];
        };
    }

    /** What has met a threshold depends on the side that is being tried. */
    private boolean isKnown(int term) {
        boolean isKnown = sharedRounds[term] == round;
        if (writer != null) {
            isKnown &= !(metThreshold[term] && writer.isTryingASide());
            writer.thresholdsMet += isKnown && metThreshold[term] ? 1 : 0;
            thresholdsBefore[term] = writer.thresholdsMet;
        }
        return isKnown;
    }

    private double remember(int term, double result) {
        boolean hasMet = writer != null && writer.thresholdsMet != thresholdsBefore[term];
        if (!(hasMet && writer().isTryingASide())) {
            shared[term] = result;
            sharedRounds[term] = round;
            metThreshold[term] = hasMet;
        }
        return result;
    }

    private int read(Source source, int slot, double value) {
        int node = leaf(source, slot);
        if (writer().tape.isConstant(node)) {
            return writer().tape.constant(value);
        }
        return source.axis == null ? node : wrapped(node, source.axis.length(), 0);
    }

    private int offset(SourcePair axis, int from, int to, double value) {
        int gap = locking().apply(Operator.SUBTRACT, leaf(axis.to, to), leaf(axis.from, from));
        if (writer().tape.isConstant(gap)) {
            return writer().tape.constant(value);
        }
        return axis.from.axis == null ? gap : wrapped(gap, axis.from.axis.length(), 0.5);
    }

    private int wrapped(int node, double length, double shift) {
        Tape tape = writer().tape;
        int period = tape.constant(length);
        int turns = tape.operation(Operator.ADD, tape.operation(Operator.DIVIDE, node, period), tape.constant(shift));
        int whole = locking().apply(Operator.FLOOR, turns, turns);
        return locking().apply(Operator.SUBTRACT, node, locking().apply(Operator.MULTIPLY, whole, period));
    }

    private int leaf(Source source, int slot) {
        Tape tape = writer().tape;
        SolvedField solved = source.solved;
        int index = solved == null ? -1 : writer().layout.indexOf(solved, slot);
        if (solved != null && index >= 0) {
            return tape.state(solved, slot, index);
        }
        return source.column instanceof PolynomialPieces pieces
                ? tape.polynomial(solved, slot, piece, pieces.expand(slot, piece), pieces.endOfPiece(slot))
                : tape.constant(source.column.get(slot));
    }

    private int reduce(Term.Reduce.Op op, int count) {
        if (count == 0) {
            return 0;
        }
        Operator pairwise =
                op == Term.Reduce.Op.MIN ? Operator.MIN : op == Term.Reduce.Op.MAX ? Operator.MAX : Operator.ADD;
        int total = fold(pairwise, depth - count, depth);
        depth -= count;
        if (op == Term.Reduce.Op.MEAN) {
            total = locking().apply(Operator.DIVIDE, total, writer().tape.constant(count));
        } else if (op == Term.Reduce.Op.ANY) {
            total = locking().apply(Operator.LESS, writer().tape.constant(0), total);
        }
        push(total);
        return 1;
    }

    /** As a balanced tree, so that no walk through it goes deep. */
    private int fold(Operator op, int from, int to) {
        int middle = (from + to) >>> 1;
        return middle == from ? stack[from] : locking().apply(op, fold(op, from, middle), fold(op, middle, to));
    }

    private int push(int node) {
        stack = depth < stack.length ? stack : Arrays.copyOf(stack, 2 * depth);
        stack[depth++] = node;
        return node;
    }

    private Source sourceOf(Field field, Map<Field, SolvedField> solved) {
        SpaceAxis axis = isCoordinate(field) && state.space() instanceof PlaneSpace plane
                ? field.kind() == Field.Kind.X ? plane.across() : plane.up()
                : null;
        return new Source(columnOf(state, field), solved.get(field), axis != null && axis.wraps() ? axis : null);
    }

    private static boolean isCoordinate(Field field) {
        return field.kind() == Field.Kind.X || field.kind() == Field.Kind.Y;
    }

    private TapeWriter writer() {
        return Objects.requireNonNull(writer);
    }

    private SwitchLocking locking() {
        return writer().locking;
    }
}
