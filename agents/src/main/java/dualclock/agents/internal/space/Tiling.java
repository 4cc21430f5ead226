package dualclock.agents.internal.space;

/**
 * Cuts a plane into equal tiles, the cells of a {@link CellList}. The tiles repeat without end, which makes this a
 * spatial hash for an open plane and exact for a wrapped one.
 */
public final class Tiling {
    private final int columns;
    private final int rows;
    private final double columnsPerUnit;
    private final double rowsPerUnit;

    /** With tiles of about this side, or larger ones if they would be too many. */
    public Tiling(SpaceAxis across, SpaceAxis up, double side, int mostTiles) {
        double chosen = Math.max(side, Math.sqrt(across.length() / mostTiles * up.length()));
        this.columns = (int) Math.max(1, Math.min(mostTiles, across.length() / chosen));
        this.rows = (int) Math.max(1, Math.min((double) mostTiles / columns, up.length() / chosen));
        this.columnsPerUnit = columns / across.length();
        this.rowsPerUnit = rows / up.length();
    }

    public int size() {
        return columns * rows;
    }

    /** The shorter side of a tile. */
    public double side() {
        return 1 / Math.max(columnsPerUnit, rowsPerUnit);
    }

    public int tileAt(double x, double y) {
        return indexOf(y * rowsPerUnit, rows) * columns + indexOf(x * columnsPerUnit, columns);
    }

    /**
     * Writes each tile that can hold a point within a reach of this one, once.
     *
     * @param tiles has room for all tiles
     * @return how many there are
     */
    public int tilesNear(double x, double y, double reach, int[] tiles) {
        double left = Math.floor((x - reach) * columnsPerUnit);
        double bottom = Math.floor((y - reach) * rowsPerUnit);
        int width = spanOf(left, (x + reach) * columnsPerUnit, columns);
        int height = spanOf(bottom, (y + reach) * rowsPerUnit, rows);
        int firstColumn = indexOf(left, columns);
        int count = 0;
        for (int i = 0, row = indexOf(bottom, rows); i < height; i++, row = row + 1 == rows ? 0 : row + 1) {
            for (int j = 0, column = firstColumn; j < width; j++, column = column + 1 == columns ? 0 : column + 1) {
                tiles[count++] = row * columns + column;
            }
        }
        return count;
    }

    private static int spanOf(double first, double last, int all) {
        double span = Math.floor(last) - first + 1;
        return span < all ? (int) span : all;
    }

    private static int indexOf(double position, int all) {
        long index = (long) Math.floor(position);
        return index >= 0 && index < all ? (int) index : Math.floorMod(index, all);
    }
}
