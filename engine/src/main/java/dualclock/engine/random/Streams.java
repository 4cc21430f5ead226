package dualclock.engine.random;

import dualclock.engine.internal.random.Keys;
import java.util.HashMap;
import java.util.Map;

/** The streams of one replication. Not for use by several threads. */
public final class Streams {
    private final long key;
    private final Map<String, RandomStream> byName = new HashMap<>();
    private final SplitMix generator = new SplitMix();
    private boolean used;

    /** Different seeds or replications give unrelated streams. */
    public Streams(long seed, long replication) {
        this.key = Keys.derive(Keys.derive(0, seed), replication);
    }

    /** The stream of this name, the same object each time. */
    public RandomStream named(String name) {
        RandomStream stream = byName.get(name);
        if (stream == null) {
            stream = new RandomStream(this, keyOf(name));
            byName.put(name, stream);
        }
        return stream;
    }

    /** Whether any number has been drawn. */
    public boolean used() {
        return used;
    }

    SplitMix generatorAt(long state) {
        used = true;
        generator.state = state;
        return generator;
    }

    long generatorState() {
        return generator.state;
    }

    private long keyOf(String name) {
        long nameKey = Keys.derive(key, name.length());
        for (int i = 0; i < name.length(); i++) {
            nameKey = Keys.derive(nameKey, name.charAt(i));
        }
        return nameKey;
    }
}
