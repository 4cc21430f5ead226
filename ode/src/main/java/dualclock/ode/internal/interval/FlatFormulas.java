package dualclock.ode.internal.interval;

import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.ExprTraversal;
import dualclock.ode.internal.expression.Operator;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Those formulas of a list that can have a narrow feature, as arrays of nodes that come after their arguments. All runs
 * share it.
 *
 * <p>A sine, or a polynomial of low degree, shows itself wherever it is sampled. Only a <em>sharp</em> node, such as
 * an exponential or a quotient, can be flat at all samples and large in between.
 */
public final class FlatFormulas {
    private static final double HIGHEST_TAME_DEGREE = 12;

    final Expr[] nodes;
    final Operator[] operators;
    final int[][] arguments;
    final int[] sharp;

    /**
     * The nodes that decide whether the sharp ones are resolved, after all that they use, and without the constants.
     */
    final int[] toScreen;

    // What those read.
    final int[] screenedStates;
    final int[] screenedValues;
    final boolean screensTime;

    /** A history grows as the run goes on, so its bounds cannot be had in advance. */
    final boolean readsHistories;

    final int mostArguments;

    /** The place of each formula in the list, and its node. */
    final int[] formulas;

    final int[] roots;

    private final Map<Object, Integer> places = new HashMap<>();
    private final List<Expr> ordered = new ArrayList<>();

    /**
     * {@code histories} are the curves that record a delay's input. Any other is a table, which has nothing narrow
     * within a piece.
     */
    public FlatFormulas(List<Expr> all, Set<Integer> histories) {
        Set<Expr> sharpNodes = sharpNodesOf(all, histories);
        ExprTraversal.Rewriter marker = new ExprTraversal.Rewriter(
                (node, marks) -> sharpNodes.contains(node) || marks.contains(Expr.ONE) ? Expr.ONE : Expr.ZERO);
        this.formulas = IntStream.range(0, sharpNodes.isEmpty() ? 0 : all.size())
                .filter(formula -> marker.apply(all.get(formula)).is(1))
                .toArray();
        append(sharpNodes.stream().map(FlatFormulas::decisiveOf).toList());
        this.screenedStates = ExprTraversal.reads(ordered, Operator.STATE);
        this.screenedValues = ExprTraversal.reads(ordered, Operator.VALUE);
        this.readsHistories = sharpNodes.stream().anyMatch(node -> node.op() == Operator.CURVE);
        this.screensTime = ordered.contains(Expr.TIME);

        this.toScreen = IntStream.range(0, ordered.size())
                .filter(node -> !ordered.get(node).isConstant())
                .toArray();
        append(IntStream.of(formulas).mapToObj(all::get).toList());
        this.nodes = ordered.toArray(Expr[]::new);
        this.operators = ordered.stream().map(Expr::op).toArray(Operator[]::new);
        this.arguments = ordered.stream()
                .map(node -> node.arguments().stream().mapToInt(this::placeOf).toArray())
                .toArray(int[][]::new);
        this.mostArguments =
                ordered.stream().mapToInt(node -> node.arguments().size()).max().orElse(0);
        this.sharp = sharpNodes.stream().mapToInt(this::placeOf).toArray();
        this.roots =
                IntStream.of(formulas).map(formula -> placeOf(all.get(formula))).toArray();
        places.clear();
    }

    public boolean isEmpty() {
        return sharp.length == 0;
    }

    /** A product is sharp too once its degree is high, as when a power is written as a square of squares. */
    private static Set<Expr> sharpNodesOf(List<Expr> formulas, Set<Integer> histories) {
        Set<Expr> sharp = new LinkedHashSet<>();
        Map<Expr, Double> degrees = new HashMap<>();
        for (Expr node : ExprTraversal.nodesOf(formulas)) {
            DoubleSummaryStatistics parts = node.arguments().stream()
                    .mapToDouble(part -> degrees.getOrDefault(part, 0.0))
                    .summaryStatistics();
            double degree = switch (node.op()) {
                case MULTIPLY -> parts.getSum();
                case SQUARE -> 2 * parts.getSum();
                case POWER ->
                    parts.getSum()
                            * (node.argument(1).isConstant() ? node.argument(1).number() : 1);
                default -> Math.max(1, parts.getMax());
            };
            if (node.variesContinuously()) {
                boolean isSharp = degree > HIGHEST_TAME_DEGREE || isSharpByKind(node, histories);
                degrees.put(node, isSharp ? 1 : degree);
                if (isSharp) {
                    sharp.add(node);
                }
            }
        }
        return sharp;
    }

    private static boolean isSharpByKind(Expr node, Set<Integer> histories) {
        return switch (node.op()) {
            case EXP, SINH, COSH, TANH, TAN, ATAN, ATAN2 -> true;
            case DIVIDE -> node.argument(1).variesContinuously();
            case POWER -> !node.argument(1).isConstant() || node.argument(1).number() < 0;
            case CURVE -> histories.contains(node.argument(0).index());
            default -> false;
        };
    }

    /** The node whose bounds show whether a sharp one is resolved. */
    private static Expr decisiveOf(Expr node) {
        return switch (node.op()) {
            case DIVIDE -> node.argument(1);
            case POWER, MULTIPLY, SQUARE, ATAN2, CURVE -> node;
            default -> node.argument(0);
        };
    }

    private void append(List<Expr> expressions) {
        for (Expr node : ExprTraversal.nodesOf(expressions)) {
            if (places.putIfAbsent(keyOf(node), ordered.size()) == null) {
                ordered.add(node);
            }
        }
    }

    private int placeOf(Expr node) {
        return Objects.requireNonNull(places.get(keyOf(node)));
    }

    /** Several leaves may stand for one state, value or number. */
    private static Object keyOf(Expr node) {
        return node.arguments().isEmpty() ? List.of(node.op(), node.number()) : node;
    }
}
