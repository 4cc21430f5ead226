package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.space.SpaceAxis;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A plane. Unless it wraps, its edges stop nobody, and only say where agents start. */
public final class PlaneSpace extends Space {
    /** A distance that exceeds a radius by less than this share of it is on that radius. */
    public static final double ROUNDING = 1e-12;

    final SpaceAxis across;
    final SpaceAxis up;

    /** By type; null for the world. */
    private final @Nullable PlanePositions[] positions;

    private double margin;

    PlaneSpace(ModelState state, SpaceShape.Plane shape) {
        super(state);
        this.across = new SpaceAxis(shape.width(), shape.wrap());
        this.up = new SpaceAxis(shape.height(), shape.wrap());
        this.positions = new PlanePositions[state.populations().size()];
        for (Population population : state.populations()) {
            if (population.type().kind() == EntityType.Kind.AGENT) {
                positions[population.index] = new PlanePositions(population, this);
            }
        }
    }

    public SpaceAxis across() {
        return across;
    }

    public SpaceAxis up() {
        return up;
    }

    /** Brings the index up to date, after a step has moved all members without a word. */
    public void refile(Population population) {
        positionsOf(population).fileAll();
    }

    /** The column of a coordinate, in which it is not wrapped. */
    public Column unwrapped(Population population, Field.Kind axis) {
        return axis == Field.Kind.X ? positionsOf(population).xs : positionsOf(population).ys;
    }

    /** From now on a change concerns also those who are up to this much beyond the radius within which they look. */
    public void setConcern(double newMargin) {
        margin = newMargin;
    }

    @Override
    public void pushNear(Population members, Population centres, int centre, double radius) {
        PlanePositions ofCentres = positionsOf(centres);
        positionsOf(members)
                .pushNear(
                        ofCentres.xs.get(centre),
                        ofCentres.ys.get(centre),
                        radius * (1 + ROUNDING),
                        members.equals(centres) ? centre : -1);
    }

    @Override
    public double dx(Population froms, int from, Population tos, int to) {
        return across.shortest(
                positionsOf(tos).xs.get(to) - positionsOf(froms).xs.get(from));
    }

    @Override
    public double dy(Population froms, int from, Population tos, int to) {
        return up.shortest(positionsOf(tos).ys.get(to) - positionsOf(froms).ys.get(from));
    }

    @Override
    public double distance(Population froms, int from, Population tos, int to) {
        double dx = dx(froms, from, tos, to);
        double dy = dy(froms, from, tos, to);
        return Math.sqrt(dx * dx + dy * dy);
    }

    @Override
    public void moveTo(Population movers, int mover, Population targets, int target) {
        if (target >= 0) {
            positionsOf(movers).x.assign(mover, positionsOf(targets).x.get(target), "");
            positionsOf(movers).y.assign(mover, positionsOf(targets).y.get(target), "");
        }
    }

    @Override
    public boolean place(Population population, int slot, double x, double y, String source) {
        positionsOf(population).x.initialise(slot, x, source);
        positionsOf(population).y.initialise(slot, y, source);
        return true;
    }

    @Override
    public boolean placeAt(Population population, int slot, Population targets, int target) {
        return place(
                population,
                slot,
                positionsOf(targets).x.get(target),
                positionsOf(targets).y.get(target),
                "");
    }

    @Override
    public double widen(Population members, double radius) {
        double next = radius == 0 ? spacingOf(members) : 2 * radius;
        return next < across.length() + up.length() ? next : Double.POSITIVE_INFINITY;
    }

    /** The side of the area that each member has to itself, on average. */
    public double spacingOf(Population members) {
        return Math.sqrt(across.length() / Math.max(1, members.size()) * up.length());
    }

    @Override
    void pushWhoSee(Population viewers, Population members, int member, double radius) {
        PlanePositions ofMembers = positionsOf(members);
        positionsOf(viewers)
                .pushNear(
                        ofMembers.xs.get(member), ofMembers.ys.get(member), (radius + margin) * (1 + 2 * ROUNDING), -1);
    }

    @Override
    Column columnOf(Population population, Field field) {
        return field.kind() == Field.Kind.X ? positionsOf(population).x : positionsOf(population).y;
    }

    @Override
    void enter(Population population, int slot) {
        PlanePositions ofType = positions[population.index];
        if (ofType != null) {
            ofType.file(slot);
        }
    }

    @Override
    void leave(Population population, int slot) {
        positionsOf(population).unfile(slot);
    }

    private PlanePositions positionsOf(Population population) {
        return Objects.requireNonNull(positions[population.index]);
    }
}
