package dualclock.engine.internal.instrument;

import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Hears of each tally that a model declares, and may ask for its single observations. */
@FunctionalInterface
public interface TallyListener {
    /** Whoever is to get the observations of this tally, from the end of the warm-up on. */
    Optional<DoubleConsumer> observerOf(String tally);
}
