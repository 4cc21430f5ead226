package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import org.jspecify.annotations.Nullable;

/** A quantity that each member of a type has, and that a solver follows. */
record Integrand(Field field, Formula derivative, Role role) {
    enum Role {
        STATE,
        /** The integral of a rate. */
        HAZARD,
        /** The integral for a mean over time. It is NaN once its formula has been undefined for a while. */
        INTEGRAL
    }

    /** A name is hidden if no study can write it. */
    static Integrand hidden(String name, Formula derivative, Role role) {
        return new Integrand(Field.state(derivative.owner(), "\0" + name), derivative, role);
    }

    /** The state of the same member that is this one's derivative, which makes this one a position. */
    @Nullable
    Field velocity() {
        Term term = derivative.body();
        while (term instanceof Term.Call call && isOwn(call.of())) {
            term = call.auxiliary().body();
        }
        return role == Role.STATE
                        && term instanceof Term.Read read
                        && isOwn(read.of())
                        && !read.field().equals(field)
                ? read.field()
                : null;
    }

    /** Whether its form shows that it stays 0 once it is 0, so that its relative error matters however small it is. */
    boolean vanishes() {
        return vanishes(derivative.body());
    }

    private boolean vanishes(Term term) {
        if (term instanceof Term.Apply it) {
            return switch (it.op()) {
                case MULTIPLY -> it.arguments().stream().anyMatch(this::vanishes);
                case ADD, SUBTRACT, NEGATE, SQUARE -> it.arguments().stream().allMatch(this::vanishes);
                case DIVIDE -> vanishes(it.arguments().get(0));
                default -> false;
            };
        } else if (term instanceof Term.Conditional it) {
            return vanishes(it.then()) && vanishes(it.otherwise());
        } else if (term instanceof Term.Call it) {
            return isOwn(it.of()) && vanishes(it.auxiliary().body());
        }
        return term.equals(Term.Constant.ZERO)
                || (term instanceof Term.Read it && it.field().equals(field) && isOwn(it.of()));
    }

    private boolean isOwn(Term member) {
        return field.owner().equals(member.type()) && (member instanceof Term.Self || member instanceof Term.World);
    }
}
