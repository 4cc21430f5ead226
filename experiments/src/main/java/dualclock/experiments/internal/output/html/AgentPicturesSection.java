package dualclock.experiments.internal.output.html;

import static dualclock.experiments.internal.output.html.Html.element;

import dualclock.agents.plane.Point;
import dualclock.engine.internal.story.Portrait;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.compare.portrait.AgentPictures;
import dualclock.experiments.internal.commands.compare.portrait.ForceLayout;
import dualclock.experiments.internal.output.chart.ChartRenderer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A report's pictures of the agents in one replication, under each clock: the time series of some, and a snapshot of
 * all at the end.
 */
final class AgentPicturesSection {
    private static final List<String> COLOURS =
            List.of("#dde2e8", "#d55e00", "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9");
    private static final int[] LOW = {0x00, 0x72, 0xb2};
    private static final int[] MIDDLE = {0xf0, 0xf0, 0xf0};
    private static final int[] HIGH = {0xd5, 0x5e, 0x00};
    private static final int WIDTH = 480;
    private static final int HEIGHT = 340;
    private static final int MARGIN = 12;

    private AgentPicturesSection() {}

    static Html of(List<AgentPictures> runs, long replication, ChartRenderer charts) {
        if (runs.isEmpty()) {
            return Html.NOTHING;
        }
        Stream<Html> paths = runs.stream()
                .filter(portraits -> !portraits.paths().isEmpty())
                .map(portraits -> element(
                        "figure",
                        element("h3", "Paths, " + portraits.clock()),
                        ReportPage.chart(charts.paths(portraits), "The paths of some agents")));
        Stream<Html> pictures = runs.stream()
                .flatMap(portraits -> portraits.portrait().stream()
                        .map(portrait -> element(
                                "figure",
                                element("h3", "At the end, " + portraits.clock()),
                                pictureOf(portrait),
                                legendOf(portrait))));
        return ReportPage.section(
                "The agents",
                "Replication " + NumberText.grouped(replication) + ", on the same random numbers under each clock.",
                Html.all(Stream.of(element("div.pair", paths), element("div.pair", pictures))));
    }

    private static Html pictureOf(Portrait portrait) {
        if (portrait.layout() instanceof Portrait.Cells cells) {
            Stream<Html> states = IntStream.range(0, portrait.legend().size())
                    .mapToObj(state -> Html.elementWithAttributes(
                            "path",
                            Html.NOTHING,
                            "d",
                            runsOf(state, cells, portrait),
                            "fill",
                            colourOf(portrait, state)));
            return Html.elementWithAttributes(
                    "svg",
                    Html.all(states),
                    "viewBox",
                    "0 0 " + cells.width() + " " + cells.height(),
                    "shape-rendering",
                    "crispEdges");
        }
        Portrait.Nodes graph = (Portrait.Nodes) portrait.layout();
        List<Point> places = ForceLayout.placesOf(graph.names().size(), graph.edges());
        StringBuilder lines = new StringBuilder();
        graph.edges()
                .forEach(edge -> lines.append('M')
                        .append(textOf(places.get(edge.from())))
                        .append('L')
                        .append(textOf(places.get(edge.to()))));
        Stream<Html> nodes = IntStream.range(0, places.size())
                .mapToObj(node -> Html.elementWithAttributes(
                        "circle",
                        element("title", graph.names().get(node)),
                        "transform",
                        "translate(" + textOf(places.get(node)) + ")",
                        "r",
                        places.size() > 100 ? "3.5" : "5.5",
                        "fill",
                        colourOf(portrait, portrait.values().get(node)),
                        "stroke",
                        "#52606d"));
        Html edges = Html.elementWithAttributes(
                "path", Html.NOTHING, "d", lines.toString(), "stroke", "#b4bcc6", "stroke-width", "0.6");
        return Html.elementWithAttributes(
                "svg", Html.all(Stream.concat(Stream.of(edges), nodes)), "viewBox", "0 0 " + WIDTH + " " + HEIGHT);
    }

    /** The outline of all cells in one state, a stretch of a row at a time. */
    private static String runsOf(int state, Portrait.Cells cells, Portrait portrait) {
        StringBuilder outline = new StringBuilder();
        for (int cell = 0; cell < portrait.values().size(); ) {
            int length = 0;
            while (cell % cells.width() + length < cells.width()
                    && portrait.values().get(cell + length) == state) {
                length++;
            }
            if (length > 0) {
                outline.append(
                        "M" + cell % cells.width() + " " + cell / cells.width() + "h" + length + "v1h-" + length + "z");
            }
            cell += Math.max(1, length);
        }
        return outline.toString();
    }

    private static Html legendOf(Portrait portrait) {
        return element(
                "p.note",
                IntStream.range(0, portrait.legend().size())
                        .mapToObj(value -> Html.all(Stream.of(
                                Html.elementWithAttributes(
                                        "span", Html.text("\u25CF "), "style", "color: " + colourOf(portrait, value)),
                                Html.text(portrait.legend().get(value) + "\u2003")))));
    }

    private static String colourOf(Portrait portrait, double value) {
        if (!portrait.shaded()) {
            return COLOURS.get((int) value % COLOURS.size());
        }
        int[] end = value < 0.5 ? LOW : HIGH;
        StringBuilder colour = new StringBuilder("#");
        for (int i = 0; i < end.length; i++) {
            colour.append(String.format(
                    "%02x", Math.round(MIDDLE[i] + Math.abs(2 * value - 1) * (end[i] - MIDDLE[i]))));
        }
        return colour.toString();
    }

    private static String textOf(Point place) {
        return Math.round(MARGIN + place.x() * (WIDTH - 2 * MARGIN)) + " "
                + Math.round(MARGIN + place.y() * (HEIGHT - 2 * MARGIN));
    }
}
