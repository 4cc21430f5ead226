package dualclock.experiments.internal.commands.compare.portrait;

import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.clock.Samples;
import dualclock.engine.internal.story.Portrait;
import dualclock.engine.internal.story.Scene;
import dualclock.engine.internal.story.Witness;
import dualclock.experiments.internal.study.Study;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A picture of the agents in one run, and their trajectories, for the report.
 *
 * @param paths the series that are of single agents, and no measure
 */
public record AgentPictures(Clock clock, Optional<Portrait> portrait, Samples samples, List<String> paths) {
    /** One for each clock under which the run gets to its end, or none if the model has nothing to show. */
    public static List<AgentPictures> of(Study study, List<Clock> clocks, long replication) {
        boolean shows = of(study, Study.startOf(study.model()), Clock.nextEvent(), replication)
                .filter(it -> it.portrait.isPresent() || !it.paths.isEmpty())
                .isPresent();
        return shows
                ? clocks.stream()
                        .flatMap(clock -> of(study, study.model(), clock, replication).stream())
                        .toList()
                : List.of();
    }

    private static Optional<AgentPictures> of(Study study, Model model, Clock clock, long replication) {
        Recorder recorder = new Recorder();
        Set<String> measures = Set.copyOf(study.measures());
        try {
            Samples samples = study.runOf(model)
                    .replication(replication)
                    .sampleEvery(study.sampleEvery(clock))
                    .witnessed(clock, recorder)
                    .samples();
            List<String> paths = samples.names().stream()
                    .filter(name -> name.endsWith("]") && !measures.contains(name))
                    .toList();
            return Optional.of(new AgentPictures(clock, recorder.portrait.get(), samples, paths));
        } catch (RunFailure failure) {
            return Optional.empty();
        }
    }

    private static final class Recorder implements Witness {
        Supplier<Optional<Portrait>> portrait = Optional::empty;

        @Override
        public void fired(Fired event) {}

        @Override
        public void offerSnapshot(Supplier<Optional<Portrait>> latest) {
            portrait = latest;
        }

        @Override
        public void offerScene(Scene scene) {
            portrait = () -> ScenePortrait.of(scene);
        }
    }
}
