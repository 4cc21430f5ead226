package dualclock.experiments.internal.runs.reference;

import dualclock.engine.internal.story.Witness;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;

/**
 * Records the times in a pilot run: the solver's step ends, the discontinuities, and how long each kind of event waits.
 */
final class PilotTimeline implements Witness {
    private static final int MOST_KINDS = 10_000;
    private static final int MOST_TIMES = 200_000;

    private final Map<String, DoubleSummaryStatistics> waits = new HashMap<>();
    private final Times stops = new Times();
    private final Times switches = new Times();
    private final Times crossings = new Times();
    private final Times timers = new Times();
    private long stopsSeen;
    private int stride = 1;

    @Override
    public void fired(Fired event) {
        switches.add(event.time());
        if (event.kind() == Kind.TIMER) {
            timers.add(event.time());
        }
        if (event.time() > event.since() && (waits.size() < MOST_KINDS || waits.containsKey(event.event()))) {
            waits.computeIfAbsent(event.event(), unused -> new DoubleSummaryStatistics())
                    .accept(event.time() - event.since());
        }
    }

    @Override
    public boolean wantsModelDetail() {
        return false;
    }

    @Override
    public void switched(double time) {
        switches.add(time);
        crossings.add(time);
    }

    /** Once they are too many, every other one is dropped. */
    @Override
    public void stopped(double time) {
        if (stopsSeen++ % stride == 0) {
            stops.add(time);
            if (stops.size == MOST_TIMES) {
                stops.halve();
                stride *= 2;
            }
        }
    }

    /** The waiting times of each kind of event. */
    Collection<DoubleSummaryStatistics> waits() {
        return waits.values();
    }

    double[] stops() {
        return stops.toArray();
    }

    /** The times after the start at which an event fired or a formula switched. */
    double[] switches() {
        return switches.toArray();
    }

    /** The times at which a formula switched. */
    double[] crossings() {
        return crossings.toArray();
    }

    /** The times at which a timer fired. */
    double[] timers() {
        return timers.toArray();
    }

    /** Rising times after 0, each once, and at most so many. */
    private static final class Times {
        private double[] times = new double[16];
        private int size;

        void add(double time) {
            if (size < MOST_TIMES && time > (size == 0 ? 0 : times[size - 1])) {
                times = size == times.length ? Arrays.copyOf(times, 2 * size) : times;
                times[size++] = time;
            }
        }

        void halve() {
            size /= 2;
            for (int i = 0; i < size; i++) {
                times[i] = times[2 * i + 1];
            }
        }

        double[] toArray() {
            return Arrays.copyOf(times, size);
        }
    }
}
