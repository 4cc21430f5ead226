package dualclock.experiments.internal.report.html;

import static dualclock.experiments.internal.report.html.Html.element;

import dualclock.experiments.internal.report.Figures;
import dualclock.experiments.internal.report.SolverAnswer;
import dualclock.experiments.internal.report.chart.Charts;
import dualclock.experiments.internal.solvers.Entrant;
import dualclock.experiments.internal.solvers.Standings;
import dualclock.experiments.internal.solvers.Trial;
import java.util.List;
import java.util.stream.Stream;

/** The report of a contest of solvers: the cheapest, work against precision, and every run. */
public final class SolversReport {
    private SolversReport() {}

    /** The page, which shows the command line that made the standings. */
    public static String of(Standings standings, Charts charts, String command) {
        SolverAnswer answer = new SolverAnswer(standings);
        List<String> sentences = answer.sentences();
        Html precision = Html.all(Stream.of(
                element("h3", "CPU time"),
                Page.chart(charts.errorAgainstTime(standings), "CPU time against error, for each solver"),
                element("h3", "Derivative calls"),
                Page.chart(charts.errorAgainstCalls(standings), "Derivative calls against error, for each solver")));
        return Page.of(
                standings.contest().summary(),
                sentences.get(0),
                sentences.subList(1, sentences.size()),
                Stream.concat(standings.warnings().stream(), charts.warning().stream())
                        .toList(),
                Page.section(
                        "What each accuracy costs",
                        answer.method() + " CPU time is for one run, once the JVM has warmed up.",
                        Html.table(
                                answer.header(),
                                answer.rows().stream().map(row -> Html.row(row.toArray(String[]::new))))),
                Page.section(
                        "Work against precision",
                        "Further right is more accurate, and lower is cheaper. Derivative calls repeat exactly, but leave "
                                + "out the linear algebra of the stiff solvers and the bookkeeping of the quantized ones.",
                        precision),
                Page.section(
                        "Every run",
                        "They are also in solvers.csv.",
                        Html.all(standings.contest().entrants().stream().map(entrant -> trialsOf(entrant, standings)))),
                MethodSection.of(standings.contest().summary(), 1, command));
    }

    private static Html trialsOf(Entrant entrant, Standings standings) {
        return element(
                "details",
                element("summary", entrant.name()),
                Html.table(
                        List.of("setting", "error", "CPU time", "derivative calls", "transitions", "note"),
                        standings.trialsOf(entrant).stream().map(SolversReport::row)));
    }

    private static List<Html> row(Trial trial) {
        return Html.row(
                SolverAnswer.settingOf(trial),
                Figures.scientific(trial.error()),
                Figures.seconds(trial.cpuSeconds()),
                Figures.count(trial.counts().derivativeCalls()),
                Figures.count(trial.counts().transitions()),
                trial.isDone() ? Figures.NONE : SolverAnswer.statusOf(trial) + ": " + trial.reason());
    }
}
