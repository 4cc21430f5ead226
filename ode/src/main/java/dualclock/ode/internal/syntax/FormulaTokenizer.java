package dualclock.ode.internal.syntax;

import dualclock.engine.internal.text.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a formula, or the statements of an action, into tokens, one at a time. */
final class FormulaTokenizer {
    /** What a text may hold. Each notation has all that the one before it has. */
    enum Notation {
        EQUATIONS,
        /** Also comments, text in quotes, {@code a.b}, {@code a in SET} and named arguments. */
        AGENTS,
        /** A line break outside brackets is a token. */
        STATEMENTS
    }

    static final String LINE_BREAK = "\n";

    private static final String WORD = "(?<number>(?:\\d++(?:\\.(?!\\.)\\d*+)?|\\.\\d++)(?:[eE][+-]?\\d++)?)"
            + "|(?<name>[\\p{L}_][\\p{L}\\p{N}\\p{M}_]*+)";
    private static final String SYMBOL = "|\\.\\.|\\*\\*|&&|\\|\\||[<>=!]=|<>|\\S";
    private static final Pattern TOKEN = Pattern.compile(WORD + SYMBOL);
    private static final Pattern AGENT_TOKEN =
            Pattern.compile(WORD + "|\"[^\"\\r\\n]*+\"|'[^'\\r\\n]*+'|[-+*/]=" + SYMBOL);

    private final String text;
    private final Notation notation;
    private final Matcher matcher;
    private final List<ParsedText.Comment> comments = new ArrayList<>();
    private String current = "";
    private String indent = "";
    private int start;
    private int end;
    private int openBrackets;
    private boolean number;
    private boolean name;

    FormulaTokenizer(String text, Notation notation) {
        this.text = text;
        this.notation = notation;
        this.matcher = (notation == Notation.EQUATIONS ? TOKEN : AGENT_TOKEN).matcher(plainSigns(text));
        skipBlanks();
        advance();
    }

    /** The present token, in its usual spelling, or nothing at the end. */
    String peek() {
        return current;
    }

    /** Where the present token starts. For a line break or the end, that is just after the token before it. */
    int offset() {
        return start;
    }

    /** What stands before the first token of this line or, at a line break, of the next. */
    String indent() {
        return indent;
    }

    boolean hasTabs() {
        return text.indexOf('\t') >= 0;
    }

    List<ParsedText.Comment> comments() {
        return comments;
    }

    boolean atNumber() {
        return number;
    }

    boolean atName() {
        return name && !FormulaParser.KEYWORDS.contains(current);
    }

    boolean atText() {
        return current.length() > 1 && isQuote(current.charAt(0));
    }

    boolean atEndOfLine() {
        return current.isEmpty() || current.equals(LINE_BREAK);
    }

    String take() {
        String token = current;
        advance();
        return token;
    }

    boolean skip(String token) {
        boolean there = current.equals(token);
        if (there) {
            advance();
        }
        return there;
    }

    void expect(String token) {
        if (!skip(token)) {
            throw unexpected(MessageText.quoted(token));
        }
    }

    /** Expects the bracket that closes the one at an offset. */
    void close(String bracket, int opened) {
        if (notation != Notation.EQUATIONS && !current.equals(bracket) && neverCloses(opened, bracket)) {
            throw new BadExpression(
                    "has a \"" + text.charAt(opened) + "\" that is never closed; add \"" + bracket + "\"", opened);
        }
        expect(bracket);
    }

    BadExpression unexpected(String wanted) {
        return unexpected(wanted, current.equals("=") ? "compare with ==" : adviceOnToken());
    }

    BadExpression unexpected(String wanted, String advice) {
        String hint = advice.isEmpty() ? "" : "; " + advice;
        if (notation == Notation.EQUATIONS) {
            String found =
                    current.isEmpty() ? "ends" : "has " + MessageText.quoted(current) + " at character " + (start + 1);
            return new BadExpression(
                    found + " where " + wanted + " should come, in " + MessageText.quoted(plainSigns(text)) + hint);
        }
        String spelt = text.substring(start, end);
        String found = current.isEmpty()
                ? "ends"
                : atEndOfLine() ? "ends a line" : "has " + MessageText.quoted(atText() ? textIn(spelt) : spelt);
        return new BadExpression(found + " where " + wanted + " should come" + hint, start);
    }

    static String textIn(String quoted) {
        return quoted.substring(1, quoted.length() - 1);
    }

    private String adviceOnToken() {
        if (notation == Notation.EQUATIONS) {
            return "";
        }
        return switch (current) {
            case "%" -> "write mod(a, b) for a remainder";
            case "&" -> "write and";
            case "|" -> "write or";
            case "?", "if" -> "write if(TEST, a, b) for a choice";
            case "is" -> "compare with ==";
            case "\"", "'" -> "this quote is never closed";
            case "\u201C", "\u201D", "\u2018", "\u2019" -> "use straight quotes";
            case "{", "}" -> "a block is marked by a colon and indented lines";
            case "for", "where", "with" -> "go over a set as in count(a in SET, TEST) or sum(a in SET, TERM)";
            case LINE_BREAK -> "a formula goes on in the next line only inside parentheses";
            default -> "";
        };
    }

    private boolean neverCloses(int opened, String bracket) {
        int open = 0;
        for (int i = opened; i < text.length(); i++) {
            open += text.charAt(i) == text.charAt(opened) ? 1 : text.charAt(i) == bracket.charAt(0) ? -1 : 0;
            if (open == 0) {
                return false;
            }
        }
        return true;
    }

    private void advance() {
        start = end;
        number = false;
        name = false;
        boolean isNewLine = skipBlanks();
        if (!matcher.region(end, text.length()).lookingAt()) {
            current = "";
        } else if (isNewLine && notation == Notation.STATEMENTS && openBrackets == 0) {
            current = LINE_BREAK;
        } else {
            readToken();
        }
    }

    private void readToken() {
        start = matcher.start();
        end = matcher.end();
        number = matcher.start("number") >= 0;
        name = matcher.start("name") >= 0;
        String token = matcher.group();
        current = switch (token) {
            case "**" -> "^";
            case "&&" -> "and";
            case "||" -> "or";
            case "!" -> "not";
            case "<>" -> "!=";
            default -> isQuote(token.charAt(0)) ? text.substring(start, end) : token;
        };
        if (token.equals("(") || token.equals("[")) {
            openBrackets++;
        } else if (token.equals(")") || token.equals("]")) {
            openBrackets = Math.max(0, openBrackets - 1);
        }
    }

    /** Passes spaces and comments, and tells whether they held a line break. */
    private boolean skipBlanks() {
        int lineStart = -1;
        while (end < text.length()) {
            char next = text.charAt(end);
            if (next == '#' && notation != Notation.EQUATIONS) {
                int from = end;
                while (end < text.length() && !isLineBreak(text.charAt(end))) {
                    end++;
                }
                comments.add(new ParsedText.Comment(from, end));
            } else if (Character.isWhitespace(next)) {
                end++;
                lineStart = isLineBreak(next) ? end : lineStart;
            } else {
                break;
            }
        }
        if (lineStart >= 0 && openBrackets == 0) {
            indent = text.substring(lineStart, end);
        }
        return lineStart >= 0;
    }

    private static boolean isLineBreak(char character) {
        return character == '\n' || character == '\r';
    }

    private static boolean isQuote(char character) {
        return character == '"' || character == '\'';
    }

    /** Formulas come with other signs when they are copied from a paper. */
    private static String plainSigns(String text) {
        return text.replace('\u2212', '-')
                .replace('\u2013', '-')
                .replace('\u00D7', '*')
                .replace('\u00B7', '*');
    }
}
