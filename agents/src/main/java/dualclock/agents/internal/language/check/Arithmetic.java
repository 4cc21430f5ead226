package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.syntax.BadExpression;
import dualclock.ode.internal.system.BuiltInFunctions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Applies the {@link BuiltInFunctions} of equations to terms, and so shares their meaning and their constant folding.
 */
final class Arithmetic {
    /** A longer chain is split in halves, which keeps it shallow. */
    private static final int LONGEST_CHAIN = 16;

    private final BuiltInFunctions functions = new BuiltInFunctions();

    static boolean isConstant(Term term, double value) {
        return term instanceof Term.Constant constant && constant.value() == value;
    }

    boolean has(String name) {
        return functions.has(name);
    }

    List<String> names() {
        return functions.names();
    }

    /** For an operator that reads each argument once. */
    Term apply(String operator, Term... arguments) {
        return apply(operator, List.of(arguments), Set.of());
    }

    /**
     * @param random the positions of the arguments that draw, which may be worked out only once
     * @throws BadExpression if the name or the number of arguments is wrong
     */
    Term apply(String name, List<Term> arguments, Set<Integer> random) {
        List<Expr> placeholders = IntStream.range(0, arguments.size())
                .mapToObj(i -> arguments.get(i) instanceof Term.Constant constant
                        ? Expr.constant(constant.value())
                        : Expr.value(i))
                .toList();
        Expr result = functions.apply(name, placeholders);
        List<Term> values = new ArrayList<>(arguments);
        Map<LocalVariable, Term> shared = new LinkedHashMap<>();
        for (int position : new TreeSet<>(random).descendingSet()) {
            if (usesOf(position, result) > 1) {
                LocalVariable variable = new LocalVariable("an argument of " + name, null);
                shared.put(variable, values.set(position, new Term.Local(variable)));
            }
        }
        Term term = termOf(result, values);
        for (Map.Entry<LocalVariable, Term> entry : shared.entrySet()) {
            term = new Term.With(entry.getKey(), entry.getValue(), term);
        }
        return term;
    }

    /** Joins terms by an associative operator, or by {@code +} and {@code -}. The first has no operator. */
    Term chain(List<Term> operands, List<String> operators) {
        int half = operands.size() / 2;
        if (operands.size() > LONGEST_CHAIN && !operators.contains("/")) {
            boolean subtracts = operators.get(half - 1).equals("-");
            List<String> rest = operators.subList(half, operators.size()).stream()
                    .map(operator -> subtracts ? (operator.equals("-") ? "+" : "-") : operator)
                    .toList();
            return apply(
                    operators.get(half - 1),
                    chain(operands.subList(0, half), operators.subList(0, half - 1)),
                    chain(operands.subList(half, operands.size()), rest));
        }
        Term result = operands.get(0);
        for (int i = 1; i < operands.size(); i++) {
            result = apply(operators.get(i - 1), result, operands.get(i));
        }
        return result;
    }

    Term chain(List<Term> operands, String operator) {
        return chain(operands, Collections.nCopies(operands.size() - 1, operator));
    }

    private static int usesOf(int position, Expr expression) {
        return expression.op() == Operator.VALUE && expression.index() == position
                ? 1
                : expression.arguments().stream()
                        .mapToInt(argument -> usesOf(position, argument))
                        .sum();
    }

    private static Term termOf(Expr expression, List<Term> values) {
        return switch (expression.op()) {
            case CONSTANT -> new Term.Constant(expression.number());
            case VALUE -> values.get(expression.index());
            default ->
                new Term.Apply(
                        expression.op(),
                        expression.arguments().stream()
                                .map(argument -> termOf(argument, values))
                                .toList());
        };
    }
}
