package dualclock.experiments.internal.output.html;

import static dualclock.experiments.internal.output.html.Html.element;

import dualclock.engine.internal.setting.Concluding;
import dualclock.experiments.internal.output.chart.ChartRenderer;
import dualclock.experiments.internal.output.text.JarResources;
import dualclock.experiments.internal.statistics.MeanSeries;
import dualclock.experiments.internal.study.StudySummary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The layout that all HTML reports share: the page, its sections and its charts. */
final class ReportPage {
    private static final int MOST_SERIES = 6;

    private ReportPage() {}

    static String of(
            StudySummary study, String headline, List<String> remarks, List<String> warnings, Html... sections) {
        Stream<String> conclusions = study.conclusions().stream().map(Concluding.Conclusion::sentence);
        return of(
                study.name(),
                headline,
                Stream.concat(remarks.stream(), conclusions).toList(),
                warnings,
                sections);
    }

    static String of(String name, String headline, List<String> remarks, List<String> warnings, Html... sections) {
        Html header = element(
                "header",
                element("p.kicker", "Dualclock \u00B7 " + name),
                element("h1", headline),
                element("p.lead", String.join("\n", remarks).strip()),
                Html.all(warnings.stream().map(warning -> element("p.warning", warning))));
        return Html.document(
                name + ": " + headline,
                JarResources.text("report.css"),
                element("main", Stream.concat(Stream.of(header), Stream.of(sections))));
    }

    static Html section(String title, String explanation, Html content) {
        return element("section", element("h2", title), element("p.note", explanation), content);
    }

    /** An animation, which the script of its name builds from the text of a hidden element. */
    static Html player(String name, String json) {
        return Html.all(Stream.of(
                element("div." + name, element("div.data", json)),
                element("noscript", "The " + name + " needs JavaScript."),
                Html.script(JarResources.text("controls.js") + JarResources.text(name + ".js"))));
    }

    static Html chart(Optional<ChartRenderer.Picture> picture, String description) {
        return picture.map(it -> Html.image(it.dataUrl(), description, it.width(), it.height()))
                .orElse(Html.NOTHING);
    }

    /** Charts of the time series that belong to these measures, or of all series if none does. */
    static Html series(List<String> measures, Map<String, MeanSeries> byClock, ChartRenderer charts) {
        MeanSeries first = byClock.values().iterator().next();
        List<String> judged =
                first.names().stream().filter(Set.copyOf(measures)::contains).toList();
        List<String> names = judged.isEmpty() ? first.names() : judged;
        List<Html> figures = names.stream()
                .limit(MOST_SERIES)
                .flatMap(name -> charts.series(name, byClock).stream()
                        .map(picture -> element(
                                "figure", element("h3", name), chart(Optional.of(picture), name + " over time"))))
                .toList();
        if (figures.isEmpty()) {
            return Html.NOTHING;
        }
        String what = first.replications() == 1
                ? "The value at each sample time, from one run."
                : "The mean of " + first.replications()
                        + " replications at each sample time. The band is one standard deviation between "
                        + "replications to either side.";
        return section("Time series", what + " All series are in series.csv.", element("div.pair", figures.stream()));
    }
}
