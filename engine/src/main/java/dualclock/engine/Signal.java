package dualclock.engine;

import dualclock.engine.internal.signal.SignalListener;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a part of a model's state, and tells the conditions that {@linkplain Condition#dependsOn depend on it}
 * when that has changed. A signal belongs to one run, so make it in {@link Model#start}.
 *
 * <pre>{@code
 * Signal stockChanged = new Signal();
 * sim.when("reorder", () -> stock < 10, this::order).dependsOn(stockChanged);
 * sim.atRate("sale", 5, () -> {
 *     stock--;
 *     stockChanged.changed();
 * });
 * }</pre>
 */
public final class Signal {
    /** Most signals have one listener, which is kept apart to save fetches from memory. */
    private @Nullable SignalListener first;

    private @Nullable List<SignalListener> others;

    /** The number of others at which the cancelled ones are next dropped. */
    private int crowded;

    /** A signal on which nothing depends yet. */
    public Signal() {}

    /**
     * Has the conditions that depend on this checked once the present event is over. One call too many does no harm.
     */
    public void changed() {
        if (first != null) {
            first.signalled();
        }
        if (others != null) {
            boolean anyCancelled = false;
            for (int i = 0; i < others.size(); i++) {
                others.get(i).signalled();
                anyCancelled |= !others.get(i).isArmed();
            }
            if (anyCancelled) {
                dropCancelled(others);
            }
        }
    }

    /** For Dualclock's own use. */
    public void add(SignalListener listener) {
        if (first != null && !first.run().equals(listener.run())) {
            throw new IllegalStateException("a signal is shared with another run; make it in start()");
        }
        if (first == null || !first.isArmed()) {
            first = listener;
            return;
        }
        if (others == null) {
            others = new ArrayList<>();
        }
        others.add(listener);
        if (others.size() >= crowded) {
            dropCancelled(others);
        }
    }

    private void dropCancelled(List<SignalListener> listeners) {
        listeners.removeIf(listener -> !listener.isArmed());
        crowded = 2 * listeners.size() + 2;
    }
}
