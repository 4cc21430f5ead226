package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.engine.internal.agenda.AgentAgenda;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rates of one event up to date, as {@linkplain RateFactors two factors}. Where either of those is no
 * possible rate by itself, each member's rate is worked out whole, since the product may still be one.
 */
final class RateTrigger {
    private final PlannedEvent event;
    private final AgentAgenda.Rates rates;
    private final Watches watches;
    private final ModelState state;
    private final Population population;
    private final CompiledRule whole;
    private final CompiledRule own;
    private final boolean variesInTime;
    private @Nullable Watch members;
    private boolean isFactored;
    private boolean ownHasFailed;

    RateTrigger(PlannedEvent event, AgentAgenda.Rates rates, RuleLinker linker, Watches watches) {
        this.event = event;
        this.rates = rates;
        this.watches = watches;
        this.state = linker.state();
        this.population = state.populationOf(event.rule().owner());
        this.variesInTime = watches.variesInTime(event.rule().trigger());
        this.whole = linker.bind(event.trigger());
        this.own = linker.bind(event.ownFactor());
    }

    void arm() {
        population.onBirth(rates::start);
        if (event.sharedFactor() != null) {
            watches.followIfDefined(event.sharedFactor(), this::share);
        }
        members = watches.follow(event.ownFactor(), this::update);
    }

    private void share(double factor) {
        boolean wasFactored = isFactored;
        isFactored = !ownHasFailed && isPossible(factor);
        rates.setShared(isFactored ? factor : 1);
        if (members != null && !(isFactored && wasFactored)) {
            members.stale.markAll();
        }
    }

    private void update(int slot) {
        if (isFactored) {
            double factor = own.runFor(population, slot);
            if (isPossible(factor)) {
                rates.set(slot, factor);
                return;
            }
            ownHasFailed = true;
            share(Double.NaN);
        }
        double rate = whole.runFor(population, slot);
        // A step can overshoot a limit that next-event stops at, as in logistic growth, and a solver's error can too.
        boolean isOvershoot = rate < 0 && (variesInTime || (!watches.isNextEvent() && state.now() > 0));
        rates.set(
                slot,
                isOvershoot
                        ? 0
                        : EventTrigger.checked(rate, rate >= 0, "0 or more; to let it rest, write max(0, ...)"));
    }

    private static boolean isPossible(double factor) {
        return factor >= 0 && factor < Double.POSITIVE_INFINITY;
    }
}
