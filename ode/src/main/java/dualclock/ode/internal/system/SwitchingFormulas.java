package dualclock.ode.internal.system;

import dualclock.ode.internal.bytecode.CompiledExpressions;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.ExprTraversal;
import dualclock.ode.internal.expression.Operator;
import dualclock.ode.internal.system.DiscontinuityLocking.GuardRole;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a sliding mode needs of a system's formulas. It is compiled when a run first chatters, and all runs share it.
 */
final class SwitchingFormulas {
    final int firstSlot;
    final List<GuardRole> roles;
    final Gradients guards;
    final int[][] guardsOfMode;

    // A part for each mode, in terms of earlier ones, and for each derivative that reads a mode.
    final CompiledExpressions modes;
    final CompiledExpressions derivatives;

    private final int[][] modesReadingValue;
    private final int[][] derivativesReadingValue;
    private final Map<List<Integer>, List<Integer>> guardsByInputs;

    SwitchingFormulas(DiscontinuityLocking locking, List<Expr> lockedDerivatives, int firstSlot) {
        int modeCount = locking.modes().size();
        int[][] reads = SystemDerivatives.readsOf(lockedDerivatives, Operator.VALUE);
        this.firstSlot = firstSlot;
        this.roles = locking.roles();
        this.guards = Gradients.of(locking.guards());
        this.guardsOfMode = ExprTraversal.readersOf(
                modeCount, roles.stream().map(role -> new int[] {role.mode()}).toArray(int[][]::new));
        this.modes = CompiledExpressions.ofParts(
                locking.lockedModes().stream().map(List::of).toList());
        this.derivatives = CompiledExpressions.ofParts(IntStream.range(0, reads.length)
                .mapToObj(state -> Arrays.stream(reads[state]).anyMatch(value -> value >= firstSlot)
                        ? List.of(lockedDerivatives.get(state))
                        : List.<Expr>of())
                .toList());
        this.modesReadingValue = ExprTraversal.readersOf(
                firstSlot + modeCount, SystemDerivatives.readsOf(locking.lockedModes(), Operator.VALUE));
        this.derivativesReadingValue = ExprTraversal.readersOf(firstSlot + modeCount, reads);
        this.guardsByInputs = IntStream.range(0, roles.size()).boxed().collect(Collectors.groupingBy(this::inputsOf));
    }

    /** The guards that depend on the same states as this one, itself among them. Only those can share its surface. */
    List<Integer> guardsLike(int guard) {
        return guardsByInputs.getOrDefault(inputsOf(guard), List.of());
    }

    /** The other modes that follow from some, each after those that it reads. */
    NavigableSet<Integer> modesFollowing(Collection<Integer> some) {
        NavigableSet<Integer> found = new TreeSet<>();
        Deque<Integer> open = new ArrayDeque<>(some);
        while (!open.isEmpty()) {
            IntStream.of(modesReadingValue[firstSlot + open.pop()])
                    .filter(found::add)
                    .forEach(open::push);
        }
        found.removeAll(some);
        return found;
    }

    IntStream derivativesReading(int mode) {
        return IntStream.of(derivativesReadingValue[firstSlot + mode]);
    }

    private List<Integer> inputsOf(int guard) {
        return IntStream.of(guards.inputs()[guard]).boxed().toList();
    }
}
