package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.plan.Dependency;
import dualclock.agents.internal.language.plan.Dependency.Hop;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.flow.SolverWorkCounter;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.text.NumberText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** All that one run of an agent model holds, and the time at which it is read. */
public final class ModelState {
    /** Makes the column of a state that has a derivative. */
    @FunctionalInterface
    public interface ChangingColumns {
        Column of(Population population, Field field);
    }

    /** The most turns of loops in one action or formula, which take about a second. */
    private static final long MOST_TURNS = 500_000_000;

    private static final double NANOSECONDS_PER_TURN = 4;

    double now;
    boolean unsettled = true;
    long actions;

    final SlotStack sets = new SlotStack();
    final Links links;
    final @Nullable PendingChanges pending;

    private final AgentProgram program;
    private final Simulation sim;
    private final FlowHost host;
    private final SolverWorkCounter work;
    private final ChangingColumns changingColumns;
    private final Map<Field, FieldReaders> readers = new HashMap<>();
    private final Map<Field, Column> columns = new HashMap<>();
    private final List<Population> populations = new ArrayList<>();
    private final List<DoubleConsumer> tallies = new ArrayList<>();
    private final DoubleConsumer stop;
    private final Space space;
    private boolean hypothetical;
    private boolean hasDrawn;
    private long turnsLeft = MOST_TURNS;

    public ModelState(AgentProgram program, Simulation sim, boolean synchronous, ChangingColumns changingColumns) {
        this.program = program;
        this.sim = sim;
        this.host = FlowHost.of(sim);
        this.work = host.work();
        this.changingColumns = changingColumns;
        this.stop = unused -> sim.stop();
        this.pending = synchronous ? new PendingChanges(this) : null;
        this.links = new Links(this, program.space(), program.types().size());
        program.types().forEach(type -> populations.add(new Population(this, type, populations.size())));
        this.space = spaceOf(program.space());
        program.states().forEach(this::columnOf);
    }

    public AgentProgram program() {
        return program;
    }

    /** In the order of the program's types. */
    public List<Population> populations() {
        return populations;
    }

    public Population populationOf(EntityType type) {
        return populations.get(program.types().indexOf(type));
    }

    public Space space() {
        return space;
    }

    public Links links() {
        return links;
    }

    public SlotStack sets() {
        return sets;
    }

    /** The changes that wait for the end of a priority, or null unless the order is synchronous. */
    public @Nullable PendingChanges pending() {
        return pending;
    }

    public Column columnOf(Field field) {
        Column column = columns.get(field);
        if (column == null) {
            column = newColumn(populationOf(field.owner()), field);
            columns.put(field, column);
        }
        return column;
    }

    public FieldReaders readersOf(Field field) {
        return readers.computeIfAbsent(Dependency.signalOf(field), unused -> new FieldReaders(this));
    }

    /** From now on, a change of something that a formula reads marks those whom it concerns. */
    public void addReader(StaleSet stale, Dependency dependency) {
        Dependency.Way way = dependency.way();
        readersOf(dependency.field())
                .add(
                        stale,
                        way.anywhere()
                                ? null
                                : way.hops().stream().map(this::backOf).toArray(FieldReaders.HopBack[]::new));
    }

    public double now() {
        return now;
    }

    /** Goes to the clock's time. */
    public void catchUp() {
        now = sim.now();
        hypothetical = false;
    }

    /** Lets formulas be read at another time, or with trial values of a solver, until the next {@link #catchUp}. */
    public void supposeTime(double time) {
        now = time;
        hypothetical = true;
    }

    /** Goes to a time within the step that the fixed-step clock is taking. */
    public void standAt(double time) {
        now = time;
        hypothetical = false;
    }

    public boolean isHypothetical() {
        return hypothetical;
    }

    /** Says that a formula has been marked as stale from outside. */
    public void unsettle() {
        unsettled = true;
    }

    /** Whether anything has changed that a formula reads, or anyone has come or gone, since this was last asked. */
    public boolean takeUnsettled() {
        boolean was = unsettled;
        unsettled = false;
        return was;
    }

    /** Call before each action, and each formula that is no part of one. */
    public void beginRule() {
        actions++;
        turnsLeft = MOST_TURNS;
        sets.size = 0;
    }

    /** Counts the turns that a loop is about to take. */
    public void spend(int turns, String place) {
        work.addNanoseconds(NANOSECONDS_PER_TURN * turns);
        turnsLeft -= turns;
        if (turnsLeft < 0) {
            throw new RuleFailure(
                    RuleFailure.Kind.OTHER,
                    place,
                    "is in a loop that does not end soon: one action or formula may take "
                            + NumberText.grouped(MOST_TURNS) + " turns of its loops");
        }
    }

    /** 64 random bits for one source of chance within a firing. */
    public long lot(long key, int site) {
        if (!hasDrawn) {
            hasDrawn = true;
            // This is how the run learns that its result depends on chance.
            sim.stream("agents").uniform();
        }
        return StreamKeys.nth(key, site);
    }

    /** Declares the measure of the next of the program's records. */
    public void declareRecord(String name) {
        tallies.add(sim.tally(name)::add);
    }

    /** What an action's {@code record} does. */
    public void observe(int index, double value, String place) {
        if (!Double.isFinite(value)) {
            throw new RuleFailure(
                    RuleFailure.Kind.NUMERICAL,
                    place,
                    "would record " + NumberText.exact(value) + NumericalBreakdown.USUAL_CAUSES);
        }
        cause(tallies.get(index), value);
    }

    /** What an action's {@code stop} does. */
    public void stop() {
        cause(stop, 0);
    }

    public void warn(String warning) {
        host.warn(warning);
    }

    /** How many agents of all types there are. */
    public int agents() {
        int count = 0;
        for (int i = 0; i < populations.size(); i++) {
            count += populations.get(i).type().kind() == EntityType.Kind.AGENT
                    ? populations.get(i).size()
                    : 0;
        }
        return count;
    }

    void checkRoomForAnother(Population population) {
        if (population.size() >= AgentProgram.MOST_AGENTS / populations.size()
                && agents() >= AgentProgram.MOST_AGENTS) {
            throw new RuleFailure(
                    RuleFailure.Kind.NUMERICAL,
                    "",
                    "would create more than the limit of " + NumberText.grouped(AgentProgram.MOST_AGENTS)
                            + " agents; let births fall as the population grows, or end the run sooner");
        }
    }

    Column newNumbers(Population population, Field field) {
        return population.add(
                program.derivatives().containsKey(field)
                        ? changingColumns.of(population, field)
                        : new PlainColumn(population, field));
    }

    /** Does what no action can see: at once or, in synchronous order, if and when the action lands. */
    public void cause(DoubleConsumer effect, double value) {
        if (pending == null) {
            effect.accept(value);
        } else {
            pending.defer(effect, value);
        }
    }

    private Space spaceOf(SpaceShape shape) {
        if (shape instanceof SpaceShape.Grid grid) {
            return new GridSpace(this, grid);
        } else if (shape instanceof SpaceShape.Plane plane) {
            return new PlaneSpace(this, plane);
        } else if (shape instanceof SpaceShape.Network network) {
            links.startFrom(network.web(), populationOf(network.nodes()));
            return new NetworkSpace(this);
        }
        return new Space(this);
    }

    private Column newColumn(Population population, Field field) {
        EntityType held = field.holds();
        return switch (field.kind()) {
            case STATE ->
                held == null
                        ? newNumbers(population, field)
                        : population.add(new ReferenceColumn(population, field, populationOf(held).roster));
            case ID -> new DerivedColumn(population, field, slot -> (double) population.roster.idOf(slot));
            case BORN -> new DerivedColumn(population, field, population.roster::birthTimeOf);
            case X, Y, HERE, VACANT, LINKS, ALIVE -> space.columnOf(population, field);
        };
    }

    private FieldReaders.HopBack backOf(Hop hop) {
        if (hop instanceof Hop.Near near) {
            Population viewers = populationOf(near.from());
            Population members = populationOf(near.to());
            return slot -> space.pushWhoSee(
                    viewers, members, slot, Double.isNaN(near.radius()) ? members.largestRadius() : near.radius());
        }
        if (hop instanceof Hop.Link link) {
            Adjacency backward = links.between(populationOf(link.from()), populationOf(link.to())).backward;
            return slot -> backward.pushAll(slot, sets);
        }
        if (hop instanceof Hop.Keyed keyed) {
            Population askers = populationOf(keyed.from());
            return keyed.key() != null
                    ? new KeyIndex(askers, keyed.key())::pushMembersOf
                    : group -> {
                        if (group > 0 && askers.isMember(group - 1)) {
                            sets.push(group - 1);
                        }
                    };
        }
        return ((ReferenceColumn) columnOf(((Hop.Held) hop).field()))::pushHoldersOf;
    }
}
