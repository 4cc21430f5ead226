package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.expression.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Rewrites terms so that the cost of an event does not grow with the population. A count, sum or choice over a whole
 * type is kept up to date member by member, which is incremental view maintenance. What an agent's trigger reads of the
 * world is worked out once for all, so that they are disturbed only when its value changes.
 */
public final class KeptPartFinder {
    private final VariationAnalysis variation;
    private final List<KeptPart> parts = new ArrayList<>();
    private final Map<Formula, Formula> rewritten = new HashMap<>();
    private final Map<Term, Integer> indices = new HashMap<>();

    public KeptPartFinder(VariationAnalysis variation) {
        this.variation = variation;
    }

    /** By index. Each reads only earlier ones. */
    public List<KeptPart> parts() {
        return List.copyOf(parts);
    }

    public Formula rewrite(Formula formula) {
        Formula known = rewritten.get(formula);
        if (known == null) {
            boolean shared = formula.owner().kind() != EntityType.Kind.WORLD;
            known = formula.with(rewrite(formula.body(), shared, formula.place()));
            rewritten.put(formula, known);
        }
        return known;
    }

    public List<Statement> rewrite(List<Statement> action, String place) {
        return Terms.withTerms(action, term -> rewrite(term, false, place));
    }

    /** Whether a term is the same for whoever asks, and has no chance in it. */
    public static boolean isAboutTheWorld(Term term) {
        return needsOnly(term, Set.of());
    }

    private Term rewrite(Term term, boolean shared, String place) {
        Optional<Term> withSelf = countingSelfToo(term);
        if (withSelf.isPresent()) {
            return rewrite(withSelf.get(), shared, place);
        }
        Optional<KeptPart> total = totalOf(term);
        if (total.isPresent()) {
            return keep(term, total.get());
        }
        if (shared && isWorthSharing(term)) {
            Term inner = rewrite(term, false, place);
            return keep(
                    inner, new KeptPart(KeptPart.Kind.VALUE, new Formula("a formula", EntityType.WORLD, inner, place)));
        }
        Term result = Terms.withParts(term, part -> rewrite(part, shared, place));
        return result instanceof Term.Call call
                ? new Term.Call(rewrite(call.auxiliary()), call.of(), call.place())
                : result;
    }

    private Term keep(Term original, KeptPart part) {
        Integer index = indices.get(original);
        if (index == null) {
            KeptPart inner = part.kind() == KeptPart.Kind.VALUE
                    ? part
                    : new KeptPart(
                            part.kind(), rewrite(part.formula()), part.key() == null ? null : rewrite(part.key()));
            index = parts.size();
            parts.add(inner);
            indices.put(original, index);
        }
        return new Term.Kept(index, original);
    }

    private boolean isWorthSharing(Term term) {
        return (term instanceof Term.Apply || term instanceof Term.Conditional || term instanceof Term.Call)
                && term.type() == null
                && isAboutTheWorld(term)
                && variation.of(term) == Variation.DISCRETE;
    }

    /** A count of the others can be kept if it is written as that of all, less the asker. */
    private Optional<Term> countingSelfToo(Term term) {
        if (!(term instanceof Term.Reduce it) || (it.op() != Term.Reduce.Op.COUNT && it.op() != Term.Reduce.Op.ANY)) {
            return Optional.empty();
        }
        Term self = new Term.Self(it.set().type());
        List<Term> tests = new ArrayList<>(Grouping.conjunctsOf(it.body()));
        boolean leavesSelfOut = tests.removeIf(test -> test instanceof Term.Apply not
                && not.op() == Operator.NOT
                && Grouping.sidesOf(not.arguments().get(0)).containsAll(List.of(self, new Term.Local(it.member()))));
        Term all =
                new Term.Reduce(Term.Reduce.Op.COUNT, it.member(), it.set(), Grouping.allOf(tests), null, it.place());
        // The asker's own test is worked out too, so it must be one that cannot fail.
        if (!leavesSelfOut || totalOf(all).isEmpty() || tests.stream().anyMatch(KeptPartFinder::mayFail)) {
            return Optional.empty();
        }
        Term own = Term.Apply.of(
                Operator.AND,
                new Term.Exists(self),
                asOwn(Grouping.allOf(tests), it.member(), it.set().type()));
        Term others = Term.Apply.of(Operator.SUBTRACT, all, own);
        return Optional.of(
                it.op() == Term.Reduce.Op.ANY ? Term.Apply.of(Operator.LESS, Term.Constant.ZERO, others) : others);
    }

    private static boolean mayFail(Term term) {
        return Terms.contains(
                term,
                part -> part instanceof Term.Call
                        || part instanceof Term.Reduce
                        || part instanceof Term.Offset
                        || part instanceof Term.Element
                        || (part instanceof Term.Read read && read.of() instanceof Term.Read));
    }

    private Optional<KeptPart> totalOf(Term term) {
        if (term instanceof Term.Choose it && it.op() == Term.Choose.Op.ONE) {
            return totalOf(KeptPart.Kind.SUBSET, it.member(), it.set(), it.body(), it.place());
        }
        if (!(term instanceof Term.Reduce it)) {
            return Optional.empty();
        }
        Optional<Grouping> grouping = Grouping.of(it);
        if (grouping.isPresent() && variation.of(it) == Variation.DISCRETE) {
            EntityType type = it.set().type();
            Function<Term, Formula> own =
                    part -> new Formula("a formula", type, asOwn(part, it.member(), type), it.place());
            return grouping.map(
                    by -> new KeptPart(KeptPart.Kind.GROUPS, own.apply(by.term()), own.apply(by.memberKey())));
        }
        KeptPart.Kind kind = switch (it.op()) {
            case COUNT -> KeptPart.Kind.SUBSET;
            case ANY -> KeptPart.Kind.ANY;
            case SUM -> KeptPart.Kind.SUM;
            case MEAN -> KeptPart.Kind.MEAN;
            case MIN -> KeptPart.Kind.MIN;
            case MAX -> KeptPart.Kind.MAX;
        };
        return totalOf(kind, it.member(), it.set(), it.body(), it.place());
    }

    private Optional<KeptPart> totalOf(KeptPart.Kind kind, LocalVariable member, SetTerm set, Term body, String place) {
        boolean countsAll =
                body.equals(Term.Constant.ONE) && (kind == KeptPart.Kind.SUBSET || kind == KeptPart.Kind.ANY);
        if (!(set instanceof SetTerm.All)
                || countsAll
                || !needsOnly(body, Set.of(member))
                || variation.of(body) != Variation.DISCRETE) {
            return Optional.empty();
        }
        Term own = asOwn(body, member, set.type());
        return Optional.of(new KeptPart(kind, new Formula("a formula", set.type(), own, place)));
    }

    private static Term asOwn(Term term, LocalVariable member, EntityType type) {
        return term instanceof Term.Local local && local.variable().equals(member)
                ? new Term.Self(type)
                : Terms.withParts(term, part -> asOwn(part, member, type));
    }

    static boolean needsOnly(Term term, Set<LocalVariable> bound) {
        if (term instanceof Term.Local local) {
            return bound.contains(local.variable());
        }
        Set<LocalVariable> inner = bound;
        if (term instanceof Term.Reduce reduce) {
            if (reduce.set() instanceof SetTerm.Top || reduce.set() instanceof SetTerm.Named) {
                return false;
            }
            inner = new HashSet<>(bound);
            inner.add(reduce.member());
        }
        Set<LocalVariable> known = inner;
        return !(term instanceof Term.Self || term instanceof Term.Draw || term instanceof Term.Choose)
                && Terms.partsOf(term).stream().allMatch(part -> needsOnly(part, known));
    }
}
