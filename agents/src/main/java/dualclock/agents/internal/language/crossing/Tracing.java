package dualclock.agents.internal.language.crossing;

import dualclock.agents.internal.language.bytecode.PartLinker;
import dualclock.agents.internal.language.bytecode.RuleFunctions;
import dualclock.agents.internal.language.plan.VariationAnalysis;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the tracers of one formula share. */
final class Tracing {
    final PartLinker linker;
    final ModelState state;
    final VariationAnalysis variation;
    final NeighbourMargin margin;
    final CurveTape tape;
    final SwitchSearch search;
    final PiecewiseOperators operators;

    /** Of the auxiliaries that it calls. */
    final Map<Formula, CurveTracer> auxiliaries = new HashMap<>();

    Tracing(PartLinker linker, VariationAnalysis variation, NeighbourMargin margin) {
        this.linker = linker;
        this.state = linker.state();
        this.variation = variation;
        this.margin = margin;
        this.tape = new CurveTape(state);
        this.search = new SwitchSearch(state, tape);
        this.operators = new PiecewiseOperators(tape, search);
    }

    Population populationOf(@Nullable EntityType type) {
        return state.populationOf(Objects.requireNonNull(type));
    }

    /** The present value of a term that only jumps. */
    double valueOf(CurveTracer term, int self, long key) {
        int mark = tape.size();
        double value = term.trace(self, key).present;
        tape.cutTo(mark);
        return value;
    }

    boolean holds(CurveTracer test, int self, long key) {
        int mark = tape.size();
        boolean holds = operators.isTrue(test.trace(self, key));
        tape.cutTo(mark);
        return holds;
    }

    /** An agent that must not be nothing. The compiled formula has the better message. */
    int somebody(CurveTracer agent, int self, long key) {
        return RuleFunctions.somebody((int) valueOf(agent, self, key), "asks about", "");
    }
}
