package dualclock.agents.plane;

import dualclock.agents.internal.HasStreamKey;
import dualclock.engine.Flow;
import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.random.DuplicateNameKeys;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.Require;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.internal.text.NumberText;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A continuous two-dimensional space with the movers of one run. Add them and their watches, and then {@link #start}
 * it. More may come and go after that, each in amortised constant time.
 *
 * @param <T> what the model keeps with each mover
 */
public final class Plane<T> {
    private static final int FEW_MOVERS = 32;
    private static final double CROWDED_PAIRS = 40_000;
    private static final double NANOSECONDS_PER_CROSSING = 30;
    private static final int MOST_SHARED_RADII = 1024;
    private static final double LONGEST_SIDE = 1e14;

    /** On a grid, a mover gets less than this many cells further in any time than its speed would take it. */
    private static final double CELLS_AHEAD = 3;

    final Simulation sim;

    /** Whether the next-event clock runs it. */
    final boolean exact;

    final Flow.Movement movement;
    final double cell;
    final Topology topology;

    private final MoverPositions<T> crowd;
    private final Optional<Witness> witness;
    private final Optional<LegDrawing> drawing;
    private final Map<Set<Double>, WatchRadii> sharedRadii = new HashMap<>();
    private final NeighbourListBuilder<T> spatialIndex;

    private final DuplicateNameKeys nameKeys = new DuplicateNameKeys();

    /** Null until the first query. */
    private @Nullable NeighbourSearch<T> search;

    private int added;
    private int watches;
    private boolean started;

    /** How much nearer any two may come before the index must be rebuilt. */
    private double margin;

    // Under next-event: when that margin was reckoned, and the speed that no mover has passed since.
    private double marginTime;
    private double topSpeed;

    /** An empty plane, without bounds. Only movers of one plane notice each other. */
    public Plane(Simulation sim) {
        this(sim, Topology.open(), FEW_MOVERS);
    }

    /** A plane that has no spatial index for as long as it has at most so many movers. */
    Plane(Simulation sim, Topology topology, int fewMovers) {
        FlowHost host = FlowHost.of(sim);
        this.sim = sim;
        this.exact = host.method().isEmpty();
        this.movement = host.movement();
        this.cell = host.cell();
        this.witness = Witness.of(sim);
        this.drawing = witness.flatMap(Witness::movementListener).map(it -> new LegDrawing(it, topology, host.until()));
        this.topology = topology;
        this.crowd = new MoverPositions<>(topology);
        this.spatialIndex = new NeighbourListBuilder<>(crowd, topology, fewMovers, exact);
    }

    /**
     * An empty plane whose opposite edges are joined, as on a torus. Positions run from 0 up to the width and the
     * height, and distances, ranges and journeys go the short way round.
     */
    public static <T> Plane<T> wrapped(Simulation sim, double width, double height) {
        checkSide("width", width, FlowHost.of(sim));
        checkSide("height", height, FlowHost.of(sim));
        return new Plane<>(sim, Topology.torus(width, height), FEW_MOVERS);
    }

    /**
     * Adds a mover that stands still.
     *
     * @param name decides its tie-breaks and its place in a shuffled tick; those who share a name go by their order
     *     among themselves
     * @param team any number, by which watches pick whom they are for
     */
    public Mover<T> add(T subject, String name, int team, Point at) {
        long key = subject instanceof HasStreamKey identified ? identified.key() : nameKeys.nextKeyOf(name);
        Mover<T> mover = new Mover<>(this, added++, key, subject, name, team, placeFor(at));
        crowd.add(mover);
        draw(mover);
        enter(mover, List.of());
        return mover;
    }

    /**
     * The movers of some teams that are now within a radius of a point or on it, in the order in which they were added.
     * The list is the caller's own.
     */
    public List<Mover<T>> near(Point centre, double radius, IntPredicate teams) {
        Require.notNegative("radius", radius);
        double now = sim.now();
        if (search == null) {
            search = new NeighbourSearch<>(
                    crowd, topology, movement == Flow.Movement.GRID ? CELLS_AHEAD * cell : 0, now);
        }
        Point inside = topology.wrap(centre);
        return search.near(inside.x(), inside.y(), radius, teams, now);
    }

    /** Lets the movers move and notice each other from now on. */
    public void start() {
        if (started) {
            throw new IllegalStateException("the plane has been started already");
        }
        started = true;
        sim.flow(new Motion());
        crowd.recordPositions(sim.now());
        refreshIndex();
    }

    /** Where a mover is that is put at a point. */
    Point placeFor(Point point) {
        return topology.wrap(snap(point));
    }

    Point snap(Point point) {
        return movement == Flow.Movement.GRID ? CellToCellLeg.centreNear(point, cell) : point;
    }

    int nextWatch() {
        return watches++;
    }

    WatchRadii radiiOf(Collection<Double> radii) {
        if (sharedRadii.size() > MOST_SHARED_RADII) {
            sharedRadii.clear();
        }
        return sharedRadii.computeIfAbsent(Set.copyOf(radii), WatchRadii::new);
    }

    void add(RangeWatch<T> watch) {
        spatialIndex.add(watch, sim.now());
        rebuildIfDue();
    }

    /** Ends the pairs of one that has been removed. */
    void release(Mover<T> mover) {
        List<WatchedPair<T>> ended = leave(mover);
        tellWatches(mover, RangeWatch.ENDED);
        ended.sort(WatchedPair.BY_KEY);
        ended.forEach(WatchedPair::end);
    }

    /** A jump: to the indexes, one mover goes and another comes, who takes over its contacts. */
    void relocate(Mover<T> mover, StraightLeg standing) {
        drawing.ifPresent(it -> it.endBeforeJump(mover.number, mover.leg, standing));
        List<WatchedPair<T>> contacts = leave(mover);
        contacts.removeIf(WatchedPair::cancelIfApart);
        mover.leg = standing;
        crowd.seat(mover);
        tellWatches(mover, mover.slot);
        draw(mover);
        enter(mover, contacts);
    }

    private static void checkSide(String key, double length, FlowHost host) {
        Require.positive(key, length);
        if (length > LONGEST_SIDE) {
            throw new BadSetting(key, "must be at most 1e14, not " + NumberText.exact(length));
        }
        double cells = length / host.cell();
        if (host.movement() == Flow.Movement.GRID
                && Math.abs(cells - Math.rint(cells)) > RangeCrossingSolver.ROUNDING * cells) {
            throw new IllegalArgumentException("under movement: grid, the " + key + " of a wrapped plane ("
                    + NumberText.exact(length) + ") must be a multiple of the cell (" + NumberText.exact(host.cell())
                    + ")");
        }
    }

    private void tellWatches(Mover<T> mover, int slot) {
        for (RangeWatch<T> watch = mover.lastWatch; watch != null; watch = watch.earlier) {
            watch.ownerSlot = slot;
        }
    }

    private void enter(Mover<T> mover, List<WatchedPair<T>> contacts) {
        if (search != null) {
            search.add(mover, sim.now());
        }
        spatialIndex.add(mover, contacts, sim.now());
        rebuildIfDue();
    }

    private List<WatchedPair<T>> leave(Mover<T> mover) {
        if (search != null) {
            search.remove(mover);
        }
        return spatialIndex.remove(mover);
    }

    /** Under a fixed step this keeps the positions of the tick, so that when it happens cannot matter. */
    private void rebuildIfDue() {
        if (started && spatialIndex.isRebuildDue()) {
            if (exact || spatialIndex.isIdle()) {
                crowd.recordPositions(sim.now());
            }
            refreshIndex();
        }
    }

    private void refreshIndex() {
        renew(sim.now());
        if (!exact) {
            spatialIndex.candidates().poll(sim.now());
        }
    }

    void noteNewLeg(Mover<T> mover) {
        draw(mover);
        if (search != null) {
            search.noteNewLeg(mover, sim.now());
        }
        if (!exact || !started || mover.isRemoved()) {
            return;
        }
        double now = sim.now();
        if (mover.leg.speed() > topSpeed) {
            margin -= 2 * topSpeed * (now - marginTime);
            marginTime = now;
            topSpeed = mover.leg.speed();
        }
        spatialIndex.candidates().solvePairsOf(mover.slot, now);
    }

    /**
     * A crossing of a range takes longer in a crowd, where the pairs no longer fit in the cache and a model looks
     * through more of them.
     */
    void noteCrossing() {
        double pairs = Math.min(spatialIndex.candidates().size(), CROWDED_PAIRS);
        FlowHost.of(sim).work().addNanoseconds(NANOSECONDS_PER_CROSSING * (10 + Math.sqrt(pairs)));
    }

    /** Puts what a mover does into words, if anyone is listening. */
    void tell(Mover<T> mover, Supplier<String> deed, Witness.Kind kind, boolean counts) {
        if (witness.isPresent()) {
            String words = mover.name() + " " + deed.get();
            witness.get()
                    .narrated(new Witness.Narration(sim.now(), words, List.of(mover.name()), kind, Double.NaN, counts));
        }
    }

    private void draw(Mover<T> mover) {
        if (drawing.isPresent()) {
            drawing.get().draw(mover.number, mover.leg);
        }
    }

    private void renew(double now) {
        margin = spatialIndex.rebuild(now);
        marginTime = now;
        topSpeed = exact
                ? crowd.present().stream()
                        .mapToDouble(mover -> mover.leg.speed())
                        .max()
                        .orElse(0)
                : 0;
    }

    private double renewalTime() {
        return topSpeed == 0 ? Double.POSITIVE_INFINITY : marginTime + margin / (2 * topSpeed);
    }

    /** Under next-event, crossings are timers, and this only keeps the index fresh. */
    private final class Motion implements Flow {
        @Override
        public double plan(double from, double limit) {
            return Math.min(limit, Math.max(Math.nextUp(from), renewalTime()));
        }

        @Override
        public void moveTo(double time) {}

        @Override
        public void arrive() {
            if (sim.now() >= renewalTime()) {
                crowd.recordPositions(sim.now());
                refreshIndex();
            }
        }

        @Override
        public void step(double from, double to) {
            if (movement == Movement.OVERSHOOT) {
                crowd.present().forEach(mover -> mover.stride(from, to));
            }
            if (spatialIndex.isIdle()) {
                return;
            }
            margin -= 2 * crowd.recordPositions(to);
            if (margin < 0) {
                renew(to);
            }
            spatialIndex.candidates().poll(to);
            FlowHost.of(sim).work().addConditionChecks(spatialIndex.candidates().size());
        }
    }
}
