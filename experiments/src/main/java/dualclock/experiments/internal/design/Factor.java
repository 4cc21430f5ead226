package dualclock.experiments.internal.design;

import dualclock.experiments.internal.settings.Change;
import dualclock.experiments.internal.settings.Node;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** A key of a study, and the values that a sweep gives it. */
public final class Factor {
    final Node node;
    final Values values;
    private final String key;

    Factor(String key, Node node, Values values) {
        this.key = key;
        this.node = node;
        this.values = values;
    }

    /** The dotted path. */
    public String key() {
        return key;
    }

    /** Whether it lists its levels, or else takes them from a range. */
    public boolean isListed() {
        return values instanceof Values.Listed;
    }

    /** Whether what its levels mean depends on another factor. */
    public boolean isDependent() {
        return values instanceof Values.Dependent;
    }

    /** Whether every level is a number. */
    public boolean isNumeric() {
        return isNumeric(values);
    }

    /** The levels that a factorial gives it. It must not be dependent. */
    public List<Level> levels() {
        Values discrete = values.discrete();
        return LongStream.range(0, discrete.count())
                .mapToObj(index -> discrete.at((index + 0.5) / discrete.count(), Set.of()))
                .toList();
    }

    Change change(Level level) {
        return new Change(List.of(key.split("\\.", -1)), level.value());
    }

    Factor with(Values others) {
        return new Factor(key, node, others);
    }

    private static boolean isNumeric(Values values) {
        if (values instanceof Values.Dependent dependent) {
            return dependent.byLabel().values().stream().allMatch(Factor::isNumeric);
        }
        return !(values instanceof Values.Listed listed)
                || listed.levels().stream().allMatch(level -> level.number().isPresent());
    }
}
