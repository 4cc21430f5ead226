package dualclock.experiments.internal.output.html;

import static dualclock.experiments.internal.output.html.Html.element;

import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.playback.Playback;
import dualclock.experiments.internal.output.json.PlaybackJson;
import java.util.stream.Stream;

/** A report's animation of the agents of one run, or of two side by side, above their time series. */
final class PlaybackSection {
    private PlaybackSection() {}

    /** The parting is when two runs first differ, or NaN. */
    static Html of(Playback playback, double parting) {
        String clocks = playback.runs().size() > 1
                ? "both clocks"
                : playback.runs().get(0).clock().toString();
        return ReportPage.section(
                "Playback",
                "Replication " + NumberText.grouped(playback.replication()) + " under " + clocks
                        + ". Point at an agent to see its states, and click to follow it. "
                        + "Click a series to go to that time.",
                Html.all(Stream.of(
                        ReportPage.player("playback", PlaybackJson.of(playback, parting)),
                        element("p.note", String.join(" ", playback.omissions())))));
    }
}
