package dualclock.experiments.internal.report;

import dualclock.engine.internal.text.Numbers;
import dualclock.experiments.internal.compare.Comparison;
import dualclock.experiments.internal.settings.Scalars;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A comparison in plain sentences. */
public record Answer(Comparison comparison) {
    /** Timings that differ by less than this factor are called the same. */
    private static final double TIMING_NOISE = 1.2;

    /** Whether the model's own step is safe, if it has one, or else which steps are. */
    public String headline() {
        return OwnStep.of(comparison)
                .map(own -> own.headline("within " + sentences().tolerance()))
                .orElseGet(sentences()::safeSteps);
    }

    /** What follows the headline: which steps are safe, unless that has said so, and the first fault. */
    public String lead() {
        String others = OwnStep.of(comparison)
                .filter(own -> comparison.steps().size() > 1)
                .map(own ->
                        sentences().safeSteps().replace(" within " + sentences().tolerance(), "")
                                + own.guess().stream()
                                        .mapToObj(step -> " By the trend, about " + Numbers.exact(step) + " would be.")
                                        .collect(Collectors.joining()))
                .orElse("");
        return (others + " " + sentences().firstFault()).strip();
    }

    /** Both of those, which do not depend on any timing. */
    public String inShort() {
        return (headline() + " " + lead()).strip();
    }

    /** What else is worth saying: the reference, steps that are right by luck, the stability limit, and what the safe step costs. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(comparison.basis().remarks());
        sentences().onLuck().ifPresent(remarks::add);
        comparison
                .stabilityLimit()
                .ifPresent(limit -> remarks.add("By the Jacobian's eigenvalues, "
                        + Scalars.spelling(
                                comparison.study().settings().fixedStep().method()) + " is stable up to step "
                        + Numbers.rounded(limit, 4) + "."));
        comparison.safeIndex().stream()
                .filter(step -> comparison.basis().isNextEvent())
                .forEach(step -> remarks.add(costOf(step)));
        return remarks;
    }

    private String costOf(int step) {
        double ratio = comparison.secondsOf(comparison.clockAt(step)) / comparison.secondsOf(comparison.reference());
        if (ratio < 1 / TIMING_NOISE) {
            return "Step " + step(step) + " is both safe and cheaper than next-event: it takes "
                    + Numbers.rounded(100 * ratio, 2) + "% of the CPU time.";
        }
        return "Step " + step(step) + " takes "
                + (ratio > TIMING_NOISE ? Figures.digits(ratio, 2) + " times the" : "about the same")
                + " CPU time " + (ratio > TIMING_NOISE ? "of" : "as") + " next-event.";
    }

    private String step(int index) {
        return Numbers.exact(comparison.steps().get(index));
    }

    private Sentences sentences() {
        return new Sentences(comparison, "these runs cannot tell how many replications would settle it");
    }
}
