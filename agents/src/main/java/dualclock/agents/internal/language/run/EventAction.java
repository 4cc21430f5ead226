package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.PlannedEvent;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.scene.GuardedAction;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.PendingChanges;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.internal.text.MessageText;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One firing of an event: it tests the {@code while}, runs the action, and lets the run settle. */
final class EventAction implements GuardedAction {
    private final PlannedEvent event;
    private final CompiledRule action;
    private final @Nullable CompiledRule guard;

    /** Its condition, while that is to be checked for stalling. */
    private @Nullable CompiledRule condition;

    private final @Nullable PileUpDetector pileUps;
    private final ModelState state;
    private final Population population;
    private final Watches watches;
    private final @Nullable PendingChanges pending;
    private final @Nullable DoubleConsumer listener;

    /** The listener hears the time of each firing. */
    EventAction(
            PlannedEvent event,
            CompiledRule action,
            RuleLinker linker,
            Watches watches,
            @Nullable DoubleConsumer listener) {
        this.event = event;
        this.action = action;
        this.state = linker.state();
        this.population = state.populationOf(event.rule().owner());
        this.watches = watches;
        this.pending = state.pending();
        this.listener = listener;
        boolean crosses = event.rule().kind() == EventRule.Kind.WHEN
                && watches.plan().variation().of(event.trigger()) != Variation.DISCRETE;
        // A Brownian path crosses a level in clusters, and gets past them.
        boolean readsNoise = watches.plan().dependencies().of(event.trigger()).stream()
                .anyMatch(read -> watches.plan().noises().keySet().stream()
                        .map(Dependency::signalOf)
                        .anyMatch(read.field()::equals));
        this.pileUps = crosses && !readsNoise && watches.isNextEvent() ? new PileUpDetector(population) : null;
        this.condition = event.canStall() && watches.isNextEvent() ? linker.bind(event.trigger()) : null;
        // The clock itself drops a rate that has become 0, and a delay that has been cancelled.
        boolean isTested =
                event.rule().kind() != EventRule.Kind.RATE && event.rule().kind() != EventRule.Kind.AFTER;
        this.guard = isTested && event.guard() != null
                ? RememberedGuard.of(event.rule(), event.guard(), watches.plan(), linker)
                : null;
    }

    @Override
    public void fire(int slot, long key) {
        state.catchUp();
        state.beginRule();
        try {
            if (guard != null && guard.runFor(population, slot) == 0) {
                return;
            }
            if (pending == null) {
                act(slot, key);
            } else {
                pending.beginAction();
                act(slot, key);
                pending.endAction(event.fieldsRead(), event.effects().accumulated());
                return;
            }
        } catch (RuleFailure failure) {
            throw failure.metBy(population.nameOf(slot), event.rule().place());
        }
        watches.settle();
        if (condition != null && population.isMember(slot)) {
            warnIfStalled(condition, slot);
        }
    }

    @Override
    public boolean rests(int slot) {
        state.catchUp();
        state.beginRule();
        try {
            return guard != null && guard.runFor(population, slot) == 0;
        } catch (RuleFailure failure) {
            // The firing meets it again, and reports it.
            return false;
        }
    }

    private void warnIfStalled(CompiledRule test, int slot) {
        state.beginRule();
        try {
            if (test.runFor(population, slot) != 0) {
                condition = null;
                state.warn("The condition of " + MessageText.quoted(event.rule().name())
                        + " was still true after its own event. "
                        + "A when fires only as its condition turns true, so the event "
                        + "stalls until the condition has been false. Let one firing do all that is due, "
                        + "such as in a for loop.");
            }
        } catch (RuleFailure failure) {
            throw Watch.errorOf(failure, event.trigger(), population, slot);
        }
    }

    private void act(int slot, long key) {
        if (pileUps != null) {
            pileUps.noteFiring(slot, state.now());
        }
        if (listener != null) {
            state.cause(listener, state.now());
        }
        action.run(slot, key);
    }
}
