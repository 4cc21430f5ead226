package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.continuous.ContinuousParts;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.text.NumberText;
import java.util.Arrays;
import java.util.Objects;

/** Puts one event on the agenda for each member of its type, as timers, rates or conditions. */
final class EventTrigger {
    private final PlannedEvent event;
    private final AgentAgenda agenda;
    private final AgentAgenda.EventType type;
    private final RuleLinker linker;
    private final ModelState state;
    private final Population population;
    private final Watches watches;

    /** For a delay, by slot: twice the number of times that it has begun, less one while the guard holds. */
    private int[] spells = new int[0];

    EventTrigger(PlannedEvent event, EventAction action, AgentAgenda agenda, RuleLinker linker, Watches watches) {
        EventRule rule = event.rule();
        this.event = event;
        this.agenda = agenda;
        this.linker = linker;
        this.state = linker.state();
        this.population = state.populationOf(rule.owner());
        this.watches = watches;
        this.type =
                new AgentAgenda.EventType(rule.name(), rule.streamName(), rule.priority(), population.roster(), action);
    }

    void arm(ContinuousParts continuous) {
        switch (event.rule().kind()) {
            case RATE -> {
                if (continuous.integrates(event)) {
                    continuous.integrate(
                            event,
                            type,
                            (factor, listener) ->
                                    watches.follow(factor, (slot, value) -> listener.valueIs(slot, value)));
                } else {
                    new RateTrigger(event, agenda.rates(type), linker, watches).arm();
                }
            }
            case WHEN -> {
                AgentAgenda.Conditions conditions = agenda.conditions(type);
                watches.followCondition(event.trigger(), (slot, value) -> conditions.set(slot, value != 0));
            }
            case EVERY -> armPeriod();
            case AT -> armTime();
            case AFTER -> armDelay();
        }
    }

    private void armPeriod() {
        if (event.trigger().body() instanceof Term.Constant period) {
            agenda.every(type, period.value());
            return;
        }
        AgentAgenda.Timers timers = agenda.timers(type);
        atBirth((slot, period) -> timers.every(slot, checked(period, period > 0, "above 0")));
    }

    private void armTime() {
        AgentAgenda.Timers timers = agenda.timers(type);
        atBirth((slot, time) -> {
            if (checked(time, time >= 0, "0 or more") * (1 + 1e-12) >= state.now()) {
                timers.at(slot, Math.max(time, state.now()));
            }
        });
    }

    private void armDelay() {
        AgentAgenda.Timers timers = agenda.timers(type);
        CompiledRule delay = linker.bind(event.trigger());
        long nameKey = StreamKeys.of("\0after " + event.rule().streamName());
        population.onBirth(slot -> {
            spells = slot < spells.length
                    ? spells
                    : Arrays.copyOf(spells, population.roster().capacity());
            spells[slot] = 0;
        });
        Formula guard =
                Objects.requireNonNullElse(event.guard(), event.trigger().with(Term.Constant.ONE));
        watches.follow(guard, (slot, value) -> {
            boolean holds = value != 0;
            if (holds == (spells[slot] % 2 == 1)) {
                return;
            }
            spells[slot]++;
            if (holds) {
                long key = StreamKeys.derive(population.keyOf(slot) ^ nameKey, spells[slot]);
                timers.at(slot, state.now() + delayOf(delay, slot, key));
            } else {
                timers.cancel(slot);
            }
        });
    }

    private double delayOf(CompiledRule delay, int slot, long key) {
        try {
            double value = delay.run(slot, key);
            return checked(value, value >= 0, "0 or more");
        } catch (RuleFailure failure) {
            throw Watch.errorOf(failure, event.trigger(), population, slot);
        }
    }

    private void atBirth(Watch.Listener listener) {
        CompiledRule trigger = linker.bind(event.trigger());
        population.onBirth(slot -> {
            state.beginRule();
            try {
                listener.valueIs(slot, trigger.runFor(population, slot));
            } catch (RuleFailure failure) {
                throw Watch.errorOf(failure, event.trigger(), population, slot);
            }
        });
    }

    static double checked(double value, boolean isPossible, String expected) {
        if (!isPossible || value == Double.POSITIVE_INFINITY) {
            throw new RuleFailure(
                    RuleFailure.Kind.NUMERICAL,
                    "",
                    "gets " + NumberText.exact(value) + ", but it must be finite and " + expected);
        }
        return value;
    }
}
