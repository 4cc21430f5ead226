package dualclock.experiments.internal.output.html;

import static dualclock.experiments.internal.output.html.Html.element;

import dualclock.experiments.internal.commands.explain.Explanation;
import dualclock.experiments.internal.commands.explain.Finding;
import dualclock.experiments.internal.output.text.ExplanationText;
import java.util.List;
import java.util.stream.Stream;

/** The HTML report of an explanation: the findings, their effect on the measures, and the replay. */
public final class ExplanationReport {
    private ExplanationReport() {}

    /** The page, which shows the command line that made the explanation. */
    public static String of(Explanation explanation, String context, long replications, String command) {
        ExplanationText text = new ExplanationText(explanation);
        Html findings = element("dl.findings", explanation.findings().stream().flatMap(ExplanationReport::termOf));
        return ReportPage.of(
                explanation.study(),
                text.headline(),
                List.of(context, explanation.otherCause().orElse("")),
                explanation.warnings(),
                explanation.findings().isEmpty()
                        ? Html.NOTHING
                        : ReportPage.section(
                                "What the step changed",
                                "Each finding is a difference between the two runs, with its " + "consequences. "
                                        + text.rest(),
                                findings),
                ReplaySection.of(explanation),
                explanation
                        .playback()
                        .map(playback -> PlaybackSection.of(playback, explanation.parting()))
                        .orElse(Html.NOTHING),
                explanation.firings().isEmpty()
                        ? Html.NOTHING
                        : ReportPage.section(
                                "Firings",
                                "How often each event fires in this replication.",
                                tableOf(text.firingsHeader(), text.firings())),
                explanation.differences().isEmpty()
                        ? Html.NOTHING
                        : ReportPage.section(
                                "Effect on the measures",
                                "In this replication, these measures differ from the reference by more "
                                        + "than the tolerance.",
                                tableOf(text.header(), text.differences())),
                MethodSection.of(explanation.study(), replications, command));
    }

    private static Html tableOf(List<String> header, List<List<String>> rows) {
        return Html.table(header, rows.stream().map(row -> Html.row(row.toArray(String[]::new))));
    }

    private static Stream<Html> termOf(Finding finding) {
        return Stream.of(element("dt", finding.kind().toString()), element("dd", finding.story()));
    }
}
