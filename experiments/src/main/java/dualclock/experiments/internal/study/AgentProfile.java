package dualclock.experiments.internal.study;

import dualclock.agents.internal.language.AgentModel;
import dualclock.agents.internal.language.plan.ModelTimes;
import dualclock.agents.internal.language.plan.SwitchFacts;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.run.CountedEvents;
import dualclock.engine.Model;
import dualclock.engine.clock.Conventions;
import dualclock.engine.internal.instrument.RunInstruments;
import dualclock.ode.Solver;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The {@link ModelProfile} of a model in the agent language, which is read from its rules. */
final class AgentProfile implements ModelProfile {
    private static final int MOST_WATCHED_EVENTS = 50;

    private final AgentModel agents;
    private final ModelTimes times;

    AgentProfile(AgentModel agents) {
        this.agents = agents;
        this.times = new ModelTimes(agents.program());
    }

    @Override
    public AgentModel model() {
        return agents;
    }

    @Override
    public Model modelForVerdict(Set<String> measures) {
        CountedEvents counted = new CountedEvents(FIRED, watchedEvents());
        return sim -> {
            RunInstruments.of(sim).attach(CountedEvents.class, counted);
            agents.start(sim);
        };
    }

    /** A timetabled event comes in all runs or in none. */
    @Override
    public List<String> watchedEvents() {
        return agents.program().events().stream()
                .filter(event -> event.kind() != EventRule.Kind.EVERY && event.kind() != EventRule.Kind.AT)
                .map(EventRule::name)
                .distinct()
                .limit(MOST_WATCHED_EVENTS)
                .toList();
    }

    @Override
    public Optional<Solver> solver() {
        return Optional.of(agents.program().solver())
                .filter(solver -> agents.continuous().needsASolver());
    }

    @Override
    public boolean switchesInADerivative() {
        return agents.continuous().switchesInADerivative();
    }

    @Override
    public boolean hasNoise() {
        return !agents.program().noises().isEmpty();
    }

    @Override
    public boolean hasDelayedFeedback() {
        return agents.continuous().hasDelayedFeedback();
    }

    @Override
    public List<Double> periods() {
        return times.periods();
    }

    @Override
    public List<Double> durations() {
        return times.delays();
    }

    @Override
    public boolean hasCrossings() {
        return new SwitchFacts(agents.program()).hasCrossings();
    }

    @Override
    public boolean hasUntoldCrossings() {
        return new SwitchFacts(agents.program()).hasUntoldCrossings();
    }

    @Override
    public double turnUnder(Conventions conventions) {
        boolean isLikeNextEvent = conventions.order() == Conventions.Order.SHUFFLED
                && conventions.reaction() == Conventions.Reaction.SAME_TICK
                && conventions.phase() == Conventions.Phase.ALIGNED;
        return isLikeNextEvent ? times.turn() : 0;
    }
}
