package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.continuous.TraceSite.Kind;
import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.plan.KeptPartFinder;
import dualclock.agents.internal.language.plan.Terms;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.plan.VariationAnalysis;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.expression.Operator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Rewrites formulas so that running them writes a {@link Tape}, as tracing does in automatic differentiation. The
 * compiled code still goes through the sets and works out all that only events change, so only arithmetic reaches the
 * tape.
 */
final class TracedFormulas {
    /** The coordinates along which an offset is taken. */
    record Axis(Field from, Field to) {}

    /**
     * A formula, rewritten.
     *
     * @param writer gives the node of its result
     * @param plain gives its value, and works out what all members share only once
     * @param jumps whether it can jump between events
     * @param hasMovingSets whether a set or a choice in it can change between events, which the tape does not show
     */
    record Rewritten(Formula writer, Formula plain, boolean jumps, boolean hasMovingSets) {}

    private final VariationAnalysis variation;
    private final Map<Formula, Rewritten> rewritten = new HashMap<>();
    private final Map<TraceSite, Integer> sites = new LinkedHashMap<>();
    private final Map<List<Object>, Integer> sharedTerms = new HashMap<>();

    // Of the formula that is being rewritten.
    private boolean jumps;
    private boolean hasMovingSets;

    TracedFormulas(AgentPlan plan) {
        this.variation = plan.variation();
    }

    /** Call only while the plan is made. */
    Rewritten add(Formula formula) {
        Rewritten known = rewritten.get(formula);
        if (known == null) {
            boolean outerJumps = jumps;
            boolean outerSets = hasMovingSets;
            jumps = false;
            hasMovingSets = false;
            Formula writer = formula.with(node(formula.body()));
            known = new Rewritten(writer, formula.with(plain(formula.body())), jumps, hasMovingSets);
            rewritten.put(formula, known);
            jumps = outerJumps;
            hasMovingSets = outerSets;
        }
        return known;
    }

    Rewritten of(Formula formula) {
        return Objects.requireNonNull(rewritten.get(formula));
    }

    boolean jumps(Formula formula) {
        return of(formula).jumps();
    }

    List<TraceSite> sites() {
        return List.copyOf(sites.keySet());
    }

    int sharedTerms() {
        return sharedTerms.size();
    }

    private Term plain(Term term) {
        if (variation.of(term) == Variation.DISCRETE || term.type() != null) {
            return term;
        } else if (term instanceof Term.Kept it) {
            return plain(it.original());
        }
        Term inner = term instanceof Term.Call it
                ? new Term.Call(add(it.auxiliary()).plain(), it.of(), it.place())
                : Terms.withParts(term, this::plain);
        return once(term, "value", inner);
    }

    private Term node(Term term) {
        if (variation.of(term) == Variation.DISCRETE) {
            return constant(term);
        } else if (term instanceof Term.Time) {
            return at(new TraceSite(Kind.TIME));
        } else if (term instanceof Term.Apply it) {
            return nodeOf(it);
        } else if (term instanceof Term.Conditional it) {
            return choice(truth(it.test()), node(it.then()), node(it.otherwise()));
        } else if (term instanceof Term.Kept it) {
            return node(it.original());
        } else if (term instanceof Term.Lookup it) {
            jumps = true;
            return at(new TraceSite(Kind.LOOKUP, it.table()), node(it.argument()));
        } else if (term instanceof Term.Element it) {
            return nodeOf(it);
        } else if (term instanceof Term.Reduce it) {
            return once(term, "node", nodeOf(it));
        }
        // What is left has agents as its parts.
        hasMovingSets |= Terms.partsOf(term).stream().anyMatch(part -> variation.of(part) != Variation.DISCRETE);
        if (term instanceof Term.Call it) {
            Rewritten auxiliary = add(it.auxiliary());
            jumps |= auxiliary.jumps();
            hasMovingSets |= auxiliary.hasMovingSets();
            return once(term, "node", new Term.Call(auxiliary.writer(), it.of(), it.place()));
        } else if (term instanceof Term.Offset it) {
            return nodeOf(it);
        }
        return term instanceof Term.Read it ? at(new TraceSite(Kind.READ, it.field()), it.of(), it) : constant(term);
    }

    private Term nodeOf(Term.Apply apply) {
        List<Term> arguments = apply.arguments();
        jumps |= apply.op().isPiecewiseConstant();
        return switch (apply.op()) {
            case AND -> choice(truth(arguments.get(0)), truth(arguments.get(1)), constant(Term.Constant.ZERO));
            case OR -> choice(truth(arguments.get(0)), constant(Term.Constant.ONE), truth(arguments.get(1)));
            case NOT -> isZero(node(arguments.get(0)));
            default -> apply(apply.op(), arguments.stream().map(this::node).toArray(Term[]::new));
        };
    }

    private Term nodeOf(Term.Element element) {
        Term index = at(new TraceSite(Kind.VALUE), node(element.index()));
        boolean isOfConstants = element.elements().stream().allMatch(it -> variation.of(it) == Variation.DISCRETE);
        List<Term> elements = isOfConstants
                ? element.elements()
                : element.elements().stream().map(this::node).toList();
        Term chosen = new Term.Element(element.array(), index, element.firstIndex(), elements, element.place());
        return isOfConstants ? constant(chosen) : chosen;
    }

    private Term nodeOf(Term.Offset offset) {
        if (offset.axis() == Term.Offset.Axis.DISTANCE) {
            Term across = nodeOf(new Term.Offset(Term.Offset.Axis.X, offset.from(), offset.to(), offset.place()));
            Term up = nodeOf(new Term.Offset(Term.Offset.Axis.Y, offset.from(), offset.to(), offset.place()));
            return apply(
                    Operator.SQRT, apply(Operator.ADD, apply(Operator.SQUARE, across), apply(Operator.SQUARE, up)));
        }
        Field.Kind kind = offset.axis() == Term.Offset.Axis.X ? Field.Kind.X : Field.Kind.Y;
        Axis axis = new Axis(
                Field.builtIn(Objects.requireNonNull(offset.from().type()), kind),
                Field.builtIn(Objects.requireNonNull(offset.to().type()), kind));
        return at(new TraceSite(Kind.OFFSET, axis), offset.from(), offset.to(), offset);
    }

    private Term nodeOf(Term.Reduce reduce) {
        hasMovingSets |= variation.of(reduce.set()) != Variation.DISCRETE;
        boolean counts = reduce.op() == Term.Reduce.Op.COUNT || reduce.op() == Term.Reduce.Op.ANY;
        Term item = at(new TraceSite(Kind.ITEM), counts ? truth(reduce.body()) : node(reduce.body()));
        Term items = new Term.Reduce(Term.Reduce.Op.SUM, reduce.member(), reduce.set(), item, null, reduce.place());
        Term ofNobody =
                new Term.Reduce(reduce.op(), reduce.member(), reduce.set(), Term.Constant.ZERO, null, reduce.place());
        Term otherwise = reduce.otherwise() != null
                ? node(reduce.otherwise())
                : constant(counts || reduce.op() == Term.Reduce.Op.SUM ? Term.Constant.ZERO : ofNobody);
        return new Term.Conditional(
                at(new TraceSite(Kind.REDUCE, reduce.op()), items), at(new TraceSite(Kind.POP)), otherwise);
    }

    /** Writes only the branch that is taken, or both while the test slides. */
    private Term choice(Term test, Term then, Term otherwise) {
        Term first = new Term.Conditional(at(new TraceSite(Kind.TEST), test), then, Term.Constant.ZERO);
        Term second = new Term.Conditional(at(new TraceSite(Kind.THEN), first), otherwise, Term.Constant.ZERO);
        return at(new TraceSite(Kind.OTHERWISE), second);
    }

    /** Without this, a mean field would cost the square of the population. */
    private Term once(Term original, String result, Term worked) {
        if (!(original instanceof Term.Reduce || original instanceof Term.Call)
                || !KeptPartFinder.isAboutTheWorld(original)) {
            return worked;
        }
        Object identity = original instanceof Term.Call call ? call.auxiliary() : original;
        Integer index = sharedTerms.computeIfAbsent(List.of(identity, result), unused -> sharedTerms.size());
        return new Term.Conditional(
                at(new TraceSite(Kind.KNOWN, index)),
                at(new TraceSite(Kind.RECALL, index)),
                at(new TraceSite(Kind.REMEMBER, index), worked));
    }

    private Term truth(Term test) {
        boolean isTruth = test instanceof Term.Apply it && it.op().isPiecewiseConstant() && it.op() != Operator.FLOOR;
        jumps |= variation.of(test) != Variation.DISCRETE;
        return isTruth ? node(test) : isZero(isZero(node(test)));
    }

    private Term isZero(Term node) {
        return apply(Operator.EQUAL, node, constant(Term.Constant.ZERO));
    }

    private Term apply(Operator op, Term... nodes) {
        return at(new TraceSite(Kind.APPLY, op), nodes);
    }

    private Term constant(Term number) {
        return at(new TraceSite(Kind.CONSTANT), number);
    }

    private Term at(TraceSite site, Term... arguments) {
        return new Term.Traced(sites.computeIfAbsent(site, unused -> sites.size()), List.of(arguments));
    }
}
