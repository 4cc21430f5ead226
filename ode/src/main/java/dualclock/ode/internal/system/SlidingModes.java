package dualclock.ode.internal.system;

import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.bytecode.CompiledExpressions;
import dualclock.ode.internal.expression.RuntimeValues;
import dualclock.ode.internal.integrator.OdeSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides where the sliding modes of a next-event run begin and end. A slide begins when a mode has switched and at
 * once switches back, if both sides drive the states onto its surface. It ends when one side no longer does, or when an
 * event moves the states off.
 */
final class SlidingModes {
    /** As a share of the run: a mode that switches again within this time may be chattering. */
    private static final double AT_ONCE = 1e-5;

    /** A crossing is located to so many of the time's last digit. */
    private static final double LOCATED = 1024;

    private final EquationSystem system;
    private final RuntimeValues runtime;
    private final OdeSystem locked;
    private final FlowHost host;
    private final int firstSlot;
    private final double[] lastSwitch;
    private final double[] before;
    private final double[] slopes;
    private final List<SwitchingSurface> surfaces = new ArrayList<>();
    private final List<Integer> chattering = new ArrayList<>();
    private CompiledExpressions.@Nullable Evaluator guards;
    private @Nullable FilippovField field;
    private double rememberedAt = Double.NaN;

    SlidingModes(EquationSystem system, RuntimeValues runtime, OdeSystem locked, FlowHost host) {
        this.system = system;
        this.runtime = runtime;
        this.locked = locked;
        this.host = host;
        this.firstSlot = system.resolved.values.size();
        this.lastSwitch = new double[system.modeCount];
        this.before = new double[system.modeCount];
        this.slopes = new double[system.resolved.states.size()];
        Arrays.fill(lastSwitch, Double.NEGATIVE_INFINITY);
    }

    /** The present sliding motion, if there is one. */
    @Nullable
    FilippovField field() {
        return field;
    }

    /** Call before anything is changed at a new time. */
    void remember(double time, double[] states) {
        for (int i = 0; time != rememberedAt && i < surfaces.size(); i++) {
            surfaces.get(i).remembered = surfaces.get(i).measure(time, states);
        }
        rememberedAt = time;
    }

    /**
     * Corrects the new values of the modes for the surfaces on which the states slide, and may move the states onto
     * one.
     *
     * @return whether a slide has begun or ended
     */
    boolean review(double time, double[] states, double[] modes) {
        noteSwitches(time, modes);
        if (surfaces.isEmpty() && chattering.isEmpty()) {
            return false;
        }
        remember(time, states);
        FilippovField earlier = field;
        System.arraycopy(runtime.values, firstSlot, before, 0, before.length);
        hold(time, states, modes);
        if (surfaces.removeIf(surface -> surface.measure(time, states) != surface.remembered)) {
            field = fieldOf(surfaces);
        }
        releaseRepelling(time, states, modes);
        for (int mode : chattering) {
            if (tryToEnter(mode, time, states)) {
                releaseRepelling(time, states, modes);
            }
            hold(time, states, modes);
        }
        System.arraycopy(runtime.values, firstSlot, modes, 0, modes.length);
        System.arraycopy(before, 0, runtime.values, firstSlot, before.length);
        return field != earlier;
    }

    private void noteSwitches(double time, double[] modes) {
        chattering.clear();
        for (int mode = 0; mode < modes.length; mode++) {
            if (modes[mode] != runtime.values[firstSlot + mode]
                    && system.valuesReadByDerivatives.get(firstSlot + mode)) {
                if (time - lastSwitch[mode] <= AT_ONCE * host.until()
                        && system.switchingFormulas.get().isPresent()) {
                    chattering.add(mode);
                }
                lastSwitch[mode] = time;
            }
        }
    }

    private void hold(double time, double[] states, double[] modes) {
        System.arraycopy(modes, 0, runtime.values, firstSlot, modes.length);
        if (field != null) {
            field.hold(time, states);
        }
    }

    /** One at a time, since each changes the motion along the others. */
    private void releaseRepelling(double time, double[] states, double[] modes) {
        for (hold(time, states, modes); field != null; hold(time, states, modes)) {
            field.derivatives(time, states, slopes);
            SwitchingSurface weakest = surfaces.stream()
                    .min(Comparator.comparingDouble(SwitchingSurface::attraction))
                    .orElseThrow();
            if (weakest.attraction() > 0) {
                warnIfInDoubt(field, time);
                return;
            }
            surfaces.remove(weakest);
            field = fieldOf(surfaces);
        }
    }

    private boolean tryToEnter(int mode, double time, double[] states) {
        Optional<SwitchingSurface> found = surfaceOf(mode, time, states);
        if (found.isEmpty()) {
            return false;
        }
        SwitchingSurface surface = found.get();
        double distance = surface.measure(time, states);
        List<SwitchingSurface> all = new ArrayList<>(surfaces);
        all.add(surface);
        FilippovField trial = new FilippovField(formulas(), runtime, locked, all);
        trial.hold(time, states);
        trial.derivatives(time, states, slopes);
        double overshoot =
                LOCATED * Math.ulp(Math.max(time, AT_ONCE * host.until())) * (surface.speedBelow - surface.speedAbove);
        int pivot = trial.pivotOf(surfaces.size());
        if (!(surface.attraction() > 0 && Math.abs(distance) <= surface.rounding(time, states) + overshoot)
                || pivot < 0) {
            return false;
        }
        states[surface.inputs[pivot]] -= distance / surface.slopeIn(pivot);
        surfaces.add(surface);
        field = trial;
        rememberedAt = Double.NaN;
        remember(time, states);
        return true;
    }

    /** That of the mode's nearest guard, unless the states slide on it already or cannot move it. */
    private Optional<SwitchingSurface> surfaceOf(int mode, double time, double[] states) {
        SwitchingFormulas formulas = formulas();
        if (guards == null) {
            guards = formulas.guards.compiled().on(runtime);
        }
        CompiledExpressions.Evaluator evaluator = guards;
        boolean isHeld = surfaces.stream()
                .flatMapToInt(surface -> IntStream.of(surface.modes))
                .anyMatch(held -> held == mode);
        return IntStream.of(formulas.guardsOfMode[mode])
                .filter(guard -> !isHeld && formulas.guards.inputs()[guard].length > 0)
                .mapToObj(guard -> new SwitchingSurface(formulas, runtime, evaluator, guard, time, states))
                .min(Comparator.comparingDouble(surface -> Math.abs(surface.gradient[Gradients.VALUE])));
    }

    private void warnIfInDoubt(FilippovField motion, double time) {
        if (motion.isInDoubt()) {
            host.warn("Around time " + NumberText.rounded(time, 3)
                    + " the states slide along several switches at once, and no single motion was found that "
                    + "keeps them there. The result may be wrong.");
        }
    }

    private @Nullable FilippovField fieldOf(List<SwitchingSurface> some) {
        return some.isEmpty() ? null : new FilippovField(formulas(), runtime, locked, some);
    }

    private SwitchingFormulas formulas() {
        return system.switchingFormulas.get().orElseThrow();
    }
}
