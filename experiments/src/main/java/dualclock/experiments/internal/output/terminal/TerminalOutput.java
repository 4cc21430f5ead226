package dualclock.experiments.internal.output.terminal;

import dualclock.engine.clock.Counts;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.audit.AuditResult;
import dualclock.experiments.internal.commands.compare.Comparison;
import dualclock.experiments.internal.commands.explain.Explanation;
import dualclock.experiments.internal.commands.explain.Finding;
import dualclock.experiments.internal.commands.fit.FitRanking;
import dualclock.experiments.internal.commands.run.RunResult;
import dualclock.experiments.internal.commands.solvers.SolverBenchmarkResult;
import dualclock.experiments.internal.output.text.AuditText;
import dualclock.experiments.internal.output.text.ComparisonDiagnostics;
import dualclock.experiments.internal.output.text.ComparisonText;
import dualclock.experiments.internal.output.text.DistributionFitText;
import dualclock.experiments.internal.output.text.EventOrderSensitivityTable;
import dualclock.experiments.internal.output.text.ExplanationText;
import dualclock.experiments.internal.output.text.NumberFormats;
import dualclock.experiments.internal.output.text.SolversText;
import dualclock.experiments.internal.study.MeasureNameParser;
import dualclock.experiments.internal.study.StudySummary;
import dualclock.experiments.internal.study.Warmup;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Results as text for a terminal: the answer, and then one table. */
public final class TerminalOutput {

    private static final int MOST_MEASURES_OF_A_RUN = 50;
    private static final int MOST_STEPS_OF_A_SEARCH = 8;

    private TerminalOutput() {}

    public static String of(Comparison comparison, ComparisonDiagnostics context) {
        ComparisonText answer = new ComparisonText(comparison);
        StringBuilder text = new StringBuilder(answer.inShort()).append('\n');
        answer.remarks().forEach(remark -> text.append(remark).append('\n'));
        if (comparison.isEmpty()) {
            return text.toString();
        }
        return text + "\n" + tableOf(comparison) + inputOf(comparison.study()) + warmupOf(comparison.study())
                + conclusionsOf(comparison.study())
                + context.leadingCause(comparison)
                        .flatMap(Explanation::cause)
                        .map(cause -> "Why: " + cause + "\n")
                        .orElse("")
                + tableOf(context.orders());
    }

    public static String of(FitRanking ranking) {
        DistributionFitText answer = new DistributionFitText(ranking);
        TextTable table = new TextTable(answer.header());
        answer.rows().forEach(table::add);
        return answer.sentences() + "\n\n" + (ranking.fits().isEmpty() ? "" : table + "\n")
                + "Paste this into a study, such as after \"service:\":\n" + ranking.studyLine() + "\n\n";
    }

    public static String of(AuditResult audit) {
        AuditText answer = new AuditText(audit);
        VerdictTable table = new VerdictTable(audit, "reference");
        if (audit.isTimed()) {
            table.add("time", "", step -> NumberFormats.seconds(audit.seconds().get(step)));
        }
        return answer.inShort() + "\n" + String.join("\n", answer.remarks()) + "\n\n"
                + table.withLegend(answer.evidence());
    }

    public static String of(Explanation explanation, String context) {
        ExplanationText explanationText = new ExplanationText(explanation);
        StringBuilder text = new StringBuilder((explanationText.headline() + " " + context).strip()).append("\n\n");
        for (Finding finding : explanation.findings()) {
            text.append(finding.kind()).append(": ").append(finding.story()).append("\n\n");
        }
        explanation
                .otherCause()
                .or(() -> Optional.of(explanationText.rest()).filter(rest -> !rest.isEmpty()))
                .ifPresent(more -> text.append(more).append("\n\n"));
        if (!explanation.firings().isEmpty()) {
            TextTable table = new TextTable(explanationText.firingsHeader());
            explanationText.firings().forEach(table::add);
            text.append(table).append('\n');
        }
        if (!explanation.differences().isEmpty()) {
            TextTable table = new TextTable(explanationText.header());
            explanationText.differences().forEach(table::add);
            text.append(table).append('\n');
        }
        return text.toString();
    }

    /** Such as "Input: 34 nodes and 78 edges.", or nothing. */
    public static String inputOf(StudySummary study) {
        List<String> counts = study.input().entrySet().stream()
                .filter(count -> count.getValue() > 0)
                .map(count -> NumberText.grouped(count.getValue()) + " "
                        + count.getKey().replace('_', '-')
                        + (count.getKey().matches("duplicates|self_loops") ? " dropped" : ""))
                .toList();
        return counts.isEmpty() ? "" : "Input: " + String.join(", ", counts) + ".\n";
    }

    private static String warmupOf(StudySummary study) {
        Warmup warmup = study.settings().warmup();
        return warmup.auto()
                ? "Warm-up: " + NumberText.exact(warmup.time()) + ", chosen by the MSER truncation rule.\n"
                : "";
    }

    private static String conclusionsOf(StudySummary study) {
        return study.conclusions().stream().map(it -> it.sentence() + "\n").collect(Collectors.joining());
    }

    private static String tableOf(EventOrderSensitivityTable orders) {
        if (orders.isEmpty()) {
            return "";
        }
        TextTable table = new TextTable(orders.header());
        orders.rows().forEach(table::add);
        return "\n" + table.toString().replace('\u00A0', ' ') + "\n";
    }

    public static String of(SolverBenchmarkResult result) {
        SolversText answer = new SolversText(result);
        TextTable table = new TextTable(answer.header());
        answer.rows().forEach(table::add);
        return String.join("\n", answer.sentences()) + "\n\n" + table + "\n" + answer.method() + "\n";
    }

    public static String of(RunResult result) {
        TextTable table = new TextTable(
                List.of("measure", result.replications() > 1 ? "mean" : "value", "95% interval", "exact"));
        List<RunResult.Measure> shown = measuresToShow(result);
        for (RunResult.Measure measure : shown) {
            double mean = measure.value().mean();
            table.add(List.of(
                    measure.name(),
                    Double.isNaN(mean) ? "undefined" : NumberText.rounded(mean, 6),
                    NumberFormats.range(measure.value()),
                    NumberFormats.value(measure.exact())));
        }
        int others = result.measures().size() - shown.size();
        return summaryOf(result) + "\n" + inputOf(result.study()) + warmupOf(result.study())
                + conclusionsOf(result.study()) + "\n" + table
                + (others == 0 ? "" : "And " + NumberText.grouped(others) + " more, which --json and --out give.\n");
    }

    /** All, unless they are many: then those that the study names, or else the first. */
    private static List<RunResult.Measure> measuresToShow(RunResult result) {
        Set<String> judged = Set.copyOf(result.study().judgedMeasures());
        return result.measures().stream()
                .filter(measure -> result.measures().size() <= MOST_MEASURES_OF_A_RUN
                        || judged.contains(measure.name())
                        || !MeasureNameParser.statisticsIn(measure.name()).isEmpty())
                .limit(MOST_MEASURES_OF_A_RUN)
                .toList();
    }

    /** Such as "1 replication under next-event, until 20: 11 events." */
    public static String summaryOf(RunResult result) {
        Counts counts = result.cost().counts();
        long ticks = counts.ticks();
        return NumberFormats.counted(result.replications(), "replication") + (ticks > 0 ? " at " : " under ")
                + result.cost().clock() + ", until "
                + NumberText.exact(result.study().end()) + ": "
                + NumberFormats.counted(counts.events() - counts.transitions(), "event")
                + (ticks > 0 ? " in " + NumberFormats.counted(ticks, "tick") : "")
                + (counts.transitions() > 0 ? ", " + NumberFormats.counted(counts.transitions(), "transition") : "")
                + (counts.derivativeCalls() > 0
                        ? ", " + NumberFormats.counted(counts.derivativeCalls(), "derivative call")
                        : "")
                + ".";
    }

    private static String tableOf(Comparison comparison) {
        VerdictTable table = new VerdictTable(
                comparison,
                comparison.referenceClock().isNextEvent() ? "next-event" : "reference",
                comparison.study().settings().steps() == null ? MOST_STEPS_OF_A_SEARCH : Integer.MAX_VALUE);
        long fewest = comparison.fewestReplications();
        boolean even = fewest == comparison.replications();
        if (!even) {
            table.add(
                    "replications",
                    NumberText.grouped(comparison.replications()),
                    step -> NumberText.grouped(comparison.clockAt(step).replications()));
        }
        table.add(
                even ? "CPU time" : "CPU time for " + NumberText.grouped(fewest),
                NumberFormats.seconds(comparison.secondsOf(comparison.reference())),
                step -> NumberFormats.seconds(comparison.secondsOf(comparison.clockAt(step))));
        String over = "over " + (even ? "" : NumberText.grouped(fewest) + " to ")
                + NumberFormats.counted(comparison.replications(), "paired replication");
        return table.withLegend("Bias against " + comparison.referenceClock().clock() + ", "
                + (comparison.replications() == 1 ? "from one run" : over));
    }
}
