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
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for the differences between two runs of agents by taint tracking. It takes the firings of both in the order of
 * time. A difference in an agent whom no earlier one has reached is a cause, and is counted by its event and its reason. It
 * reaches that agent, and all whom a firing of a reached agent creates, removes or reschedules. Their differences are its
 * consequences.
 */
final class AgentCauses {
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
        List<Finding> findings = new ArrayList<>();
        causes.values().stream()
                .sorted(Comparator.comparing((AgentCause cause) -> cause.reason != Reason.BETWEEN_TICKS)
                        .thenComparing(cause -> -cause.weight()))
                .forEach(cause -> findings.add(cause.finding()));
        if (resultsDiffer || !findings.isEmpty()) {
            AgentTiming timing = new AgentTiming(undisturbed, ticks, order);
            int afterSkipped = (int) causes.keySet().stream()
                    .filter(key -> key.reason == Reason.BETWEEN_TICKS || key.reason == Reason.UNSEEN)
                    .count();
            findings.addAll(afterSkipped > 0 ? findings.size() : 0, timing.findings());
        }
        return findings;
    }

    private void account(AgentFiring firing, Side side) {
        AgentCause cause = reached.getOrDefault(firing.agent, reached.get(firing.event));
        TraceEntry twin = firing.entry.twin;
        if (twin != null) {
            if (cause == null && side.isReference) {
                undisturbed.add(firing);
                cause = ofEffects(firing, stepped.agents.firings.get(twin.index));
            }
        } else if (isBeyondTheTraces(firing, side)) {
            return;
        } else if (cause == null || (cause.reason == Reason.BETWEEN_TICKS && isBetweenTicks(firing, side))) {
            cause = ofUnpaired(firing, side);
        } else {
            cause.leadsTo(firing, side.isReference);
        }
        if (cause != null) {
            spread(cause, firing);
        }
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
        AgentCause cause = Stream.concat(ours.removed.stream(), theirs.removed.stream())
                .filter(reached::containsKey)
                .findFirst()
                .map(reached::get)
                .orElseGet(() -> note(reason, ours, "", () -> sentences.otherEffect(ours, theirs)));
        spread(cause, theirs);
        return cause;
    }

    private AgentCause ofUnpaired(AgentFiring firing, Side side) {
        TraceEntry entry = firing.entry;
        if (isBetweenTicks(firing, side)) {
            return note(Reason.BETWEEN_TICKS, firing, "", () -> sentences.betweenTicks(entry, "spell in which its condition holds"));
        }
        Optional<AgentFiring> rival = rivalOf(firing, side);
        if (rival.isPresent()) {
            return side.isReference ? ofOvertaken(firing, rival.get()) : ofSlippedIn(firing, rival.get());
        }
        if (!side.isReference) {
            return note(Reason.EXTRA, firing, "", () -> sentences.spurious(entry));
        }
        if (entry.kind == Kind.CONDITION && !endsFirst(firing)) {
            return note(Reason.UNSEEN, firing, "", () -> sentences.unseen(entry));
        }
        Reason reason = endsFirst(firing) ? Reason.AFTER_THE_END : Reason.NOT_REACHED;
        TraceEntry armer = firing.armer == null ? null : firing.armer.entry;
        return note(reason, firing, "", () -> sentences.neverDue(entry, armer, reason == Reason.AFTER_THE_END));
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
        return (side.isReference ? stepped : reference)
                .agents.stoppersOf(firing).stream()
                        .filter(other -> other.entry.twin != null && other.entry.twin.index > firing.entry.index)
                        .filter(other -> !other.entry.words.equals(firing.entry.words))
                        .findFirst();
    }

    private boolean isBetweenTicks(AgentFiring firing, Side side) {
        TraceEntry entry = firing.entry;
        return side.isReference && TraceEntry.isBefore(entry.time, entry.until) && ticks.atOrAfter(entry.time) > entry.until;
    }

    /** Whether the stepped run is over before a firing of the reference is due, being as late as what armed it. */
    private boolean endsFirst(AgentFiring firing) {
        double lag = firing.armer == null ? 0 : firing.armer.entry.lag();
        return TraceEntry.isBefore(stepped.trace.end, firing.entry.time + lag);
    }

    /** Where a trace was cut short, a firing's twin may lie beyond it, unless something has put a stop to that. */
    private boolean isBeyondTheTraces(AgentFiring firing, Side side) {
        Side other = side.isReference ? stepped : reference;
        if (!other.trace.isFull()) {
            return false;
        }
        double lag = firing.armer == null ? 0 : Math.abs(firing.armer.entry.lag());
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
