package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.bytecode.PartLinker;
import dualclock.agents.internal.language.plan.VariationAnalysis;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.SlotStack;
import dualclock.engine.internal.flow.SolverWorkCounter;
import java.util.List;

/** Finds the next time at which one formula can jump or bend for a member, if no event comes first. */
public final class SwitchFinder {
    private static final double NANOSECONDS_PER_SEARCH = 50;
    private static final double NANOSECONDS_PER_OPERATION = 6;

    private final Tracing tracing;
    private final Population population;
    private final SolverWorkCounter work;
    private final CurveTracer formula;

    /** Whoever keeps the times has to ask for all of them again when {@link NeighbourMargin#renew} says so. */
    public SwitchFinder(
            Formula formula,
            VariationAnalysis variation,
            PartLinker linker,
            NeighbourMargin margin,
            SolverWorkCounter work) {
        this.tracing = new Tracing(linker, variation, margin);
        this.population = linker.state().populationOf(formula.owner());
        this.work = work;
        this.formula = new CurveTracers(tracing, formula.owner(), List.of()).of(formula.body());
    }

    /**
     * The first time after the state's present, and up to a finite limit, at which the compiled formula is past a
     * switch, or else infinity. It can be early, but not late. It looks no further than the present pieces of the
     * columns that it reads. A formula that is undefined switches where it may get a value.
     */
    public double nextSwitch(int slot, double limit) {
        SlotStack sets = tracing.state.sets();
        int size = sets.size();
        tracing.search.begin(limit);
        try {
            formula.trace(slot, population.keyOf(slot));
        } catch (RuleFailure failure) {
            if (failure.kind() != RuleFailure.Kind.UNDEFINED) {
                throw failure;
            }
            sets.cutTo(size);
        }
        work.addNanoseconds(NANOSECONDS_PER_SEARCH + NANOSECONDS_PER_OPERATION * tracing.tape.takeOperations());
        return tracing.search.earliest();
    }
}
