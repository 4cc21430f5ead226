package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.KeptValue;
import dualclock.agents.internal.language.state.ModelState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Binds compiled rules to one run. */
public final class RuleLinker {
    private final RuleCompiler compiler;
    private final ModelState state;
    private final IntFunction<KeptValue> kept;
    private final Map<Formula, CompiledRule> bound = new HashMap<>();
    private final Map<EntityType, InitialValues> initialValues = new HashMap<>();
    private final List<StartStep> start;
    private @Nullable TermTracer tracer;

    /**
     * Takes what rules need beyond the state.
     *
     * @param kept the value of each {@link Term.Kept}, by its index
     * @param start the steps that a newborn goes through, among others
     */
    public RuleLinker(RuleCompiler compiler, ModelState state, IntFunction<KeptValue> kept, List<StartStep> start) {
        this.compiler = compiler;
        this.state = state;
        this.kept = kept;
        this.start = start;
    }

    public ModelState state() {
        return state;
    }

    public CompiledRule bind(Formula formula) {
        CompiledRule rule = bound.get(formula);
        if (rule == null) {
            rule = compiler.classOf(formula).boundTo(this);
            bound.put(formula, rule);
        }
        return rule;
    }

    public InitialValues initialValuesOf(EntityType type) {
        return initialValues.computeIfAbsent(type, unused -> new InitialValues(this, type, start));
    }

    /** Call before binding a formula that has a {@link Term.Traced}. */
    public void traceWith(TermTracer newTracer) {
        tracer = newTracer;
    }

    TermTracer tracer() {
        return Objects.requireNonNull(tracer);
    }

    KeptValue kept(int index) {
        return kept.apply(index);
    }
}
