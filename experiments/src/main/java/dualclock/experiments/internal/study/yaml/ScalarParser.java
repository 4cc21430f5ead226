package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.text.MessageText;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads single values: numbers, whole numbers and choices. */
public final class ScalarParser {
    private static final int LONGEST_NUMBER = 100;
    static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(_\\d+)*(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,4})?");

    private ScalarParser() {}

    /** The number that a text spells, if it spells a finite one. */
    public static OptionalDouble number(String text) {
        if (text.length() > LONGEST_NUMBER || !NUMBER.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(text.replace("_", ""));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** How a study spells a choice: {@code same-tick} for SAME_TICK. */
    public static String spelling(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The choice that a value names, in any letter case. */
    public static <T> T choice(YamlNode node, String path, Map<String, T> choices) {
        String text = text(node, path);
        T choice = choices.get(text.toLowerCase(Locale.ROOT).replace('_', '-'));
        if (choice == null) {
            throw node.fault(path + " cannot be " + MessageText.quoted(text) + "; "
                    + MessageText.advice(text, choices.keySet()));
        }
        return choice;
    }

    /** The number that a value spells. */
    public static double number(YamlNode node, String path) {
        String text = text(node, path);
        return number(text).orElseThrow(() -> node.fault(path + " must be a number, not " + quotedWithHint(text)));
    }

    /** A text that is no number, with the likely reason. */
    public static String quotedWithHint(String text) {
        return MessageText.quoted(text)
                + (text.matches(".*\\d,\\d.*") ? "; write decimals with a point, and thousands without a mark" : "");
    }

    public static String text(YamlNode node, String path) {
        if (node instanceof YamlNode.Sequence || node instanceof YamlNode.Mapping) {
            throw node.fault(
                    path + " must be a single value, not " + (node instanceof YamlNode.Sequence ? "a list" : "keys")
                            + (path.endsWith("." + ActionAdvice.KEY) ? "; " + ActionAdvice.ON_LINES : ""));
        }
        if (node instanceof YamlNode.Scalar scalar && !scalar.text().isBlank()) {
            return scalar.text().strip();
        }
        throw node.fault(path + " has no value");
    }

    static long whole(YamlNode node, String path, long largest) {
        String text = text(node, path);
        if (number(node, path) % 1 != 0) {
            throw node.fault(path + " must be a whole number, not " + text);
        }
        BigDecimal value = new BigDecimal(text.replace("_", ""));
        if (value.compareTo(BigDecimal.valueOf(largest)) > 0 || value.compareTo(BigDecimal.valueOf(-largest - 1)) < 0) {
            throw node.fault(path + " is too large: " + text);
        }
        return value.longValue();
    }

    static boolean truth(YamlNode node, String path) {
        return choice(node, path, new TreeMap<>(Map.of("true", true, "false", false, "yes", true, "no", false)));
    }

    static Map<String, Object> choicesOf(Class<?> enumeration) {
        Map<String, Object> choices = new LinkedHashMap<>();
        for (Object constant : enumeration.getEnumConstants()) {
            choices.put(spelling((Enum<?>) constant), constant);
        }
        return choices;
    }
}
