package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warnings of rules that are allowed, but seldom mean what their author thinks. */
public final class RuleDoubts {
    private RuleDoubts() {}

    public static List<String> of(AgentProgram program) {
        List<String> doubts = new ArrayList<>();
        Set<EntityType> born = new HashSet<>();
        program.events()
                .forEach(event -> Terms.forEachStatement(event.action(), statement -> {
                    if (statement instanceof Statement.Create create) {
                        born.add(create.type());
                    }
                }));
        for (StartStep step : program.start()) {
            if (step instanceof StartStep.Initialise it
                    && !born.contains(it.type())
                    && it.value().body() instanceof Term.Apply
                    && Terms.contains(it.value().body(), Term.Time.class::isInstance)) {
                doubts.add("The formula of " + it.field().name()
                        + " reads the time, but gives only its value at time 0. For a "
                        + "value that follows the time, write an auxiliary or a derivative.");
            }
        }
        DependencyAnalysis dependencies = new DependencyAnalysis(program);
        for (Field velocity : program.states()) {
            Field.Kind axis = velocity.name().equals("vx")
                    ? Field.Kind.X
                    : velocity.name().equals("vy") ? Field.Kind.Y : null;
            Formula motion = axis == null ? null : program.derivatives().get(Field.builtIn(velocity.owner(), axis));
            if (motion != null
                    && isSet(velocity, program)
                    && dependencies.of(motion).stream()
                            .noneMatch(read -> read.field().equals(velocity))) {
                doubts.add("The " + velocity.name() + " of " + velocity.owner().name() + " does not move it, since its "
                        + velocity.name().substring(1) + " has a derivative of its own. Add " + velocity.name()
                        + " to that, or leave it out.");
            }
        }
        return doubts;
    }

    private static boolean isSet(Field field, AgentProgram program) {
        return program.events().stream()
                        .anyMatch(event ->
                                ActionEffects.of(event.action()).written().contains(field))
                || program.start().stream()
                        .anyMatch(step -> step instanceof StartStep.Initialise it
                                && it.field().equals(field)
                                && !it.value().body().equals(Term.Constant.ZERO));
    }
}
