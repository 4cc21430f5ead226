package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Goes through the parts of terms and statements. An auxiliary's formula is not a part of a call. */
public final class Terms {
    private Terms() {}

    /** The terms that one is directly made of, with those of its set. */
    public static List<Term> partsOf(Term term) {
        List<Term> parts = new ArrayList<>();
        withParts(term, part -> {
            parts.add(part);
            return part;
        });
        return parts;
    }

    /** Whether a term or any part of it, however deep, passes a test. */
    public static boolean contains(Term term, Predicate<Term> test) {
        return test.test(term) || partsOf(term).stream().anyMatch(part -> contains(part, test));
    }

    /** The set that a term goes through, if it does. */
    public static Optional<SetTerm> setOf(Term term) {
        if (term instanceof Term.Reduce reduce) {
            return Optional.of(reduce.set());
        }
        return term instanceof Term.Choose choose ? Optional.of(choose.set()) : Optional.empty();
    }

    /** The same term with each direct part replaced. */
    public static Term withParts(Term term, UnaryOperator<Term> map) {
        if (term instanceof Term.Apply it) {
            return new Term.Apply(it.op(), all(it.arguments(), map));
        } else if (term instanceof Term.Conditional it) {
            return new Term.Conditional(map.apply(it.test()), map.apply(it.then()), map.apply(it.otherwise()));
        } else if (term instanceof Term.With it) {
            return new Term.With(it.variable(), map.apply(it.value()), map.apply(it.body()));
        } else if (term instanceof Term.Lookup it) {
            return new Term.Lookup(it.table(), map.apply(it.argument()));
        } else if (term instanceof Term.Element it) {
            return new Term.Element(
                    it.array(), map.apply(it.index()), it.firstIndex(), all(it.elements(), map), it.place());
        } else if (term instanceof Term.Draw it) {
            return new Term.Draw(it.function(), all(it.arguments(), map), it.site(), it.place());
        } else if (term instanceof Term.Traced it) {
            return new Term.Traced(it.site(), all(it.arguments(), map));
        } else if (term instanceof Term.Read it) {
            return new Term.Read(it.field(), map.apply(it.of()), it.place());
        } else if (term instanceof Term.Call it) {
            return new Term.Call(it.auxiliary(), map.apply(it.of()), it.place());
        } else if (term instanceof Term.Exists it) {
            return new Term.Exists(map.apply(it.agent()));
        } else if (term instanceof Term.Same it) {
            return new Term.Same(map.apply(it.one()), map.apply(it.other()));
        } else if (term instanceof Term.Offset it) {
            return new Term.Offset(it.axis(), map.apply(it.from()), map.apply(it.to()), it.place());
        } else if (term instanceof Term.Weight it) {
            return new Term.Weight(map.apply(it.from()), map.apply(it.to()), it.place());
        } else if (term instanceof Term.Reduce it) {
            Term otherwise = it.otherwise() == null ? null : map.apply(it.otherwise());
            return new Term.Reduce(
                    it.op(), it.member(), withParts(it.set(), map), map.apply(it.body()), otherwise, it.place());
        } else if (term instanceof Term.Choose it) {
            return new Term.Choose(
                    it.op(), it.member(), withParts(it.set(), map), map.apply(it.body()), it.site(), it.place());
        }
        return term instanceof Term.Kept it ? new Term.Kept(it.index(), map.apply(it.original())) : term;
    }

    /** The same set with each of its terms replaced. */
    public static SetTerm withParts(SetTerm set, UnaryOperator<Term> map) {
        if (set instanceof SetTerm.Near it) {
            return new SetTerm.Near(it.type(), map.apply(it.radius()), map.apply(it.of()), it.place());
        } else if (set instanceof SetTerm.Linked it) {
            return new SetTerm.Linked(it.type(), map.apply(it.of()), it.place());
        } else if (set instanceof SetTerm.Top it) {
            return new SetTerm.Top(
                    map.apply(it.count()),
                    it.member(),
                    withParts(it.set(), map),
                    map.apply(it.score()),
                    it.site(),
                    it.place());
        }
        return set;
    }

    /** The same statements with each of their terms replaced, in nested blocks too. */
    public static List<Statement> withTerms(List<Statement> block, UnaryOperator<Term> map) {
        return block.stream().map(statement -> withTerms(statement, map)).toList();
    }

    /** Hands over each statement, in nested blocks too. */
    public static void forEachStatement(List<Statement> block, Consumer<Statement> action) {
        for (Statement statement : block) {
            action.accept(statement);
            if (statement instanceof Statement.If it) {
                forEachStatement(it.then(), action);
                forEachStatement(it.otherwise(), action);
            } else if (statement instanceof Statement.ForEach it) {
                forEachStatement(it.body(), action);
            } else if (statement instanceof Statement.ForRange it) {
                forEachStatement(it.body(), action);
            }
        }
    }

    private static Statement withTerms(Statement statement, UnaryOperator<Term> map) {
        if (statement instanceof Statement.Let it) {
            return new Statement.Let(it.variable(), map.apply(it.value()));
        } else if (statement instanceof Statement.LetSet it) {
            return new Statement.LetSet(it.variable(), withParts(it.set(), map));
        } else if (statement instanceof Statement.Assign it) {
            return new Statement.Assign(it.field(), map.apply(it.of()), map.apply(it.value()), it.place());
        } else if (statement instanceof Statement.Increase it) {
            return new Statement.Increase(it.field(), map.apply(it.of()), map.apply(it.amount()), it.place());
        } else if (statement instanceof Statement.If it) {
            return new Statement.If(map.apply(it.test()), withTerms(it.then(), map), withTerms(it.otherwise(), map));
        } else if (statement instanceof Statement.ForEach it) {
            return new Statement.ForEach(it.member(), withParts(it.set(), map), withTerms(it.body(), map), it.place());
        } else if (statement instanceof Statement.ForRange it) {
            return new Statement.ForRange(
                    it.index(), map.apply(it.first()), map.apply(it.last()), withTerms(it.body(), map), it.place());
        } else if (statement instanceof Statement.Create it) {
            List<Statement.Create.Given> given = it.given().stream()
                    .map(one -> new Statement.Create.Given(one.field(), map.apply(one.value())))
                    .toList();
            Term at = it.at() == null ? null : map.apply(it.at());
            return new Statement.Create(it.type(), given, at, it.newborn(), it.site(), it.place());
        } else if (statement instanceof Statement.Remove it) {
            return new Statement.Remove(map.apply(it.agent()));
        } else if (statement instanceof Statement.MoveTo it) {
            return new Statement.MoveTo(map.apply(it.target()));
        } else if (statement instanceof Statement.Link it) {
            return new Statement.Link(it.makes(), map.apply(it.from()), map.apply(it.to()));
        }
        return statement instanceof Statement.Observe it
                ? new Statement.Observe(it.index(), map.apply(it.value()), it.place())
                : statement;
    }

    private static List<Term> all(List<Term> terms, UnaryOperator<Term> map) {
        return terms.stream().map(map).toList();
    }
}
