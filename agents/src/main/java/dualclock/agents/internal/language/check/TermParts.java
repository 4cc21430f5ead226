package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** The direct parts of terms and statements, for those who walk through them. */
final class TermParts {
    private TermParts() {}

    /** The body of an auxiliary is no part of its call. */
    static List<Term> of(Term term) {
        List<Term> parts = new ArrayList<>();
        setOf(term).ifPresent(set -> addParts(set, parts));
        if (term instanceof Term.Apply apply) {
            return apply.arguments();
        } else if (term instanceof Term.Conditional choice) {
            return List.of(choice.test(), choice.then(), choice.otherwise());
        } else if (term instanceof Term.Lookup lookup) {
            return List.of(lookup.argument());
        } else if (term instanceof Term.Element element) {
            parts.add(element.index());
            parts.addAll(element.elements());
        } else if (term instanceof Term.Draw draw) {
            return draw.arguments();
        } else if (term instanceof Term.With with) {
            return List.of(with.value(), with.body());
        } else if (term instanceof Term.Read read) {
            return List.of(read.of());
        } else if (term instanceof Term.Call call) {
            return List.of(call.of());
        } else if (term instanceof Term.Exists exists) {
            return List.of(exists.agent());
        } else if (term instanceof Term.Same same) {
            return List.of(same.one(), same.other());
        } else if (term instanceof Term.Offset offset) {
            return List.of(offset.from(), offset.to());
        } else if (term instanceof Term.Weight weight) {
            return List.of(weight.from(), weight.to());
        } else if (term instanceof Term.Reduce reduce) {
            parts.add(reduce.body());
            Optional.ofNullable(reduce.otherwise()).ifPresent(parts::add);
        } else if (term instanceof Term.Choose choose) {
            parts.add(choose.body());
        }
        return parts;
    }

    /** The set that a term goes over. */
    static Optional<SetTerm> setOf(Term term) {
        if (term instanceof Term.Reduce reduce) {
            return Optional.of(reduce.set());
        }
        return term instanceof Term.Choose choose ? Optional.of(choose.set()) : Optional.empty();
    }

    /** All whole terms in some statements, and in their blocks. */
    static List<Term> in(List<Statement> statements) {
        List<Term> terms = new ArrayList<>();
        statements.forEach(statement -> addParts(statement, terms));
        return terms;
    }

    private static void addParts(SetTerm set, List<Term> parts) {
        if (set instanceof SetTerm.Near near) {
            Collections.addAll(parts, near.radius(), near.of());
        } else if (set instanceof SetTerm.Linked linked) {
            parts.add(linked.of());
        } else if (set instanceof SetTerm.Top top) {
            Collections.addAll(parts, top.count(), top.score());
            addParts(top.set(), parts);
        }
    }

    private static void addParts(Statement statement, List<Term> parts) {
        if (statement instanceof Statement.Let let) {
            parts.add(let.value());
        } else if (statement instanceof Statement.LetSet let) {
            addParts(let.set(), parts);
        } else if (statement instanceof Statement.Assign assign) {
            Collections.addAll(parts, assign.of(), assign.value());
        } else if (statement instanceof Statement.Increase increase) {
            Collections.addAll(parts, increase.of(), increase.amount());
        } else if (statement instanceof Statement.If choice) {
            parts.add(choice.test());
            choice.then().forEach(inner -> addParts(inner, parts));
            choice.otherwise().forEach(inner -> addParts(inner, parts));
        } else if (statement instanceof Statement.ForEach loop) {
            addParts(loop.set(), parts);
            loop.body().forEach(inner -> addParts(inner, parts));
        } else if (statement instanceof Statement.ForRange loop) {
            Collections.addAll(parts, loop.first(), loop.last());
            loop.body().forEach(inner -> addParts(inner, parts));
        } else if (statement instanceof Statement.Create create) {
            create.given().forEach(given -> parts.add(given.value()));
            Optional.ofNullable(create.at()).ifPresent(parts::add);
        } else if (statement instanceof Statement.Remove remove) {
            parts.add(remove.agent());
        } else if (statement instanceof Statement.MoveTo move) {
            parts.add(move.target());
        } else if (statement instanceof Statement.Link link) {
            Collections.addAll(parts, link.from(), link.to());
        } else if (statement instanceof Statement.Observe observe) {
            parts.add(observe.value());
        }
    }
}
