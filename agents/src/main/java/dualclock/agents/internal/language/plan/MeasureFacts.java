package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.ode.internal.expression.Operator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** What an agent model's rules show of its measures without a run: their bounds, and which of them cannot vary. */
public final class MeasureFacts {
    private final AgentProgram program;

    /** The size of each type that has the same members throughout every run. */
    private final Map<EntityType, Double> fixedSizes = new HashMap<>();

    /** The world's states that keep a constant from the start. */
    private final Map<Field, Double> fixedStates = new HashMap<>();

    public MeasureFacts(AgentProgram program) {
        this.program = program;
        if (program.space() instanceof SpaceShape.Grid grid) {
            fixedSizes.put(EntityType.CELLS, (double) grid.width() * grid.height());
        }
        for (StartStep step : program.start()) {
            if (step instanceof StartStep.Populate it && it.count().body() instanceof Term.Constant count) {
                fixedSizes.put(it.type(), count.value());
            } else if (step instanceof StartStep.Initialise it
                    && it.type().equals(EntityType.WORLD)
                    && it.value().body() instanceof Term.Constant value) {
                fixedStates.put(it.field(), value.value());
            }
        }
        fixedStates.keySet().removeAll(program.derivatives().keySet());
        program.events().forEach(event -> Terms.forEachStatement(event.action(), this::noteChange));
    }

    /** The measures that are the same in every run, under any clock. */
    public Set<String> constants() {
        return program.series().keySet().stream()
                .filter(name -> isConstant(
                        Objects.requireNonNull(program.series().get(name)).body()))
                .collect(Collectors.toSet());
    }

    /** Whether no measure can show anything that happens in a run. */
    public boolean measuresNothing() {
        return program.outputs().isEmpty()
                && program.records().isEmpty()
                && constants().size() == program.series().size();
    }

    public MeasureBounds boundsOf(String measure, double until) {
        Formula series = program.series().get(measure);
        if (series != null) {
            return boundsOf(series.body());
        }
        return program.outputs().stream()
                .filter(output -> output.name().equals(measure))
                .map(output -> switch (output.kind()) {
                    case MAX, MIN, MEAN ->
                        boundsOf(Objects.requireNonNull(output.subject()).body());
                    case FIRST_TIME -> MeasureBounds.upTo(until);
                    case COUNT, DRIFT -> MeasureBounds.NOT_NEGATIVE;
                })
                .findAny()
                .orElse(MeasureBounds.NONE);
    }

    private void noteChange(Statement statement) {
        if (statement instanceof Statement.Create it) {
            fixedSizes.remove(it.type());
        } else if (statement instanceof Statement.Remove it) {
            fixedSizes.remove(it.agent().type());
        } else if (statement instanceof Statement.Assign it) {
            fixedStates.remove(it.field());
        } else if (statement instanceof Statement.Increase it) {
            fixedStates.remove(it.field());
        }
    }

    private boolean isConstant(Term term) {
        if (term instanceof Term.Reduce it) {
            return it.op() == Term.Reduce.Op.COUNT
                    && it.set() instanceof SetTerm.All
                    && it.body() instanceof Term.Constant
                    && fixedSizes.containsKey(it.set().type());
        } else if (term instanceof Term.Call it) {
            return it.of() instanceof Term.World && isConstant(it.auxiliary().body());
        } else if (term instanceof Term.Apply it) {
            return it.arguments().stream().allMatch(this::isConstant);
        }
        return term instanceof Term.Constant || (term instanceof Term.Read it && fixedStates.containsKey(it.field()));
    }

    private MeasureBounds boundsOf(Term term) {
        if (term instanceof Term.Call it) {
            return boundsOf(it.auxiliary().body());
        } else if (term instanceof Term.Reduce it) {
            return switch (it.op()) {
                case COUNT ->
                    MeasureBounds.upTo(fixedSizes.getOrDefault(it.set().type(), Double.POSITIVE_INFINITY));
                case ANY -> MeasureBounds.SHARE;
                case MEAN, MIN, MAX -> it.otherwise() == null ? boundsOf(it.body()) : MeasureBounds.NONE;
                case SUM -> MeasureBounds.NONE;
            };
        }
        boolean isTest = term instanceof Term.Exists
                || (term instanceof Term.Apply it && it.op().isPiecewiseConstant() && it.op() != Operator.FLOOR);
        return isTest ? MeasureBounds.SHARE : MeasureBounds.NONE;
    }
}
