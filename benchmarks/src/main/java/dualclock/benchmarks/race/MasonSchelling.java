package dualclock.benchmarks.race;

import java.util.List;
import java.util.stream.Stream;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.grid.IntGrid2D;

/**
 * Schelling's model of segregation on MASON. The grid holds each resident's group, and is read through its public
 * array, which is faster than its neighbourhood queries.
 */
final class MasonSchelling extends MasonModel {
    private static final int VACANT = 0;

    record Size(int side, int residents, int radius, int needed) {
        List<String> parameters() {
            return List.of("side=" + side, "residents=" + residents, "radius=" + radius, "needed=" + needed);
        }
    }

    private final Size size;
    private final IntGrid2D groups;
    private final Resident[] residents;
    private int moves;

    MasonSchelling(Size size, long seed, Scheduling scheduling) {
        super(seed, scheduling);
        this.size = size;
        this.groups = new IntGrid2D(size.side, size.side, VACANT);
        this.residents = new Resident[size.residents];
    }

    @Override
    public void start() {
        super.start();
        for (int number = 0; number < residents.length; number++) {
            residents[number] = new Resident(1 + number % 2);
            residents[number].settle();
        }
        scheduleEveryTurn(residents, 0);
    }

    @Override
    double measure(String name) {
        return switch (name) {
            case "content" ->
                (double) Stream.of(residents).filter(Resident::isHappy).count() / residents.length;
            case "alike" ->
                (double) Stream.of(residents).mapToInt(Resident::alike).sum() / residents.length;
            case "moves" -> moves;
            default -> throw new IllegalArgumentException(name);
        };
    }

    private final class Resident implements Steppable {
        private final int group;
        private int x;
        private int y;

        Resident(int group) {
            this.group = group;
        }

        @Override
        public void step(SimState state) {
            if (!isHappy()) {
                int oldX = x;
                int oldY = y;
                settle();
                groups.field[oldX][oldY] = VACANT;
                moves++;
            }
        }

        /** A fifth of the cells or more are vacant, so a few tries find one. */
        void settle() {
            do {
                x = random.nextInt(size.side);
                y = random.nextInt(size.side);
            } while (groups.field[x][y] != VACANT);
            groups.field[x][y] = group;
        }

        boolean isHappy() {
            return alike() >= size.needed;
        }

        int alike() {
            int lastX = Math.min(size.side - 1, x + size.radius);
            int lastY = Math.min(size.side - 1, y + size.radius);
            int count = 0;
            for (int i = Math.max(0, x - size.radius); i <= lastX; i++) {
                int[] column = groups.field[i];
                for (int j = Math.max(0, y - size.radius); j <= lastY; j++) {
                    count += column[j] == group ? 1 : 0;
                }
            }
            return count - 1;
        }
    }
}
