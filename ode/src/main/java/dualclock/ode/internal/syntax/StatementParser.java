package dualclock.ode.internal.syntax;

import static dualclock.ode.internal.syntax.FormulaTokenizer.LINE_BREAK;

import dualclock.ode.internal.syntax.FormulaTokenizer.Notation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A recursive-descent parser for statements whose blocks follow the off-side rule (Landin 1966), as Python's do. Their
 * formulas go to the {@link FormulaParser}.
 */
public final class StatementParser {
    private static final Set<String> ASSIGNMENTS = Set.of("=", "+=", "-=", "*=", "/=");
    private static final Set<String> BRANCHES = Set.of("elif", "else");
    private static final int DEEPEST = 100;

    private final FormulaParser formulas;
    private final FormulaTokenizer tokens;
    private int depth;

    /** Whether a block has passed the line break that ends it, and the line after it has not been begun. */
    private boolean atStartOfLine;

    private StatementParser(String text) {
        this.tokens = new FormulaTokenizer(text, Notation.STATEMENTS);
        this.formulas = new FormulaParser(tokens, true);
    }

    public static ParsedText<List<StatementSyntax>> statements(String text) {
        StatementParser parser = new StatementParser(text);
        List<StatementSyntax> all = parser.block(parser.tokens.indent());
        if (!parser.tokens.peek().isEmpty()) {
            throw parser.misaligned();
        }
        return parser.formulas.located(all);
    }

    /** The lines of one indent, from the present one on. */
    private List<StatementSyntax> block(String indent) {
        List<StatementSyntax> statements = new ArrayList<>();
        while (!tokens.peek().isEmpty() && tokens.indent().equals(indent)) {
            line(statements, indent, false);
        }
        if (!tokens.peek().isEmpty() && !indent.startsWith(tokens.indent())) {
            throw misaligned();
        }
        return statements;
    }

    /** The statements up to the end of the line or, after the colon of an {@code if}, up to its next branch. */
    private void line(List<StatementSyntax> statements, String indent, boolean isAfterColon) {
        do {
            atStartOfLine = false;
            statements.add(statement(indent, isAfterColon));
            if (atStartOfLine) {
                return;
            }
            if (!tokens.skip(";") && !tokens.atEndOfLine() && !(isAfterColon && BRANCHES.contains(tokens.peek()))) {
                throw tokens.peek().equals(",")
                        ? tokens.unexpected("the end of the statement", "put ; between statements")
                        : tokens.unexpected("an operator or the end of the statement");
            }
        } while (!tokens.atEndOfLine() && !(isAfterColon && BRANCHES.contains(tokens.peek())));
        atStartOfLine = tokens.peek().isEmpty() || tokens.skip(LINE_BREAK);
    }

    private StatementSyntax statement(String indent, boolean isAfterColon) {
        if (tokens.skip("let")) {
            SyntaxTree.Name name = formulas.plainName();
            if (!tokens.skip("=")) {
                throw tokens.unexpected("\"=\"", "write let NAME = FORMULA");
            }
            return new StatementSyntax.Let(name, formulas.disjunction());
        }
        if (tokens.skip("if")) {
            return branches(indent, isAfterColon);
        }
        if (tokens.skip("for")) {
            return loop(indent);
        }
        if (BRANCHES.contains(tokens.peek())) {
            throw new BadExpression(
                    "has an " + tokens.peek() + " without its if; indent it as far as the if that it belongs to",
                    tokens.offset());
        }
        if (tokens.peek().equals("while")) {
            throw new BadExpression(
                    "has a while loop, which an action cannot have; write for i in 1..n: with an if inside it",
                    tokens.offset());
        }
        SyntaxTree head = formulas.disjunction();
        if (head instanceof SyntaxTree.Name && tokens.atName() && !BRANCHES.contains(tokens.peek())) {
            throw tokens.unexpected("\"=\" or \"(\"", "write let NAME = FORMULA, or an action such as remove(self)");
        }
        return ASSIGNMENTS.contains(tokens.peek())
                ? new StatementSyntax.Assignment(head, tokens.take(), formulas.disjunction())
                : new StatementSyntax.Command(head);
    }

    /** An {@code else} that begins a line belongs to the {@code if} that it is in line with. */
    private StatementSyntax branches(String indent, boolean isAfterColon) {
        enter();
        SyntaxTree test = formulas.disjunction();
        List<StatementSyntax> then = body(indent);
        List<StatementSyntax> otherwise = List.of();
        if (BRANCHES.contains(tokens.peek())
                && (!atStartOfLine || (!isAfterColon && tokens.indent().equals(indent)))) {
            boolean hasTest = tokens.take().equals("elif") || tokens.skip("if");
            otherwise = hasTest ? List.of(branches(indent, isAfterColon)) : body(indent);
        }
        depth--;
        return new StatementSyntax.If(test, then, otherwise);
    }

    private StatementSyntax loop(String indent) {
        enter();
        SyntaxTree.Name name = formulas.plainName();
        if (!tokens.skip("in")) {
            throw tokens.unexpected("\"in\"", "write for a in SET: or for i in 1..n:");
        }
        SyntaxTree over = formulas.disjunction();
        SyntaxTree last = tokens.skip("..") ? formulas.disjunction() : null;
        List<StatementSyntax> body = body(indent);
        depth--;
        return new StatementSyntax.For(name, over, last, body);
    }

    /** A colon, and the rest of its line or else the lines below that are indented further. */
    private List<StatementSyntax> body(String indent) {
        int colon = tokens.offset();
        if (!tokens.skip(":")) {
            throw tokens.atEndOfLine() || tokens.peek().equals("then")
                    ? tokens.unexpected("\":\"", "a block begins with a colon")
                    : tokens.unexpected("\":\"");
        }
        if (!tokens.atEndOfLine()) {
            List<StatementSyntax> statements = new ArrayList<>();
            line(statements, indent, true);
            return statements;
        }
        if (tokens.skip(LINE_BREAK) && !indent.startsWith(tokens.indent())) {
            if (!tokens.indent().startsWith(indent)) {
                throw misaligned();
            }
            List<StatementSyntax> statements = block(tokens.indent());
            if (!tokens.peek().isEmpty() && !indent.startsWith(tokens.indent())) {
                throw misaligned();
            }
            return statements;
        }
        throw new BadExpression("has no block after this colon; indent the lines that belong to it", colon);
    }

    private void enter() {
        if (++depth > DEEPEST) {
            throw new BadExpression(
                    "has more than " + DEEPEST + " blocks inside each other, where each elif counts as one",
                    tokens.offset());
        }
    }

    private BadExpression misaligned() {
        return new BadExpression(
                "has a line whose indent is that of no block above it; "
                        + (tokens.hasTabs()
                                ? "indent with spaces only"
                                : "line it up with its block, which only a colon can begin"),
                tokens.offset());
    }
}
