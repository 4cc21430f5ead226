package dualclock.agents.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.engine.Flow;
import dualclock.engine.Simulation;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Run;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Random births, deaths, jumps, turns and new watches, against a look at all pairs. */
class ChangingPopulationTest {
    private static final double UNTIL = 12;
    private static final double OUT = Double.POSITIVE_INFINITY;
    private static final int NO_INDEX = Integer.MAX_VALUE;
    private static final List<Clock> CLOCKS = List.of(
            Clock.nextEvent(),
            Clock.fixedStep(0.3),
            Clock.fixedStep(4),
            Clock.fixedStep(1, Conventions.DEFAULT.with(Flow.Movement.OVERSHOOT).with(Conventions.Order.FIXED)),
            Clock.fixedStep(0.5, Conventions.DEFAULT.with(Conventions.Reaction.NEXT_TICK)),
            Clock.fixedStep(0.5, Conventions.DEFAULT.onGrid(1)));

    @Test
    void watchesAndQueriesAgreeWithBruteForce() {
        check(0, 4, 20);
    }

    @Test
    @Tag("long")
    void soTheyDoInManyMorePlanes() {
        check(4, 300, 25);
        check(300, 320, 150);
    }

    /** Ten movers at a time, and 2,000 in all. */
    @Test
    void theSlotsOfTheDeadAreUsedAgain() {
        for (Clock clock : List.of(Clock.nextEvent(), Clock.fixedStep(1))) {
            List<Mover<Integer>> alive = new ArrayList<>();
            Run.of(sim -> turnOver(sim, alive), 2000).under(clock);

            assertThat(alive).hasSize(10).allMatch(mover -> mover.slot < 100);
        }
    }

    private static void turnOver(Simulation sim, List<Mover<Integer>> alive) {
        Plane<Integer> plane = new Plane<>(sim);
        plane.start();
        sim.every("birth", 1, () -> {
            Mover<Integer> mover = plane.add(0, "mover", 0, new Point(sim.now(), 0));
            mover.watch("range", List.of(1.0), team -> true, (other, within) -> {});
            alive.add(mover);
            if (alive.size() > 10) {
                alive.remove(0).remove();
            }
        });
    }

    private static void check(int firstSeed, int endSeed, int movers) {
        for (int seed = firstSeed; seed < endSeed; seed++) {
            for (Clock clock : CLOCKS) {
                assertThat(storyOf(seed, movers, clock, 0, true))
                        .as("seed %d under %s", seed, clock)
                        .isEqualTo(storyOf(seed, movers, clock, NO_INDEX, false));
            }
        }
    }

    private static List<Change> storyOf(int seed, int movers, Clock clock, int fewMovers, boolean isChecked) {
        List<Change> story = new ArrayList<>();
        Run.of(
                        sim -> {
                            World world = new World(sim, seed, movers, clock, fewMovers, story);
                            if (isChecked) {
                                world.checkThroughout();
                            }
                        },
                        UNTIL)
                .under(clock);
        return story;
    }

    private record Change(double time, int watch, int other, double within) {}

    private record Watch(Mover<Integer> owner, List<Double> radii, IntPredicate teams, Map<Integer, Double> heard) {}

    private static final class World {
        private final Simulation sim;
        private final int seed;
        private final Clock clock;
        private final Random random;
        private final Random asking;
        private final List<Change> story;
        private final boolean wraps;

        /** Whole numbers make for grazes, ranges of just half the width, and lanes along an edge. */
        private final boolean isWhole;

        private final int width;
        private final int height;
        private final int teams;
        private final Plane<Integer> plane;
        private final List<Mover<Integer>> alive = new ArrayList<>();
        private final List<Watch> watches = new ArrayList<>();
        private boolean checksQueries;
        private int born;
        private int watched;
        private double lastUpheaval;

        World(Simulation sim, int seed, int movers, Clock clock, int fewMovers, List<Change> story) {
            this.sim = sim;
            this.seed = seed;
            this.clock = clock;
            this.story = story;
            this.random = new Random(seed * 0x9E3779B97F4A7C15L);
            this.asking = new Random(seed);
            this.wraps = seed % 4 != 3;
            this.isWhole = seed % 3 == 0;
            this.width = 4 + random.nextInt(seed % 2 == 0 ? 12 : 2 * movers);
            this.height = 4 + random.nextInt(seed % 2 == 0 ? 12 : 2 * movers);
            this.teams = seed % 5 == 1 ? 40 : 3;
            this.plane = new Plane<>(sim, wraps ? Topology.torus(width, height) : Topology.open(), fewMovers);
            for (int i = random.nextInt(movers); i > 0; i--) {
                bear();
            }
            plane.start();
            for (int i = random.nextInt(12 * movers); i > 0; i--) {
                sim.at("deed", number(UNTIL), this::act).of(i);
            }
        }

        void checkThroughout() {
            if (!(clock instanceof Clock.FixedStep fixedStep)) {
                sim.timer("check", this::checkWatches).every(0.0037, 0.0501);
                // The clock asks a condition at times that it then goes back on.
                sim.when(
                        "asking",
                        () -> {
                            if (asking.nextInt(2000) == 0) {
                                checkQuery();
                            }
                            return seed % 16 == 5 && sim.now() % 1 > 0.5;
                        },
                        () -> {});
            } else if (fixedStep.conventions().reaction() == Conventions.Reaction.SAME_TICK
                    && fixedStep.conventions().movement() != Flow.Movement.GRID) {
                sim.flow(new AfterEachTick(this::checkWatches));
            }
            checksQueries = true;
        }

        private double number(double bound) {
            double value = random.nextDouble() * bound;
            return isWhole ? Math.floor(value) : value;
        }

        private Point place() {
            return new Point(number(1.5 * width) - 2, number(1.5 * height) - 2);
        }

        private void act() {
            int deed = alive.isEmpty() ? 0 : random.nextInt(10);
            Mover<Integer> mover = deed < 2 ? bear() : alive.get(random.nextInt(alive.size()));
            switch (deed) {
                case 2, 3 -> remove(mover);
                case 4, 5 -> {
                    lastUpheaval = sim.now();
                    mover.jumpTo(
                            random.nextBoolean() ? place() : mover.position().plus(number(2), 0));
                    steer(mover);
                }
                case 6 -> watch(mover);
                default -> steer(mover);
            }
            for (int i = 0; checksQueries && i < 3; i++) {
                checkQuery();
            }
        }

        private Mover<Integer> bear() {
            lastUpheaval = sim.now();
            Mover<Integer> mover = plane.add(born, "mover", born++ % teams, place());
            alive.add(mover);
            if (random.nextInt(3) > 0) {
                watch(mover);
            }
            steer(mover);
            return mover;
        }

        private void remove(Mover<Integer> mover) {
            lastUpheaval = sim.now();
            alive.remove(mover);
            watches.removeIf(watch -> watch.owner.equals(mover));
            mover.remove();
        }

        private void steer(Mover<Integer> mover) {
            switch (random.nextInt(6)) {
                case 0 -> mover.halt();
                case 1, 2 -> mover.goTo(place(), 1 + number(3), () -> {});
                case 3 -> mover.setVelocity(number(9) - 4, 0);
                default -> mover.setVelocity(number(9) - 4, number(9) - 4);
            }
        }

        private void watch(Mover<Integer> mover) {
            lastUpheaval = sim.now();
            int number = watched++;
            int shunned = random.nextInt(4);
            List<Double> radii = List.of(1 + number(3), 1 + number(random.nextInt(8) == 0 ? width : 5));
            Watch watch = new Watch(mover, radii, team -> team % 3 != shunned, new HashMap<>());
            watches.add(watch);
            mover.watch("range", radii, watch.teams, (other, within) -> {
                story.add(new Change(sim.now(), number, other.subject(), within));
                double before = watch.heard.getOrDefault(other.subject(), OUT);
                assertThat(within).isNotEqualTo(before);
                if (!(clock instanceof Clock.FixedStep) && sim.now() > lastUpheaval + 1e-9) {
                    assertThat(distance(mover.position(), other.position()))
                            .isCloseTo(Math.min(before, within), within(1e-7));
                }
                watch.heard.compute(other.subject(), (unused, old) -> within == OUT ? null : within);
            });
        }

        private double distance(Point one, Point other) {
            double dx = Math.abs(one.x() - other.x());
            double dy = Math.abs(one.y() - other.y());
            if (wraps) {
                dx = Math.min(dx % width, width - dx % width);
                dy = Math.min(dy % height, height - dy % height);
            }
            return Math.sqrt(dx * dx + dy * dy);
        }

        private void checkWatches() {
            for (Watch watch : watches) {
                Map<Integer, Double> expected = new HashMap<>();
                for (Mover<Integer> other : alive) {
                    double distance = distance(watch.owner.position(), other.position());
                    for (double radius : watch.radii) {
                        if (distance <= radius * (1 + 1e-9)
                                && !other.equals(watch.owner)
                                && watch.teams.test(other.subject() % teams)) {
                            expected.merge(other.subject(), radius, Math::min);
                        }
                    }
                }
                if (!expected.equals(watch.heard)) {
                    assertThat(watch.heard).as("seed %d under %s", seed, clock).isEqualTo(expected);
                }
            }
            checkQuery();
        }

        private void checkQuery() {
            Point centre = new Point(asking.nextInt(2 * width) - 3, asking.nextInt(2 * height) - 3);
            double radius = asking.nextInt(asking.nextInt(8) == 0 ? 2 * width : 7);
            int shunned = asking.nextInt(4);
            IntPredicate wanted = team -> team % 3 != shunned;
            List<Mover<Integer>> expected = alive.stream()
                    .filter(mover -> wanted.test(mover.subject() % teams))
                    .filter(mover -> distance(centre, mover.position()) <= radius * (1 + 1e-9))
                    .toList();
            assertThat(plane.near(centre, radius, wanted))
                    .as("seed %d under %s", seed, clock)
                    .isEqualTo(expected);
        }
    }

    private record AfterEachTick(Runnable action) implements Flow {
        @Override
        public void step(double from, double to) {}

        @Override
        public double plan(double from, double limit) {
            return limit;
        }

        @Override
        public void moveTo(double time) {}

        @Override
        public void endTick() {
            action.run();
        }
    }
}
