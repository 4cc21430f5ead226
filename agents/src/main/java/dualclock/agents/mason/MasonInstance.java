package dualclock.agents.mason;

import static dualclock.agents.mason.MasonReflection.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One instance of a MASON model: a {@code SimState} and its schedule, reached by reflection. */
final class MasonInstance {
    private final MasonReflection api;
    private final long seed;
    private final Object model;
    private @Nullable Object replaced;
    private boolean finished;

    MasonInstance(MasonReflection api, long seed) {
        this.api = api;
        this.seed = seed;
        this.model = call(() -> api.create().newInstance(seed));
    }

    Object model() {
        return model;
    }

    /** Before the start, puts a {@link PastTolerantSchedule} in place of a plain, empty one. */
    void allowLateness() {
        Object own = call(() -> api.schedule().get(model));
        if (own.getClass() == api.schedule().getType() && nextTime() == Double.POSITIVE_INFINITY) {
            replaced = call(() -> {
                api.schedule().set(model, api.createLenient().newInstance());
                return own;
            });
        }
    }

    void start() {
        call(() -> api.start().invoke(model));
    }

    /** When the next event is due, or infinity. */
    double nextTime() {
        return call(() -> {
            Object key = api.firstKey().invoke(queue());
            return key == null ? Double.POSITIVE_INFINITY : api.time().getDouble(key);
        });
    }

    /** Takes all events off the schedule, and returns their times. */
    List<Double> drain() {
        List<Double> times = new ArrayList<>();
        while (nextTime() < Double.POSITIVE_INFINITY) {
            times.add(nextTime());
            call(() -> api.removeFirst().invoke(queue()));
        }
        return times;
    }

    /** Runs all events of that time, as MASON does. */
    void step() {
        call(() -> api.step().invoke(api.schedule().get(model), model));
    }

    /** Gives all events that are due by a limit one and the same time. */
    void moveDueEvents(double limit, double time) {
        List<Map.Entry<Object, Object>> due = new ArrayList<>();
        while (nextTime() <= limit) {
            due.add(call(() ->
                    Map.entry(api.firstKey().invoke(queue()), api.removeFirst().invoke(queue()))));
        }
        for (Map.Entry<Object, Object> event : due) {
            call(() -> {
                api.time().setDouble(event.getKey(), time);
                return api.add().invoke(queue(), event.getValue(), event.getKey());
            });
        }
    }

    /** Lets the model work out its results. Returns whether it had not done so before. */
    boolean finish() {
        if (finished) {
            return false;
        }
        finished = true;
        if (replaced != null && call(() -> api.firstKey().invoke(api.queue().get(replaced)) != null)) {
            throw new IllegalStateException("the model keeps the schedule that it had in its constructor; "
                    + "take it from the SimState in start()");
        }
        call(() -> api.finish().invoke(model));
        return true;
    }

    /** Whether its generator has got further than that of an empty model with the same seed. */
    boolean hasDrawn() {
        return call(() -> {
            Object empty = api.createEmpty().newInstance(seed);
            api.start().invoke(empty);
            return !(Boolean) api.stateEquals()
                    .invoke(api.random().get(empty), api.random().get(model));
        });
    }

    private Object queue() throws IllegalAccessException {
        return api.queue().get(api.schedule().get(model));
    }
}
