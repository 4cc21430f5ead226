package dualclock.agents.internal.language.check;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.syntax.BadExpression;
import dualclock.ode.internal.syntax.FormulaParser;
import dualclock.ode.internal.syntax.ParsedText;
import dualclock.ode.internal.syntax.StatementParser;
import dualclock.ode.internal.syntax.StatementSyntax;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.List;
import java.util.function.Function;

/** A parsed formula, action or name of a study, which knows where each of its parts was written. */
final class RuleText<T> {
    private final String key;
    private final SourceMap.Span span;
    private final ParsedText<T> parsed;

    private RuleText(
            String key, String text, SourceMap.Span span, Function<String, ParsedText<T>> parser, boolean hasLines) {
        this.key = key;
        this.span = span;
        try {
            this.parsed = parser.apply(text);
        } catch (BadExpression bad) {
            boolean wasJoined = hasLines && wasJoinedBefore(text, bad.offset());
            throw span.faultAt(
                    bad.offset(),
                    key
                            + (wasJoined
                                    ? " has lines that YAML joins into one; write \"do: |\" to keep them apart"
                                    : " " + bad.getMessage()));
        }
        for (ParsedText.Comment comment : parsed.comments()) {
            if (span.lineAt(comment.from()) != span.lineAt(comment.to() - 1)) {
                throw span.faultAt(
                        comment.from(),
                        key
                                + " has a comment that would swallow the next line, since YAML joins these lines; "
                                + "write | after the key");
            }
        }
    }

    static RuleText<SyntaxTree> formula(SourceMap source, String key, String text) {
        return new RuleText<>(key, text, source.valueOf(key, text), FormulaParser::agentExpression, false);
    }

    static RuleText<List<StatementSyntax>> action(SourceMap source, String key, String text) {
        return new RuleText<>(key, text, source.valueOf(key, text), StatementParser::statements, true);
    }

    static RuleText<List<SyntaxTree.Range>> ranges(SourceMap source, String key, String text) {
        return new RuleText<>(key, text, source.valueOf(key, text), FormulaParser::agentRanges, false);
    }

    /** The last part of a key, which is itself written in the language. */
    static <T> RuleText<T> ofKey(SourceMap source, String key, String name, Function<String, ParsedText<T>> parser) {
        return new RuleText<>(key, name, source.nameOf(key), parser, false);
    }

    String key() {
        return key;
    }

    T root() {
        return parsed.root();
    }

    String place() {
        return span.placeAt(0);
    }

    String placeOf(SyntaxTree node) {
        return span.placeAt(parsed.offsetOf(node));
    }

    /** The problem continues a sentence that begins with the key. */
    BadInput fault(SyntaxTree node, String problem) {
        return span.faultAt(parsed.offsetOf(node), MessageText.printable(key + " " + problem));
    }

    BadInput fault(String problem) {
        return span.faultAt(0, MessageText.printable(key + " " + problem));
    }

    /** Whether the line of the text that has an offset began on an earlier line of the file. */
    private boolean wasJoinedBefore(String text, int offset) {
        int start = text.lastIndexOf('\n', offset - 1) + 1;
        while (start < offset && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        return span.lineAt(start) != span.lineAt(offset);
    }
}
