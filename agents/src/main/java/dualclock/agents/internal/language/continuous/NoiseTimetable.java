package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;

/**
 * When an event with {@code every} or {@code at} is next due, so that it can meet the Brownian path and not a chord of
 * it.
 */
final class NoiseTimetable {
    /** As a share of the time: what is due so soon is due now. */
    private static final double SAME_TIME = 1e-12;

    private final ModelState state;
    private final Population population;
    private final CompiledRule trigger;
    private final boolean isPeriodic;

    // For all members, as it was when there were so many.
    private double next;
    private int members;

    NoiseTimetable(RunServices run, PlannedEvent event) {
        this.state = run.state();
        this.population = state.populationOf(event.rule().owner());
        this.trigger = run.linker().bind(event.trigger());
        this.isPeriodic = event.rule().kind() == EventRule.Kind.EVERY;
    }

    /** For one system of a group. If the systems are the event's own members, only that member's firings count. */
    double nextFor(Population systems, int system) {
        if (systems.equals(population)) {
            return nextOf(system);
        }
        if (state.now() * (1 + SAME_TIME) >= next || members != population.size()) {
            members = population.size();
            next = Double.POSITIVE_INFINITY;
            for (int position = 0; position < members; position++) {
                next = Math.min(next, nextOf(population.memberAt(position)));
            }
        }
        return next;
    }

    private double nextOf(int slot) {
        double soon = state.now() * (1 + SAME_TIME);
        double born = population.roster().birthTimeOf(slot);
        state.beginRule();
        try {
            double value = trigger.run(slot, population.keyOf(slot));
            double time = isPeriodic ? born + (Math.floor((soon - born) / value) + 1) * value : value;
            return time > soon ? time : Double.POSITIVE_INFINITY;
        } catch (RuleFailure failure) {
            // The event meets it too, and reports it.
            return Double.POSITIVE_INFINITY;
        }
    }
}
