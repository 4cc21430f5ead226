package dualclock.ode.internal.syntax;

import java.util.List;

/** The abstract syntax tree of a formula, before its names are resolved. */
public sealed interface SyntaxTree {
    record Literal(double value) implements SyntaxTree {}

    /** Such as {@code x} or {@code u[i + 1, j]}. */
    record Name(String name, List<SyntaxTree> indices) implements SyntaxTree {}

    /** A function, or an operator by its symbol. */
    record Call(String function, List<SyntaxTree> arguments) implements SyntaxTree {}

    /** Operators of one precedence, applied from the left. It is flat, so a sum of any length is not deep. */
    record Chain(List<SyntaxTree> operands, List<String> operators) implements SyntaxTree {}

    /** {@code sum(i = 1..n, term)}. */
    record Sum(Range range, SyntaxTree term) implements SyntaxTree {}

    /** Text in quotes. This and the kinds below are only in the formulas of agent models. */
    record Text(String text) implements SyntaxTree {}

    /** Such as {@code a.energy}. */
    record Member(SyntaxTree of, Name name) implements SyntaxTree {}

    /** The argument {@code a in SET}. */
    record Binding(String name, SyntaxTree set) implements SyntaxTree {}

    /** An argument such as {@code else = 0}. */
    record NamedArgument(Name name, SyntaxTree value) implements SyntaxTree {}

    /** {@code i = 1..n}, or one index, which has no name and ends where it starts. */
    record Range(String name, SyntaxTree first, SyntaxTree last) {}

    /** What a key defines: {@code x}, {@code u[0]} or {@code u[i = 1..n]}. */
    record Target(String name, List<Range> ranges) {}
}
