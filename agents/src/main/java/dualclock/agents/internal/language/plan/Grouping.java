package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.expression.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A count or a sum over those of a type who share a key with the asker, as in
 * {@code count(p in person, p.home == home and p.ill)}. One total for each key then serves all who ask.
 *
 * @param memberKey of the member
 * @param askerKey an agent, or a state of one
 * @param term what a member adds to the total of its key
 */
public record Grouping(Term memberKey, Term askerKey, Term term) {
    public static Optional<Grouping> of(Term whole) {
        if (!(whole instanceof Term.Reduce it) || !(it.set() instanceof SetTerm.All) || it.otherwise() != null) {
            return Optional.empty();
        }
        if (it.op() == Term.Reduce.Op.COUNT || it.op() == Term.Reduce.Op.ANY) {
            return of(it.member(), it.body(), Term.Constant.ONE);
        }
        if (it.op() == Term.Reduce.Op.SUM
                && it.body() instanceof Term.Conditional either
                && either.otherwise().equals(Term.Constant.ZERO)) {
            return of(it.member(), either.test(), either.then());
        }
        return Optional.empty();
    }

    /** The tests that are joined by {@code and}. */
    static List<Term> conjunctsOf(Term test) {
        return test instanceof Term.Apply it && it.op() == Operator.AND
                ? it.arguments().stream()
                        .flatMap(part -> conjunctsOf(part).stream())
                        .toList()
                : List.of(test);
    }

    static Term allOf(List<Term> tests) {
        return tests.stream()
                .reduce((one, other) -> Term.Apply.of(Operator.AND, one, other))
                .orElse(Term.Constant.ONE);
    }

    /** The two sides of a test for equality, or none. */
    static List<Term> sidesOf(Term test) {
        if (test instanceof Term.Same it) {
            return List.of(it.one(), it.other());
        }
        return test instanceof Term.Apply it && it.op() == Operator.EQUAL ? it.arguments() : List.of();
    }

    private static Optional<Grouping> of(LocalVariable member, Term test, Term value) {
        List<Term> tests = conjunctsOf(test);
        for (int i = 0; i < tests.size(); i++) {
            List<Term> rest = new ArrayList<>(tests);
            List<Term> sides = sidesOf(rest.remove(i));
            Term term = new Term.Conditional(allOf(rest), value, Term.Constant.ZERO);
            for (int side = 0; side < sides.size(); side++) {
                if (isAskers(sides.get(side), member)
                        && KeptPartFinder.needsOnly(sides.get(1 - side), Set.of(member))
                        && KeptPartFinder.needsOnly(term, Set.of(member))) {
                    return Optional.of(new Grouping(sides.get(1 - side), sides.get(side), term));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isAskers(Term key, LocalVariable member) {
        Term agent = key instanceof Term.Read read ? read.of() : key;
        return agent instanceof Term.Self
                || (agent instanceof Term.Local local
                        && agent.type() != null
                        && !local.variable().equals(member));
    }
}
