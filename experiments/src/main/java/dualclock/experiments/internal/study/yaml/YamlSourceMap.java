package dualclock.experiments.internal.study.yaml;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.setting.SourceMap;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the keys and values below a node in the text of their file. YAML changes little but blanks in a value, so each
 * of its other characters is the next like it in the file.
 */
final class YamlSourceMap implements SourceMap {
    private static final int WIDEST_EXCERPT = 120;

    private final String file;
    private final String text;
    private final YamlNode root;
    private final int[] lineStarts;
    private final boolean hasSurrogates;

    YamlSourceMap(Path file, String text, YamlNode root) {
        this.file = file.toString();
        this.text = text.replace('\u00A0', ' ');
        this.root = root;
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0
                        || text.charAt(i - 1) == '\n'
                        || (text.charAt(i - 1) == '\r' && !text.startsWith("\n", i)))
                .toArray();
        this.hasSurrogates = text.codePointCount(0, text.length()) < text.length();
    }

    @Override
    public Span valueOf(String key, String value) {
        YamlNode node = root;
        for (Map.Entry<String, YamlNode> step : root.descent(key)) {
            node = step.getValue();
        }
        if (!(node instanceof YamlNode.Scalar scalar) || !scalar.text().strip().equals(value.strip())) {
            Span name = nameOf(key);
            return name instanceof InFile found ? new InFile(offset -> found.indexOf.applyAsInt(0)) : name;
        }
        if (lineOf(scalar) == 0 || scalar.line() == 0) {
            return new InOption(scalar.place(), value);
        }
        int[] indices = indicesOf(value, indexAt(Math.min(scalar.line(), lineStarts.length), scalar.column()));
        return new InFile(offset -> indices[Math.min(offset, value.length())]);
    }

    /** A node knows the line of its key, and each key comes after the one around it. */
    @Override
    public Span nameOf(String key) {
        int index = 0;
        YamlNode node = root;
        for (Map.Entry<String, YamlNode> step : root.descent(key)) {
            int line = lineOf(step.getValue());
            if (line > 0) {
                int from = lineAt(index) == line ? index : lineStarts[line - 1];
                index = node instanceof YamlNode.Sequence
                        ? itemAt(line, step.getValue())
                        : keyAt(from, endOfLine(line), step.getKey());
            }
            node = step.getValue();
        }
        int found = index;
        int lineEnd = endOfLine(lineAt(found));
        return lineOf(node) == 0
                ? new InOption(node.place(), "")
                : new InFile(offset -> Math.min(found + offset, lineEnd));
    }

    private int keyAt(int from, int lineEnd, String key) {
        for (int at = text.indexOf(key, from); at >= 0 && at < lineEnd; at = text.indexOf(key, at + 1)) {
            boolean beginsAWord = at == 0 || " \t\r\n{,\"'".indexOf(text.charAt(at - 1)) >= 0;
            if (beginsAWord && text.startsWith(":", skip(at + key.length(), " \"'"))) {
                return at;
            }
        }
        return skip(from, " -");
    }

    private int itemAt(int line, YamlNode item) {
        int column = item instanceof YamlNode.Scalar scalar
                ? scalar.column()
                : item instanceof YamlNode.Mapping keys ? keys.column() : 0;
        return column == 0 ? skip(lineStarts[line - 1], " -") : indexAt(line, column);
    }

    /** YAML counts a character that takes two of Java's as one. */
    private int indexAt(int line, int column) {
        int at = lineStarts[line - 1];
        int end = endOfLine(line);
        if (!hasSurrogates) {
            return Math.min(at + column - 1, end);
        }
        for (int passed = 1; passed < column && at < end; passed++) {
            at += Character.charCount(text.codePointAt(at));
        }
        return at;
    }

    /**
     * For each offset in a value, and for its end, the index in the file. A blank stands just after what precedes it.
     */
    private int[] indicesOf(String value, int start) {
        int at = start;
        while (text.startsWith("&", at) || text.startsWith("!", at)) {
            while (at < text.length() && !Character.isWhitespace(text.charAt(at))) {
                at++;
            }
            at = skip(at, " \t\r\n");
        }
        char style = at < text.length() ? text.charAt(at) : ' ';
        at = style == '|' || style == '>' ? endOfLine(lineAt(at)) : style == '"' || style == '\'' ? at + 1 : at;
        int[] indices = new int[value.length() + 1];
        for (int offset = 0; offset < value.length(); offset++) {
            char wanted = value.charAt(offset);
            if (Character.isWhitespace(wanted)) {
                indices[offset] = at;
                continue;
            }
            while (at < text.length() && text.charAt(at) != wanted && !isEscapeOfAMark(style, at)) {
                at += style == '"' && text.charAt(at) == '\\' ? 2 : 1;
            }
            indices[offset] = Math.min(at, text.length());
            at = Math.min(at + widthAt(style, at), text.length());
        }
        indices[value.length()] = at;
        return indices;
    }

    private boolean isEscapeOfAMark(char style, int at) {
        return style == '"'
                && text.charAt(at) == '\\'
                && at + 1 < text.length()
                && "nrtvf \t\r\n".indexOf(text.charAt(at + 1)) < 0;
    }

    /** How many characters of the file spell the one of the value that begins here. */
    private int widthAt(char style, int at) {
        if (style == '"' && text.startsWith("\\", at)) {
            return text.startsWith("u", at + 1) ? 6 : text.startsWith("x", at + 1) ? 4 : 2;
        }
        return style == '\'' && text.startsWith("''", at) ? 2 : 1;
    }

    private int skip(int from, String characters) {
        int at = from;
        while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }

    /** The line of a node's place, or 0 if that is not in this file. */
    private int lineOf(YamlNode node) {
        String rest = node.place().startsWith(file + ":") ? node.place().substring(file.length() + 1) : "";
        int line = !rest.isEmpty() && rest.length() < 10 && rest.chars().allMatch(Character::isDigit)
                ? Integer.parseInt(rest)
                : 0;
        return text.isEmpty() || line > lineStarts.length ? 0 : line;
    }

    private int lineAt(int index) {
        int found = Arrays.binarySearch(lineStarts, index);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private int endOfLine(int line) {
        return line < lineStarts.length ? lineStarts[line] - 1 : text.length();
    }

    /** A line, or the part of it around a column from 0, over a caret. */
    private static String excerptOf(String line, int column) {
        int indent = Math.min(column, line.length() - line.stripLeading().length());
        int from = column - indent < WIDEST_EXCERPT ? indent : column - WIDEST_EXCERPT / 2;
        int to = Math.min(line.length(), from + WIDEST_EXCERPT);
        String lead = from > indent ? "    ..." : "    ";
        String shown = line.substring(from, to).replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
        return lead + shown.stripTrailing() + (to < line.length() ? "...\n" : "\n")
                + " ".repeat(lead.length() + column - from) + "^\n";
    }

    private final class InFile implements Span {
        private final IntUnaryOperator indexOf;

        InFile(IntUnaryOperator indexOf) {
            this.indexOf = indexOf;
        }

        @Override
        public String placeAt(int offset) {
            int line = lineAt(offset);
            return file + ":" + line + ":" + (indexOf.applyAsInt(offset) - lineStarts[line - 1] + 1);
        }

        @Override
        public int lineAt(int offset) {
            return YamlSourceMap.this.lineAt(indexOf.applyAsInt(offset));
        }

        @Override
        public BadInput faultAt(int offset, String cause) {
            int line = lineAt(offset);
            int start = lineStarts[line - 1];
            return new BadInput(
                    placeAt(offset),
                    cause,
                    excerptOf(text.substring(start, endOfLine(line)), indexOf.applyAsInt(offset) - start));
        }
    }

    private record InOption(String option, String value) implements Span {
        @Override
        public String placeAt(int offset) {
            return option;
        }

        @Override
        public int lineAt(int offset) {
            return 0;
        }

        @Override
        public BadInput faultAt(int offset, String cause) {
            return new BadInput(
                    option, cause, value.isEmpty() ? "" : excerptOf(value, Math.min(offset, value.length())));
        }
    }
}
