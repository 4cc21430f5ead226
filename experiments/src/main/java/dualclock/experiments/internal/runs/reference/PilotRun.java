package dualclock.experiments.internal.runs.reference;

import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.clock.Samples;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.RoundNumbers;
import dualclock.experiments.internal.study.Study;
import dualclock.ode.internal.analysis.LocalErrorSensitivities;
import dualclock.ode.internal.analysis.Modes;
import dualclock.ode.internal.flow.DerivativeBudgetExceeded;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A pilot run under next-event, which finds the time scales of a model before any step is tried. */
public final class PilotRun {
    private static final double FEWEST_TICKS = 10;
    private static final double MOST_TICKS = 1e5;

    /** Of a run that the model stops, as a share of until, by which the limits on ticks go. */
    private static final double SHORTEST_RUN = 0.01;

    /** Times in two runs that differ by less than this share are one time. */
    private static final double SAME_TIME = 2e-10;

    private static final int MANY_SWITCHES = 2000;

    private final Study study;
    private final PilotTimeline timeline = new PilotTimeline();
    private final Modes modes = new Modes();
    private final LocalErrorSensitivities sensitivities = new LocalErrorSensitivities();
    private final Optional<Outcome> outcome;
    private Optional<String> failure = Optional.empty();

    public PilotRun(Study study) {
        this.study = study;
        this.outcome = run(1, study.profile().modelForPilot(modes, sensitivities), timeline);
    }

    /** When the run ended. */
    public double end() {
        return outcome.map(Outcome::samples)
                .map(Samples::times)
                .map(times -> times[times.length - 1])
                .orElse(study.settings().until());
    }

    /** What it took, in nanoseconds of a typical machine. */
    public double work() {
        return outcome.map(WorkEstimate.of(study)::of).orElse(0L).doubleValue();
    }

    /** Where to begin looking. A step matters once it nears the model's shortest time scale. */
    public double firstStep() {
        double length = Math.max(study.settings().until() * SHORTEST_RUN, end());
        return RoundNumbers.atMost(Math.max(length / MOST_TICKS, Math.min(length / FEWEST_TICKS, shortestTimeScale())));
    }

    /** The largest step at which the study's method is predicted to be stable, if it has equations and a limit. */
    public OptionalDouble stabilityLimit() {
        return study.profile().hasDelayedFeedback()
                ? OptionalDouble.empty()
                : modes.stabilityLimitOf(study.settings().fixedStep().method(), end());
    }

    /** Why it did not get to its end. */
    Optional<String> failure() {
        return failure;
    }

    LocalErrorSensitivities sensitivities() {
        return sensitivities;
    }

    double shortestPeriod() {
        return modes.shortestOscillationPeriod();
    }

    /** Its measures, or none if it has failed. */
    Map<String, Double> measures() {
        return outcome.map(Outcome::measures).orElse(Map.of());
    }

    PilotTimeline timeline() {
        return timeline;
    }

    boolean drewNumbers() {
        return outcome.filter(run -> run.chance() == Outcome.Chance.DRAWS).isPresent();
    }

    /** The names of the model's series or, if the run has failed, of its measures. */
    List<String> seriesNames() {
        return outcome.map(run -> run.samples().names()).orElse(study.measures());
    }

    /**
     * The times at which something switches in every replication. In a stochastic model, those are the ones that a
     * second run shares or, where no path is judged, the timers that are set for a round time.
     */
    double[] fixedSwitches() {
        if (!drewNumbers()) {
            return timeline.switches();
        }
        if (!study.hasContinuousSeries() && !study.profile().hasCrossings()) {
            return Arrays.stream(timeline.timers()).filter(PilotRun::isRound).toArray();
        }
        double[] shared = sharedWith(2, timeline.switches());
        // Two runs with very many events share a few times by chance.
        return shared.length > 0 && timeline.switches().length > MANY_SWITCHES ? sharedWith(3, shared) : shared;
    }

    private double[] sharedWith(long replication, double[] times) {
        PilotTimeline other = new PilotTimeline();
        run(replication, study.profile().modelForPilot(new Modes(), new LocalErrorSensitivities()), other);
        double[] others = other.switches();
        return Arrays.stream(times)
                .filter(time -> {
                    int place = Arrays.binarySearch(others, time * (1 - SAME_TIME));
                    int next = place < 0 ? -place - 1 : place;
                    return next < others.length && others[next] <= time * (1 + SAME_TIME);
                })
                .toArray();
    }

    /** Whether it has at most six digits. */
    private static boolean isRound(double time) {
        double scaled = time * Math.pow(10, 5 - Math.floor(Math.log10(time)));
        return Math.abs(scaled - Math.rint(scaled)) < 1e-8;
    }

    private Optional<Outcome> run(long replication, Model model, PilotTimeline witness) {
        try {
            return Optional.of(study.runOf(model)
                    .replication(replication)
                    .sampleEvery(study.settings().until())
                    .witnessed(Clock.nextEvent(), witness));
        } catch (RunFailure failed) {
            // What was seen up to there will do. If the model is at fault, the reference run says so.
            failure = failure.or(() -> Optional.of(
                    failed.getCause() instanceof DerivativeBudgetExceeded
                            ? "it takes too many steps, as when a condition chatters (switches without end)"
                            : MessageText.printable(String.valueOf(failed.getMessage()))));
            return Optional.empty();
        }
    }

    /** The least mean wait for any kind of event, or a little more than any explicit method can step. */
    private double shortestTimeScale() {
        // A mean of equal waits can come out a hair below their round value.
        return timeline.waits().stream()
                .mapToDouble(wait -> wait.getAverage() * (1 + 1e-9))
                .reduce(5 / modes.spectralRadius(), Math::min);
    }
}
