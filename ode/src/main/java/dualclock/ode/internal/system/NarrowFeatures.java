package dualclock.ode.internal.system;

import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.expression.RuntimeValues;
import dualclock.ode.internal.interval.FlatFormulas;
import dualclock.ode.internal.interval.NarrowFeatureDetector;
import dualclock.ode.internal.interval.TrajectoryPiece;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Decides, for one next-event run, which narrow features of the {@link SharpFormulas} matter. */
final class NarrowFeatures {
    /** As a share of a formula's size: what is lost in rounding. */
    private static final double ROUNDING = 1e-13;

    /**
     * A solver notices a feature whose sampled part exceeds its tolerance, so at most this share of a state goes
     * unnoticed.
     */
    private static final double UNNOTICED = 1e-7;

    private static final double HIGHEST_CONTRAST = 1000;

    private final SharpFormulas formulas;
    private final RuntimeValues runtime;
    private final FlowHost host;
    private final NarrowFeatureDetector.Tolerance ofDerivatives = this::allowsInDerivative;
    private final NarrowFeatureDetector.Tolerance ofWatched = this::allowsInWatched;
    private final double[] largest;
    private @Nullable NarrowFeatureDetector inDerivatives;
    private @Nullable NarrowFeatureDetector inWatched;
    private IntToDoubleFunction allowed = state -> 0;

    NarrowFeatures(SharpFormulas formulas, RuntimeValues runtime, FlowHost host) {
        this.formulas = formulas;
        this.runtime = runtime;
        this.host = host;
        this.largest = new double[formulas.watched().isEmpty() ? 0 : formulas.watchedCount()];
    }

    double resolvedShareOf(TrajectoryPiece step, IntToDoubleFunction allowedError, double relative) {
        if (formulas.derivatives().isEmpty()) {
            return 1;
        }
        if (inDerivatives == null) {
            inDerivatives = detectorOf(
                    formulas.derivatives(), relative > 0 ? Math.min(UNNOTICED / relative, HIGHEST_CONTRAST) : 1);
        }
        allowed = allowedError;
        return inDerivatives.resolvedShareOf(step, ofDerivatives);
    }

    boolean watchesAny() {
        return largest.length > 0;
    }

    double watchedShareOf(TrajectoryPiece piece) {
        if (inWatched == null) {
            inWatched = detectorOf(formulas.watched(), 1);
        }
        return inWatched.resolvedShareOf(piece, ofWatched);
    }

    private NarrowFeatureDetector detectorOf(FlatFormulas some, double contrast) {
        return new NarrowFeatureDetector(
                some,
                runtime,
                contrast,
                host.until(),
                time -> host.warn("From time " + NumberText.rounded(time, 6)
                        + " on, a formula changes too sharply to be bounded, "
                        + "so the solver may have stepped over a narrow feature."));
    }

    private boolean allowsInDerivative(int state, double unseen, double low, double high, double length) {
        return unseen * length <= allowed.applyAsDouble(state);
    }

    /** A guard matters only if it can reach 0, and anything else if it could change by more than rounding. */
    private boolean allowsInWatched(int formula, double unseen, double low, double high, double length) {
        if (formula < formulas.guardCount()) {
            return low > 0 || high < 0 || unseen < ROUNDING * (high - low);
        }
        largest[formula] = Math.max(largest[formula], Math.max(low, -high));
        return unseen <= ROUNDING * largest[formula];
    }
}
