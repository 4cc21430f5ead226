package dualclock.experiments.internal.commands.explain;

import dualclock.engine.clock.Conventions;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.commands.explain.Finding.Kind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Puts each kind of finding into words. A trace entry is from the reference run unless its name begins with stepped.
 */
record FindingSentences(RecordedTickTimes ticks) {
    private static final int CONSEQUENCES_NAMED = 2;
    private static final int EVENTS_NAMED = 4;
    private static final int FEW = 20;

    Finding betweenTicks(TraceEntry missed) {
        return betweenTicks(missed, missed.actors.isEmpty() ? "window for it" : "contact");
    }

    /** The spell is what to call the time for which its condition holds. */
    Finding betweenTicks(TraceEntry missed, String spell) {
        double next = ticks.atOrAfter(missed.time);
        String why = next > missed.until
                ? "the whole " + spell + ", from " + time(missed.time) + " to " + time(missed.until)
                        + ", falls between the ticks at " + time(ticks.before(missed.time)) + " and " + time(next)
                : "the " + spell + ", which lasts only " + span(missed.until - missed.time)
                        + ", falls between two ticks";
        return ofReference(Kind.SKIPPED, missed, opening(missed) + atStep() + why + ", so it never happens.");
    }

    Finding skipped(TraceEntry missed) {
        return ofReference(
                Kind.SKIPPED,
                missed,
                opening(missed) + atStep() + "it never happens"
                        + (missed.until > missed.time
                                ? ": by the next tick, the state of the model has changed."
                                : "."));
    }

    /**
     * Lateness since an earlier entry has cost the chance for one, perhaps to something that came first at the step.
     */
    Finding tooLate(TraceEntry missed, double lag, TraceEntry origin, List<TraceEntry> steppedFirst) {
        String rival = steppedFirst.stream()
                .map(first -> " By then " + clause(first) + ", at " + time(first.time) + ".")
                .findFirst()
                .orElse("");
        return ofReference(
                Kind.DELAYED,
                missed,
                opening(missed) + atStep() + "it never happens, because the event before it comes " + lateness(lag)
                        + ". The shift starts when " + moved(origin) + "." + rival);
    }

    /** One entry comes before another, and at the step does not. */
    Finding overtaken(TraceEntry first, TraceEntry steppedSecond) {
        String before = steppedSecond.twin == null
                ? ""
                : ", before " + clause(steppedSecond) + " at " + time(steppedSecond.twin.time);
        String then = first.twin == null
                ? "and the other never happens"
                : "and the other follows at " + time(first.twin.time);
        return ofReference(
                Kind.REORDERED,
                first,
                clause(first) + " at time " + time(first.time) + " under next-event" + before + ". " + atStep()
                        + clause(steppedSecond) + " first, at " + time(steppedSecond.time) + ", " + then + ".");
    }

    /** An entry is ahead of another, and at the step is due on the same tick. */
    Finding merged(TraceEntry first, TraceEntry steppedSecond) {
        TraceEntry second = steppedSecond.twin;
        String other = second == null
                ? ". " + atStep() + "it is due only on the tick at " + time(steppedSecond.time) + ", on which "
                        + clause(steppedSecond) + " too, so"
                : ", and " + clause(second) + " at " + time(second.time) + ". " + atStep() + "both fall on the tick at "
                        + time(steppedSecond.time) + ", so";
        return ofReference(
                Kind.MERGED,
                first,
                clause(first) + " at time " + time(first.time) + " under next-event" + other
                        + " the order of events within the tick decides which is first.");
    }

    /** Of many entries, the means by event say more than any one. */
    Finding delayed(List<TraceEntry> moved, TraceEntry worst) {
        TraceEntry first = moved.get(0);
        double stepTime = Objects.requireNonNull(first.twin).time;
        if (moved.size() > FEW && first.actors.isEmpty()) {
            return ofReference(
                    Kind.DELAYED,
                    first,
                    atStep() + "the times of " + NumberText.grouped(moved.size()) + " events change, the first at time "
                            + time(first.time) + ". On average " + meanLagsOf(moved) + ".");
        }
        String how = TraceEntry.coincide(stepTime, ticks.atOrAfter(first.time))
                ? "it waits for the tick at "
                : "it comes at ";
        String most = ticks.isMoreThanAStep(worst.lag())
                ? "some by more than a step. The largest shift: " + clause(worst) + " " + lateness(worst.lag())
                : "each by at most one step";
        String rest =
                moved.size() == 1 ? "" : " In all, " + NumberText.grouped(moved.size()) + " events move, " + most + ".";
        return ofReference(Kind.DELAYED, first, opening(first) + atStep() + how + time(stepTime) + "." + rest);
    }

    /** Of agents' firings, the median lag of each event, since a few agents with another fate would set the mean. */
    Finding agentsDelayed(List<AgentFiring> moved) {
        List<TraceEntry> entries = moved.stream().map(it -> it.entry).toList();
        TraceEntry first = entries.get(0);
        if (moved.size() == 1) {
            return delayed(entries, first);
        }
        Map<String, List<Double>> lags = moved.stream()
                .collect(Collectors.groupingBy(
                        it -> it.event,
                        LinkedHashMap::new,
                        Collectors.mapping(it -> it.entry.lag(), Collectors.toList())));
        List<String> medians = lags.entrySet().stream()
                .sorted(Comparator.comparingInt(event -> -event.getValue().size()))
                .limit(EVENTS_NAMED)
                .map(event -> event.getKey() + " is " + lateness(medianOf(event.getValue())))
                .toList();
        String story = atStep() + "the times of " + NumberText.grouped(moved.size()) + " firings change. Typically "
                + MessageText.listed(medians, "and") + ". The first: " + moved(first) + ".";
        return ofReference(Kind.DELAYED, first, story).standingFor(moved.size());
    }

    /** So many firings in a row share a tick with the next, which does not see what they have done. */
    Finding inOneTick(TraceEntry first, TraceEntry second, int count, Conventions.Order order) {
        boolean atOnce = order == Conventions.Order.SYNCHRONOUS;
        String story = atStep()
                + (atOnce
                        ? "the actions of a tick do not see each other's changes, since the order is synchronous. "
                        : "the firings of one time go in another order. ")
                + "Under next-event " + clause(first) + " at time " + time(first.time) + ", and then " + clause(second)
                + (atOnce ? ", which sees what that has done." : ". At the step it is the other way round.");
        return ofReference(atOnce ? Kind.MERGED : Kind.REORDERED, first, story).standingFor(count);
    }

    /** A firing is in both runs, but does not create and remove the same agents. */
    Finding otherEffect(AgentFiring ours, AgentFiring stepped) {
        return ofReference(
                Kind.DELAYED,
                ours.entry,
                clause(ours.entry) + " at time " + time(ours.entry.time) + " under next-event, and "
                        + effectOf(ours, stepped) + ". " + atStep() + "it fires at " + time(stepped.entry.time)
                        + ", and " + effectOf(stepped, ours) + ".");
    }

    /** An agent's firing is missing at the step, perhaps because what began the wait for it has moved. */
    Finding missing(TraceEntry missed, @Nullable TraceEntry armer, String why) {
        String since = armer == null || armer.lag() == 0 ? "" : " Before it, " + moved(armer) + ".";
        return ofReference(Kind.SKIPPED, missed, opening(missed) + atStep() + why + "." + since);
    }

    /** In the other run, a firing's agent is removed at a time, or else is never born. */
    Finding withoutItsAgent(AgentFiring firing, boolean ofReference, double removedAt) {
        TraceEntry entry = firing.entry;
        String fate = MessageText.printable(firing.agent)
                + (Double.isNaN(removedAt) ? " is never born." : " is removed at " + time(removedAt) + ".");
        return ofReference
                ? ofReference(Kind.SKIPPED, entry, opening(entry) + atStep() + fate)
                : ofStep(
                        Kind.SPURIOUS,
                        entry,
                        atStep() + clause(entry) + " at " + time(entry.time) + ". Under next-event " + fate);
    }

    Finding spurious(TraceEntry stepped) {
        return ofStep(
                Kind.SPURIOUS,
                stepped,
                atStep() + clause(stepped) + " at " + time(stepped.time) + ". Under next-event that does not happen.");
    }

    Finding chatters(TraceEntry stepped, int times) {
        return ofStep(
                Kind.OSCILLATING,
                stepped,
                atStep() + clause(stepped) + " at " + time(stepped.time) + ", and then again and again, "
                        + NumberText.grouped(times)
                        + " times more than under next-event. It chatters: each step overshoots the threshold, "
                        + "and the next one crosses back.");
    }

    Finding swings(String series, double from) {
        return new Finding(
                Kind.OSCILLATING,
                series,
                Double.NaN,
                from,
                List.of(),
                atStep() + MessageText.printable(series) + " oscillates from time " + time(from)
                        + " on, and the reference does not. Each step overcorrects the one before.",
                1,
                0);
    }

    /** Adds to a finding the entries that it has cost the reference, and those that it has brought the step. */
    Finding withConsequences(Finding finding, List<TraceEntry> missing, List<TraceEntry> added) {
        Finding told = finding;
        if (!missing.isEmpty()) {
            told = told.followedBy("As a result, these never happen: " + listOf(missing) + ".", missing.size());
        }
        return added.isEmpty()
                ? told
                : told.followedBy("These happen only at this step: " + listOf(added) + ".", added.size());
    }

    /** What a firing does, in that respect in which another differs. */
    private static String effectOf(AgentFiring firing, AgentFiring other) {
        boolean byRemovals = !firing.removed.equals(other.removed);
        List<String> names = byRemovals ? firing.removed : firing.born;
        String whom = names.size() > CONSEQUENCES_NAMED
                ? NumberText.grouped(names.size()) + " agents"
                : MessageText.printable(String.join(" and ", names));
        return (byRemovals ? "removes " : "creates ") + (names.isEmpty() ? "nobody" : whom);
    }

    private static double medianOf(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    private static String meanLagsOf(List<TraceEntry> moved) {
        Map<String, Double> means = moved.stream()
                .collect(Collectors.groupingBy(
                        TraceEntry::event, LinkedHashMap::new, Collectors.averagingDouble(TraceEntry::lag)));
        return MessageText.listed(
                means.entrySet().stream()
                        .limit(EVENTS_NAMED)
                        .map(mean -> MessageText.quoted(mean.getKey()) + " is " + lateness(mean.getValue()))
                        .toList(),
                "and");
    }

    private static String listOf(List<TraceEntry> entries) {
        List<String> named = entries.stream()
                .map(entry -> MessageText.printable(entry.words))
                .distinct()
                .limit(CONSEQUENCES_NAMED)
                .toList();
        int others = entries.size() - named.size();
        return String.join("; ", named) + (others == 0 ? "" : "; and " + NumberText.grouped(others) + " more");
    }

    private static Finding ofReference(Kind kind, TraceEntry entry, String story) {
        return new Finding(
                kind,
                entry.words,
                entry.time,
                entry.twin == null ? Double.NaN : entry.twin.time,
                entry.actors,
                story,
                1,
                0);
    }

    private static Finding ofStep(Kind kind, TraceEntry stepped, String story) {
        return new Finding(kind, stepped.words, Double.NaN, stepped.time, stepped.actors, story, 1, 0);
    }

    private String opening(TraceEntry entry) {
        return clause(entry) + " at time " + time(entry.time) + " under next-event. ";
    }

    private String atStep() {
        return "At step " + NumberText.exact(ticks.step()) + " ";
    }

    private String moved(TraceEntry entry) {
        return clause(entry) + " at " + time(entry.time + entry.lag()) + " instead of " + time(entry.time);
    }

    /** An entry with actors is a sentence already, and any other is a name. */
    private static String clause(TraceEntry entry) {
        String words = entry.actors.isEmpty()
                ? MessageText.quoted(entry.words) + " fires"
                : MessageText.printable(entry.words);
        return entry.ordinal > 1 ? words + " (occurrence " + NumberText.grouped(entry.ordinal) + ")" : words;
    }

    private static String lateness(double lag) {
        return span(Math.abs(lag)) + (lag > 0 ? " late" : " early");
    }

    private static String span(double length) {
        return NumberText.rounded(length, 3);
    }

    /** With the digits that tell it from the ticks about it. */
    private String time(double time) {
        return NumberText.rounded(time, (int) Math.min(12, Math.max(4, 2.5 + Math.log10(time / ticks.step()))));
    }
}
