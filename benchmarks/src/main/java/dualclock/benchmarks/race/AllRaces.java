package dualclock.benchmarks.race;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.study.StudyFile;
import dualclock.experiments.internal.study.yaml.SettingOverride;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The list of all races. Constructing a race runs nothing. */
public final class AllRaces {
    private AllRaces() {}

    public static List<Race> all() {
        return Stream.of(
                        List.of(
                                QueueRace.nextEvent(),
                                HoldModelRace.of(1000, 2),
                                HoldModelRace.of(1_000_000, 4),
                                QueueRace.fixedStep()),
                        NonStiffRaces.all(),
                        StiffRaces.all(),
                        List.of(AdvectionFrontRace.race(), MoverRace.race(), OutbreakRace.race()),
                        StandardAgentRaces.all())
                .flatMap(List::stream)
                .toList();
    }

    /** A shipped example, as the command line would read it with these after {@code --set}. */
    static Study example(String name, String... changes) {
        return StudyFile.read(
                Path.of("examples", name + ".yaml"),
                Stream.of(changes).map(SettingOverride::parse).toList());
    }

    /** Dualclock's contestant in a race of solvers. The answer is the final values of the given measures. */
    static Contestant solverContestant(
            String example, String solver, double atolPerRtol, List<String> measures, String... changes) {
        return Contestant.of(solver, tolerance -> {
            Stream<String> settings =
                    Stream.of("solver=" + solver, "rtol=" + tolerance, "atol=" + tolerance * atolPerRtol);
            Run run = example(
                            "equations/" + example,
                            Stream.concat(settings, Stream.of(changes)).toArray(String[]::new))
                    .run();
            return () -> {
                Outcome outcome = run.under(Clock.nextEvent());
                return measures.stream().mapToDouble(outcome::measure).toArray();
            };
        });
    }
}
