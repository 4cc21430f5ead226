package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.expression.Operator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Asks of a trigger how what it reads can change: by events, continuously, or not at all. */
final class TriggerReads {
    private final Set<Field> assigned;
    private final Set<Field> continuous;

    TriggerReads(Set<Field> assigned, Set<Field> continuous) {
        this.assigned = assigned;
        this.continuous = continuous;
    }

    /** What a message calls the first part of a term that can change. */
    Optional<String> changingPartOf(Term term) {
        if (term instanceof Term.Time) {
            return Optional.of("the time");
        }
        if (term instanceof Term.Read read) {
            Field field = read.field();
            boolean isOwn = read.of() instanceof Term.Self || read.of() instanceof Term.World;
            boolean isFixed = switch (field.kind()) {
                case ID, BORN -> true;
                case STATE -> field.holds() == null && !assigned.contains(field) && !continuous.contains(field);
                case X, Y -> field.owner().kind() == EntityType.Kind.CELL;
                default -> false;
            };
            return isOwn && isFixed ? Optional.empty() : Optional.of(field.name() + (isOwn ? "" : " of another"));
        }
        if (TermParts.setOf(term).isPresent() || term instanceof Term.Offset || term instanceof Term.Weight) {
            return Optional.of("other agents");
        }
        Stream<Term> called =
                term instanceof Term.Call call ? Stream.of(call.auxiliary().body()) : Stream.empty();
        for (Term part : Stream.concat(TermParts.of(term).stream(), called).toList()) {
            Optional<String> changing = changingPartOf(part);
            if (changing.isPresent()) {
                return changing;
            }
        }
        return Optional.empty();
    }

    /** Whether a condition is a continuous quantity itself, or asks if one equals a number. */
    boolean needsAnExactHit(Term condition) {
        if (condition instanceof Term.Call call) {
            return needsAnExactHit(call.auxiliary().body());
        }
        if (condition instanceof Term.Apply apply && (apply.op() == Operator.EQUAL || apply.op() == Operator.NOT)) {
            return anyVaries(apply.arguments());
        }
        return varies(condition);
    }

    private boolean varies(Term term) {
        if (term instanceof Term.Read read) {
            return continuous.contains(read.field());
        } else if (term instanceof Term.Call call) {
            return varies(call.auxiliary().body());
        } else if (term instanceof Term.Apply apply) {
            return !apply.op().isPiecewiseConstant() && anyVaries(apply.arguments());
        } else if (term instanceof Term.Conditional choice) {
            return varies(choice.then()) && varies(choice.otherwise());
        } else if (term instanceof Term.Reduce reduce) {
            return reduce.op() != Term.Reduce.Op.COUNT && reduce.op() != Term.Reduce.Op.ANY && varies(reduce.body());
        } else if (term instanceof Term.Offset offset) {
            return moves(offset.from()) || moves(offset.to());
        }
        return term instanceof Term.Time;
    }

    private boolean anyVaries(List<Term> terms) {
        for (Term term : terms) {
            if (varies(term)) {
                return true;
            }
        }
        return false;
    }

    private boolean moves(Term agent) {
        EntityType type = Objects.requireNonNull(agent.type());
        return continuous.contains(Field.builtIn(type, Field.Kind.X))
                || continuous.contains(Field.builtIn(type, Field.Kind.Y));
    }
}
