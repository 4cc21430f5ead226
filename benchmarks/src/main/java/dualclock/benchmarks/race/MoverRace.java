package dualclock.benchmarks.race;

import dualclock.agents.plane.Mover;
import dualclock.agents.plane.Plane;
import dualclock.agents.plane.Point;
import dualclock.benchmarks.race.Race.Target;
import dualclock.engine.Level;
import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.continuous.Continuous2D;
import sim.util.Bag;
import sim.util.Double2D;

/**
 * The race on random-waypoint movement with sensors: movers go from one random point of a square to the next. All
 * contestants get the same points. The answer is the mean number of contacts over the ticks, about three for each
 * mover.
 */
final class MoverRace {
    private static final int MOVERS = 10_000;
    private static final double SIDE = 10_000;
    private static final double RANGE = 100;
    private static final double SPEED = 10;
    private static final int TICKS = 200;

    private MoverRace() {}

    static Race race() {
        return new Race(
                "movers",
                "10,000 movers with sensors, 200 ticks",
                List.of(
                        Contestant.plain(Contestant.OURS, MoverRace::ours),
                        Contestant.plain("MASON", MoverRace::onMason)),
                List.of(Target.over(3, "MASON")),
                AnswerCheck.within(1e-6, answer -> Math.abs(answer[0] / onMason() - 1)),
                0);
    }

    private static double ours() {
        Model model = sim -> {
            Level contacts = sim.level("contacts");
            Plane<Integer> plane = new Plane<>(sim);
            for (int number = 0; number < MOVERS; number++) {
                SplittableRandom route = new SplittableRandom(number);
                Mover<Integer> mover = plane.add(number, "mover", 0, pointOf(route));
                mover.watch(
                        "sighting",
                        List.of(RANGE),
                        team -> true,
                        (other, within) -> contacts.add(within == RANGE ? 1 : -1));
                setOut(mover, route);
            }
            plane.start();
        };
        return Run.of(model, TICKS).under(Clock.fixedStep(1)).measure("contacts");
    }

    private static void setOut(Mover<Integer> mover, SplittableRandom route) {
        mover.goTo(pointOf(route), SPEED, () -> setOut(mover, route));
    }

    private static Point pointOf(SplittableRandom route) {
        return new Point(route.nextDouble(SIDE), route.nextDouble(SIDE));
    }

    private static double onMason() {
        SimState state = new SimState(1);
        Continuous2D field = new Continuous2D(2 * RANGE, SIDE, SIDE);
        List<Walker> walkers = IntStream.range(0, MOVERS)
                .mapToObj(number -> new Walker(field, number))
                .toList();
        Bag near = new Bag();
        long[] contacts = {0};
        Steppable tick = unused -> {
            for (Walker walker : walkers) {
                contacts[0] += field.getNeighborsExactlyWithinDistance(walker.place, RANGE, false, true, true, near)
                                .size()
                        - 1;
            }
            walkers.forEach(Walker::move);
        };
        state.start();
        state.schedule.scheduleRepeating(tick);
        while (state.schedule.getSteps() < TICKS) {
            state.schedule.step(state);
        }
        return (double) contacts[0] / TICKS;
    }

    private static final class Walker {
        private final Continuous2D field;
        private final SplittableRandom route;
        private Double2D place;
        private Double2D goal;

        Walker(Continuous2D field, int number) {
            this.field = field;
            this.route = new SplittableRandom(number);
            this.place = nextPoint();
            this.goal = nextPoint();
            field.setObjectLocation(this, place);
        }

        void move() {
            double share = SPEED / place.distance(goal);
            if (share >= 1) {
                place = goal;
                goal = nextPoint();
            } else {
                place = new Double2D(place.x + share * (goal.x - place.x), place.y + share * (goal.y - place.y));
            }
            field.setObjectLocation(this, place);
        }

        private Double2D nextPoint() {
            return new Double2D(route.nextDouble(SIDE), route.nextDouble(SIDE));
        }
    }
}
