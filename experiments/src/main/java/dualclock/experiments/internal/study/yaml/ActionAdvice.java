package dualclock.experiments.internal.study.yaml;

import java.util.List;
import java.util.regex.Pattern;

/** What to say when YAML has taken the colons or the commas of an event's statements for its own. */
final class ActionAdvice {
    static final String KEY = "do";
    static final String ON_LINES = "write \"do: |\" and put the statements on the lines below it, indented";
    static final String ON_COMMA =
            "between braces a comma ends a value, so put a formula in quotes, and ; between statements";

    private static final Pattern ACTION = Pattern.compile("(?:^|[\\s{,])do:(?!\\s*+[|>\"'])");
    private static final Pattern BLOCK = Pattern.compile("(?:^|[\\s;])(?:if|elif|else|for)\\b");
    private static final int LONGEST_ACTION = 50;

    private ActionAdvice() {}

    /** The cause of a syntax error in a line, if that is in an action without quotes or a bar. Otherwise nothing. */
    static String onYamlError(String text, int line) {
        List<String> upToIt = text.lines()
                .limit(line)
                .skip(Math.max(0, line - LONGEST_ACTION))
                .toList();
        boolean hasBlock = false;
        int leastIndent = Integer.MAX_VALUE;
        for (int i = upToIt.size() - 1; i >= 0; i--) {
            String above = upToIt.get(i);
            int indent = above.length() - above.stripLeading().length();
            hasBlock |= BLOCK.matcher(above).find();
            if (ACTION.matcher(above).find()) {
                return hasBlock && indent < leastIndent
                        ? "YAML takes the colon of an if or a for as its own; put the action in quotes, or " + ON_LINES
                        : "";
            }
            leastIndent = above.isBlank() ? leastIndent : Math.min(leastIndent, indent);
        }
        return "";
    }
}
