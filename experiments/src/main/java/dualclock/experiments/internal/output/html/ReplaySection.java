package dualclock.experiments.internal.output.html;

import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.explain.Explanation;
import dualclock.experiments.internal.commands.explain.Replay;
import dualclock.experiments.internal.output.json.ReplayJson;

/** A report's animated replay of a battle under both clocks, side by side on a map. */
final class ReplaySection {
    private ReplaySection() {}

    static Html of(Explanation explanation) {
        return explanation
                .replay()
                .map(replay -> of(replay, explanation.replication()))
                .orElse(Html.NOTHING);
    }

    private static Html of(Replay replay, long replication) {
        String cut = replay.cast().size() == replay.agents()
                ? ""
                : " Of " + NumberText.grouped(replay.agents()) + " units, these are the "
                        + replay.cast().size() + " nearest to where the two runs diverge.";
        return ReportPage.section(
                "Replay",
                "Replication " + NumberText.grouped(replication)
                        + " under both clocks. Rings are sensor ranges, lines are shots, and a cross marks a "
                        + "lost unit." + cut,
                ReportPage.player("replay", ReplayJson.of(replay)));
    }
}
