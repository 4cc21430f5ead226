package dualclock.ode.internal.system;

import dualclock.ode.internal.bytecode.CompiledExpressions;
import dualclock.ode.internal.expression.RuntimeValues;
import dualclock.ode.internal.integrator.OdeSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Filippov's (1960) sliding motion: the convex combination of the derivatives on the two sides of a surface that keeps
 * the states on it. For several surfaces the combination is multilinear, and its weights are found by Gauss-Seidel
 * iteration.
 */
final class FilippovField {
    /** A derivative that switches on more surfaces than this is taken to be a sum of their effects. */
    private static final int MOST_MULTILINEAR = 6;

    private static final int MOST_SWEEPS = 2000;
    private static final double CONVERGED = 1e-14;
    private static final double GOOD_ENOUGH = 1e-6;

    /**
     * Past its exit the motion is continued, so that a solver's step stays smooth, but only to weights this far out.
     */
    private static final double OVERSHOOT = 1;

    final SwitchingSurface[] surfaces;

    private final OdeSystem locked;
    private final double[] values;
    private final int firstSlot;
    private final CompiledExpressions.Evaluator modes;
    private final CompiledExpressions.Evaluator derivatives;
    private final Mixture[] mixtures;

    /** For each surface and each of its inputs, the place of that state's mixture, or a negative number. */
    private final int[][] mixtureOfInput;

    private final double[] one = new double[1];
    private boolean inDoubt;

    /** One derivative at each combination of sides, or else with all below and then with each above in turn. */
    private final class Mixture {
        final int state;
        final SwitchingSurface[] on;
        final int[] followers;
        final double[] held;
        final double[] corners;
        final boolean isSum;

        Mixture(int state, List<SwitchingSurface> on, int[] followers) {
            this.state = state;
            this.on = on.toArray(SwitchingSurface[]::new);
            this.followers = followers;
            this.held = new double[followers.length];
            this.isSum = on.size() > MOST_MULTILINEAR;
            this.corners = new double[isSum ? on.size() + 1 : 1 << on.size()];
        }

        void evaluate(double time, double[] states) {
            for (int i = 0; i < followers.length; i++) {
                held[i] = values[firstSlot + followers[i]];
            }
            for (int corner = 0; corner < corners.length; corner++) {
                for (int i = 0; i < on.length; i++) {
                    on[i].take(isAbove(corner, i) ? SwitchingSurface.ABOVE : SwitchingSurface.BELOW);
                }
                update(followers, time, states);
                derivatives.run(state, time, states, one);
                corners[corner] = one[0];
            }
            for (SwitchingSurface surface : on) {
                surface.take(SwitchingSurface.ON);
            }
            for (int i = 0; i < followers.length; i++) {
                values[firstSlot + followers[i]] = held[i];
            }
        }

        double mixed() {
            double sum = corners[0];
            for (int corner = 1; corner < corners.length; corner++) {
                double weight = isSum ? on[corner - 1].weight : 1;
                for (int i = 0; !isSum && i < on.length; i++) {
                    weight *= isAbove(corner, i) ? on[i].weight : 1 - on[i].weight;
                }
                sum += weight * (corners[corner] - corners[0]);
            }
            return sum;
        }

        private boolean isAbove(int corner, int surface) {
            return isSum ? corner == surface + 1 : (corner >> surface & 1) == 1;
        }
    }

    FilippovField(
            SwitchingFormulas formulas, RuntimeValues runtime, OdeSystem locked, List<SwitchingSurface> surfaces) {
        this.surfaces = surfaces.toArray(SwitchingSurface[]::new);
        this.locked = locked;
        this.values = runtime.values;
        this.firstSlot = formulas.firstSlot;
        this.modes = formulas.modes.on(runtime);
        this.derivatives = formulas.derivatives.on(runtime);
        Map<Integer, List<SwitchingSurface>> byState = new TreeMap<>();
        for (SwitchingSurface surface : surfaces) {
            for (int state : surface.affected) {
                byState.computeIfAbsent(state, unused -> new ArrayList<>()).add(surface);
            }
        }
        this.mixtures = byState.entrySet().stream()
                .map(entry -> new Mixture(entry.getKey(), entry.getValue(), followersOf(entry.getValue())))
                .toArray(Mixture[]::new);
        int[] mixed = Arrays.stream(mixtures).mapToInt(mixture -> mixture.state).toArray();
        this.mixtureOfInput = surfaces.stream()
                .map(surface -> Arrays.stream(surface.inputs)
                        .map(state -> Arrays.binarySearch(mixed, state))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Puts the modes on their surfaces, and brings those that follow from them in line. */
    void hold(double time, double[] states) {
        for (SwitchingSurface surface : surfaces) {
            surface.take(SwitchingSurface.ON);
        }
        update(followersOf(List.of(surfaces)), time, states);
    }

    /** Also leaves each surface with its speeds. */
    void derivatives(double time, double[] states, double[] out) {
        locked.derivatives(time, states, out);
        for (Mixture mixture : mixtures) {
            mixture.evaluate(time, states);
        }
        for (SwitchingSurface surface : surfaces) {
            surface.measure(time, states);
        }
        solveForWeights(out);
        for (Mixture mixture : mixtures) {
            out[mixture.state] = mixture.mixed();
        }
        for (int surface = 0; surface < surfaces.length; surface++) {
            removeRounding(surface, out);
        }
    }

    /** Whether the weights failed to converge in the last call. */
    boolean isInDoubt() {
        return inDoubt;
    }

    /** The input of a surface through which its switch moves the guard most, or -1 if there is none. */
    int pivotOf(int surface) {
        SwitchingSurface it = surfaces[surface];
        double weight = it.weight;
        int pivot = -1;
        double largest = 0;
        for (int input = 0; input < it.inputs.length; input++) {
            int mixture = mixtureOfInput[surface][input];
            if (mixture >= 0) {
                it.weight = 0;
                double below = mixtures[mixture].mixed();
                it.weight = 1;
                double effect = Math.abs(it.slopeIn(input) * (mixtures[mixture].mixed() - below));
                pivot = effect > largest ? input : pivot;
                largest = Math.max(largest, effect);
            }
        }
        it.weight = weight;
        return pivot;
    }

    private void solveForWeights(double[] unmixed) {
        double change = 1;
        for (int sweep = 0; sweep < (surfaces.length == 1 ? 1 : MOST_SWEEPS) && change > CONVERGED; sweep++) {
            change = 0;
            for (int i = 0; i < surfaces.length; i++) {
                change = Math.max(change, solveForWeight(sweep % 2 == 0 ? i : surfaces.length - 1 - i, unmixed));
            }
        }
        inDoubt = surfaces.length > 1 && change > GOOD_ENOUGH;
    }

    /** Returns by how much it has changed. */
    private double solveForWeight(int surface, double[] unmixed) {
        SwitchingSurface it = surfaces[surface];
        double before = it.weight;
        it.speedBelow = speedAt(surface, 0, unmixed);
        it.speedAbove = speedAt(surface, 1, unmixed);
        double gap = it.speedBelow - it.speedAbove;
        it.weight = gap > 0
                ? Math.max(-OVERSHOOT, Math.min(1 + OVERSHOOT, it.speedBelow / gap))
                : it.speedBelow + it.speedAbove > 0 ? 1 : 0;
        return Math.abs(it.weight - before);
    }

    private double speedAt(int surface, double weight, double[] unmixed) {
        SwitchingSurface it = surfaces[surface];
        it.weight = weight;
        double speed = it.gradient[Gradients.IN_TIME];
        for (int input = 0; input < it.inputs.length; input++) {
            int mixture = mixtureOfInput[surface][input];
            speed += it.slopeIn(input) * (mixture >= 0 ? mixtures[mixture].mixed() : unmixed[it.inputs[input]]);
        }
        return speed;
    }

    /** So that a stock that slides along 0 stays at exactly 0. */
    private void removeRounding(int surface, double[] out) {
        SwitchingSurface it = surfaces[surface];
        int pivot = pivotOf(surface);
        if (pivot < 0 || !(it.speedBelow > it.speedAbove) || Math.abs(it.weight - 0.5) >= 0.5 + OVERSHOOT) {
            return;
        }
        double rest = it.gradient[Gradients.IN_TIME];
        for (int input = 0; input < it.inputs.length; input++) {
            rest += input == pivot ? 0 : it.slopeIn(input) * out[it.inputs[input]];
        }
        out[it.inputs[pivot]] = 0 - rest / it.slopeIn(pivot);
    }

    private void update(int[] someModes, double time, double[] states) {
        for (int mode : someModes) {
            modes.run(mode, time, states, one);
            values[firstSlot + mode] = one[0];
        }
    }

    /** A mode that lies on a surface of its own stays there. */
    private int[] followersOf(List<SwitchingSurface> some) {
        return some.stream()
                .flatMapToInt(surface -> Arrays.stream(surface.followers))
                .distinct()
                .filter(mode -> Arrays.stream(surfaces)
                        .flatMapToInt(surface -> Arrays.stream(surface.modes))
                        .noneMatch(held -> held == mode))
                .sorted()
                .toArray();
    }
}
