package dualclock.experiments.internal.sweep;

import dualclock.engine.internal.input.CsvFile;
import dualclock.experiments.internal.compare.FinalValues;
import dualclock.experiments.internal.compare.Looks;
import dualclock.experiments.internal.decision.Goal;
import dualclock.experiments.internal.design.Design;
import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A sweep that has been checked at every point.
 *
 * @param study the first point's, which stands for all where a report names settings
 * @param followed the first of the brief's measures: those that are judged or that the goal names
 * @param rules for each point, how its judged measures are judged
 * @param fingerprint the same for two plans only if they make the same runs
 */
public record Plan(
        Study study,
        Brief brief,
        Inputs inputs,
        Design design,
        Optional<Goal> goal,
        Looks looks,
        List<String> followed,
        List<List<FinalValues.Rule>> rules,
        List<String> warnings,
        String fingerprint) {
    private static final int MOST_RANKED = 6;

    /** From coarse to fine. */
    public List<Double> steps() {
        return brief.steps();
    }

    public Confidence confidence() {
        return looks.confidence();
    }

    /** All that is read. */
    public List<Path> files() {
        return Stream.concat(Stream.of(study.origin().file()), inputs.byName().values().stream())
                .toList();
    }

    /** The measures by which the factors are ranked. A constant of a model file can be both, and is left out. */
    List<String> ranked() {
        return Stream.concat(goal.stream().flatMap(it -> it.measures().stream()), followed.stream())
                .distinct()
                .filter(measure -> design.factors().stream()
                        .noneMatch(factor -> CsvFile.plain(factor.key()).equals(CsvFile.plain(measure))))
                .limit(MOST_RANKED)
                .toList();
    }
}
