package dualclock.experiments.internal.output.html;

import dualclock.experiments.internal.commands.compare.portrait.AgentPictures;
import dualclock.experiments.internal.commands.playback.Playback;
import dualclock.experiments.internal.commands.run.RunResult;
import dualclock.experiments.internal.output.chart.ChartRenderer;
import dualclock.experiments.internal.output.terminal.TerminalOutput;
import dualclock.experiments.internal.output.text.NumberFormats;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The HTML report of a study under one clock. */
public final class RunReport {
    private RunReport() {}

    /** The page, which shows the command line that made the result. */
    public static String of(
            RunResult result,
            Optional<Playback> playback,
            List<AgentPictures> portraits,
            ChartRenderer charts,
            String command) {
        Html measures = Html.table(
                List.of("measure", "mean", "95% interval", "closed form"),
                result.measures().stream()
                        .map(measure -> Html.row(
                                measure.name(),
                                NumberFormats.value(measure.value().mean()),
                                NumberFormats.range(measure.value()),
                                NumberFormats.value(measure.exact()))));
        Html series = ReportPage.series(
                result.study().judgedMeasures(), Map.of(result.cost().clock().toString(), result.series()), charts);
        Html warmup = WarmupSection.of(result.study(), charts);
        Html agents = AgentPicturesSection.of(portraits, 1, charts);
        return ReportPage.of(
                result.study(),
                TerminalOutput.summaryOf(result),
                List.of(),
                Stream.concat(result.warnings().stream(), charts.warning().stream())
                        .toList(),
                playback.map(it -> PlaybackSection.of(it, Double.NaN)).orElse(Html.NOTHING),
                ReportPage.section("Measures", "Each is the mean over the runs in which it is defined.", measures),
                series,
                warmup,
                agents,
                MethodSection.of(result.study(), result.replications(), command));
    }
}
