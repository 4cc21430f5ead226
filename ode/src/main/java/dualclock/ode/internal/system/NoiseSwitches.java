package dualclock.ode.internal.system;

import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.ExprTraversal;
import dualclock.ode.internal.expression.Operator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What can change a factor of the noise abruptly, apart from the noisy states themselves. An interval of the noise has
 * to end where one of these does.
 *
 * @param values the slots of the discrete values that the factors read
 * @param modes those of the switches in the factors
 */
record NoiseSwitches(List<Integer> values, List<Integer> modes) {
    private static final Set<Operator> KINKS = Set.of(Operator.ABS, Operator.MIN, Operator.MAX);

    /** Also has the clock stop at those switches. */
    static NoiseSwitches of(ResolvedModel resolved, DiscontinuityLocking locking) {
        List<Expr> factors = resolved.states.stream()
                .map(ResolvedModel.State::noise)
                .filter(Objects::nonNull)
                .map(ResolvedModel.Noise::factor)
                .toList();
        ExprTraversal.Rewriter noisy = resolved.noiseMarker();
        List<Expr> switches = ExprTraversal.nodesOf(factors).stream()
                .filter(node -> node.op().isPiecewiseConstant() || KINKS.contains(node.op()))
                .filter(node -> node.variesContinuously() && noisy.apply(node).is(0))
                .map(locking::locked)
                .toList();
        return new NoiseSwitches(
                IntStream.of(ExprTraversal.reads(factors, Operator.VALUE))
                        .boxed()
                        .toList(),
                IntStream.of(ExprTraversal.reads(switches, Operator.VALUE))
                        .filter(slot -> slot >= resolved.values.size())
                        .boxed()
                        .toList());
    }
}
