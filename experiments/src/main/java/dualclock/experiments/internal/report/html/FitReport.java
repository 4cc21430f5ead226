package dualclock.experiments.internal.report.html;

import static dualclock.experiments.internal.report.html.Html.element;

import dualclock.experiments.internal.fit.Fitting;
import dualclock.experiments.internal.report.FitAnswer;
import dualclock.experiments.internal.report.chart.Charts;
import dualclock.experiments.internal.study.StudySummary;
import dualclock.experiments.internal.study.Version;
import java.util.stream.Stream;

/** The page of a fit: the ranking, and a histogram and a Q-Q plot for each of the best. */
public final class FitReport {
    private static final int MOST_DRAWN = 3;

    private FitReport() {}

    public static String of(Fitting fitting, Charts charts, String command) {
        FitAnswer answer = new FitAnswer(fitting);
        return Page.of(
                StudySummary.nameOf(fitting.data().file()),
                answer.headline(),
                answer.remarks(),
                fitting.warnings(),
                Page.section(
                        "For a study",
                        "Paste this wherever a study takes a distribution.",
                        element("pre", fitting.line())),
                fitting.fits().isEmpty()
                        ? Html.NOTHING
                        : Html.all(Stream.of(ranking(answer), pictures(fitting, charts))),
                Page.section(
                        "How this was made",
                        "By maximum likelihood, in Dualclock " + Version.number() + ".",
                        element("pre", command)));
    }

    private static Html ranking(FitAnswer answer) {
        return Page.section(
                "Ranking",
                "Less is better in every column. AIC decides, and charges for each parameter. Kolmogorov-Smirnov is the largest gap between the two distribution functions, and Anderson-Darling minds the tails more.",
                Html.table(answer.header(), answer.rows().map(row -> Html.row(row.toArray(String[]::new)))));
    }

    private static Html pictures(Fitting fitting, Charts charts) {
        return Page.section(
                "Histograms and Q-Q plots",
                "In a Q-Q plot, a good fit lies along the line. A bend at an end is a tail that is too light or too heavy.",
                Html.all(fitting.fits().stream().limit(MOST_DRAWN).map(fit -> {
                    String name = fit.candidate().name();
                    return element(
                            "article",
                            element("h3", name),
                            element(
                                    "div.pair",
                                    Page.chart(
                                            charts.histogram(fitting.data(), fit),
                                            "Histogram with the density of " + name),
                                    Page.chart(charts.quantiles(fitting.data(), fit), "Q-Q plot against " + name)));
                })));
    }
}
