package dualclock.ode.internal.syntax;

import dualclock.ode.internal.syntax.FormulaTokenizer.Notation;
import dualclock.ode.internal.syntax.SyntaxTree.Range;
import dualclock.ode.internal.syntax.SyntaxTree.Target;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A recursive-descent parser for the formulas of a study. From loose to tight: or, and, not, comparisons, + -, * /,
 * sign, ^ and, in agent models, the dot.
 */
public final class FormulaParser {
    static final Set<String> KEYWORDS = Set.of("and", "or", "not");

    private static final int DEEPEST = 100;
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private final FormulaTokenizer tokens;
    private final boolean isAboutAgents;
    private final IdentityHashMap<SyntaxTree, Integer> offsets = new IdentityHashMap<>();
    private int depth;

    FormulaParser(FormulaTokenizer tokens, boolean isAboutAgents) {
        this.tokens = tokens;
        this.isAboutAgents = isAboutAgents;
    }

    private FormulaParser(String text, Notation notation) {
        this(new FormulaTokenizer(text, notation), notation != Notation.EQUATIONS);
    }

    public static SyntaxTree expression(String text) {
        FormulaParser parser = new FormulaParser(text, Notation.EQUATIONS);
        return parser.whole(parser.disjunction());
    }

    /** A key that defines a variable, or many. */
    public static Target target(String text) {
        return new FormulaParser(text, Notation.EQUATIONS).wholeTarget();
    }

    /** Such as {@code i = 1..n, j = 1..i}. */
    public static List<Range> ranges(String text) {
        return new FormulaParser(text, Notation.EQUATIONS).wholeRanges();
    }

    /** A formula of an agent model. */
    public static ParsedText<SyntaxTree> agentExpression(String text) {
        FormulaParser parser = new FormulaParser(text, Notation.AGENTS);
        return parser.located(parser.whole(parser.disjunction()));
    }

    public static ParsedText<Target> agentTarget(String text) {
        FormulaParser parser = new FormulaParser(text, Notation.AGENTS);
        return parser.located(parser.wholeTarget());
    }

    public static ParsedText<List<Range>> agentRanges(String text) {
        FormulaParser parser = new FormulaParser(text, Notation.AGENTS);
        return parser.located(parser.wholeRanges());
    }

    <T> ParsedText<T> located(T root) {
        return new ParsedText<>(root, offsets, tokens.comments());
    }

    SyntaxTree.Name plainName() {
        return at(tokens.offset(), new SyntaxTree.Name(name(), List.of()));
    }

    private Target wholeTarget() {
        return whole(new Target(name(), enclosed("[", "]", this::range)));
    }

    private List<Range> wholeRanges() {
        return whole(separated(this::namedRange));
    }

    private <T> T whole(T result) {
        if (!tokens.peek().isEmpty()) {
            throw tokens.unexpected("an operator or the end");
        }
        return result;
    }

    SyntaxTree disjunction() {
        return nested(() -> chain(Set.of("or"), () -> chain(Set.of("and"), this::negation)));
    }

    private SyntaxTree negation() {
        int start = tokens.offset();
        return tokens.skip("not") ? call(start, "not", nested(this::negation)) : comparison();
    }

    /** As in mathematics, {@code a < b < c} says two things. */
    private SyntaxTree comparison() {
        SyntaxTree left = sum();
        if (!COMPARISONS.contains(tokens.peek())) {
            return left;
        }
        int start = tokens.offset();
        String operator = tokens.take();
        SyntaxTree middle = sum();
        SyntaxTree first = call(start, operator, left, middle);
        return COMPARISONS.contains(tokens.peek())
                ? call(start, "and", first, call(tokens.offset(), tokens.take(), middle, sum()))
                : first;
    }

    private SyntaxTree sum() {
        return chain(Set.of("+", "-"), () -> chain(Set.of("*", "/"), this::signed));
    }

    private SyntaxTree signed() {
        int start = tokens.offset();
        if (tokens.skip("-")) {
            return call(start, "negate", nested(this::signed));
        }
        if (tokens.skip("+")) {
            return nested(this::signed);
        }
        SyntaxTree base = membersOf(at(start, atom()));
        return tokens.skip("^") ? call(start, "^", base, nested(this::signed)) : base;
    }

    private SyntaxTree membersOf(SyntaxTree owner) {
        if (!isAboutAgents || !tokens.skip(".")) {
            return owner;
        }
        int start = tokens.offset();
        SyntaxTree.Name name = at(start, new SyntaxTree.Name(name(), enclosed("[", "]", this::disjunction)));
        if (tokens.peek().equals("(")) {
            throw new BadExpression(
                    "calls " + name.name() + " after a dot; an agent goes inside the parentheses, as in remove(a), "
                            + "distance(a) or near(TYPE, r, of = a)",
                    start);
        }
        return nested(() -> membersOf(at(start, new SyntaxTree.Member(owner, name))));
    }

    private SyntaxTree atom() {
        int start = tokens.offset();
        if (tokens.atNumber()) {
            return literal(start, tokens.take());
        }
        if (tokens.atText()) {
            return new SyntaxTree.Text(FormulaTokenizer.textIn(tokens.take()));
        }
        if (tokens.skip("(")) {
            SyntaxTree inside = disjunction();
            tokens.close(")", start);
            return inside;
        }
        if (!tokens.atName()) {
            throw tokens.unexpected("a number, a name or \"(\"");
        }
        String name = tokens.take();
        if (!tokens.peek().equals("(")) {
            return new SyntaxTree.Name(name, enclosed("[", "]", this::disjunction));
        }
        if (isAboutAgents) {
            return agentCall(name);
        }
        return name.equals("sum") ? summation() : new SyntaxTree.Call(name, enclosed("(", ")", this::disjunction));
    }

    private SyntaxTree agentCall(String name) {
        int opened = tokens.offset();
        tokens.expect("(");
        List<SyntaxTree> arguments = tokens.peek().equals(")") ? List.of() : separated(this::argument);
        if (name.equalsIgnoreCase("sum")
                && arguments.size() == 1
                && arguments.get(0) instanceof SyntaxTree.NamedArgument first
                && tokens.skip("..")) {
            return termOver(new Range(first.name().name(), first.value(), disjunction()), opened);
        }
        if (tokens.peek().equals("..")) {
            throw tokens.unexpected("\")\"", "a range stands only in sum(i = 1..n, TERM) and in for i in 1..n:");
        }
        tokens.close(")", opened);
        return new SyntaxTree.Call(name, arguments);
    }

    private SyntaxTree argument() {
        int start = tokens.offset();
        SyntaxTree first = disjunction();
        if (first instanceof SyntaxTree.Name name && tokens.skip("=")) {
            return at(start, new SyntaxTree.NamedArgument(name, disjunction()));
        }
        if (first instanceof SyntaxTree.Name name && name.indices().isEmpty() && tokens.skip("in")) {
            return at(start, new SyntaxTree.Binding(name.name(), disjunction()));
        }
        return first;
    }

    private SyntaxTree summation() {
        int opened = tokens.offset();
        tokens.expect("(");
        return termOver(namedRange(), opened);
    }

    private SyntaxTree termOver(Range range, int opened) {
        tokens.expect(",");
        SyntaxTree term = disjunction();
        tokens.close(")", opened);
        return new SyntaxTree.Sum(range, term);
    }

    private Range range() {
        SyntaxTree first = disjunction();
        if (first instanceof SyntaxTree.Name index && index.indices().isEmpty() && tokens.skip("=")) {
            return bounds(index.name());
        }
        return tokens.skip("..") ? new Range("", first, disjunction()) : new Range("", first, first);
    }

    private Range namedRange() {
        String name = name();
        if (!tokens.skip("=")) {
            throw tokens.unexpected("a range such as \"i = 1..n\"");
        }
        return bounds(name);
    }

    private Range bounds(String name) {
        SyntaxTree first = disjunction();
        tokens.expect("..");
        return new Range(name, first, disjunction());
    }

    private String name() {
        if (!tokens.atName()) {
            throw tokens.unexpected("a name");
        }
        return tokens.take();
    }

    private SyntaxTree chain(Set<String> symbols, Supplier<SyntaxTree> operand) {
        int start = tokens.offset();
        List<SyntaxTree> operands = new ArrayList<>(List.of(operand.get()));
        List<String> operators = new ArrayList<>();
        while (symbols.contains(tokens.peek())) {
            operators.add(tokens.take());
            operands.add(operand.get());
        }
        return operators.isEmpty() ? operands.get(0) : at(start, new SyntaxTree.Chain(operands, operators));
    }

    /** The items between two brackets, or none if the first does not come. */
    private <T> List<T> enclosed(String opening, String closing, Supplier<T> item) {
        int opened = tokens.offset();
        if (!tokens.skip(opening)) {
            return List.of();
        }
        List<T> items = separated(item);
        tokens.close(closing, opened);
        return items;
    }

    private <T> List<T> separated(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (tokens.skip(","));
        return items;
    }

    private SyntaxTree nested(Supplier<SyntaxTree> inside) {
        if (++depth > DEEPEST) {
            throw new BadExpression(
                    "is nested more than " + DEEPEST + " deep; give parts of it names, as auxiliaries",
                    tokens.offset());
        }
        SyntaxTree result = inside.get();
        depth--;
        return result;
    }

    private static SyntaxTree literal(int start, String digits) {
        double value = Double.parseDouble(digits);
        if (Double.isInfinite(value)) {
            throw new BadExpression("has a number that is too large", start);
        }
        return new SyntaxTree.Literal(value);
    }

    private SyntaxTree call(int start, String function, SyntaxTree... arguments) {
        return at(start, new SyntaxTree.Call(function, List.of(arguments)));
    }

    private <T extends SyntaxTree> T at(int start, T node) {
        if (isAboutAgents) {
            offsets.putIfAbsent(node, start);
        }
        return node;
    }
}
