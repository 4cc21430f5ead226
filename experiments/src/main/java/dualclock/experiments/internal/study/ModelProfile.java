package dualclock.experiments.internal.study;

import dualclock.agents.internal.language.AgentModel;
import dualclock.engine.Model;
import dualclock.engine.clock.Conventions;
import dualclock.engine.internal.setting.ForeignModel;
import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.ode.Equations;
import dualclock.ode.Solver;
import dualclock.ode.internal.analysis.LocalErrorSensitivities;
import dualclock.ode.internal.analysis.Modes;
import dualclock.ode.internal.stock.lowering.StepDependencies;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a comparison needs to know about a kind of model, so that no code between runs and verdicts tests for the kind.
 * The defaults are those of a discrete-event model.
 */
public interface ModelProfile {
    /**
     * The measure named by this prefix and an event's name is 1 in a judged run in which that event has fired, and else
     * 0.
     */
    String FIRED = "\0fired ";

    /**
     * What ties a model to a step of its own, so that it may have no limit as the step shrinks.
     *
     * @param reasons a clause for each tie; none if next-event should do as the reference
     * @param impulses the variables whose height has no limit in any case
     * @param stocks the variables that carry its state
     * @param random whether it draws new numbers at every tick
     * @param operations of one tick
     */
    record StepTies(
            double step,
            List<String> reasons,
            Set<String> impulses,
            Set<String> stocks,
            boolean random,
            int operations) {}

    static ModelProfile of(Model model) {
        if (model instanceof Equations equations) {
            return equations
                    .stocks()
                    .<ModelProfile>map(stocks -> new StockFlowProfile(equations, stocks))
                    .orElseGet(() -> new EquationProfile(equations));
        }
        return model instanceof AgentModel agents ? new AgentProfile(agents) : () -> model;
    }

    Model model();

    /** The measures to judge if the study names none. */
    default List<String> usualMeasures(List<String> declared) {
        return declared;
    }

    /** The model as it runs for a verdict, with at least these measures. */
    default Model modelForVerdict(Set<String> measures) {
        return model();
    }

    /** The model as it runs for a pilot, which shows its Jacobian and tells a witness of every jump. */
    default Model modelForPilot(Modes modes, LocalErrorSensitivities sensitivities) {
        return model() instanceof Modes.Source source ? source.followedBy(modes) : model();
    }

    /** The events of which a judged run tells whether they have fired. */
    default List<String> watchedEvents() {
        return List.of();
    }

    /** The measures that are the same in every replication, whatever else is random. */
    default Set<String> deterministicMeasures() {
        return Set.of();
    }

    /** The measures that are only worked out from others, and that a report names last. */
    default Set<String> minorMeasures() {
        return Set.of();
    }

    default MeasureBounds boundsOf(String measure, double until) {
        return model() instanceof MeasureBounds.BoundedModel known
                ? known.boundsOf(measure, until)
                : MeasureBounds.NONE;
    }

    /** A final value counts as no smaller than this share of its series' range. */
    default double leastShareOfRange() {
        return 0;
    }

    /** The periods of inputs that its formulas show. */
    default List<Double> periods() {
        return List.of();
    }

    /** The lengths of pulses and delays that its formulas show. */
    default List<Double> durations() {
        return List.of();
    }

    /**
     * Whether its agents' rules switch where continuous quantities cross thresholds. If they do so at the same times in
     * every run, a result can hang on how the ticks fall between any two of those, so no step can speak for another.
     */
    default boolean hasCrossings() {
        return false;
    }

    /** Whether there may be such crossings of which a pilot run does not hear. */
    default boolean hasUntoldCrossings() {
        return false;
    }

    /** A length of which the model shows that each step that divides it makes the very run of next-event, or 0. */
    default double turnUnder(Conventions conventions) {
        return 0;
    }

    /** How many operations one derivative call takes, if that is known. */
    default OptionalInt operations() {
        return OptionalInt.empty();
    }

    /** Whether a derivative reads the past of a state, so that the Jacobian does not settle which steps are stable. */
    default boolean hasDelayedFeedback() {
        return false;
    }

    /** Whether a Wiener process drives any state. */
    default boolean hasNoise() {
        return false;
    }

    default boolean switchesInADerivative() {
        return false;
    }

    /** What follows its continuous states under next-event, if the study can choose that. */
    default Optional<Solver> solver() {
        return Optional.empty();
    }

    /** For a model that comes with a step. */
    default Optional<StepTies> stepTies() {
        return Optional.empty();
    }

    /** How often its own tool saves results at a step. */
    default OptionalDouble savePeriodAt(double step) {
        return OptionalDouble.empty();
    }

    /** What the model calls the time so long after the start. */
    default double timeAfter(double duration) {
        return duration;
    }

    /** What its equations show of how it depends on the step, where it has no events to tell that by. */
    default Optional<StepDependencies> stepDependencies() {
        return Optional.empty();
    }

    /**
     * Whether it was written for another simulator, so that its events have no names and it has a generator of its own.
     */
    default boolean isForeign() {
        return model() instanceof ForeignModel;
    }
}
