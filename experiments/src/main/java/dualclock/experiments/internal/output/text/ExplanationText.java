package dualclock.experiments.internal.output.text;

import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.explain.Explanation;
import dualclock.experiments.internal.verdict.Verdict;
import java.util.List;

/** An explanation in plain sentences, and the measures that it is about. */
public record ExplanationText(Explanation explanation) {
    private static final int MOST_DIFFERENCES = 12;

    public String headline() {
        String where = "At step " + NumberText.exact(explanation.step()) + ", ";
        if (explanation.findings().isEmpty()) {
            return where
                    + (explanation.otherCause().isPresent()
                            ? "the same events happen under both clocks, but the values differ."
                            : "the clocks agree.");
        }
        return where + "the two runs first differ at time " + NumberText.rounded(explanation.parting(), 5) + ".";
    }

    /** Which replication this is, and what all of them say. */
    public String context(long replications, boolean picked) {
        String which = replications == 1 && picked
                ? ""
                : "This is replication " + NumberText.grouped(explanation.replication())
                        + (picked
                                ? " of " + NumberText.grouped(replications) + ", the one that the step changes most"
                                : "")
                        + ". ";
        boolean harmless = explanation.differences().isEmpty()
                && !explanation.findings().isEmpty()
                && explanation.verdict() == Verdict.SAFE;
        return which
                + (picked ? "The step is " + explanation.verdict() + ". " : "")
                + (harmless ? "No measure differs by more than its margin." : "")
                + agreementOfAgents();
    }

    private String agreementOfAgents() {
        if (explanation.alike()) {
            return "The same agents act at the same times and in the same order.";
        }
        boolean sameFirings = !explanation.firings().isEmpty()
                && explanation.findings().isEmpty()
                && explanation.firings().stream().allMatch(it -> it.reference() == it.stepped());
        return sameFirings ? "The same agents act, though not all at the same times or in the same order." : "";
    }

    /** How many findings are left out, or nothing. */
    public String rest() {
        int others = explanation.findingsInAll() - explanation.findings().size();
        return others == 0 ? "" : "And " + NumberText.grouped(others) + " more.";
    }

    public List<String> header() {
        return List.of("measure", explanation.reference().toString(), "step " + NumberText.exact(explanation.step()));
    }

    public List<List<String>> differences() {
        return explanation.differences().stream()
                .limit(MOST_DIFFERENCES)
                .map(it -> List.of(it.measure(), valueOf(it.reference()), valueOf(it.stepped())))
                .toList();
    }

    public List<String> firingsHeader() {
        return List.of("firings", header().get(1), header().get(2));
    }

    /** The events of agents, from the one whose count differs most. */
    public List<List<String>> firings() {
        return explanation.firings().stream()
                .limit(MOST_DIFFERENCES)
                .map(it -> List.of(it.event(), NumberText.grouped(it.reference()), NumberText.grouped(it.stepped())))
                .toList();
    }

    private static String valueOf(double value) {
        return Double.isNaN(value) ? "undefined" : NumberText.rounded(value, 6);
    }
}
