package dualclock.experiments.internal.study;

import dualclock.engine.internal.setting.Concluding;
import dualclock.ode.Solver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a report says of a study. It holds no model, so nothing can be run from it.
 *
 * @param end when a run ends, as the model tells the time
 * @param input how many there are of each thing that the model has read
 * @param conclusions what the model can tell without being run
 * @param ownStep that which a Vensim or XMILE file comes with
 */
public record StudySummary(
        Path file,
        String text,
        StudySettings settings,
        double end,
        List<String> judgedMeasures,
        Map<String, Long> input,
        List<Concluding.Conclusion> conclusions,
        Optional<Solver> solver,
        OptionalDouble ownStep) {
    /** A file's name without its ending. */
    public static String nameOf(Path path) {
        String file = String.valueOf(path.getFileName());
        return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
    }

    public String name() {
        return nameOf(file);
    }
}
