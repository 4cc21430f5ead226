package dualclock.experiments.internal.commands.explain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of a trace entry that is an agent's firing. Agents have the same names in both runs. */
final class AgentFiring {
    /** Beyond so many, a firing is taken to affect the event of all agents. */
    private static final int MOST_AFFECTED = 32;

    final TraceEntry entry;

    /** The event with its type, such as {@code "graze" of sheep}. */
    final String event;

    final String agent;

    /** The firing that last set its wait going: the agent's birth, a change of its rate, or its own last firing. */
    final @Nullable AgentFiring armer;

    List<String> born = List.of();
    List<String> removed = List.of();

    /** The agents whose pending events it has changed, and the events that it has changed for all. */
    List<String> affected = List.of();

    AgentFiring(TraceEntry entry, String event, String agent, @Nullable AgentFiring armer) {
        this.entry = entry;
        this.event = event;
        this.agent = agent;
        this.armer = armer;
    }

    void creates(String newborn) {
        born = with(born, newborn);
    }

    void removes(String other) {
        removed = with(removed, other);
    }

    void affects(String other, String itsEvent) {
        String whom = affected.size() < MOST_AFFECTED ? other : itsEvent;
        if (!other.equals(agent) && !affected.contains(whom)) {
            affected = with(affected, whom);
        }
    }

    /** Most firings have none, and share the empty list. */
    private static List<String> with(List<String> names, String name) {
        List<String> longer = names.isEmpty() ? new ArrayList<>(2) : names;
        longer.add(name);
        return longer;
    }
}
