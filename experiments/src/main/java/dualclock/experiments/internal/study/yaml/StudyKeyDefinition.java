package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.setting.DefaultValue;
import dualclock.engine.internal.setting.KeyName;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Type;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A key of a study file, made from a record component or a factory's parameter.
 *
 * @param fallback the value that stands in if it is left out
 */
record StudyKeyDefinition(String name, Type type, boolean required, Optional<String> fallback) {
    static StudyKeyDefinition of(String javaName, AnnotatedElement element, AnnotatedType type) {
        Optional<String> fallback =
                Optional.ofNullable(element.getAnnotation(DefaultValue.class)).map(DefaultValue::value);
        return new StudyKeyDefinition(
                Optional.ofNullable(element.getAnnotation(KeyName.class))
                        .map(KeyName::value)
                        .orElse(javaName.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT)),
                type.getType(),
                fallback.isEmpty() && !type.isAnnotationPresent(Nullable.class),
                fallback);
    }
}
