package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.bytecode.LoopMember;
import dualclock.agents.internal.language.bytecode.PartLinker;
import dualclock.agents.internal.language.bytecode.RuleFunctions;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.SlotStack;
import java.util.ArrayList;
import java.util.List;

/** Traces the term of a loop for each member of its set, with the lots that the compiled loop would give it. */
final class LoopTracer {
    /** What the loop makes of its term. */
    enum Role {
        NUMBER,
        TEST,
        TEST_OF_ANY
    }

    private final Tracing tracing;
    private final Population population;
    private final LoopMember variable;
    private final CurveTracer body;
    private final boolean usesChance;

    /** Whether the term is a test that only events change, and that not all pass. */
    private final boolean canSift;

    /** Whether any one member who is left after sifting settles the result. */
    final boolean needsOnlyOne;

    /** What {@link #traceAll} has found, in the order of the stack. */
    private final List<TimeCurve> curves = new ArrayList<>();

    LoopTracer(LocalVariable member, Term body, Role role, CurveTracers scope) {
        this.tracing = scope.tracing;
        this.population = tracing.populationOf(member.type());
        this.variable = tracing.linker.memberOf(member);
        this.body = scope.with(member).of(body);
        this.usesChance = PartLinker.usesChance(body);
        boolean isFixedTest = role != Role.NUMBER && !usesChance && scope.isDiscrete(body);
        this.canSift = isFixedTest && !body.equals(Term.Constant.ONE);
        this.needsOnlyOne = isFixedTest && role == Role.TEST_OF_ANY;
    }

    TimeCurve trace(int member, int self, long key) {
        variable.set(member);
        return body.trace(self, usesChance ? RuleFunctions.keyFor(key, population, member) : key);
    }

    boolean holds(int member, int self, long key) {
        int mark = tracing.tape.size();
        boolean holds = tracing.operators.isTrue(trace(member, self, key));
        tracing.tape.cutTo(mark);
        return holds;
    }

    /** The same for one whom the compiled formula may not ask, so that a fault counts as a given answer. */
    boolean holdsOr(boolean onFault, int member, int self, long key) {
        int size = tracing.state.sets().size();
        try {
            return holds(member, self, key);
        } catch (RuleFailure failure) {
            tracing.state.sets().cutTo(size);
            return onFault;
        }
    }

    /** Drops from the stack, from a place on, those who fail a test until some event. Where they go does not matter. */
    void sift(int from, int self, long key) {
        if (canSift) {
            SlotStack sets = tracing.state.sets();
            int kept = from;
            for (int i = from, to = sets.size(); i < to; i++) {
                if (holdsOr(true, sets.at(i), self, key)) {
                    sets.set(kept++, sets.at(i));
                }
            }
            sets.cutTo(kept);
        }
    }

    /** The curves of those on the stack from a place on. The list holds until the next call. */
    List<TimeCurve> traceAll(int from, int self, long key) {
        SlotStack sets = tracing.state.sets();
        curves.clear();
        for (int i = from, to = sets.size(); i < to; i++) {
            curves.add(trace(sets.at(i), self, key));
        }
        return curves;
    }
}
