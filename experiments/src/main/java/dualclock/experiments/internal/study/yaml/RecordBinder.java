package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SubtypeKey;
import dualclock.engine.internal.text.MessageText;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Binds the YAML nodes of a study to records of settings by reflection, and turns their validation errors into messages
 * with a line number.
 */
public final class RecordBinder {
    private final Path studyFile;
    private final String studyText;
    private final Map<String, Path> copies;
    private final BiConsumer<String, Type> listener;
    private final Map<String, Path> filesNamed = new TreeMap<>();

    public RecordBinder(Path studyFile) {
        this(studyFile, "", Map.of(), (path, type) -> {});
    }

    /**
     * One for a study that is read on behalf of a sweep.
     *
     * @param copies files that stand in for those that the study names, by the text that names them
     * @param listener hears the path of each value and the type that it is taken for
     */
    public RecordBinder(Path studyFile, String studyText, Map<String, Path> copies, BiConsumer<String, Type> listener) {
        this.studyFile = studyFile;
        this.studyText = studyText;
        this.copies = copies;
        this.listener = listener;
    }

    /** Every key by which a study can give a type. */
    public static List<String> keysOf(Class<?> type) {
        return keysOf(RecordCreator.allOf(type));
    }

    /** Refuses the first key that is not a known one. */
    public static void checkKeys(YamlNode.Mapping node, String path, Collection<String> known) {
        node.entries().forEach((key, value) -> {
            if (!known.contains(key)) {
                throw value.fault("unknown key " + MessageText.quoted(key) + (path.isEmpty() ? "" : " in " + path)
                        + "; " + adviceOnKey(key, known));
            }
        });
    }

    /** The settings of a type, from keys at the top of the study. */
    public <T> T bind(YamlNode.Mapping node, Class<T> type) {
        return bind(node, "", type);
    }

    /** The same from the value at a path. */
    public <T> T bind(YamlNode node, String path, Class<T> type) {
        return type.cast(value(node, path, type));
    }

    /** The files that the keys bound so far have named, by the text that named them. */
    public Map<String, Path> filesNamed() {
        return new TreeMap<>(filesNamed);
    }

    /** The items of a list. It may go without its brackets, as it does after {@code --steps}. */
    public static List<? extends YamlNode> itemsOf(YamlNode node, String path) {
        if (node instanceof YamlNode.Mapping) {
            throw node.fault(path + " must be a list, such as [a, b]");
        }
        return node instanceof YamlNode.Sequence list
                ? list.items()
                : Arrays.stream(ScalarParser.text(node, path).split(",", -1))
                        .map(text -> new YamlNode.Scalar(node.place(), text))
                        .toList();
    }

    private Object value(YamlNode node, String path, Type type) {
        listener.accept(path, type);
        if (type == YamlNode.class) {
            return node;
        }
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType() == List.class ? list(node, path, arguments[0]) : map(node, path, arguments[1]);
        }
        Class<?> plain = (Class<?>) type;
        if (plain == double.class || plain == Double.class) {
            return ScalarParser.number(node, path);
        }
        if (plain == int.class || plain == Integer.class) {
            return (int) ScalarParser.whole(node, path, Integer.MAX_VALUE);
        }
        if (plain == long.class || plain == Long.class) {
            return ScalarParser.whole(node, path, Long.MAX_VALUE);
        }
        if (plain == boolean.class || plain == Boolean.class) {
            return ScalarParser.truth(node, path);
        }
        if (plain == String.class) {
            return ScalarParser.text(node, path);
        }
        if (plain == Path.class) {
            return file(node, path);
        }
        return plain.isEnum()
                ? ScalarParser.choice(node, path, ScalarParser.choicesOf(plain))
                : settings(node, path, plain);
    }

    private List<Object> list(YamlNode node, String path, Type itemType) {
        List<Object> values = new ArrayList<>();
        for (YamlNode item : itemsOf(node, path)) {
            values.add(value(item, YamlNode.join(path, String.valueOf(values.size() + 1)), itemType));
        }
        return values;
    }

    private Map<String, Object> map(YamlNode node, String path, Type valueType) {
        if (!(node instanceof YamlNode.Mapping keys)) {
            throw node.fault(path + " must be names with values, such as {a: 1, b: 2}");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        keys.entries().forEach((key, value) -> values.put(key, value(value, YamlNode.join(path, key), valueType)));
        return values;
    }

    /** A path is relative to the study. One from the command line may instead be relative to where the user is. */
    private Path file(YamlNode node, String path) {
        String text = ScalarParser.text(node, path);
        try {
            Path besideStudy = studyFile.resolveSibling(text);
            boolean fromOption = !node.place().startsWith(studyFile + ":");
            Path file =
                    copies.getOrDefault(text, fromOption && !Files.exists(besideStudy) ? Path.of(text) : besideStudy);
            filesNamed.put(text, file);
            return file;
        } catch (InvalidPathException e) {
            throw node.fault(path + " is not a possible file name: " + MessageText.quoted(text));
        }
    }

    private Object settings(YamlNode node, String path, Class<?> type) {
        SubtypeKey choice = type.getAnnotation(SubtypeKey.class);
        if (choice != null) {
            return chosen(node, path, type, choice.value());
        }
        List<RecordCreator> shapes = RecordCreator.allOf(type);
        Optional<RecordCreator> bare = shapes.stream()
                .filter(shape -> shape.takesWhole(node))
                .min(Comparator.comparing(shape -> shape.takesList() != node instanceof YamlNode.Sequence));
        if (bare.isPresent()) {
            return make(
                    bare.get(),
                    List.of(value(node, path, bare.get().keys().get(0).type())),
                    node,
                    path);
        }
        if (!(node instanceof YamlNode.Mapping keys)) {
            throw node.fault(path + " must be " + sketch(shapes));
        }
        checkKeys(keys, path, keysOf(shapes));
        RecordCreator shape = fitting(shapes, keys, path);
        List<@Nullable Object> arguments = new ArrayList<>();
        shape.keys().forEach(key -> arguments.add(argument(keys, path, key)));
        if (shape.takesSourceMap()) {
            arguments.add(new YamlSourceMap(studyFile, studyText, node));
        }
        return make(shape, arguments, node, path);
    }

    private Object chosen(YamlNode node, String path, Class<?> type, String key) {
        Map<String, Class<?>> subtypes = RecordCreator.subtypesOf(type);
        YamlNode name = node.child(key)
                .orElseThrow(() -> node.fault(path + " must be {" + key + ": ...}, with one of "
                        + MessageText.listed(subtypes.keySet(), "or")));
        Class<?> subtype = ScalarParser.choice(name, YamlNode.join(path, key), subtypes);
        return settings(((YamlNode.Mapping) node).only(other -> !other.equals(key)), path, subtype);
    }

    private static RecordCreator fitting(List<RecordCreator> shapes, YamlNode.Mapping node, String path) {
        List<String> given = node.entries().keySet().stream()
                .filter(key -> node.child(key).isPresent())
                .toList();
        List<RecordCreator> possible = shapes.stream()
                .filter(shape -> !shape.isBare() && shape.names().containsAll(given))
                .toList();
        for (RecordCreator shape : possible) {
            if (given.containsAll(shape.requiredNames())) {
                return shape;
            }
        }
        if (possible.size() != 1) {
            throw node.fault(path + " must be " + sketch(shapes));
        }
        List<String> missing = new ArrayList<>(possible.get(0).requiredNames());
        missing.removeAll(given);
        throw node.fault(
                (path.isEmpty() ? "the study" : path) + " needs a value for " + MessageText.listed(missing, "and"));
    }

    private @Nullable Object argument(YamlNode.Mapping node, String path, StudyKeyDefinition key) {
        return node.child(key.name())
                .or(() -> key.fallback().map(fallback -> YamlReader.ofOption(node.place(), fallback)))
                .map(given -> value(given, YamlNode.join(path, key.name()), key.type()))
                .orElse(null);
    }

    private static Object make(RecordCreator shape, List<@Nullable Object> arguments, YamlNode node, String path) {
        try {
            return shape.make(arguments);
        } catch (BadSetting bad) {
            throw node.fault(path, bad);
        }
    }

    private static List<String> keysOf(List<RecordCreator> shapes) {
        return shapes.stream()
                .flatMap(shape -> shape.names().stream())
                .distinct()
                .toList();
    }

    private static String sketch(List<RecordCreator> shapes) {
        return MessageText.listed(shapes.stream().map(RecordCreator::sketch).toList(), "or");
    }

    /** Between braces, {@code rate: 7,5} has the key 5, and {@code rate:7} is all one key. */
    private static String adviceOnKey(String key, Collection<String> known) {
        if (key.matches("\\d+")) {
            return "write decimals with a point";
        }
        if (known.contains(ActionAdvice.KEY) && key.matches("(?s).*[=()].*")) {
            return ActionAdvice.ON_COMMA;
        }
        return key.contains(":") ? "put a space after the colon" : MessageText.advice(key, known);
    }
}
