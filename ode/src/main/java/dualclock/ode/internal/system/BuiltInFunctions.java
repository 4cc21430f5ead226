package dualclock.ode.internal.system;

import static dualclock.ode.internal.expression.Expr.ZERO;
import static dualclock.ode.internal.expression.Expr.constant;

import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.syntax.BadExpression;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/** The operators and functions of expressions, in terms of the few operations that the compiler knows. */
public final class BuiltInFunctions {
    private static final int TWO_OR_MORE = -1;

    private record Rule(int arity, Function<List<Expr>, Expr> make) {}

    private final Map<String, Rule> rules = new TreeMap<>();

    public BuiltInFunctions() {
        Map.of(
                        "+",
                        Operator.ADD,
                        "-",
                        Operator.SUBTRACT,
                        "*",
                        Operator.MULTIPLY,
                        "/",
                        Operator.DIVIDE,
                        "^",
                        Operator.POWER)
                .forEach(this::direct);
        Map.of(
                        "<",
                        Operator.LESS,
                        "<=",
                        Operator.AT_MOST,
                        "==",
                        Operator.EQUAL,
                        "negate",
                        Operator.NEGATE,
                        "ln",
                        Operator.LOG,
                        "if",
                        Operator.SELECT)
                .forEach(this::direct);
        List.of(
                        Operator.AND,
                        Operator.OR,
                        Operator.NOT,
                        Operator.POWER,
                        Operator.SQRT,
                        Operator.EXP,
                        Operator.LOG,
                        Operator.LOG10,
                        Operator.ABS,
                        Operator.FLOOR)
                .forEach(op -> direct(op.method(), op));
        List.of(
                        Operator.SIN,
                        Operator.COS,
                        Operator.TAN,
                        Operator.ASIN,
                        Operator.ACOS,
                        Operator.ATAN,
                        Operator.ATAN2,
                        Operator.SINH,
                        Operator.COSH,
                        Operator.TANH)
                .forEach(op -> direct(op.method(), op));
        binary(">", (a, b) -> Expr.of(Operator.LESS, b, a));
        binary(">=", (a, b) -> Expr.of(Operator.AT_MOST, b, a));
        binary("!=", (a, b) -> Expr.of(Operator.NOT, Expr.of(Operator.EQUAL, a, b)));
        binary("mod", (a, b) -> a.minus(b.times(Expr.of(Operator.FLOOR, a.over(b)))));
        binary(
                "hypot",
                (a, b) -> Expr.of(Operator.SQRT, Expr.of(Operator.SQUARE, a).plus(Expr.of(Operator.SQUARE, b))));
        unary("log2", x -> Expr.of(Operator.LOG, x).over(constant(Math.log(2))));
        unary("ceil", x -> Expr.of(Operator.FLOOR, x.negated()).negated());
        unary("round", x -> Expr.of(Operator.FLOOR, x.plus(constant(0.5))));
        unary("sign", x -> Expr.of(Operator.LESS, ZERO, x).minus(Expr.of(Operator.LESS, x, ZERO)));
        rules.put(
                "clamp", new Rule(3, x -> Expr.of(Operator.MIN, Expr.of(Operator.MAX, x.get(0), x.get(1)), x.get(2))));
        for (Operator op : List.of(Operator.MIN, Operator.MAX)) {
            rules.put(
                    op.method(),
                    new Rule(
                            TWO_OR_MORE,
                            x -> x.stream().reduce((a, b) -> Expr.of(op, a, b)).orElseThrow()));
        }
    }

    public Expr apply(String name, List<Expr> arguments) {
        return apply(name, arguments, List.of());
    }

    /** The other functions that the caller knows serve as advice on a name that is unknown. */
    public Expr apply(String name, List<Expr> arguments, Collection<String> others) {
        Rule rule = rules.get(name.toLowerCase(Locale.ROOT));
        if (rule == null) {
            List<String> names =
                    Stream.concat(others.stream(), names().stream()).toList();
            throw new BadExpression(
                    "calls the unknown function " + MessageText.quoted(name) + "; " + MessageText.advice(name, names));
        }
        int count = arguments.size();
        if (rule.arity == TWO_OR_MORE) {
            checkCount(name, count, count >= 2, "2 or more");
        } else {
            checkCount(name, count, count == rule.arity, String.valueOf(rule.arity));
        }
        return rule.make.apply(arguments);
    }

    /** Those of the functions, without the operators' symbols. */
    public List<String> names() {
        return rules.keySet().stream()
                .filter(key -> Character.isLetter(key.charAt(0)))
                .toList();
    }

    public boolean has(String name) {
        return rules.containsKey(name.toLowerCase(Locale.ROOT));
    }

    public static void checkCount(String name, int count, boolean isRight, String wanted) {
        if (!isRight) {
            throw new BadExpression(
                    "calls " + name + " with the wrong number of arguments: " + count + " instead of " + wanted);
        }
    }

    private void direct(String name, Operator op) {
        rules.put(name, new Rule(op.arity(), arguments -> Expr.of(op, arguments)));
    }

    private void unary(String name, Function<Expr, Expr> make) {
        rules.put(name, new Rule(1, x -> make.apply(x.get(0))));
    }

    private void binary(String name, BinaryOperator<Expr> make) {
        rules.put(name, new Rule(2, x -> make.apply(x.get(0), x.get(1))));
    }
}
