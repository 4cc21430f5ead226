package dualclock.experiments.internal.report.html;

import dualclock.experiments.internal.portrait.Sitting;
import dualclock.experiments.internal.report.Figures;
import dualclock.experiments.internal.report.chart.Charts;
import dualclock.experiments.internal.report.terminal.Terminal;
import dualclock.experiments.internal.run.RunResult;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The report of a study under one clock. */
public final class RunReport {
    private RunReport() {}

    /** The page, which shows the command line that made the result. */
    public static String of(RunResult result, List<Sitting> sittings, Charts charts, String command) {
        Html measures = Html.table(
                List.of("measure", "mean", "95% interval", "closed form"),
                result.measures().stream()
                        .map(measure -> Html.row(
                                measure.name(),
                                Figures.value(measure.value().mean()),
                                Figures.range(measure.value()),
                                Figures.value(measure.exact()))));
        Html series = Page.series(
                result.study().judgedMeasures(), Map.of(result.cost().clock().toString(), result.series()), charts);
        Html warmup = WarmupSection.of(result.study(), charts);
        Html agents = PortraitSection.of(sittings, 1, charts);
        return Page.of(
                result.study(),
                Terminal.summaryOf(result),
                List.of(),
                Stream.concat(result.warnings().stream(), charts.warning().stream())
                        .toList(),
                Page.section("Measures", "Each is the mean over the runs in which it is defined.", measures),
                series,
                warmup,
                agents,
                MethodSection.of(result.study(), result.replications(), command));
    }
}
