package dualclock.agents.internal.language.run;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.bytecode.PartLinker;
import dualclock.agents.internal.language.bytecode.RuleLinker;
import dualclock.agents.internal.language.continuous.Upkeep;
import dualclock.agents.internal.language.crossing.NeighbourMargin;
import dualclock.agents.internal.language.crossing.SwitchFinder;
import dualclock.agents.internal.language.plan.AgentPlan;
import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.KeptPart;
import dualclock.agents.internal.language.plan.Variation;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.agents.internal.language.state.StaleSet;
import dualclock.engine.Flow;
import dualclock.engine.Simulation;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.story.Witness;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;

/**
 * All formulas that a run keeps up to date. Conditions are worked out when the clock asks for them, and the others
 * after each action, in the order in which they were added.
 */
final class Watches implements Upkeep {
    private static final double JUST_BEFORE = 1e-10;

    private final AgentPlan plan;
    private final RuleLinker linker;
    private final ModelState state;
    private final PartLinker parts;
    private final NeighbourMargin margin;
    private final AgentAgenda agenda;
    private final Simulation sim;
    private final boolean isNextEvent;
    private final Population[] populations;
    private final List<KeptWatch> kept = new ArrayList<>();
    private final List<Watch> eager = new ArrayList<>();
    private final List<Watch> conditions = new ArrayList<>();

    /** Those that the passing of time can change. */
    private final List<Watch> timed = new ArrayList<>();

    private boolean conditionsAreStale = true;

    Watches(CompiledAgents model, RuleLinker linker, AgentAgenda agenda, Simulation sim) {
        this.plan = model.plan;
        this.linker = linker;
        this.state = linker.state();
        this.parts = new PartLinker(model.compiler, linker);
        this.margin = new NeighbourMargin(state);
        this.agenda = agenda;
        this.sim = sim;
        this.isNextEvent = FlowHost.of(sim).method().isEmpty();
        this.populations = state.populations().toArray(Population[]::new);
    }

    AgentPlan plan() {
        return plan;
    }

    boolean isNextEvent() {
        return isNextEvent;
    }

    boolean variesInTime(Formula formula) {
        return plan.variation().of(formula) != Variation.DISCRETE;
    }

    /** Keeps a part up to date. It may read the earlier ones, which are given by their indices. */
    KeptWatch keep(KeptPart part, List<KeptWatch> earlier) {
        Set<Dependency> dependencies = new LinkedHashSet<>(plan.dependencies().of(part.formula()));
        if (part.key() != null) {
            dependencies.addAll(plan.dependencies().of(part.key()));
        }
        KeptWatch watch = switch (part.kind()) {
            case SUBSET, ANY -> new KeptSubset(part, earlier, linker, dependencies);
            case GROUPS -> new KeptGroups(part, earlier, linker, dependencies);
            case VALUE, SUM, MEAN, MIN, MAX -> new KeptTotal(part, earlier, linker, dependencies);
        };
        kept.add(watch);
        return watch;
    }

    Watch follow(Formula formula, Watch.Listener listener) {
        return follow(formula, reading(formula, listener));
    }

    Watch follow(Formula formula, Watch.Update update) {
        Watch watch = watchOf(formula, update);
        eager.add(watch);
        return watch;
    }

    /** Follows a formula of the world, which is NaN while it has no value. */
    void followIfDefined(Formula formula, DoubleConsumer listener) {
        CompiledRule rule = linker.bind(formula);
        Population world = state.populationOf(EntityType.WORLD);
        follow(formula, slot -> {
            double value;
            try {
                value = rule.run(slot, world.keyOf(slot));
            } catch (RuleFailure failure) {
                if (failure.kind() != RuleFailure.Kind.UNDEFINED) {
                    throw failure;
                }
                value = Double.NaN;
            }
            listener.accept(value);
        });
    }

    void followCondition(Formula formula, Watch.Listener listener) {
        conditions.add(watchOf(formula, reading(formula, listener)));
    }

    @Override
    public StaleSet follow(EntityType type, boolean usesFinder, IntConsumer update) {
        Watch watch = new Watch(
                new Formula("its derivatives", type, Term.Constant.ZERO, ""), state, Set.of(), update::accept);
        eager.add(watch);
        if (usesFinder) {
            timed.add(watch);
        }
        return watch.stale;
    }

    @Override
    public SwitchFinder finderOf(Formula formula) {
        return new SwitchFinder(
                formula, plan.variation(), parts, margin, FlowHost.of(sim).work());
    }

    /** Works everything out for the first time. */
    void begin() {
        if (!isNextEvent && !timed.isEmpty()) {
            sim.flow(new Ticks());
        }
        margin.renew();
        kept.removeIf(watch -> !watch.isRead());
        settle();
    }

    /** Brings all but the conditions up to date. */
    @Override
    public void settle() {
        while (state.takeUnsettled()) {
            conditionsAreStale = true;
            for (Population population : populations) {
                population.announce();
            }
            for (int i = 0; i < kept.size(); i++) {
                state.beginRule();
                kept.get(i).refresh();
            }
            for (int i = 0; i < eager.size(); i++) {
                eager.get(i).refresh();
            }
            if (margin.renew()) {
                markTimed();
            }
        }
    }

    void checkConditions() {
        if (conditionsAreStale) {
            conditionsAreStale = false;
            for (int i = 0; i < conditions.size(); i++) {
                conditions.get(i).refresh();
            }
        }
    }

    private Watch.Update reading(Formula formula, Watch.Listener listener) {
        CompiledRule rule = linker.bind(formula);
        Population population = state.populationOf(formula.owner());
        return slot -> listener.valueIs(slot, rule.runFor(population, slot));
    }

    private Watch watchOf(Formula formula, Watch.Update update) {
        Watch watch = new Watch(formula, state, plan.dependencies().of(formula), update);
        if (plan.variation().of(formula) != Variation.DISCRETE) {
            timed.add(watch);
            if (isNextEvent) {
                wakeAtSwitches(watch, formula);
            }
        }
        return watch;
    }

    private void wakeAtSwitches(Watch watch, Formula formula) {
        SwitchFinder finder = finderOf(formula);
        Roster roster = state.populationOf(formula.owner()).roster();
        Optional<Witness> witness = ((Witness.ObservedRun) sim)
                .witness()
                .filter(unused -> plan.variation().of(formula) == Variation.STEPWISE);
        AgentAgenda.Timers wakeUps = agenda.wakeUps(formula.name(), roster, (slot, key) -> {
            if (witness.isPresent() && hasJustJumped(formula, slot)) {
                witness.get().switched(sim.now());
            }
            state.catchUp();
            watch.stale.mark(slot);
            state.unsettle();
            settle();
        });
        FlowHost host = FlowHost.of(sim);
        watch.afterEachUpdate(slot -> wakeUps.at(slot, finder.nextSwitch(slot, host.until())));
    }

    /** A wake-up may also come early, when nothing has changed. */
    private boolean hasJustJumped(Formula formula, int slot) {
        CompiledRule rule = linker.bind(formula);
        long key = state.populationOf(formula.owner()).keyOf(slot);
        state.beginRule();
        try {
            state.supposeTime(sim.now() * (1 - JUST_BEFORE));
            double before = rule.run(slot, key);
            state.supposeTime(sim.now());
            return rule.run(slot, key) != before;
        } catch (RuleFailure failure) {
            return true;
        }
    }

    private void markTimed() {
        for (int i = 0; i < timed.size(); i++) {
            timed.get(i).stale.markAll();
        }
        state.unsettle();
    }

    /** At each tick, works out again what the passing of time can have changed. */
    private final class Ticks implements Flow {
        @Override
        public void step(double from, double to) {
            state.catchUp();
            markTimed();
            settle();
        }

        @Override
        public double plan(double from, double limit) {
            return limit;
        }

        @Override
        public void moveTo(double time) {}
    }
}
