package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.space.SpaceAxis;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.text.NumberText;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A grid, on which the distance is Chebyshev's. A cell's slot is {@code y * width + x}. */
public final class GridSpace extends Space {
    final int width;
    final int height;
    final boolean single;
    final FieldReaders vacancyReaders;
    final Claims claims = new Claims();

    /** How many agents each cell has, once anyone has asked. */
    int @Nullable [] crowds;

    private final boolean wraps;
    private final SpaceAxis across;
    private final SpaceAxis up;

    /** By type; null for the cells and the world. */
    private final @Nullable GridPositions[] positions;

    /** Multiplying by this and shifting divides a slot by the width, several times as fast. */
    private final long inverseWidth;

    // Away from the edges, all cells have their neighbours at the same offsets, so those of the latest reach are kept.
    private int insideReach = -1;
    private int[] inside = new int[0];
    private int[] atEdge = new int[0];

    GridSpace(ModelState state, SpaceShape.Grid shape) {
        super(state);
        this.width = shape.width();
        this.height = shape.height();
        this.single = shape.single();
        this.wraps = shape.wrap();
        this.across = new SpaceAxis(width, wraps);
        this.up = new SpaceAxis(height, wraps);
        this.inverseWidth = (1L << 52) / width + 1;
        this.vacancyReaders = state.readersOf(Field.builtIn(EntityType.CELLS, Field.Kind.VACANT));
        this.positions = new GridPositions[state.populations().size()];
        for (Population population : state.populations()) {
            if (population.type().kind() == EntityType.Kind.AGENT) {
                positions[population.index] = population.add(new GridPositions(population, this));
            }
        }
    }

    @Override
    public void pushNear(Population members, Population centres, int centre, double radius) {
        int cell = cellOf(centres, centre);
        int leftOut = positions[members.index] == null ? cell : members.equals(centres) ? centre : -1;
        pushWithin(members, cell, reachOf(radius), leftOut);
    }

    /** One of the cells within a radius of an agent or a cell, or nothing, without listing them. */
    public int randomCellNear(Population centres, int centre, double radius, long lot) {
        int cell = cellOf(centres, centre);
        int reach = reachOf(radius);
        int y = rowOf(cell);
        int x = cell - y * width;
        int left = firstOf(x, reach, width);
        int bottom = firstOf(y, reach, height);
        int columns = spanOf(x, reach, width);
        int rows = spanOf(y, reach, height);
        if (reach < 0 || columns * rows == 1) {
            return -1;
        }
        for (long bits = lot; ; bits = StreamKeys.nth(bits, 1)) {
            int column = left + (int) (((bits >>> 32) * columns) >>> 32);
            int row = bottom + (int) (((bits & 0xFFFFFFFFL) * rows) >>> 32);
            int chosen = (row < height ? row : row - height) * width + (column < width ? column : column - width);
            if (chosen != cell) {
                return chosen;
            }
        }
    }

    @Override
    public double dx(Population froms, int from, Population tos, int to) {
        return across.shortest(columnOf(cellOf(tos, to)) - columnOf(cellOf(froms, from)));
    }

    @Override
    public double dy(Population froms, int from, Population tos, int to) {
        return up.shortest(rowOf(cellOf(tos, to)) - rowOf(cellOf(froms, from)));
    }

    @Override
    public double distance(Population froms, int from, Population tos, int to) {
        return Math.max(Math.abs(dx(froms, from, tos, to)), Math.abs(dy(froms, from, tos, to)));
    }

    @Override
    public void moveTo(Population movers, int mover, Population targets, int target) {
        if (target >= 0) {
            positionsOf(movers).move(mover, cellOf(targets, target));
        }
    }

    @Override
    public boolean place(Population population, int slot, double x, double y, String source) {
        int cell = cellAt(x, y);
        if (cell < 0) {
            throw new RuleFailure(
                    RuleFailure.Kind.OTHER,
                    source,
                    "would start an agent at (" + NumberText.exact(x) + ", " + NumberText.exact(y)
                            + "), which is off the grid; x goes from 0 to " + (width - 1) + ", and y from 0 to "
                            + (height - 1));
        }
        return positionsOf(population).start(slot, cell);
    }

    @Override
    public boolean placeAt(Population population, int slot, Population targets, int target) {
        return positionsOf(population).start(slot, cellOf(targets, target));
    }

    @Override
    public double widen(Population members, double radius) {
        double spacing = Math.sqrt((double) width * height / Math.max(1, members.size()));
        double next = radius == 0 ? Math.ceil(spacing) : 2 * radius;
        return next < Math.max(width, height) ? next : Double.POSITIVE_INFINITY;
    }

    /** Whether no cell has room for another agent. */
    public boolean isFull() {
        int placed = 0;
        for (GridPositions ofType : positions) {
            placed += ofType == null ? 0 : ofType.placed();
        }
        return single && placed >= width * height;
    }

    @Override
    void pushWhoSee(Population viewers, Population members, int member, double radius) {
        pushWithin(viewers, cellOf(members, member), reachOf(radius), -1);
    }

    @Override
    Column columnOf(Population population, Field field) {
        if (field.kind() == Field.Kind.VACANT) {
            return new DerivedColumn(population, field, cell -> isVacant(cell) ? 1 : 0);
        }
        if (positions[population.index] == null) {
            return new DerivedColumn(population, field, field.kind() == Field.Kind.X ? this::columnOf : this::rowOf);
        }
        return field.kind() == Field.Kind.HERE
                ? positionsOf(population)
                : new GridCoordinate(population, field, this, positionsOf(population));
    }

    @Override
    void enter(Population population, int slot) {
        GridPositions ofType = positions[population.index];
        if (ofType != null) {
            ofType.occupy(slot);
        }
    }

    @Override
    void leave(Population population, int slot) {
        positionsOf(population).vacate(slot);
    }

    @Override
    String describe(int cell) {
        return "(" + columnOf(cell) + ", " + rowOf(cell) + ")";
    }

    boolean isVacant(int cell) {
        return (crowds != null ? crowds : countCrowds())[cell] == 0;
    }

    /** The cell in which a point lies, or -1 if it is off the grid. */
    int cellAt(double x, double y) {
        double column = across.wrap(Math.floor(x));
        double row = up.wrap(Math.floor(y));
        boolean inside = column >= 0 && column < width && row >= 0 && row < height && Double.isFinite(x + y);
        return inside ? (int) (row * width + column) : -1;
    }

    int rowOf(int cell) {
        return (int) Math.multiplyHigh((long) cell << 12, inverseWidth);
    }

    int columnOf(int cell) {
        return cell - rowOf(cell) * width;
    }

    private int[] countCrowds() {
        int[] counts = new int[width * height];
        for (GridPositions ofType : positions) {
            if (ofType != null) {
                ofType.addTo(counts);
            }
        }
        crowds = counts;
        return counts;
    }

    private int cellOf(Population population, int slot) {
        GridPositions ofType = positions[population.index];
        return ofType == null ? slot : ofType.cellOf(slot);
    }

    private GridPositions positionsOf(Population population) {
        return Objects.requireNonNull(positions[population.index]);
    }

    private int reachOf(double radius) {
        return radius < 0 ? -1 : (int) Math.min(radius, width + height);
    }

    private int firstOf(int at, int reach, int length) {
        return at >= reach ? at - reach : wraps && 2 * reach < length ? at - reach + length : 0;
    }

    private int spanOf(int at, int reach, int length) {
        return wraps ? Math.min(2 * reach + 1, length) : Math.min(at + reach + 1, length) - Math.max(0, at - reach);
    }

    private void pushWithin(Population members, int cell, int reach, int leftOut) {
        if (reach < 0 || cell < 0) {
            return;
        }
        GridPositions ofType = positions[members.index];
        if (ofType != null && reach == 0) {
            ofType.pushOccupants(cell, leftOut);
            return;
        }
        int y = rowOf(cell);
        int x = cell - y * width;
        int count = spanOf(x, reach, width) * spanOf(y, reach, height);
        if (ofType != null && count > 4 * members.size() + 32) {
            scan(members, ofType, x, y, reach, leftOut);
            return;
        }
        boolean isInside = x >= reach && x + reach < width && y >= reach && y + reach < height;
        if (!isInside) {
            atEdge = offsetsAbout(x, y, reach, atEdge);
        } else if (reach != insideReach) {
            inside = offsetsAbout(x, y, reach, inside);
            insideReach = reach;
        }
        if (ofType != null) {
            ofType.pushOccupants(cell, isInside ? inside : atEdge, count, leftOut);
        } else {
            pushCells(cell, isInside ? inside : atEdge, count, leftOut);
        }
    }

    /** Lists how far the slot of each cell in reach is from that of the centre, in the given array if that has room. */
    private int[] offsetsAbout(int x, int y, int reach, int[] spare) {
        int columns = spanOf(x, reach, width);
        int rows = spanOf(y, reach, height);
        int[] offsets = spare.length < columns * rows ? new int[columns * rows] : spare;
        for (int i = 0, row = firstOf(y, reach, height); i < rows; i++, row = row + 1 == height ? 0 : row + 1) {
            for (int j = 0, column = firstOf(x, reach, width);
                    j < columns;
                    j++, column = column + 1 == width ? 0 : column + 1) {
                offsets[i * columns + j] = (row - y) * width + column - x;
            }
        }
        return offsets;
    }

    /** Where the agents are fewer than the cells that would be searched. */
    private void scan(Population members, GridPositions ofType, int x, int y, int reach, int leftOut) {
        for (int i = 0; i < members.size(); i++) {
            int member = members.memberAt(i);
            int cell = ofType.cellOf(member);
            if (member != leftOut
                    && cell >= 0
                    && Math.abs(across.shortest(columnOf(cell) - x)) <= reach
                    && Math.abs(up.shortest(rowOf(cell) - y)) <= reach) {
                state.sets.push(member);
            }
        }
    }

    private void pushCells(int centre, int[] offsets, int count, int leftOut) {
        SlotStack sets = state.sets;
        int[] out = sets.makeRoom(count);
        int size = sets.size;
        for (int i = 0; i < count; i++) {
            out[size] = centre + offsets[i];
            size += centre + offsets[i] == leftOut ? 0 : 1;
        }
        sets.size = size;
    }
}
