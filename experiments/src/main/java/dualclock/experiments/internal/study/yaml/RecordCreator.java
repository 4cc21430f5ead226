package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.setting.AlternativeSettingsFactory;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.setting.SubtypeKey;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a study can give a type: a record's constructor, or a factory marked with
 * {@link AlternativeSettingsFactory}.
 */
record RecordCreator(Executable maker, List<StudyKeyDefinition> keys) {
    /** A sweep reads its study at every point, and reflection would be most of that work. */
    private static final ClassValue<List<RecordCreator>> BY_TYPE = new ClassValue<>() {
        @Override
        protected List<RecordCreator> computeValue(Class<?> type) {
            return List.copyOf(findAll(type));
        }
    };

    /** All the ways to give a type, those of its subtypes if it is sealed. */
    static List<RecordCreator> allOf(Class<?> type) {
        return BY_TYPE.get(type);
    }

    /** Those of a sealed type, by the names that a study gives them: {@code small-world} for SmallWorld. */
    static Map<String, Class<?>> subtypesOf(Class<?> type) {
        Map<String, Class<?>> subtypes = new LinkedHashMap<>();
        for (Class<?> subtype : type.getPermittedSubclasses()) {
            subtypes.put(
                    subtype.getSimpleName().replaceAll("(?<=.)([A-Z])", "-$1").toLowerCase(Locale.ROOT), subtype);
        }
        return subtypes;
    }

    private static List<RecordCreator> findAll(Class<?> type) {
        List<RecordCreator> shapes = new ArrayList<>();
        if (type.isSealed()) {
            Arrays.stream(type.getPermittedSubclasses()).forEach(subtype -> shapes.addAll(allOf(subtype)));
        }
        Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(AlternativeSettingsFactory.class))
                .sorted(Comparator.comparing(Method::getName))
                .forEach(method -> shapes.add(ofFactory(method)));
        if (type.isRecord() && shapes.stream().noneMatch(RecordCreator::isBare)) {
            shapes.add(0, ofRecord(type));
        }
        return shapes;
    }

    List<String> names() {
        SubtypeKey choice = keys.size() == 1 ? choice() : null;
        return choice == null ? keys.stream().map(StudyKeyDefinition::name).toList() : List.of(choice.value());
    }

    List<String> requiredNames() {
        return keys.stream()
                .filter(StudyKeyDefinition::required)
                .map(StudyKeyDefinition::name)
                .toList();
    }

    /** Whether it takes the study's value whole. So does a record that only wraps a type chosen by a key. */
    boolean isBare() {
        AlternativeSettingsFactory form = maker.getAnnotation(AlternativeSettingsFactory.class);
        return (form != null && form.bare()) || (keys.size() == 1 && choice() != null);
    }

    /** Whether it is bare, and its parameter is the kind of value that this is. */
    boolean takesWhole(YamlNode node) {
        if (!isBare()) {
            return false;
        }
        SubtypeKey choice = choice();
        if (choice != null) {
            return node instanceof YamlNode.Mapping given && given.entries().containsKey(choice.value());
        }
        return (maker.getParameterTypes()[0] == Map.class) == (node instanceof YamlNode.Mapping);
    }

    /** Whether a {@link SourceMap} follows the values of its keys. */
    boolean takesSourceMap() {
        return maker.getParameterCount() > keys.size();
    }

    boolean takesList() {
        return maker.getParameterTypes()[0] == List.class;
    }

    /** Such as {@code {mean: ..., sd: ...}}. */
    String sketch() {
        List<String> shown = requiredNames().isEmpty() || isBare() ? names() : requiredNames();
        return shown.stream().map(name -> name + ": ...").collect(Collectors.joining(", ", "{", "}"));
    }

    Object make(List<@Nullable Object> arguments) {
        try {
            return maker instanceof Method factory
                    ? Objects.requireNonNull(factory.invoke(null, arguments.toArray()))
                    : ((Constructor<?>) maker).newInstance(arguments.toArray());
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException refusal ? refusal : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private @Nullable SubtypeKey choice() {
        return maker.getParameterTypes()[0].getAnnotation(SubtypeKey.class);
    }

    private static RecordCreator ofFactory(Method factory) {
        return new RecordCreator(
                factory,
                Arrays.stream(factory.getParameters())
                        .filter(parameter -> parameter.getType() != SourceMap.class)
                        .map(parameter ->
                                StudyKeyDefinition.of(parameter.getName(), parameter, parameter.getAnnotatedType()))
                        .toList());
    }

    /** The keys come from the components: some compilers leave a compact constructor without their annotations. */
    private static RecordCreator ofRecord(Class<?> type) {
        List<RecordComponent> components = List.of(type.getRecordComponents());
        try {
            return new RecordCreator(
                    type.getDeclaredConstructor(
                            components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new)),
                    components.stream()
                            .map(component ->
                                    StudyKeyDefinition.of(component.getName(), component, component.getAnnotatedType()))
                            .toList());
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }
}
