package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.setting.BadSetting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A value in a study, and where the user wrote it. Every scalar is text until a record asks for a type. */
public sealed interface YamlNode extends Serializable {
    /** Such as {@code study.yaml:7} or {@code --steps}. For the value of a key, that is where the key is. */
    String place();

    /** The value under a key or, in a list, under a number from 1. */
    default Optional<YamlNode> child(String key) {
        return Optional.empty();
    }

    /** The value as one line of YAML, however the user laid it out. */
    default String toYaml() {
        if (this instanceof Sequence list) {
            return list.items.stream().map(YamlNode::toYaml).collect(Collectors.joining(", ", "[", "]"));
        }
        if (this instanceof Mapping keys) {
            return keys.entries.entrySet().stream()
                    .map(entry ->
                            quoted(entry.getKey()) + ": " + entry.getValue().toYaml())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return this instanceof Scalar scalar ? quoted(scalar.text) : "null";
    }

    private static String quoted(String text) {
        return text.matches("[\\w.+%-]+") && !text.equals("null") ? text : "'" + text.replace("'", "''") + "'";
    }

    /** An error about this value. */
    default BadInput fault(String cause) {
        return new BadInput(place(), cause);
    }

    /** An error about a key below this value, placed as near to that key as the user wrote anything. */
    default BadInput fault(String path, BadSetting bad) {
        List<Map.Entry<String, YamlNode>> steps = descent(bad.key());
        YamlNode nearest = steps.isEmpty() ? this : steps.get(steps.size() - 1).getValue();
        return nearest.fault(join(path, bad.key()) + " " + bad.problem());
    }

    /** The keys and values along a dotted path below this value, as far as the user wrote them. */
    default List<Map.Entry<String, YamlNode>> descent(String path) {
        List<Map.Entry<String, YamlNode>> steps = new ArrayList<>();
        YamlNode nearest = this;
        String key = "";
        // A key may have dots of its own, so parts are joined until they name a child.
        for (String part : path.split("\\.", -1)) {
            key = key.isEmpty() ? part : key + "." + part;
            Optional<YamlNode> child = nearest.child(key);
            if (child.isPresent()) {
                nearest = child.get();
                steps.add(Map.entry(key, nearest));
                key = "";
            }
        }
        return steps;
    }

    /** The dotted path of a key below another path, which is empty at the top. */
    static String join(String path, String key) {
        return path.isEmpty() || key.isEmpty() ? path + key : path + "." + key;
    }

    /** A single value, with the line and the column at which it begins in its YAML. They count from 1, or are 0. */
    record Scalar(String place, String text, int line, int column) implements YamlNode {
        public Scalar(String place, String text) {
            this(place, text, 0, 0);
        }
    }

    /** {@code null} or {@code ~}, which is as if the key were left out. */
    record Absent(String place) implements YamlNode {}

    /** A list. */
    record Sequence(String place, List<YamlNode> items) implements YamlNode {
        @Override
        public Optional<YamlNode> child(String key) {
            int number = key.matches("[0-9]{1,9}") ? Integer.parseInt(key) : 0;
            return number >= 1 && number <= items.size() ? Optional.of(items.get(number - 1)) : Optional.empty();
        }
    }

    /** Keys and their values, in the order of the file, with the column at which they begin, or 0. */
    record Mapping(String place, Map<String, YamlNode> entries, int column) implements YamlNode {
        public Mapping(String place, Map<String, YamlNode> entries) {
            this(place, entries, 0);
        }

        @Override
        public Optional<YamlNode> child(String key) {
            return Optional.ofNullable(entries.get(key)).filter(value -> !(value instanceof Absent));
        }

        /** Only the keys that pass a test. */
        public Mapping only(Predicate<String> wanted) {
            Map<String, YamlNode> kept = new LinkedHashMap<>(entries);
            kept.keySet().removeIf(wanted.negate());
            return new Mapping(place, kept, column);
        }
    }
}
