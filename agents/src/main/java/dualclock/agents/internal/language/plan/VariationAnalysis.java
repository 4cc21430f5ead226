package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Variation} of the terms of one model. Any number of threads may share it. */
public final class VariationAnalysis {
    private final AgentProgram program;
    private final Map<Formula, Variation> ofFormulas = new ConcurrentHashMap<>();

    /** The delayed values that only jump. */
    private final Set<Field> stepwise;

    public VariationAnalysis(AgentProgram program) {
        this.program = program;
        this.stepwise = new HashSet<>(program.delays().keySet());
        // A delay may read another, or itself.
        while (stepwise.removeIf(
                field -> of(Objects.requireNonNull(program.delays().get(field)).input()) == Variation.CONTINUOUS)) {
            ofFormulas.clear();
        }
    }

    public Variation of(Formula formula) {
        Variation known = ofFormulas.get(formula);
        if (known == null) {
            known = of(formula.body());
            ofFormulas.put(formula, known);
        }
        return known;
    }

    public Variation of(Term term) {
        if (term instanceof Term.Conditional it) {
            return of(it.test()).inJumps().atLeast(of(it.then())).atLeast(of(it.otherwise()));
        }
        if (term instanceof Term.Reduce it) {
            Variation body = it.op() == Term.Reduce.Op.COUNT || it.op() == Term.Reduce.Op.ANY
                    ? of(it.body()).inJumps()
                    : of(it.body());
            return body.atLeast(of(it.set()))
                    .atLeast(of(Objects.requireNonNullElse(it.otherwise(), Term.Constant.ZERO)));
        }
        Variation most = Terms.partsOf(term).stream().map(this::of).reduce(ownOf(term), Variation::atLeast);
        boolean jumps = term.type() != null
                || (term instanceof Term.Apply apply && apply.op().isPiecewiseConstant());
        return jumps ? most.inJumps() : most;
    }

    /** That of who is in a set. */
    public Variation of(SetTerm set) {
        if (set instanceof SetTerm.Near it) {
            return of(it.radius())
                    .atLeast(of(it.of()))
                    .atLeast(ofPlace(it.type()))
                    .atLeast(ofPlace(it.of().type()))
                    .inJumps();
        }
        if (set instanceof SetTerm.Top it) {
            return of(it.count()).atLeast(of(it.set())).atLeast(of(it.score())).inJumps();
        }
        return set instanceof SetTerm.Linked it ? of(it.of()) : Variation.DISCRETE;
    }

    /** Whether the members of a type can change their place between events. */
    public boolean moves(EntityType type) {
        return program.derivatives().containsKey(Field.builtIn(type, Field.Kind.X))
                || program.derivatives().containsKey(Field.builtIn(type, Field.Kind.Y));
    }

    private Variation ownOf(Term term) {
        if (term instanceof Term.Read past && stepwise.contains(past.field())) {
            return Variation.STEPWISE;
        } else if (term instanceof Term.Time
                || (term instanceof Term.Read read && program.derivatives().containsKey(read.field()))) {
            return Variation.CONTINUOUS;
        } else if (term instanceof Term.Call it) {
            return of(it.auxiliary());
        } else if (term instanceof Term.Offset it) {
            return ofPlace(it.from().type()).atLeast(ofPlace(it.to().type()));
        } else if (term instanceof Term.Choose it) {
            // A choice does not say who is choosing, so that may be anyone who moves.
            boolean byDistance = it.op() == Term.Choose.Op.NEAREST
                    && program.types().stream().anyMatch(this::moves);
            return byDistance ? Variation.STEPWISE : of(it.set());
        }
        return Variation.DISCRETE;
    }

    private Variation ofPlace(@Nullable EntityType type) {
        return type != null && moves(type) ? Variation.CONTINUOUS : Variation.DISCRETE;
    }
}
