package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.story.AgentListener;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.internal.text.MessageText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The firings of one run's agents, with what each did to others. A newborn's id depends on the clock, but its key does
 * not, so the stepped run calls it by the name that its key has in the reference run.
 */
final class AgentTrace implements AgentListener {
    /** Of births, removals and changes to pending events. A model with more is traced only so far. */
    private static final int MOST_NOTES = 600_000;

    private record Event(String type, String name) {
        String label() {
            return MessageText.quoted(name) + (type.isEmpty() ? "" : " of " + MessageText.printable(type));
        }
    }

    private record Pending(String agent, String event) {}

    /** One for each entry of the trace. */
    final List<AgentFiring> firings = new ArrayList<>();

    /** False if births or removals have landed apart from their actions, as in synchronous order. */
    boolean knowsEffects = true;

    private final EventTrace trace;
    private final @Nullable AgentTrace reference;
    private final Map<String, String> texts;
    private final Map<Event, long[]> counts = new LinkedHashMap<>();
    private final Map<Event, String> labels = new HashMap<>();
    private final Map<Long, String> newborns = new HashMap<>();
    private final Map<String, AgentFiring> births = new HashMap<>();
    private final Map<String, AgentFiring> removals = new HashMap<>();
    private final Map<String, Double> removalTimes = new HashMap<>();
    private final Set<String> born = new HashSet<>();
    private final Set<String> resting = new HashSet<>();
    private final Map<Pending, AgentFiring> armers = new HashMap<>();
    private final Map<Pending, List<AgentFiring>> stoppers = new HashMap<>();

    private int stops;

    /** The firing whose doing any change now is. */
    private @Nullable AgentFiring acting;

    AgentTrace(EventTrace trace, @Nullable AgentTrace reference) {
        this.trace = trace;
        this.reference = reference;
        this.texts = reference == null ? new HashMap<>() : reference.texts;
    }

    /** How often each event has fired in the whole run, also after the trace was full. */
    Map<String, Long> counts() {
        Map<String, Long> byLabel = new LinkedHashMap<>();
        counts.forEach((event, count) -> byLabel.put(event.label(), count[0]));
        return byLabel;
    }

    /** The firings of this run that have put a stop to the same event of the same agent as one of the other run. */
    List<AgentFiring> stoppersOf(AgentFiring theirs) {
        List<AgentFiring> all =
                new ArrayList<>(stoppers.getOrDefault(new Pending(theirs.agent, theirs.event), List.of()));
        if (removals.containsKey(theirs.agent)) {
            all.add(removals.get(theirs.agent));
        }
        return all;
    }

    boolean hasBorn(String agent) {
        return born.contains(agent);
    }

    /** NaN if it is never removed. */
    double removalTimeOf(String agent) {
        return removalTimes.getOrDefault(agent, Double.NaN);
    }

    /** Whether the event has ever come due while its {@code while} was false. */
    boolean hasRested(String event) {
        return resting.contains(event);
    }

    @Override
    public void acts(Members members, int slot, long key) {
        Witness.Fired fired = trace.firing();
        Event event = new Event(members.type(), fired.event());
        counts.computeIfAbsent(event, unused -> new long[1])[0]++;
        acting = null;
        if (armers.size() + stops + newborns.size() + removalTimes.size() > MOST_NOTES) {
            trace.fillUp(fired.time());
        }
        if (!trace.isListening()) {
            return;
        }
        String agent = nameOf(members, slot);
        String words = shared(MessageText.quoted(fired.event()) + " fires" + (agent.isEmpty() ? "" : " for " + agent));
        TraceEntry entry = new TraceEntry(
                firings.size(), fired.time(), words, List.of(agent), fired.kind(), fired.priority(), fired.since());
        entry.key = fired.kind() == Witness.Kind.CONDITION ? 0 : key;
        if (trace.add(entry)) {
            Pending pending = new Pending(agent, labelOf(event));
            acting = new AgentFiring(entry, pending.event, agent, armers.getOrDefault(pending, births.get(agent)));
            firings.add(acting);
            armers.put(pending, acting);
        }
    }

    /** Next-event brings rates and conditions up to date after each action, and a tick only after many. */
    @Override
    public void actionEnded() {
        if (trace.hasTicks()) {
            acting = null;
        }
    }

    @Override
    public void rests(Members members) {
        resting.add(labelOf(new Event(members.type(), trace.firing().event())));
        acting = null;
    }

    @Override
    public void wokeUp() {
        acting = null;
    }

    @Override
    public void born(Members members, int slot) {
        if (!trace.isListening()) {
            return;
        }
        long key = members.roster().keyOf(slot);
        String own = members.naming().apply(slot);
        String name = reference == null ? own : reference.newborns.getOrDefault(key, own + " of the stepped run");
        newborns.put(key, name);
        born.add(name);
        knowsEffects &= acting != null;
        if (acting != null) {
            acting.creates(name);
            births.put(name, acting);
        }
    }

    @Override
    public void removed(Members members, int slot) {
        if (!trace.isListening()) {
            return;
        }
        String name = nameOf(members, slot);
        removalTimes.put(name, trace.firing().time());
        knowsEffects &= acting != null;
        if (acting != null) {
            acting.removes(name);
            removals.put(name, acting);
        }
    }

    @Override
    public void rescheduled(Members members, int slot, String event, boolean stopped) {
        if (acting != null) {
            Pending pending = new Pending(nameOf(members, slot), labelOf(new Event(members.type(), event)));
            acting.affects(pending.agent, pending.event);
            armers.put(pending, acting);
            if (stopped) {
                stops++;
                stoppers.computeIfAbsent(pending, unused -> new ArrayList<>(1)).add(acting);
            }
        }
    }

    @Override
    public void rescheduledAll(Members members, String event) {
        if (acting != null) {
            String label = labelOf(new Event(members.type(), event));
            acting.affects(label, label);
        }
    }

    private String labelOf(Event event) {
        return labels.computeIfAbsent(event, Event::label);
    }

    private String nameOf(Members members, int slot) {
        String name = newborns.get(members.roster().keyOf(slot));
        return name == null ? shared(members.naming().apply(slot)) : name;
    }

    /** One copy of a text that many firings of both runs have. */
    private String shared(String text) {
        return texts.computeIfAbsent(text, unused -> text);
    }
}
