package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.explain.Finding.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The firings of one event that a step has changed for one reason, with the first as an example, and their
 * consequences.
 */
final class AgentCause {
    private static final int MOST_NAMED = 2;

    /**
     * Each has the rest of the sentence "12 firings of an event ...", in which %s is the event that competes with it.
     */
    enum Reason {
        BETWEEN_TICKS(Kind.SKIPPED, "never happen, because the condition comes and goes between two ticks"),
        UNSEEN(Kind.SKIPPED, "never happen, because no tick sees the condition turn true"),
        RESTS(Kind.SKIPPED, "never happen, because their \"while\" is false at the tick"),
        LOSES_IN_A_TICK(Kind.MERGED, "never happen, because %s comes first within their tick"),
        WINS_IN_A_TICK(Kind.MERGED, "happen only at the step, where they share a tick with %s and go first"),
        OVERTAKEN(Kind.REORDERED, "never happen, because %s overtakes them"),
        OVERTAKES(Kind.REORDERED, "happen only at the step, where they overtake %s"),
        OTHER_EFFECT_IN_ORDER(Kind.REORDERED, "come on time, but create or remove other agents"),
        OTHER_EFFECT_IN_TIME(Kind.DELAYED, "come at another time, and create or remove other agents"),
        AGENT_GONE(Kind.SKIPPED, "never happen, because their agents are removed sooner, or never born"),
        AGENT_THERE(
                Kind.SPURIOUS,
                "happen only at the step, because under next-event their agents are removed sooner, or never born"),
        BORN_TOO_LATE(Kind.DELAYED, "never happen, because their agents are born too late for them"),
        AFTER_THE_END(Kind.DELAYED, "are so late that the run ends first"),
        NOT_REACHED(Kind.DELAYED, "never come due"),
        EXTRA(Kind.SPURIOUS, "happen only at the step");

        private final Kind kind;
        private final String predicate;

        Reason(Kind kind, String predicate) {
            this.kind = kind;
            this.predicate = predicate;
        }
    }

    final Reason reason;
    int count;

    private final String event;
    private final String rival;
    private final Finding first;
    private final Map<String, Integer> consequences = new LinkedHashMap<>();
    private final List<TraceEntry> firstMissing = new ArrayList<>();
    private final List<TraceEntry> firstAdded = new ArrayList<>();
    private int missing;
    private int added;

    AgentCause(Reason reason, String event, String rival, Finding first) {
        this.reason = reason;
        this.event = event;
        this.rival = rival;
        this.first = first;
    }

    void leadsTo(AgentFiring firing, boolean isMissing) {
        consequences.merge(firing.event, 1, Integer::sum);
        missing += isMissing ? 1 : 0;
        added += isMissing ? 0 : 1;
        if (missing + added <= MOST_NAMED) {
            (isMissing ? firstMissing : firstAdded).add(firing.entry);
        }
    }

    int weight() {
        return count + missing + added;
    }

    Finding finding(FindingSentences sentences, boolean withExample) {
        String story = count == 1
                ? first.story()
                : NumberText.grouped(count) + " firings of " + event + " " + reason.predicate.replace("%s", rival) + "."
                        + (withExample ? " The first: " + first.story() : "");
        Finding finding = new Finding(
                reason.kind, first.event(), first.referenceTime(), first.stepTime(), first.actors(), story, count, 0);
        return missing + added <= MOST_NAMED
                ? sentences.withConsequences(finding, firstMissing, firstAdded)
                : finding.followedBy(countedConsequences(), missing + added);
    }

    private String countedConsequences() {
        Map.Entry<String, Integer> commonest = consequences.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow();
        String lost = missing == 0 ? "" : NumberText.grouped(missing) + " missing";
        String extra = added == 0 ? "" : NumberText.grouped(added) + " extra";
        return "That leads to " + lost + (missing > 0 && added > 0 ? " and " : "") + extra + " firings"
                + (consequences.size() == 1 ? "" : ", " + NumberText.grouped(commonest.getValue()) + " of them")
                + " of " + commonest.getKey() + ".";
    }
}
