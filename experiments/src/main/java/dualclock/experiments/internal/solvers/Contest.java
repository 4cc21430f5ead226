package dualclock.experiments.internal.solvers;

import dualclock.engine.internal.input.BadInput;
import dualclock.experiments.internal.replication.Progress;
import dualclock.experiments.internal.replication.Workers;
import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.study.StudySummary;
import dualclock.ode.Equations;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Which solvers to try on a study, and for what.
 *
 * @param accuracies the errors for which the cheapest is wanted
 * @param budget the most derivative calls in one run, if not the usual
 */
public record Contest(Study study, List<Entrant> entrants, List<Double> accuracies, OptionalDouble budget) {
    private static final int TIMING_ROUNDS = 3;

    public Contest {
        if (!(study.model() instanceof Equations equations)
                || equations.system().continuousStates().isEmpty()) {
            throw new BadInput(
                    study.placeOf("model"),
                    "there is nothing to integrate; solvers needs equations with a derivative, or a model file with a stock");
        }
    }

    public StudySummary summary() {
        return study.summary();
    }

    public Standings run(int threads, Progress progress) {
        Equations equations = (Equations) study.model();
        long total = (1L + TIMING_ROUNDS) * entrants.size();
        progress.reached(0, total);
        Reference reference = new Reference(equations, study.settings());
        List<Ladder> ladders = entrants.stream()
                .map(entrant -> new Ladder(entrant, reference, budget))
                .toList();
        try (Workers workers = new Workers(threads)) {
            long done = 0;
            for (int round = 0; round <= TIMING_ROUNDS; round++) {
                for (Future<Ladder> task : submit(workers, ladders, round == 0 ? Ladder::climb : Ladder::time)) {
                    Workers.await(task);
                    progress.reached(++done, total);
                }
            }
        }
        return new Standings(
                this,
                reference,
                ladders.stream().flatMap(ladder -> ladder.trials().stream()).toList());
    }

    private static List<Future<Ladder>> submit(Workers workers, List<Ladder> ladders, Consumer<Ladder> work) {
        return ladders.stream()
                .map(ladder -> workers.submit(() -> {
                    work.accept(ladder);
                    return ladder;
                }))
                .toList();
    }
}
