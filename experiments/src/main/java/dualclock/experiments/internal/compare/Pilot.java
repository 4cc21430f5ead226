package dualclock.experiments.internal.compare;

import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Firing;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.internal.text.RoundNumbers;
import dualclock.engine.internal.text.Words;
import dualclock.experiments.internal.study.Study;
import dualclock.ode.Equations;
import dualclock.ode.internal.analysis.Modes;
import dualclock.ode.internal.analysis.Sensitivities;
import dualclock.ode.internal.flow.OutOfBudget;
import dualclock.ode.internal.system.EquationRun;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** One rough next-event run, which shows the time scales of a model before any step is tried. */
final class Pilot {
    private static final int MOST_KINDS = 10_000;

    /** Derivative calls times the operations of one, within which a model file has to get through. */
    private static final double MOST_WORK = 1e9;

    private static final double MOST_CALLS = 3e6;

    private static final double FEWEST_TICKS = 10;
    private static final double MOST_TICKS = 1e5;

    /** Of a run that the model stops, as a share of until, by which the limits on ticks go. */
    private static final double SHORTEST_RUN = 0.01;

    private final Study study;
    private final Map<String, DoubleSummaryStatistics> waits = new HashMap<>();
    private final Modes modes = new Modes();
    private final Sensitivities sensitivities = new Sensitivities();
    private Optional<String> failure = Optional.empty();
    private double end;

    Pilot(Study study) {
        this.study = study;
        this.end = study.settings().until();
        try {
            Outcome outcome = study.runOf(followed()).sampleEvery(end).under(Clock.nextEvent(), this::noteWait);
            double[] times = outcome.samples().times();
            end = times[times.length - 1];

        } catch (RunFailure failed) {
            // What was seen up to there will do. If the model is at fault, the reference run says so.

            failure = Optional.of(
                    failed.getCause() instanceof OutOfBudget
                            ? "it takes too many steps, as when a condition flips to and fro without end"
                            : Words.printable(String.valueOf(failed.getMessage())));
        }
    }

    /** When the run ended. */
    double end() {
        return end;
    }

    /** Why it did not get there. */
    Optional<String> failure() {
        return failure;
    }

    Sensitivities sensitivities() {
        return sensitivities;
    }

    double shortestSwing() {
        return modes.shortestSwing();
    }

    /** Where to begin looking. A step matters once it nears the model's shortest time scale. */
    double firstStep() {
        double length = Math.max(study.settings().until() * SHORTEST_RUN, end);
        return RoundNumbers.atMost(Math.max(length / MOST_TICKS, Math.min(length / FEWEST_TICKS, shortestTimeScale())));
    }

    /** The least mean wait for any kind of event, or a little more than any explicit method can step. */
    private double shortestTimeScale() {
        // A mean of equal waits can come out a hair below their round value.
        return waits.values().stream()
                .mapToDouble(wait -> wait.getAverage() * (1 + 1e-9))
                .reduce(5 / modes.fastest(), Math::min);
    }

    /** The largest step at which the study's method is predicted to be stable, if it has equations and a limit. */
    OptionalDouble stabilityLimit() {
        return modes.limitOf(study.settings().fixedStep().method(), end);
    }

    /** A model file runs under its own solver, since this also shows whether that can be the reference. */
    private Model followed() {
        if (study.stocks().isEmpty()) {
            return study.model() instanceof Modes.Source source ? source.followedBy(modes) : study.model();
        }
        Equations equations = study.equations().orElseThrow();
        double budget =
                Math.min(MOST_CALLS, Math.rint(MOST_WORK / equations.system().operationsInAll()));
        return sim -> {
            EquationRun run = equations.system().start(sim, equations.solver(), budget);
            modes.follow(run, sim);
            sensitivities.follow(run, sim);
        };
    }

    private void noteWait(Firing firing) {
        if (firing.time() > firing.since() && (waits.size() < MOST_KINDS || waits.containsKey(firing.event()))) {
            waits.computeIfAbsent(firing.event(), unused -> new DoubleSummaryStatistics())
                    .accept(firing.time() - firing.since());
        }
    }
}
