package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.compare.Comparison;
import dualclock.experiments.internal.study.ModelProfile;
import dualclock.experiments.internal.verdict.MeasureAcrossSteps;
import dualclock.ode.internal.stock.lowering.SourceLocation;
import dualclock.ode.internal.stock.lowering.StepDependencies;
import dualclock.ode.internal.stock.lowering.StepDependencies.Timing;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What in a Vensim or XMILE model is too quick for a step, or does not fit its ticks. Only what feeds a variable that
 * is at fault is named. These are likely causes, read from the equations, and no proof.
 */
final class StockFlowBiasCauses {
    private static final int MOST = 3;

    /** Euler's error is about half a step over the time constant, so one of more steps than this is above suspicion. */
    private static final double SLOW = 100;

    /** The weight of something that does not fit the ticks, as that of a time constant of so many steps. */
    private static final double MISFIT = 5;

    /**
     * One thing to point to.
     *
     * @param kind what copies of one structure have in common, so that only one of them is named
     * @param steps how many steps long it is, or what it weighs as much as
     */
    private record Cause(int line, String kind, double steps, String sentence) {}

    private final Comparison comparison;
    private final ModelProfile profile;
    private final StepDependencies stepDependencies;
    private final double step;
    private final Set<String> suspects;

    private StockFlowBiasCauses(
            ModelProfile profile, StepDependencies stepDependencies, Comparison comparison, int index) {
        this.comparison = comparison;
        this.profile = profile;
        this.stepDependencies = stepDependencies;
        this.step = comparison.steps().get(index);
        this.suspects = stepDependencies.upstreamOf(comparison.unsafeAt(index).stream()
                .map(MeasureAcrossSteps::name)
                .toList());
    }

    /** In sentences, the weightiest first. Nothing for a model of another kind, or if nothing stands out. */
    static Optional<String> at(ModelProfile profile, Comparison comparison, int index) {
        return profile.stepDependencies()
                .map(stepDependencies ->
                        new StockFlowBiasCauses(profile, stepDependencies, comparison, index).sentences())
                .filter(sentences -> !sentences.isEmpty());
    }

    private String sentences() {
        Set<Integer> lines = new HashSet<>();
        Set<String> kinds = new HashSet<>();
        return Stream.of(timeConstants(), misfits(), ties(), swing())
                .flatMap(causes -> causes)
                .sorted(Comparator.comparingDouble(Cause::steps))
                .filter(cause -> lines.add(cause.line) && kinds.add(cause.kind()))
                .limit(MOST)
                .map(Cause::sentence)
                .collect(Collectors.joining(" "));
    }

    private Stream<Cause> timeConstants() {
        List<SourceLocation> states = stepDependencies.states();
        return IntStream.range(0, states.size())
                .filter(state -> suspects.contains(states.get(state).variable()))
                .mapToObj(state -> timeConstant(
                        states.get(state),
                        comparison.referenceClock().sensitivities().ownRateOf(state)))
                .filter(cause -> cause.steps < SLOW);
    }

    private Cause timeConstant(SourceLocation location, double rate) {
        double time = 1 / Math.abs(rate);
        String what = location.function().isEmpty()
                ? location.toString()
                : "Each stage of the " + location.function() + " in " + location;
        String how = rate > 0 ? " grows exponentially, with a time constant of " : " has a time constant of ";
        String result = rate < 0 && time < step * (1 - 1e-6) ? ", so a step overshoots." : ".";
        return new Cause(
                location.line(), location.function() + inSteps(time), time / step, what + how + inSteps(time) + result);
    }

    private Stream<Cause> misfits() {
        return stepDependencies.timings().stream()
                .filter(timing -> suspects.contains(timing.location().variable()))
                .filter(timing -> timing.kind() != Timing.Kind.INSTANT
                        || timing.time() < comparison.study().settings().until())
                .filter(timing -> Math.abs(timing.time() / step - Math.rint(timing.time() / step)) > 1e-6)
                .map(this::misfit);
    }

    private Cause misfit(Timing timing) {
        double steps = timing.time() / step;
        String how = switch (timing.kind()) {
            case INSTANT ->
                "switches at " + NumberText.rounded(profile.timeAfter(timing.time()), 9) + ", between two ticks.";
            case WIDTH ->
                "lasts " + inSteps(timing.time())
                        + (steps < 1
                                ? ", so it falls between ticks or is stretched to a whole step."
                                : ", which is not a whole number of steps.");
            case PERIOD -> "repeats every " + inSteps(timing.time()) + ", which is not a whole number of steps.";
            case LAG -> "lasts " + inSteps(timing.time()) + ", and is rounded to whole steps.";
        };
        return new Cause(
                timing.location().line(),
                timing.location().function() + timing.kind(),
                timing.kind() == Timing.Kind.INSTANT ? MISFIT : steps,
                "The " + timing.location().function() + " in " + timing.location() + " " + how);
    }

    private Stream<Cause> ties() {
        return stepDependencies.dependences().stream()
                .filter(tie -> suspects.contains(tie.location().variable()))
                .map(tie -> new Cause(
                        tie.location().line(), tie.reason(), MISFIT, tie.location() + " " + tie.reason() + "."));
    }

    private Stream<Cause> swing() {
        double period = comparison.referenceClock().shortestPeriod();
        return Stream.of(period / (2 * Math.PI * step))
                .filter(steps -> steps < SLOW && !suspects.isEmpty())
                .map(steps -> new Cause(
                        0,
                        "swing",
                        steps,
                        "The model oscillates with a period of " + inSteps(period)
                                + ", and the errors of each cycle add up."));
    }

    private String inSteps(double time) {
        String steps = NumberText.rounded(time / step, 3 + (int) Math.max(0, Math.log10(time / step) - 1));
        return NumberText.rounded(time, 3) + " (" + steps + (steps.equals("1") ? " step)" : " steps)");
    }
}
