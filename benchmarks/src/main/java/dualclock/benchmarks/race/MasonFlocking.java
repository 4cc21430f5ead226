package dualclock.benchmarks.race;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.continuous.Continuous2D;
import sim.util.Bag;
import sim.util.Double2D;

/**
 * Reynolds' boids on MASON. In each turn all birds fly, and then each steers. A bird asks the field only for
 * candidates, since it needs the way to each of them anyway.
 */
final class MasonFlocking extends MasonModel {
    private static final double COHERE = 0.03;
    private static final double MATCH = 0.05;
    private static final double SEPARATE = 0.015;

    /** The discretization must divide the side, or the field misses neighbours across its edges. */
    record Size(int side, int birds, int sight, int discretization) {
        List<String> parameters() {
            return List.of("side=" + side, "birds=" + birds, "sight=" + sight);
        }
    }

    private final double sight;
    private final Continuous2D sky;
    private final Bird[] birds;
    private final Bag near = new Bag();

    MasonFlocking(Size size, long seed, Scheduling scheduling) {
        super(seed, scheduling);
        this.sight = size.sight;
        this.sky = new Continuous2D(size.discretization, size.side, size.side);
        this.birds = new Bird[size.birds];
    }

    @Override
    public void start() {
        super.start();
        for (int number = 0; number < birds.length; number++) {
            birds[number] = new Bird();
            sky.setObjectLocation(birds[number], birds[number].place);
        }
        schedule.scheduleRepeating(1, 0, state -> {
            for (Bird bird : birds) {
                bird.fly();
            }
        });
        scheduleEveryTurn(birds, 1);
    }

    @Override
    double measure(String name) {
        return switch (name) {
            case "alignment" -> Math.hypot(meanOf(bird -> bird.vx), meanOf(bird -> bird.vy));
            case "company" -> meanOf(bird -> bird.othersWithin(sight));
            case "crowding" -> meanOf(bird -> bird.othersWithin(1));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private double meanOf(ToDoubleFunction<Bird> value) {
        return Stream.of(birds).mapToDouble(value).sum() / birds.length;
    }

    private final class Bird implements Steppable {
        private Double2D place = new Double2D(random.nextDouble() * sky.width, random.nextDouble() * sky.height);
        private double vx;
        private double vy;

        Bird() {
            double heading = 2 * Math.PI * random.nextDouble();
            vx = Math.cos(heading);
            vy = Math.sin(heading);
        }

        void fly() {
            place = new Double2D(sky.stx(place.x + vx), sky.sty(place.y + vy));
            sky.setObjectLocation(this, place);
        }

        @Override
        public void step(SimState state) {
            sky.getNeighborsWithinDistance(place, sight, true, false, near);
            int seen = 0;
            double turnX = 0;
            double turnY = 0;
            for (int i = 0; i < near.numObjs; i++) {
                Bird other = (Bird) near.objs[i];
                double dx = sky.tdx(other.place.x, place.x);
                double dy = sky.tdy(other.place.y, place.y);
                double squared = dx * dx + dy * dy;
                if (squared <= sight * sight && other != this) {
                    double pull = squared < 1 ? COHERE - SEPARATE : COHERE;
                    turnX += pull * dx + MATCH * other.vx;
                    turnY += pull * dy + MATCH * other.vy;
                    seen++;
                }
            }
            if (seen > 0) {
                double ux = vx + turnX / seen;
                double uy = vy + turnY / seen;
                double speed = Math.sqrt(ux * ux + uy * uy);
                vx = ux / speed;
                vy = uy / speed;
            }
        }

        int othersWithin(double distance) {
            return sky.getNeighborsExactlyWithinDistance(place, distance, true, true, true, near).numObjs - 1;
        }
    }
}
