package dualclock.experiments.internal.commands.explain;

import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.internal.story.Witness.Kind;
import dualclock.experiments.internal.commands.explain.AgentCause.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for the differences between two runs of agents by taint tracking. It takes the firings of both in the order
 * of time. A difference in an agent whom no earlier one has reached is a cause, and is counted by its event and its
 * reason. It reaches that agent, and all whom a firing of a reached agent creates, removes or reschedules. Their
 * differences are its consequences.
 */
final class AgentCauses {
    private static final int WITH_EXAMPLES = 2;

    private record Side(EventTrace trace, AgentTrace agents, boolean isReference) {}

    private record Sided(AgentFiring firing, Side side) {}

    private record Key(Reason reason, String event, String rival) {}

    private final Side reference;
    private final Side stepped;
    private final RecordedTickTimes ticks;
    private final Order order;
    private final FindingSentences sentences;
    private final Map<Key, AgentCause> causes = new LinkedHashMap<>();

    /** By agent, or by the event if it has reached all who have that. */
    private final Map<String, AgentCause> reached = new HashMap<>();

    /** The reference's firings that both runs have, of agents whom no cause has reached by then. */
    private final List<AgentFiring> undisturbed = new ArrayList<>();

    AgentCauses(EventTrace reference, EventTrace stepped, RecordedTickTimes ticks, Order order) {
        this.reference = new Side(reference, reference.agents, true);
        this.stepped = new Side(stepped, stepped.agents, false);
        this.ticks = ticks;
        this.order = order;
        this.sentences = new FindingSentences(ticks);
    }

    /** The weightiest first. Firings that only move or change places are told of if anything else differs. */
    List<Finding> findings(boolean resultsDiffer) {
        Stream.of(reference, stepped)
                .flatMap(side -> side.agents.firings.stream().map(firing -> new Sided(firing, side)))
                .sorted(Comparator.comparingDouble(it -> it.firing.entry.time))
                .forEach(it -> account(it.firing, it.side));
        List<Finding> timing =
                resultsDiffer || !causes.isEmpty() ? new AgentTiming(undisturbed, ticks, order).findings() : List.of();
        List<AgentCause> ranked = causes.values().stream()
                .sorted(Comparator.comparing((AgentCause cause) -> cause.reason != Reason.BETWEEN_TICKS)
                        .thenComparing(cause -> -cause.weight()))
                .toList();
        List<Finding> findings = new ArrayList<>();
        ranked.forEach(cause -> findings.add(cause.finding(sentences, findings.size() < WITH_EXAMPLES)));
        // A missed condition weighs more than mere lateness, and all else follows from lateness.
        int skipped = (int) ranked.stream()
                .takeWhile(it -> it.reason == Reason.BETWEEN_TICKS || it.reason == Reason.UNSEEN)
                .limit(WITH_EXAMPLES)
                .count();
        findings.addAll(skipped, timing);
        return findings;
    }

    private void account(AgentFiring firing, Side side) {
        AgentCause cause = causeThatReached(firing);
        TraceEntry twin = firing.entry.twin;
        if (twin != null) {
            AgentFiring theirs = otherThan(side).agents.firings.get(twin.index);
            if (cause == null && side.isReference) {
                undisturbed.add(firing);
                cause = ofEffects(firing, theirs);
            }
            if (cause != null) {
                spread(cause, firing);
                spread(cause, theirs);
            }
        } else if (!isBeyondTheTraces(firing, side)) {
            cause = cause == null ? causeThatStopped(firing, side) : cause;
            if (cause == null || (cause.reason == Reason.BETWEEN_TICKS && isBetweenTicks(firing, side))) {
                cause = ofUnpaired(firing, side);
            } else {
                cause.leadsTo(firing, side.isReference);
            }
            spread(cause, firing);
        }
    }

    private @Nullable AgentCause causeThatReached(AgentFiring firing) {
        return reached.getOrDefault(firing.agent, reached.get(firing.event));
    }

    /** The cause that has reached whoever puts a stop to a firing in the other run, which may be at a later time. */
    private @Nullable AgentCause causeThatStopped(AgentFiring firing, Side side) {
        return otherThan(side).agents.stoppersOf(firing).stream()
                .filter(other -> other.entry.twin == null)
                .map(this::causeThatReached)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private Side otherThan(Side side) {
        return side.isReference ? stepped : reference;
    }

    private void spread(AgentCause cause, AgentFiring firing) {
        reached.putIfAbsent(firing.agent, cause);
        for (List<String> others : List.of(firing.born, firing.removed, firing.affected)) {
            others.forEach(other -> reached.putIfAbsent(other, cause));
        }
    }

    /** A firing that both runs have may still create or remove different agents. */
    private @Nullable AgentCause ofEffects(AgentFiring ours, AgentFiring theirs) {
        if (!reference.agents.knowsEffects
                || !stepped.agents.knowsEffects
                || (ours.born.equals(theirs.born) && ours.removed.equals(theirs.removed))) {
            return null;
        }
        Reason reason = ours.entry.lag() == 0 ? Reason.OTHER_EFFECT_IN_ORDER : Reason.OTHER_EFFECT_IN_TIME;
        return Stream.concat(ours.removed.stream(), theirs.removed.stream())
                .filter(reached::containsKey)
                .findFirst()
                .map(reached::get)
                .orElseGet(() -> note(reason, ours, "", () -> sentences.otherEffect(ours, theirs)));
    }

    private AgentCause ofUnpaired(AgentFiring firing, Side side) {
        TraceEntry entry = firing.entry;
        if (isBetweenTicks(firing, side)) {
            return note(
                    Reason.BETWEEN_TICKS,
                    firing,
                    "",
                    () -> sentences.betweenTicks(entry, "spell in which its condition holds"));
        }
        Optional<AgentFiring> rival = rivalOf(firing, side);
        if (rival.isPresent()) {
            return side.isReference ? ofOvertaken(firing, rival.get()) : ofSlippedIn(firing, rival.get());
        }
        AgentTrace others = otherThan(side).agents;
        boolean unborn = side.agents.hasBorn(firing.agent) && !others.hasBorn(firing.agent);
        double removedAt = others.removalTimeOf(firing.agent);
        double due = side.isReference ? ticks.atOrAfter(entry.time + lagBefore(firing)) : entry.time;
        if (unborn || removedAt <= due) {
            return note(
                    side.isReference ? Reason.AGENT_GONE : Reason.AGENT_THERE,
                    firing,
                    "",
                    () -> sentences.withoutItsAgent(firing, side.isReference, removedAt));
        }
        return side.isReference ? ofMissing(firing) : note(Reason.EXTRA, firing, "", () -> sentences.spurious(entry));
    }

    private AgentCause ofMissing(AgentFiring firing) {
        TraceEntry entry = firing.entry;
        TraceEntry armer = firing.armer == null ? null : firing.armer.entry;
        if (TraceEntry.isBefore(stepped.trace.end, entry.time + lagBefore(firing))) {
            return note(
                    Reason.AFTER_THE_END,
                    firing,
                    "",
                    () -> sentences.missing(entry, armer, "the run ends before it is due"));
        }
        if (firing.armer != null
                && firing.armer.born.contains(firing.agent)
                && entry.kind == Kind.TIMER
                && !TraceEntry.isBefore(firing.armer.entry.time + lagBefore(firing), entry.time)) {
            return note(
                    Reason.BORN_TOO_LATE,
                    firing,
                    "",
                    () -> sentences.missing(entry, armer, "its agent is born too late"));
        }
        if (entry.kind == Kind.CONDITION) {
            return note(
                    Reason.UNSEEN,
                    firing,
                    "",
                    () -> sentences.missing(entry, null, "no tick sees its condition turn true"));
        }
        return stepped.agents.hasRested(firing.event)
                ? note(
                        Reason.RESTS,
                        firing,
                        "",
                        () -> sentences.missing(entry, null, "its \"while\" is false when it is due"))
                : note(Reason.NOT_REACHED, firing, "", () -> sentences.missing(entry, armer, "it never comes due"));
    }

    private AgentCause ofOvertaken(AgentFiring missing, AgentFiring rival) {
        boolean oneTick = TraceEntry.coincide(rival.entry.time, ticks.atOrAfter(missing.entry.time));
        return oneTick
                ? note(Reason.LOSES_IN_A_TICK, missing, rival.event, () -> sentences.merged(missing.entry, rival.entry))
                : note(Reason.OVERTAKEN, missing, rival.event, () -> sentences.overtaken(missing.entry, rival.entry));
    }

    private AgentCause ofSlippedIn(AgentFiring added, AgentFiring rival) {
        TraceEntry late = rival.entry.twin;
        return late != null && TraceEntry.coincide(late.time, added.entry.time)
                ? note(Reason.WINS_IN_A_TICK, added, rival.event, () -> sentences.merged(rival.entry, added.entry))
                : note(Reason.OVERTAKES, added, rival.event, () -> sentences.overtaken(rival.entry, added.entry));
    }

    /** The firing of the other run that put a stop to this one there, and that comes after it here. */
    private Optional<AgentFiring> rivalOf(AgentFiring firing, Side side) {
        return otherThan(side).agents.stoppersOf(firing).stream()
                .filter(other -> other.entry.twin != null && other.entry.twin.index > firing.entry.index)
                .filter(other -> !other.entry.words.equals(firing.entry.words))
                .findFirst();
    }

    private boolean isBetweenTicks(AgentFiring firing, Side side) {
        TraceEntry entry = firing.entry;
        return side.isReference
                && TraceEntry.isBefore(entry.time, entry.until)
                && ticks.atOrAfter(entry.time) > entry.until;
    }

    /** How much later than here the wait for a firing begins in the other run. */
    private static double lagBefore(AgentFiring firing) {
        return firing.armer == null ? 0 : firing.armer.entry.lag();
    }

    /** Where a trace was cut short, a firing's twin may lie beyond it. */
    private boolean isBeyondTheTraces(AgentFiring firing, Side side) {
        Side other = otherThan(side);
        if (!other.trace.isFull()) {
            return false;
        }
        double lag = Math.abs(lagBefore(firing));
        double reach = firing.entry.time + lag + (firing.entry.kind == Kind.RATE ? 2 : 1) * ticks.step();
        return reach >= other.trace.end;
    }

    private AgentCause note(Reason reason, AgentFiring firing, String rival, Supplier<Finding> first) {
        AgentCause cause = causes.computeIfAbsent(
                new Key(reason, firing.event, rival), key -> new AgentCause(reason, key.event, rival, first.get()));
        cause.count++;
        return cause;
    }
}
