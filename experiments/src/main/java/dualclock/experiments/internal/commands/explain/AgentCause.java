package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.explain.Finding.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The firings of one event that a step has changed for one reason, with the first as an example, and their consequences. */
final class AgentCause {
    private static final int EVENTS_NAMED = 2;

    /** Each has the rest of the sentence "12 firings of an event ...", in which %s is the event that competes with it. */
    enum Reason {
        BETWEEN_TICKS(Kind.SKIPPED, "never happen, because the condition comes and goes between two ticks"),
        UNSEEN(Kind.SKIPPED, "never happen, because no tick finds the condition turned true"),
        LOSES_IN_A_TICK(Kind.MERGED, "never happen, because %s comes first within their tick"),
        WINS_IN_A_TICK(Kind.MERGED, "happen only at the step, where they share a tick with %s and go first"),
        OVERTAKEN(Kind.REORDERED, "never happen, because %s overtakes them"),
        OVERTAKES(Kind.REORDERED, "happen only at the step, where they overtake %s"),
        OTHER_EFFECT_IN_ORDER(Kind.REORDERED, "come on time, but create or remove other agents"),
        OTHER_EFFECT_IN_TIME(Kind.DELAYED, "come at another time, and create or remove other agents"),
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
    private final Consequences missing = new Consequences();
    private final Consequences added = new Consequences();

    AgentCause(Reason reason, String event, String rival, Finding first) {
        this.reason = reason;
        this.event = event;
        this.rival = rival;
        this.first = first;
    }

    void leadsTo(AgentFiring firing, boolean isMissing) {
        (isMissing ? missing : added).add(firing);
    }

    int weight() {
        return count + missing.count + added.count;
    }

    Finding finding() {
        String lead = count == 1
                ? ""
                : NumberText.grouped(count) + " firings of " + event + " " + reason.predicate.replace("%s", rival)
                        + ". The first: ";
        String story = lead
                + first.story()
                + (missing.count == 0 ? "" : " As a result, these never happen: " + missing + ".")
                + (added.count == 0 ? "" : " These happen only at this step: " + added + ".");
        return new Finding(
                reason.kind,
                first.event(),
                first.referenceTime(),
                first.stepTime(),
                first.actors(),
                story,
                count,
                missing.count + added.count);
    }

    /** Firings that one run lacks. One or two are named, and more are counted by their event. */
    private static final class Consequences {
        final Map<String, Integer> byEvent = new LinkedHashMap<>();
        String named = "";
        int count;

        void add(AgentFiring firing) {
            byEvent.merge(firing.event, 1, Integer::sum);
            if (++count <= EVENTS_NAMED) {
                named += (count == 1 ? "" : "; ") + MessageText.printable(firing.entry.words);
            }
        }

        @Override
        public String toString() {
            if (count <= EVENTS_NAMED) {
                return named;
            }
            List<Map.Entry<String, Integer>> most = byEvent.entrySet().stream()
                    .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                    .limit(EVENTS_NAMED)
                    .toList();
            int others = count - most.stream().mapToInt(Map.Entry::getValue).sum();
            List<String> parts = most.stream()
                    .map(it -> NumberText.grouped(it.getValue()) + (it.getValue() == 1 ? " firing of " : " firings of ") + it.getKey())
                    .toList();
            return String.join(", ", parts) + (others == 0 ? "" : ", and " + NumberText.grouped(others) + " more");
        }
    }
}
