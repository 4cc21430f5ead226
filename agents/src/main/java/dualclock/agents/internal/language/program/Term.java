package dualclock.agents.internal.language.program;

import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.expression.PiecewiseCurve;
import dualclock.ode.internal.system.DrawFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression, whose value is a number, or else an agent or nothing. Truth is 1, and any number but 0 is true.
 * A {@code site} tells the sources of chance within one event or formula apart: they count from 1, in the order of the
 * text.
 */
public sealed interface Term {
    /** The type of the agent or cell that it gives, or null for a number. */
    default @Nullable EntityType type() {
        return null;
    }

    record Constant(double value) implements Term {
        public static final Term ZERO = new Constant(0);
        public static final Term ONE = new Constant(1);
    }

    record Time() implements Term {}

    /** An operation on numbers, up to {@code NOT}. {@code AND} and {@code OR} skip what they do not need. */
    record Apply(Operator op, List<Term> arguments) implements Term {
        public static Term of(Operator op, Term... arguments) {
            return new Apply(op, List.of(arguments));
        }
    }

    /** Works out only the branch that is taken. Both are numbers, or both agents of one type. */
    record Conditional(Term test, Term then, Term otherwise) implements Term {
        @Override
        public @Nullable EntityType type() {
            return then.type();
        }
    }

    record Lookup(PiecewiseCurve table, Term argument) implements Term {}

    /** The element of an array whose index is known only in a run. Any other index than those given is an error. */
    record Element(String array, Term index, int firstIndex, List<Term> elements, String place) implements Term {}

    record Draw(DrawFunction function, List<Term> arguments, int site, String place) implements Term {}

    /** The member whose formula or action this is. The world's own formulas use {@link World}. */
    record Self(@Override EntityType type) implements Term {}

    record World() implements Term {
        @Override
        public EntityType type() {
            return EntityType.WORLD;
        }
    }

    record Nothing(@Override EntityType type) implements Term {}

    record Local(LocalVariable variable) implements Term {
        @Override
        public @Nullable EntityType type() {
            return variable.type();
        }
    }

    /**
     * Gives a variable a number, and then works out the body. It stands only where draws may, around a formula such as
     * {@code mod(a, b)} that would otherwise draw its argument twice.
     */
    record With(LocalVariable variable, Term value, Term body) implements Term {}

    /** A field of a member. It is an error if that is nothing. */
    record Read(Field field, Term of, String place) implements Term {
        @Override
        public @Nullable EntityType type() {
            return field.holds();
        }
    }

    /** An auxiliary of a member. It is an error if that is nothing. */
    record Call(Formula auxiliary, Term of, String place) implements Term {
        @Override
        public @Nullable EntityType type() {
            return auxiliary.body().type();
        }
    }

    /** An agent as a test: whether it is one, and has not been removed. */
    record Exists(Term agent) implements Term {}

    /** Whether two of one type are the same, or both nothing. */
    record Same(Term one, Term other) implements Term {}

    /** How far one agent or cell lies from another, the short way round. */
    record Offset(Axis axis, Term from, Term to, String place) implements Term {
        public enum Axis {
            X,
            Y,
            DISTANCE
        }
    }

    /** The weight of the link from one agent to another: 1 unless the graph's file gives it, and 0 without a link. */
    record Weight(Term from, Term to, String place) implements Term {}

    /**
     * A number from a set. The body of {@code COUNT} and {@code ANY} is a test.
     *
     * @param otherwise the value for an empty set; without it a mean, a minimum or a maximum is undefined
     */
    record Reduce(
            Reduce.Op op,
            LocalVariable member,
            SetTerm set,
            Term body,
            @Nullable Term otherwise,
            String place) implements Term {
        public enum Op {
            COUNT,
            ANY,
            SUM,
            MEAN,
            MIN,
            MAX
        }
    }

    /**
     * A member of a set, or nothing. The body of {@code BEST} is a score, and of the others a test. Lots break ties.
     */
    record Choose(Choose.Op op, LocalVariable member, SetTerm set, Term body, int site, String place) implements Term {
        public enum Op {
            ONE,
            /** The nearest to {@link Self}. */
            NEAREST,
            BEST
        }

        @Override
        public EntityType type() {
            return set.type();
        }
    }

    /**
     * A number that the run's tracer works out from up to three arguments. Only the rewriting for the solvers brings it
     * in.
     */
    record Traced(int site, List<Term> arguments) implements Term {}

    /**
     * A term about the whole model whose value the run keeps up to date, under a number. The planner brings it in, and
     * it means the same as the original.
     */
    record Kept(int index, Term original) implements Term {
        @Override
        public @Nullable EntityType type() {
            return original.type();
        }
    }
}
