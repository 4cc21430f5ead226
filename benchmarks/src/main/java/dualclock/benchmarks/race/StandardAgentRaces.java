package dualclock.benchmarks.race;

import dualclock.benchmarks.race.MasonModel.Scheduling;
import dualclock.benchmarks.race.Race.Target;
import dualclock.benchmarks.race.SameStatistics.Sampler;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.experiments.internal.study.Study;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * The races on the three models of the Agents.jl authors' ABM Frameworks Comparison, each in its two sizes. Dualclock
 * runs the shipped study files at step 1. The timed work is to set up, run and measure a model for each of some seeds.
 */
final class StandardAgentRaces {
    private static final String MASON = "MASON";
    private static final String SEQUENCED = "MASON with `RandomSequence`";

    /**
     * What both sizes of a model share.
     *
     * @param measures those of the study file, which are part of the timed work
     * @param furtherMeasures those that only the check compares, and {@code additions} defines
     * @param wrongRule a change that the check has to notice
     */
    private record StandardModel(
            String name,
            String example,
            int turns,
            double target,
            List<String> measures,
            List<String> furtherMeasures,
            List<String> additions,
            String wrongRule) {}

    private record Seeds(int timed, int checked) {}

    private static final StandardModel SCHELLING = new StandardModel(
            "schelling",
            "segregation",
            20,
            3,
            List.of("content"),
            List.of("alike", "moves"),
            List.of(
                    "auxiliaries.alike=mean(r in resident, count(n in near(resident, radius, of = r), "
                            + "n.group == r.group))",
                    "outputs={moves: {count: move}}"),
            "space.wrap=true");

    private static final StandardModel FLOCKING = new StandardModel(
            "flocking",
            "flocking",
            100,
            2.5,
            List.of("alignment", "company"),
            List.of("crowding"),
            List.of("auxiliaries.crowding=mean(b in bird, count(near(bird, 1, of = b)))"),
            "parameters.match=0.025");

    private static final StandardModel WOLVES = new StandardModel(
            "wolves",
            "wolves-and-sheep",
            100,
            10,
            List.of("sheep", "wolf", "mean_sheep", "mean_wolves"),
            List.of("grown"),
            List.of("auxiliaries.grown=count(c in cells, c.grass)"),
            "agents.sheep.events.graze.priority=4");

    private StandardAgentRaces() {}

    static List<Race> all() {
        return List.of(
                schelling("small", new MasonSchelling.Size(40, 1000, 1, 3), new Seeds(20, 200)),
                schelling("large", new MasonSchelling.Size(100, 8000, 2, 8), new Seeds(5, 40)),
                flocking("small", new MasonFlocking.Size(100, 200, 5, 10), new Seeds(20, 200)),
                flocking("large", new MasonFlocking.Size(150, 400, 15, 15), new Seeds(5, 60)),
                wolves("small", new MasonWolvesAndSheep.Size(25, 60, 40, 20, 0.2, 0.1), new Seeds(20, 400)),
                wolves("large", new MasonWolvesAndSheep.Size(100, 1000, 500, 10, 0.4, 0.2), new Seeds(5, 30)));
    }

    private static Race schelling(String label, MasonSchelling.Size size, Seeds seeds) {
        return raceOf(
                SCHELLING,
                "Schelling",
                label,
                size.parameters(),
                seeds,
                (seed, scheduling) -> new MasonSchelling(size, seed, scheduling));
    }

    private static Race flocking(String label, MasonFlocking.Size size, Seeds seeds) {
        return raceOf(
                FLOCKING,
                "Flocking",
                label,
                size.parameters(),
                seeds,
                (seed, scheduling) -> new MasonFlocking(size, seed, scheduling));
    }

    private static Race wolves(String label, MasonWolvesAndSheep.Size size, Seeds seeds) {
        return raceOf(
                WOLVES,
                "Wolves and sheep",
                label,
                size.parameters(),
                seeds,
                (seed, scheduling) -> new MasonWolvesAndSheep(size, seed, scheduling));
    }

    private static Race raceOf(
            StandardModel model,
            String title,
            String label,
            List<String> parameters,
            Seeds seeds,
            BiFunction<Long, Scheduling, MasonModel> mason) {
        List<String> size = parameters.stream().map(it -> "parameters." + it).toList();
        List<String> checked = joined(model.measures, model.furtherMeasures);
        List<String> extended = joined(size, model.additions);
        BiFunction<Scheduling, List<String>, Sampler> onMason = (scheduling, measures) -> () -> seed -> {
            MasonModel ended = mason.apply(seed, scheduling).run(model.turns);
            return measures.stream().mapToDouble(ended::measure).toArray();
        };
        return new Race(
                model.name + "-" + label,
                title + ", " + label + ", " + seeds.timed + " runs",
                List.of(
                        timed(Contestant.OURS, ours(model, size, model.measures), seeds),
                        timed(MASON, onMason.apply(Scheduling.EACH_AGENT, model.measures), seeds),
                        timed(SEQUENCED, onMason.apply(Scheduling.RANDOM_SEQUENCE, model.measures), seeds)),
                List.of(Target.over(model.target, MASON), Target.over(0, SEQUENCED)),
                new SameStatistics(
                        checked,
                        seeds.checked,
                        ours(model, extended, checked),
                        ours(model, joined(extended, List.of(model.wrongRule)), checked),
                        Map.of(
                                MASON, onMason.apply(Scheduling.EACH_AGENT, checked),
                                SEQUENCED, onMason.apply(Scheduling.RANDOM_SEQUENCE, checked))),
                0);
    }

    private static Sampler ours(StandardModel model, List<String> changes, List<String> measures) {
        return () -> {
            Study study = AllRaces.example("agents/" + model.example, changes.toArray(String[]::new));
            Run run = study.run();
            Clock clock = study.clockAt(1);
            return seed -> {
                Outcome outcome = run.seed(seed).under(clock);
                return measures.stream().mapToDouble(outcome::measure).toArray();
            };
        };
    }

    /** Its answer sums the measures of each run, so that the JIT compiler can leave none out. */
    private static Contestant timed(String name, Sampler sampler, Seeds seeds) {
        return Contestant.of(name, setting -> {
            LongFunction<double[]> model = sampler.get();
            return () -> {
                double[] answer = new double[seeds.timed];
                for (int run = 0; run < answer.length; run++) {
                    for (double value : model.apply(run + 1)) {
                        answer[run] += value;
                    }
                }
                return answer;
            };
        });
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
