package dualclock.experiments.internal.output.text;

import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.audit.AuditResult;
import dualclock.experiments.internal.commands.audit.ConvergencePattern;
import dualclock.experiments.internal.verdict.VerdictCaveats;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An audit in plain sentences. */
public record AuditText(AuditResult audit) {
    private static final double SIGNIFICANT = 0.05;

    public String headline() {
        return sentences().safeSteps();
    }

    public String lead() {
        VerdictCaveats caveats = VerdictCaveats.of(audit);
        String others = new CaveatSentences(new VerdictCaveats(
                        List.of(), caveats.neverVaried(), false, caveats.missableShare(), caveats.nearZero()))
                .text();
        return Stream.of(sentences().firstFault(), onConvergence(), onNextStep(), others)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    public String inShort() {
        return (headline() + " " + lead()).strip();
    }

    /** What the reference is, what the ranks say, and which steps are right by luck. */
    public List<String> remarks() {
        return Stream.of(
                        Optional.of(reference()),
                        onFewSteps(),
                        onRanks(),
                        sentences().onLuck(),
                        sentences().onAbsoluteTolerance())
                .flatMap(Optional::stream)
                .toList();
    }

    public String reference() {
        List<String> extrapolated = namesOf(AuditResult.Measure::extrapolated);
        List<String> others = namesOf(measure -> !measure.extrapolated());
        String finest = "the finest step, "
                + NumberText.exact(audit.steps().get(audit.steps().size() - 1));
        if (others.isEmpty()) {
            return "The reference is extrapolated to step 0 by Richardson's method"
                    + (extrapolated.size() > 1
                            ? "."
                            : ", with order of convergence "
                                    + NumberText.rounded(
                                            audit.measures().get(0).order().orElseThrow(), 2) + ".");
        }
        return extrapolated.isEmpty()
                ? "The reference is " + finest + ", since "
                        + (audit.steps().size() < 3 ? "two steps cannot show an" : "the runs show no")
                        + " order of convergence. That step itself cannot be judged."
                : "The reference is extrapolated to step 0 for " + MessageText.listed(extrapolated, "and") + ". For "
                        + MessageText.listed(others, "and") + " it is " + finest + ", which itself cannot be judged.";
    }

    /** Such as "Bias over 30 replications, paired by seed". */
    public String evidence() {
        long most = Collections.max(audit.counts());
        if (audit.exact()) {
            return most == 1 ? "Bias from one run at each step" : "Bias from runs that repeat exactly";
        }
        return "Bias over " + (audit.replications() == most ? "" : NumberText.grouped(audit.replications()) + " to ")
                + NumberFormats.counted(most, "replication") + (audit.paired() ? ", paired by seed" : ", not paired");
    }

    /** Such as "p = 0.032". */
    public static String chanceOf(double p) {
        return Double.isNaN(p) ? NumberFormats.NONE : p < 0.001 ? "p < 0.001" : "p = " + NumberText.rounded(p, 2);
    }

    private String onConvergence() {
        return Stream.of(ConvergencePattern.DIVERGING, ConvergencePattern.ERRATIC, ConvergencePattern.UNKNOWN)
                .filter(kind ->
                        !namesOf(measure -> measure.convergence() == kind).isEmpty())
                .map(kind -> {
                    String names = MessageText.listed(namesOf(measure -> measure.convergence() == kind), "and");
                    return switch (kind) {
                        case DIVERGING ->
                            "Each halving of the step changes " + names
                                    + " at least as much as the halving before, so these runs do not converge.";
                        case ERRATIC ->
                            "As the step shrinks, the changes in " + names
                                    + " go up and down, so these runs do not converge.";
                        default ->
                            "The finest steps still differ in " + names
                                    + ", and the runs do not show how fast the difference shrinks.";
                    };
                })
                .collect(Collectors.joining(" "));
    }

    private String onNextStep() {
        return audit.nextStep().stream()
                .mapToObj(step -> "Run step " + NumberText.exact(step) + " next.")
                .findAny()
                .orElse("");
    }

    private Optional<String> onFewSteps() {
        return Optional.of("Three steps are enough to estimate the order of convergence, but not to confirm it. "
                        + "Run a fourth step to check it.")
                .filter(advice -> audit.steps().size() == 3
                        && audit.audited().stream().anyMatch(AuditResult.Measure::extrapolated));
    }

    private Optional<String> onRanks() {
        List<String> differing = namesOf(measure -> measure.kruskalWallis().p() < SIGNIFICANT);
        return audit.audited().stream()
                .map(measure -> measure.kruskalWallis().p())
                .filter(p -> !p.isNaN() && !audit.exact())
                .min(Comparator.naturalOrder())
                .map(least -> differing.isEmpty()
                        ? "A Kruskal-Wallis test finds no difference between the steps (" + chanceOf(least)
                                + "), which does not show that there is none."
                        : "A Kruskal-Wallis test finds that the steps differ in " + MessageText.listed(differing, "and")
                                + (differing.size() == 1 ? " (" + chanceOf(least) + ")." : "."));
    }

    private List<String> namesOf(Predicate<AuditResult.Measure> test) {
        return audit.audited().stream()
                .filter(test)
                .map(measure -> measure.result().name())
                .toList();
    }

    private VerdictSentences sentences() {
        return new VerdictSentences(audit, 0, "runs at a finer step would make the reference more accurate");
    }
}
