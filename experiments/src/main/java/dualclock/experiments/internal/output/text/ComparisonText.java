package dualclock.experiments.internal.output.text;

import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.compare.Comparison;
import dualclock.experiments.internal.study.StudySummary;
import dualclock.experiments.internal.study.yaml.ScalarParser;
import dualclock.experiments.internal.verdict.JudgedSteps;
import dualclock.experiments.internal.verdict.VerdictCaveats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A comparison in plain sentences. */
public record ComparisonText(Comparison comparison) {
    /** Timings that differ by less than this factor are called the same. */
    private static final double TIMING_NOISE = 1.2;

    /** Whether the model's own step is safe, if it has one, or else which steps are. */
    public String headline() {
        if (comparison.isEmpty()) {
            return "No pair of runs has finished, so nothing is known yet.";
        }
        return OwnStepText.of(comparison)
                .map(own -> own.headline(sentences().within()))
                .orElseGet(sentences()::safeSteps);
    }

    /** What follows the headline: which steps are safe, unless that has said so, and the first fault. */
    public String lead() {
        if (comparison.isEmpty()) {
            return onLimit();
        }
        String others = OwnStepText.of(comparison)
                .filter(own -> comparison.steps().size() > 1 && !comparison.lacksAReference())
                .map(own -> sentences().safeSteps().replace(" " + sentences().within(), "")
                        + own.guess().stream()
                                .mapToObj(step -> " By the trend of the errors, about " + NumberText.exact(step)
                                        + " would be safe.")
                                .collect(Collectors.joining()))
                .orElse("");
        return Stream.of(
                        others,
                        sentences().firstFault(),
                        new CaveatSentences(VerdictCaveats.of(comparison)).text(),
                        onLimit())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** What is known while the runs go on. */
    public static String soFar(JudgedSteps found, StudySummary study) {
        VerdictSentences sentences = sentencesOn(found, study);
        return (sentences.safeSteps() + " " + sentences.firstFault()).strip();
    }

    /** Both of those, which do not depend on any timing. */
    public String inShort() {
        return (headline() + " " + lead()).strip();
    }

    /**
     * What else is worth saying: the reference, steps that are right by luck, the stability limit, and what the safe
     * step costs.
     */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(comparison.referenceClock().remarks());
        if (comparison.isEmpty()) {
            return remarks;
        }
        sentences().onLuck().ifPresent(remarks::add);
        sentences().onAbsoluteTolerance().ifPresent(remarks::add);
        if (comparison.safeStep().isPresent()
                && !comparison.coversFinerSteps()
                && comparison.referenceClock().facts().hasCharacteristicTimes()) {
            remarks.add("Some of the model's events come at set times, which one step can fit better than another. "
                    + "So a step that was not tested can be worse than its neighbours."
                    + (comparison.study().settings().steps() != null
                                    && comparison.study().ownStep().isEmpty()
                            ? " If you leave out the steps key, " + "the search tries those that fit these times worst."
                            : ""));
        }

        comparison
                .stabilityLimit()
                .ifPresent(limit -> remarks.add("By the Jacobian's eigenvalues, "
                        + ScalarParser.spelling(
                                comparison.study().settings().fixedStep().method()) + " is stable up to step "
                        + NumberText.rounded(limit, 4) + "."));
        comparison.safeIndex().stream()
                .filter(step -> comparison.referenceClock().isNextEvent())
                .forEach(step -> remarks.add(costOf(step)));
        return remarks;
    }

    private String onLimit() {
        return comparison
                .limitReached()
                .map(reason -> switch (reason) {
                    case WORK ->
                        "The default limit of about a minute's work was reached; --time-limit SECONDS allows more.";
                    case TIME -> "The time limit ended the runs early.";
                    case INTERRUPT -> "An interrupt ended the runs early.";
                })
                .orElse("");
    }

    private String costOf(int step) {
        double ratio = comparison.secondsOf(comparison.clockAt(step)) / comparison.secondsOf(comparison.reference());
        if (ratio < 1 / TIMING_NOISE) {
            return "Step " + step(step) + " is both safe and cheaper than next-event: it takes "
                    + NumberText.rounded(100 * ratio, 2) + "% of the CPU time.";
        }
        return "Step " + step(step) + " takes "
                + (ratio > TIMING_NOISE ? NumberFormats.digits(ratio, 2) + " times the" : "about the same")
                + " CPU time " + (ratio > TIMING_NOISE ? "of" : "as") + " next-event.";
    }

    private String step(int index) {
        return NumberText.exact(comparison.steps().get(index));
    }

    private VerdictSentences sentences() {
        return sentencesOn(comparison, comparison.study());
    }

    private static VerdictSentences sentencesOn(JudgedSteps found, StudySummary study) {
        return new VerdictSentences(
                found,
                study.end() - study.settings().until(),
                "these runs cannot tell how many replications would settle it");
    }
}
