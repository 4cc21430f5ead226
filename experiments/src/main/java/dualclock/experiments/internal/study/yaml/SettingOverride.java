package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.MessageText;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A value, from the command line or a design, that replaces or adds the key at a dotted path. */
public record SettingOverride(List<String> path, YamlNode value) implements Serializable {
    private static final int DEEPEST = 50;

    /** From {@code --set service.rate=5}. The value is YAML, so it may be a list or a set of keys. */
    public static SettingOverride parse(String assignment) {
        String place = "--set " + MessageText.quoted(assignment);
        int equals = assignment.indexOf('=');
        List<String> path =
                List.of(assignment.substring(0, Math.max(0, equals)).strip().split("\\.", DEEPEST));
        if (path.contains("")) {
            throw new BadInput(place, "expected KEY=VALUE, such as service.rate=5");
        }
        return new SettingOverride(path, YamlReader.ofOption(place, assignment.substring(equals + 1)));
    }

    /** From an option that stands for a key of the same name, such as {@code --until}. */
    public static SettingOverride ofOption(String key, String text) {
        return new SettingOverride(List.of(key), YamlReader.ofOption("--" + key, text));
    }

    /** Takes a key out of the study, if it is there. */
    public static SettingOverride removing(String key) {
        return new SettingOverride(List.of(key), new YamlNode.Absent(key));
    }

    /** The study with this override applied. */
    public YamlNode.Mapping applyTo(YamlNode.Mapping study) {
        return new SettingOverride(pathIn(study), value).inKeys(study, 0);
    }

    /**
     * The path as a study spells it: a key that has dots of its own is one part, and a named item goes by its number.
     */
    public List<String> pathIn(YamlNode.Mapping study) {
        List<String> parts = new ArrayList<>();
        YamlNode node = study;
        for (int from = 0; from < path.size(); ) {
            int to = path.size();
            while (to > from + 1
                    && node.child(String.join(".", path.subList(from, to))).isEmpty()) {
                to--;
            }
            String key = String.join(".", path.subList(from, to));
            String part =
                    node instanceof YamlNode.Sequence list && list.child(key).isEmpty() ? numberOf(key, list) : key;
            parts.add(part);
            node = node.child(part).orElse(new YamlNode.Absent(value.place()));
            from = to;
        }
        return parts;
    }

    private static String numberOf(String name, YamlNode.Sequence list) {
        int index = namesIn(list).indexOf(name);
        return index < 0 ? name : String.valueOf(index + 1);
    }

    private static List<String> namesIn(YamlNode.Sequence list) {
        return list.items().stream()
                .map(item -> item.child("name").orElse(item))
                .map(name -> name instanceof YamlNode.Scalar scalar ? scalar.text() : "")
                .toList();
    }

    private YamlNode in(YamlNode node, int depth) {
        if (depth == path.size()) {
            return value;
        }
        if (node instanceof YamlNode.Sequence list) {
            return inItems(list, depth);
        }
        return inKeys(
                node instanceof YamlNode.Mapping keys ? keys : new YamlNode.Mapping(value.place(), Map.of()), depth);
    }

    private YamlNode.Mapping inKeys(YamlNode.Mapping keys, int depth) {
        String key = path.get(depth);
        Map<String, YamlNode> entries = new LinkedHashMap<>(keys.entries());
        entries.put(key, in(entries.getOrDefault(key, new YamlNode.Absent(value.place())), depth + 1));
        return new YamlNode.Mapping(keys.place(), entries, keys.column());
    }

    private YamlNode inItems(YamlNode.Sequence list, int depth) {
        String number = path.get(depth);
        YamlNode item = list.child(number)
                .orElseThrow(() -> value.fault(
                        String.join(".", path.subList(0, depth)) + " is a list, whose items are numbered from 1 to "
                                + list.items().size() + MessageText.hint(number, namesIn(list))));
        List<YamlNode> items = new ArrayList<>(list.items());
        items.set(Integer.parseInt(number) - 1, in(item, depth + 1));
        return new YamlNode.Sequence(list.place(), items);
    }
}
