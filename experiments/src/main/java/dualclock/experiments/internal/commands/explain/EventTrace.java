package dualclock.experiments.internal.commands.explain;

import dualclock.engine.internal.story.AgentListener;
import dualclock.engine.internal.story.MovementListener;
import dualclock.engine.internal.story.Witness;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What happened in one run, in order, up to a limit. */
final class EventTrace implements Witness {
    static final int MOST_ENTRIES = 300_000;

    final List<TraceEntry> entries = new ArrayList<>();
    final ReplayRecording recording = new ReplayRecording();

    final AgentTrace agents;

    /** When the run ended, or the trace was full. */
    double end = Double.POSITIVE_INFINITY;

    double runEnd;
    double tickOrigin;

    /** The entries of conditions that are still true, by their source. */
    private final Map<Long, TraceEntry> holding = new HashMap<>();

    private boolean narrated;
    private boolean full;
    private boolean ticked;
    private @Nullable Fired firing;

    /** The stepped run is given the reference, which has been run, to name its agents by. */
    EventTrace(@Nullable EventTrace reference) {
        this.agents = new AgentTrace(this, reference == null ? null : reference.agents);
    }

    void endAt(double time) {
        runEnd = time;
        end = Math.min(end, time);
    }

    boolean isFull() {
        return full;
    }

    /** Takes no entries from this time on. */
    void fillUp(double time) {
        full = true;
        end = Math.min(end, time);
    }

    boolean hasTicks() {
        return ticked;
    }

    /** The event whose action is running. */
    Fired firing() {
        return Objects.requireNonNull(firing);
    }

    @Override
    public boolean isListening() {
        return end == Double.POSITIVE_INFINITY;
    }

    @Override
    public void expectNarration() {
        narrated = true;
    }

    @Override
    public void fired(Fired event) {
        firing = event;
        if (!narrated) {
            String words =
                    event.owner() == NO_OWNER ? event.event() : event.event() + TraceEntry.OWNER_MARK + event.owner();
            add(new TraceEntry(
                    entries.size(), event.time(), words, List.of(), event.kind(), event.priority(), event.since()));
        }
    }

    @Override
    public void narrated(Narration line) {
        int priority = firing == null ? 0 : firing.priority();
        TraceEntry entry = new TraceEntry(
                entries.size(), line.time(), line.words(), line.actors(), line.kind(), priority, Double.NaN);
        entry.until = line.until();
        entry.counts = line.counts();
        add(entry);
    }

    @Override
    public void turnedFalse(double time, long source) {
        TraceEntry entry = holding.remove(source);
        if (entry != null) {
            entry.until = time;
        }
    }

    @Override
    public void ticksFrom(double origin) {
        tickOrigin = origin;
        ticked = true;
    }

    @Override
    public Optional<MovementListener> movementListener() {
        return Optional.of(recording);
    }

    @Override
    public Optional<AgentListener> agentListener() {
        return Optional.of(agents);
    }

    /** Returns whether there was room. */
    boolean add(TraceEntry entry) {
        if (full || entries.size() == MOST_ENTRIES) {
            fillUp(entry.time);
            return false;
        }
        entries.add(entry);
        if (firing != null && firing.kind() == Kind.CONDITION && entry.kind == Kind.CONDITION) {
            holding.put(firing.source(), entry);
        }
        return true;
    }
}
