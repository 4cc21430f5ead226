package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.setting.SubtypeKey;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Describes, in the words of JSON Schema, what the {@link RecordBinder} takes for a type. An editor gives each value a
 * type by its looks, which we never do, so a formula may be a number and a number may be text.
 */
public final class JsonSchemaBuilder {
    private static final Map<String, Object> ANY_SCALAR = object("type", List.of("string", "number", "boolean"));
    private static final Map<String, Object> NULL = object("type", "null");

    private final Map<String, Object> definitions = new TreeMap<>();
    private final KeyDescriptions descriptions = new KeyDescriptions();

    /** An object with its members in the order given: a name, its value, the next name. */
    public static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            members.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return members;
    }

    /** What the schemas so far refer to. It belongs under {@code definitions} at the top. */
    public Map<String, Object> definitions() {
        return definitions;
    }

    /** The schema of each key of a type. */
    public Map<String, Object> keysOf(Class<?> type) {
        Map<String, Object> keys = new LinkedHashMap<>();
        RecordCreator.allOf(type).forEach(shape -> keys.putAll(keysOf(shape)));
        return keys;
    }

    /** The schema of one key of a type, with what the key means. */
    public Map<String, Object> described(Class<?> type, String key, Map<String, Object> value) {
        return withDescription(descriptions.of(type, key), value);
    }

    /** A type whose keys stand among others, which are described elsewhere. */
    public Map<String, Object> among(Collection<String> otherKeys, Class<?> type) {
        Map<String, Object> others = new LinkedHashMap<>();
        otherKeys.forEach(key -> others.put(key, true));
        return anyOf(RecordCreator.allOf(type).stream()
                .map(shape -> of(shape, others))
                .toList());
    }

    private Map<String, Object> of(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return generic.getRawType() == List.class
                    ? listOf(of(arguments[0]))
                    : object("type", "object", "additionalProperties", of(arguments[1]));
        }
        Class<?> plain = (Class<?>) type;
        if (plain == YamlNode.class) {
            return object();
        }
        if (plain == String.class || plain == Path.class) {
            return ANY_SCALAR;
        }
        if (plain == double.class || plain == Double.class) {
            return define("number", () -> spelt("number"));
        }
        if (List.of(int.class, Integer.class, long.class, Long.class).contains(plain)) {
            return define("whole", () -> spelt("integer"));
        }
        if (plain == boolean.class || plain == Boolean.class) {
            return object("enum", List.of(true, false, "yes", "no"));
        }
        if (plain.isEnum()) {
            return object("enum", List.copyOf(ScalarParser.choicesOf(plain).keySet()));
        }
        return define(KeyDescriptions.nameOf(plain), () -> settings(plain));
    }

    private Map<String, Object> settings(Class<?> type) {
        SubtypeKey choice = type.getAnnotation(SubtypeKey.class);
        if (choice == null) {
            return among(List.of(), type);
        }
        List<Map<String, Object>> ways = new ArrayList<>();
        RecordCreator.subtypesOf(type).forEach((name, subtype) -> {
            for (RecordCreator shape : RecordCreator.allOf(subtype)) {
                ways.add(of(shape, object(choice.value(), described(type, choice.value(), object("const", name)))));
            }
        });
        return object("required", List.of(choice.value()), "anyOf", ways);
    }

    private Map<String, Object> of(RecordCreator shape, Map<String, Object> otherKeys) {
        if (shape.isBare()) {
            return of(shape.keys().get(0).type());
        }
        Map<String, Object> keys = new LinkedHashMap<>(otherKeys);
        keys.putAll(keysOf(shape));
        return object(
                "type", "object", "properties", keys, "required", shape.requiredNames(), "additionalProperties", false);
    }

    private Map<String, Object> keysOf(RecordCreator shape) {
        Map<String, Object> keys = new LinkedHashMap<>();
        for (StudyKeyDefinition key : shape.keys()) {
            Map<String, Object> value = key.required() ? of(key.type()) : anyOf(List.of(of(key.type()), NULL));
            String fallback = key.fallback().map(text -> " Default: " + text).orElse("");
            keys.put(
                    key.name(),
                    withDescription(descriptions.of(shape.maker().getDeclaringClass(), key.name()) + fallback, value));
        }
        return keys;
    }

    private Map<String, Object> define(String name, Supplier<Map<String, Object>> definition) {
        if (!definitions.containsKey(name)) {
            definitions.put(name, true);
            definitions.put(name, definition.get());
        }
        return object("$ref", "#/definitions/" + name);
    }

    /** Whatever stands beside a reference is ignored, so a reference is wrapped. */
    private static Map<String, Object> withDescription(String description, Map<String, Object> value) {
        Map<String, Object> described = object("description", description);
        described.putAll(value.containsKey("$ref") ? object("allOf", List.of(value)) : value);
        return described;
    }

    private static Map<String, Object> spelt(String kind) {
        return object("type", List.of(kind, "string"), "pattern", "^" + ScalarParser.NUMBER + "$");
    }

    /** A list may go without its brackets: as one item, or as items with commas between them. */
    private static Map<String, Object> listOf(Map<String, Object> item) {
        return anyOf(List.of(
                object("type", "array", "items", item),
                object("allOf", List.of(ANY_SCALAR, item)),
                object("type", "string", "pattern", ",")));
    }

    private static Map<String, Object> anyOf(List<Map<String, Object>> ways) {
        return ways.size() == 1 ? ways.get(0) : object("anyOf", ways);
    }
}
