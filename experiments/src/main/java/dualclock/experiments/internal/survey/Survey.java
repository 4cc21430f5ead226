package dualclock.experiments.internal.survey;

import dualclock.experiments.internal.decision.Decision;
import java.util.List;
import java.util.Optional;

/**
 * What a whole design shows.
 *
 * @param rankings for the measures on which any factor has an effect
 */
public record Survey(SafeMap map, List<Ranking> rankings, Optional<Decision> decision) {}
