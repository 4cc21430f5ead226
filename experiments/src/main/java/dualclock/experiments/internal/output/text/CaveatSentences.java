package dualclock.experiments.internal.output.text;

import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.verdict.UnjudgedMeasure;
import dualclock.experiments.internal.verdict.VerdictCaveats;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What has to be said along with some verdicts, in plain words. */
record CaveatSentences(VerdictCaveats caveats) {
    /** All of them, or nothing. */
    String text() {
        return Stream.of(onChaos(), onNoConvergence(), onRarity(), onNearZero())
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }

    private Optional<String> onChaos() {
        List<UnjudgedMeasure> measures = unjudgedFor(UnjudgedMeasure.Reason.CHAOS);
        OptionalDouble from = measures.stream()
                .mapToDouble(UnjudgedMeasure::from)
                .filter(time -> !Double.isNaN(time))
                .min();
        return listed(measures)
                .map(names -> "The model is chaotic, or extremely sensitive to its initial values: "
                        + (from.isPresent()
                                ? "from about time " + NumberText.rounded(from.getAsDouble(), 2) + " on, no"
                                : "no")
                        + " solver can predict " + names + ", so " + (measures.size() == 1 ? "it is" : "they are")
                        + " not judged."
                        + (measures.stream().anyMatch(UnjudgedMeasure::decisive)
                                ? " Judge a long-run statistic instead, such as the mean of a state under outputs, "
                                        + "or shorten the run."
                                : ""));
    }

    private Optional<String> onNoConvergence() {
        List<UnjudgedMeasure> measures = unjudgedFor(UnjudgedMeasure.Reason.NO_CONVERGENCE);
        return listed(measures)
                .map(names -> "The reference does not converge for " + names + ", so "
                        + (measures.size() == 1 ? "it is" : "they are") + " not judged.");
    }

    private Optional<String> onRarity() {
        if (caveats.neverVaried().isEmpty() && !caveats.rareEvent()) {
            return Optional.empty();
        }
        String runs = NumberText.grouped(BigDecimal.valueOf(1 / caveats.missableShare())
                .round(new MathContext(2, RoundingMode.DOWN))
                .longValue());
        String what = caveats.neverVaried().isEmpty()
                ? "An event of the model has hardly ever fired"
                : "The bias of " + MessageText.listed(caveats.neverVaried(), "and")
                        + " was the same in every replication";
        return Optional.of(
                what + ", so a difference that occurs in fewer than 1 of " + runs + " runs could have been missed.");
    }

    private Optional<String> onNearZero() {
        return Optional.of(caveats.nearZero())
                .filter(names -> !names.isEmpty())
                .map(names -> "Since " + MessageText.listed(names, "and")
                        + (names.size() == 1
                                ? " is near 0, its bias is a share of its"
                                : " are near 0, their bias is a share of their")
                        + " standard deviation.");
    }

    private List<UnjudgedMeasure> unjudgedFor(UnjudgedMeasure.Reason reason) {
        return caveats.unjudged().stream()
                .filter(measure -> measure.reason() == reason)
                .toList();
    }

    private static Optional<String> listed(List<UnjudgedMeasure> measures) {
        return measures.isEmpty()
                ? Optional.empty()
                : Optional.of(MessageText.listed(
                        measures.stream().map(UnjudgedMeasure::measure).toList(), "and"));
    }
}
