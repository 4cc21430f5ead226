package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.state.PolynomialColumn;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.system.TickHistory;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One {@code delay} in one run. At a fixed step it keeps the past of each member's input at the ticks, counted from
 * birth.
 */
final class DelayLine implements Roster.Observer {
    final AgentProgram.Delay delay;
    final Population population;
    final PolynomialColumn column;

    private final RunServices run;
    private final CompiledRule input;
    private final CompiledRule lag;
    private @Nullable TickHistory[] histories = new TickHistory[0];
    private double[] lags = new double[0];

    DelayLine(RunServices run, Field field, AgentProgram.Delay delay) {
        this.run = run;
        this.delay = delay;
        this.population = run.state().populationOf(field.owner());
        this.column = (PolynomialColumn) run.state().columnOf(field);
        this.input = run.linker().bind(run.plan().traced.of(delay.input()).plain());
        this.lag = run.linker().bind(delay.lag());
        population.roster().addObserver(this);
    }

    @Override
    public void grown(int capacity) {
        histories = Arrays.copyOf(histories, capacity);
        lags = Arrays.copyOf(lags, capacity);
    }

    @Override
    public void released(int slot) {
        histories[slot] = null;
    }

    double lagOf(int slot) {
        double value = valueOf(lag, slot);
        if (value < 0) {
            throw errorOf(
                    new RuleFailure(
                            RuleFailure.Kind.OTHER,
                            "",
                            "has a lag of " + NumberText.exact(value) + ", which must be 0 or more"),
                    slot);
        }
        return value;
    }

    IllegalStateException errorOf(RuleFailure failure, int slot) {
        return failure.metBy(
                population.nameOf(slot) + ", in a delay,", delay.input().place());
    }

    /** Notes the inputs after the events of a tick. */
    void leave(double time, double step) {
        run.tracer().beginRound();
        for (int position = 0; position < population.size(); position++) {
            int slot = population.memberAt(position);
            TickHistory history = histories[slot];
            if (history == null) {
                history = new TickHistory(step);
                histories[slot] = history;
                lags[slot] = lagOf(slot);
                history.startFrom(column.get(slot), lags[slot]);
            }
            history.leave(ageAt(time, slot), valueOf(input, slot));
        }
    }

    /** Notes them before those of the next. */
    void arrive(double time) {
        run.tracer().beginRound();
        for (int position = 0; position < population.size(); position++) {
            int slot = population.memberAt(position);
            Objects.requireNonNull(histories[slot]).arrive(ageAt(time, slot), valueOf(input, slot));
        }
    }

    /** Gives all members their delayed values at a time within the step. */
    void load(double time) {
        for (int position = 0; position < population.size(); position++) {
            int slot = population.memberAt(position);
            column.hold(slot, Objects.requireNonNull(histories[slot]).valueAt(0, ageAt(time, slot) - lags[slot], 0));
        }
    }

    private double ageAt(double time, int slot) {
        return time - population.roster().birthTimeOf(slot);
    }

    private double valueOf(CompiledRule rule, int slot) {
        run.state().beginRule();
        try {
            double value = rule.run(slot, population.keyOf(slot));
            if (!Double.isFinite(value)) {
                throw SolvedField.notFinite(value);
            }
            return value;
        } catch (RuleFailure failure) {
            throw errorOf(failure, slot);
        }
    }
}
