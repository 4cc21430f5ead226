package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import dualclock.ode.internal.system.OutputMeasure;
import java.util.ArrayList;
import java.util.List;

/** Where an agent model's rules switch between events, as a continuous quantity crosses a threshold. */
public final class SwitchFacts {
    private final VariationAnalysis variation;

    /** The formulas that are worked out again at each crossing. */
    private final List<Formula> woken = new ArrayList<>();

    /** Those that a solver may follow. */
    private final List<Formula> solved;

    public SwitchFacts(AgentProgram program) {
        this.variation = new VariationAnalysis(program);
        this.solved = new ArrayList<>(program.derivatives().values());
        boolean hasSolvedStates = solved.stream().anyMatch(it -> variation.of(it) != Variation.DISCRETE);
        for (EventRule event : program.events()) {
            boolean isRate = event.kind() == EventRule.Kind.RATE;
            List<Formula> formulas =
                    isRate && (hasSolvedStates || variation.of(event.trigger()) == Variation.CONTINUOUS)
                            ? solved
                            : woken;
            if (isRate || event.kind() == EventRule.Kind.WHEN) {
                formulas.add(event.trigger());
            }
            if (event.guard() != null && event.kind() != EventRule.Kind.EVERY && event.kind() != EventRule.Kind.AT) {
                formulas.add(event.guard());
            }
        }
        for (AgentProgram.Output output : program.outputs()) {
            Formula subject = output.subject();
            if (subject != null) {
                boolean isSolved =
                        output.kind() == OutputMeasure.Kind.MEAN || variation.of(subject) == Variation.CONTINUOUS;
                (isSolved ? solved : woken).add(subject);
            }
        }
    }

    /** Whether a trigger or an output can jump between events. A run tells its witness when one does. */
    public boolean hasCrossings() {
        return woken.stream().anyMatch(formula -> variation.of(formula) == Variation.STEPWISE);
    }

    /** Whether something that a solver follows can jump between events, of which a witness is not told. */
    public boolean hasUntoldCrossings() {
        return solved.stream().anyMatch(formula -> jumps(formula.body()));
    }

    private boolean jumps(Term term) {
        return Terms.contains(
                term,
                part -> variation.of(part) == Variation.STEPWISE
                        || Terms.setOf(part)
                                .filter(set -> variation.of(set) == Variation.STEPWISE)
                                .isPresent()
                        || (part instanceof Term.Lookup && variation.of(part) == Variation.CONTINUOUS)
                        || (part instanceof Term.Call call
                                && jumps(call.auxiliary().body())));
    }
}
