package dualclock.experiments.internal.decision;

import dualclock.engine.internal.setting.BadSetting;
import dualclock.experiments.internal.settings.Scalars;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something that a choice must meet.
 *
 * @param left what is held against a bound
 * @param slack at or above 0 where it is met
 */
record Condition(String text, String leftText, Formula left, Formula slack, boolean strict) {
    private static final String KEY = "decision.subject_to";
    private static final Pattern COMPARISON = Pattern.compile("([^<>=]+)([<>]=?)([^<>=]+)");

    /** One comparison, or several with {@code and} between them. */
    static List<Condition> allIn(String text, Formula.Names names) {
        String plain = text.replace("\u2264", "<=").replace("\u2265", ">=");
        Stream<String> parts =
                COMPARISON.matcher(plain).matches() ? Stream.of(plain) : Stream.of(plain.split("\\s+and\\s+|&&", -1));
        return parts.map(part -> parse(part.strip(), names)).toList();
    }

    boolean isMetBy(double amount) {
        return strict ? amount > 0 : amount >= 0;
    }

    private static Condition parse(String text, Formula.Names names) {
        Matcher parts = COMPARISON.matcher(text);
        if (!parts.matches()) {
            throw new BadSetting(
                    KEY,
                    "must be a comparison with <, <=, > or >=, such as wait < 3, not " + Scalars.quotedWithHint(text));
        }
        Formula left = Formula.parse(KEY, parts.group(1), names);
        Formula right = Formula.parse(KEY, parts.group(3), names);
        return new Condition(
                text,
                parts.group(1).strip(),
                left,
                parts.group(2).startsWith("<") ? right.minus(left) : left.minus(right),
                parts.group(2).length() == 1);
    }
}
