package dualclock.agents.internal.language.scene;

import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.story.AgentListener;
import dualclock.engine.internal.story.AgentListener.Members;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * An agenda that passes everything on to the clock's, and tells a listener who acts, who comes and goes, and whose
 * pending events change. Those changes are how one agent's firing reaches the firings of others.
 */
final class ReportingAgenda implements AgentAgenda {
    private final AgentAgenda agenda;
    private final ModelState state;
    private final AgentListener listener;
    private final Map<Roster, Members> members = new HashMap<>();

    /** NaN at first. Those who are there before anyone has acted have not been born. */
    private double actedAt = Double.NaN;

    ReportingAgenda(AgentAgenda agenda, ModelState state, AgentListener listener) {
        this.agenda = agenda;
        this.state = state;
        this.listener = listener;
        for (Population population : state.populations()) {
            Members named = membersOf(state, population);
            members.put(population.roster(), named);
            Lives lives = new Lives(named);
            population.onBirth(lives::begin);
            population.roster().addObserver(lives);
        }
    }

    @Override
    public boolean isSynchronous() {
        return agenda.isSynchronous();
    }

    @Override
    public void every(EventType event, double period) {
        agenda.every(reported(event), period);
    }

    @Override
    public Timers timers(EventType event) {
        return new ReportedTimers(agenda.timers(reported(event)), new Changes(event));
    }

    @Override
    public Rates rates(EventType event) {
        return new ReportedRates(agenda.rates(reported(event)), new Changes(event));
    }

    @Override
    public Conditions conditions(EventType event) {
        return new ReportedConditions(agenda.conditions(reported(event)), new Changes(event));
    }

    @Override
    public Timers wakeUps(String name, Roster roster, Action action) {
        return agenda.wakeUps(name, roster, (slot, key) -> {
            listener.wokeUp();
            action.fire(slot, key);
        });
    }

    private static Members membersOf(ModelState state, Population population) {
        Roster roster = population.roster();
        String type = population.type().name();
        return switch (population.type().kind()) {
            case WORLD -> new Members("", roster, slot -> "");
            case CELL -> new Members(type, roster, population::nameOf);
            case AGENT ->
                new Members(
                        type,
                        roster,
                        slot -> type + " " + ShownPopulation.labelOf(state, population.type(), roster.idOf(slot)));
        };
    }

    private EventType reported(EventType event) {
        Members owners = Objects.requireNonNull(members.get(event.roster()));
        return new EventType(event.name(), event.streamName(), event.priority(), event.roster(), (slot, key) -> {
            if (event.action() instanceof GuardedAction guarded && guarded.rests(slot)) {
                listener.rests(owners);
                return;
            }
            state.catchUp();
            actedAt = state.now();
            listener.acts(owners, slot, key);
            event.action().fire(slot, key);
            listener.actionEnded();
        });
    }

    /** Tells of births and removals, but not of one who is removed by the very action that creates it. */
    private final class Lives implements Roster.Observer {
        private final Members members;
        private final BitSet alive = new BitSet();

        Lives(Members members) {
            this.members = members;
        }

        void begin(int slot) {
            alive.set(slot);
            if (!Double.isNaN(actedAt)) {
                listener.born(members, slot);
            }
        }

        @Override
        public void grown(int capacity) {}

        @Override
        public void released(int slot) {
            if (alive.get(slot)) {
                alive.clear(slot);
                listener.removed(members, slot);
            }
        }
    }

    /** What each member's event was last set to, since the model may set it to the same again. 0 is at rest. */
    private final class Changes implements Roster.Observer {
        private final String event;
        private final Members owners;
        private double[] settings = new double[0];
        private double shared = 1;

        Changes(EventType type) {
            this.event = type.name();
            this.owners = Objects.requireNonNull(members.get(type.roster()));
            type.roster().addObserver(this);
        }

        void set(int slot, double setting) {
            if (setting != settings[slot] && owners.roster().isMember(slot)) {
                noteTime();
                listener.rescheduled(owners, slot, event, setting == 0);
            }
            settings[slot] = setting;
        }

        void setShared(double factor) {
            if (factor != shared) {
                noteTime();
                listener.rescheduledAll(owners, event);
            }
            shared = factor;
        }

        private void noteTime() {
            if (state.now() != actedAt) {
                listener.wokeUp();
            }
        }

        @Override
        public void grown(int capacity) {
            settings = Arrays.copyOf(settings, capacity);
        }

        @Override
        public void released(int slot) {
            settings[slot] = 0;
        }
    }

    private record ReportedTimers(Timers timers, Changes changes) implements Timers {
        @Override
        public void at(int slot, double time) {
            changes.set(slot, Math.nextUp(time));
            timers.at(slot, time);
        }

        @Override
        public void every(int slot, double period) {
            changes.set(slot, period);
            timers.every(slot, period);
        }

        @Override
        public void cancel(int slot) {
            changes.set(slot, 0);
            timers.cancel(slot);
        }
    }

    private record ReportedRates(Rates rates, Changes changes) implements Rates {
        @Override
        public void shareBy(Integral integral) {
            rates.shareBy(integral);
        }

        @Override
        public void start(int slot) {
            changes.set(slot, 0);
            rates.start(slot);
        }

        @Override
        public void set(int slot, double factor) {
            changes.set(slot, factor);
            rates.set(slot, factor);
        }

        @Override
        public void setShared(double factor) {
            changes.setShared(factor);
            rates.setShared(factor);
        }

        @Override
        public void cancel(int slot) {
            changes.set(slot, 0);
            rates.cancel(slot);
        }

        @Override
        public double budgetOf(int slot) {
            return rates.budgetOf(slot);
        }

        @Override
        public void dueAt(int slot, double time) {
            rates.dueAt(slot, time);
        }
    }

    private record ReportedConditions(Conditions conditions, Changes changes) implements Conditions {
        @Override
        public void set(int slot, boolean holds) {
            changes.set(slot, holds ? 1 : 0);
            conditions.set(slot, holds);
        }

        @Override
        public void cancel(int slot) {
            changes.set(slot, 0);
            conditions.cancel(slot);
        }
    }
}
