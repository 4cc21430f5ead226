package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.input.BadInput;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Where in a rule the checker stands.
 *
 * @param self whose states the bare names are
 * @param locals what {@code let}, {@code for}, {@code a in SET} and the indices of ranges have named
 * @param isDead whether constants lead past this place, so that only its names and types matter
 */
record RuleScope(RuleText<?> text, Use use, Term self, Map<String, Local> locals, Sites sites, boolean isDead) {
    /** What a formula is for. */
    enum Use {
        /** It is fixed before the run. */
        PARAMETER,
        /** It is worked out whenever the run needs it, so it may not draw. */
        REPEATED,
        /** It is worked out once at each birth or firing. */
        ONCE
    }

    /** Only a name that {@code let} has brought in can be assigned. */
    record Local(Typed value, Origin origin) {}

    enum Origin {
        INDEX,
        MEMBER,
        LET
    }

    /** Numbers the sources of chance in one event or formula. */
    static final class Sites {
        private int count;

        int next() {
            return ++count;
        }

        int count() {
            return count;
        }
    }

    /** At the top of a text about each member of a type. */
    static RuleScope of(RuleText<?> text, Use use, EntityType owner, Map<String, Integer> indices) {
        Map<String, Local> locals = new HashMap<>();
        indices.forEach((name, index) -> locals.put(name, new Local(Typed.Numeric.of(index), Origin.INDEX)));
        Term self = owner.kind() == EntityType.Kind.WORLD ? new Term.World() : new Term.Self(owner);
        return new RuleScope(text, use, self, locals, new Sites(), false);
    }

    EntityType owner() {
        return Objects.requireNonNull(self.type());
    }

    boolean isWorld() {
        return self instanceof Term.World;
    }

    boolean hasIndices() {
        return locals.values().stream().anyMatch(local -> local.origin() == Origin.INDEX);
    }

    RuleScope with(String name, Typed value, Origin origin) {
        Map<String, Local> more = new HashMap<>(locals);
        more.put(name, new Local(value, origin));
        return withLocals(more);
    }

    RuleScope withLocals(Map<String, Local> others) {
        return new RuleScope(text, use, self, others, sites, isDead);
    }

    /** In another text of the same event. */
    RuleScope in(RuleText<?> other, Use otherUse) {
        return new RuleScope(other, otherUse, self, locals, sites, isDead);
    }

    RuleScope about(Term other) {
        return new RuleScope(text, use, other, locals, sites, isDead);
    }

    RuleScope counting(Sites others) {
        return new RuleScope(text, use, self, locals, others, isDead);
    }

    RuleScope deadIf(boolean isPassedBy) {
        return isPassedBy ? new RuleScope(text, use, self, locals, sites, true) : this;
    }

    String placeOf(SyntaxTree node) {
        return text.placeOf(node);
    }

    BadInput fault(SyntaxTree node, String problem) {
        return text.fault(node, problem);
    }
}
