package dualclock.agents.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.engine.Flow;
import dualclock.engine.Model;
import dualclock.engine.Simulation;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RangeTest {
    private static final double UNTIL = 30;
    private static final double OUT = Double.POSITIVE_INFINITY;
    private static final int NO_INDEX = Integer.MAX_VALUE;

    /** An agent, with its position worked out here and not by the plane. It is removed at its end. */
    private record Walker(Point start, List<Point> route, double speed, List<Double> radii, double end) {
        Point at(double time) {
            Point here = start;
            double left = speed * time;
            for (Point next : route) {
                double length = here.distanceTo(next);
                if (left < length) {
                    return here.plus(left / length * (next.x() - here.x()), left / length * (next.y() - here.y()));
                }
                left -= length;
                here = next;
            }
            return here;
        }
    }

    private record Change(double time, int watcher, int other, double within) {}

    /** Whole numbers on a small field make for grazes, equal velocities, starts in range and turns on a radius. */
    @Property(seed = "1", tries = 150)
    void solvedContactsAreThoseThatSamplingFinds(@ForAll long seed) {
        List<Walker> walkers = walkers(new Random(seed), 4, 8);
        List<Change> changes = changesOf(walkers, Clock.nextEvent(), NO_INDEX);
        double[][] within = new double[walkers.size()][walkers.size()];
        Arrays.stream(within).forEach(row -> Arrays.fill(row, OUT));
        int next = 0;
        for (double time = 0.0037; time < UNTIL; time += 0.0101) {
            for (; next < changes.size() && changes.get(next).time <= time; next++) {
                Change change = changes.get(next);
                assertOnARadius(change, within[change.watcher][change.other], walkers);
                within[change.watcher][change.other] = change.within;
            }
            assertAgree(within, walkers, time);
        }
    }

    @Property(seed = "1", tries = 12)
    void theIndexChangesNothingUnderAnyClock(@ForAll long seed) {
        List<Walker> walkers = walkers(new Random(seed), 120, 80);
        for (Clock clock : List.of(
                Clock.nextEvent(),
                Clock.fixedStep(0.3),
                Clock.fixedStep(7),
                Clock.fixedStep(
                        1, Conventions.DEFAULT.with(Flow.Movement.OVERSHOOT).with(Conventions.Order.FIXED)),
                Clock.fixedStep(0.5, Conventions.DEFAULT.onGrid(3)))) {
            assertThat(changesOf(walkers, clock, 0)).isNotEmpty().isEqualTo(changesOf(walkers, clock, NO_INDEX));
        }
    }

    @Test
    void aGrazeIsOneContactOfNoLength() {
        List<Walker> walkers = List.of(
                new Walker(new Point(0, 0), List.of(), 1, List.of(3.0), OUT),
                new Walker(new Point(-7, 3), List.of(new Point(7, 3)), 0.7, List.of(), OUT));

        assertThat(changesOf(walkers, Clock.nextEvent(), NO_INDEX))
                .allSatisfy(change -> assertThat(change.time).isCloseTo(10, within(1e-9)))
                .extracting(Change::within)
                .containsExactly(3.0, OUT);
    }

    @Test
    void twoAtOneVelocityStayInRangeOrOutOfIt() {
        List<Walker> walkers = IntStream.range(0, 3)
                .mapToObj(i -> new Walker(
                        new Point(0.1, 5 * i),
                        List.of(new Point(99.7, 5 * i + 3.3)),
                        0.3,
                        i == 0 ? List.of(5.0) : List.of(),
                        OUT))
                .toList();

        assertThat(changesOf(walkers, Clock.nextEvent(), NO_INDEX)).containsExactly(new Change(0, 0, 1, 5));
    }

    @Test
    void atEqualDensityTenTimesTheAgentsTakeAboutTenTimesTheLooks() {
        long few = Run.of(model(walkers(new Random(1), 500, 200), 0, new ArrayList<>()), UNTIL)
                .under(Clock.fixedStep(1))
                .counts()
                .trials();
        long many = Run.of(model(walkers(new Random(1), 5000, 632), 0, new ArrayList<>()), UNTIL)
                .under(Clock.fixedStep(1))
                .counts()
                .trials();

        assertThat(many).isBetween(5 * few, 15 * few);
    }

    private static void assertOnARadius(Change change, double before, List<Walker> walkers) {
        Walker other = walkers.get(change.other);
        if (change.time > 0 && change.time != other.end) {
            assertThat(walkers.get(change.watcher).at(change.time).distanceTo(other.at(change.time)))
                    .as("%s", change)
                    .isCloseTo(Math.min(before, change.within), within(1e-7));
        }
    }

    private static void assertAgree(double[][] within, List<Walker> walkers, double time) {
        for (int i = 0; i < walkers.size(); i++) {
            for (int j = 0; j < walkers.size() && time < walkers.get(i).end; j++) {
                double distance =
                        walkers.get(i).at(time).distanceTo(walkers.get(j).at(time));
                boolean present = i != j && time < walkers.get(j).end;
                double expected = walkers.get(i).radii.stream()
                        .filter(radius -> present && distance <= radius + 1e-10)
                        .min(Double::compare)
                        .orElse(OUT);
                if (within[i][j] != expected) {
                    assertThat(within[i][j])
                            .as("%d sees %d at %s in %s", i, j, time, walkers)
                            .isEqualTo(expected);
                }
            }
        }
    }

    private static List<Walker> walkers(Random random, int count, int field) {
        List<Walker> walkers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Point start = new Point(random.nextInt(field), random.nextInt(field));
            List<Point> route = new ArrayList<>(List.of(start));
            for (int legs = random.nextInt(6); legs > 0; legs--) {
                Point last = route.get(route.size() - 1);
                route.add(last.plus(
                        random.nextInt(3) == 0 ? 0 : random.nextInt(13) - 6,
                        random.nextInt(3) == 0 ? 0 : random.nextInt(13) - 6));
            }
            List<Double> radii = random.ints(1 + random.nextInt(2), 1, 6)
                    .mapToObj(Double::valueOf)
                    .toList();
            walkers.add(new Walker(
                    start, route, 1 + random.nextInt(2), radii, random.nextInt(3) == 0 ? 1 + random.nextInt(15) : OUT));
        }
        return walkers;
    }

    private static List<Change> changesOf(List<Walker> walkers, Clock clock, int fewMovers) {
        List<Change> changes = new ArrayList<>();
        Run.of(model(walkers, fewMovers, changes), UNTIL).under(clock);
        return changes;
    }

    private static Model model(List<Walker> walkers, int fewMovers, List<Change> changes) {
        return sim -> {
            Plane<Integer> plane = new Plane<>(sim, Topology.open(), fewMovers);
            for (int i = 0; i < walkers.size(); i++) {
                launch(sim, plane.add(i, "walker", i % 3, walkers.get(i).start), walkers.get(i), changes);
            }
            plane.start();
        };
    }

    private static void launch(Simulation sim, Mover<Integer> mover, Walker walker, List<Change> changes) {
        mover.watch(
                "range",
                walker.radii,
                team -> true,
                (other, within) -> changes.add(new Change(sim.now(), mover.subject(), other.subject(), within)));
        new Route(
                        mover,
                        walker.route.stream()
                                .map(place -> new Waypoint(place, null, 0))
                                .toList(),
                        walker.speed)
                .resume();
        sim.at("end", walker.end, mover::remove);
    }
}
