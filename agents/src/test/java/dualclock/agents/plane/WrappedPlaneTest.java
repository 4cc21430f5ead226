package dualclock.agents.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dualclock.agents.EveryClock;
import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Run;
import dualclock.engine.internal.story.MovementListener;
import dualclock.engine.internal.story.MovementListener.TimedPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WrappedPlaneTest {
    private static final Point STILL = new Point(0, 0);

    /** The gap is 100 - 5t, and within 5 from 19 to 21. */
    @Test
    void twoHeadOnAcrossTheEdgeMeetAt19At20UnderStep2AndNeverUnderStep6() {
        Passing passing =
                new Passing(1000, 1000, new Point(950, 7), new Point(3, 0), new Point(50, 7), new Point(-2, 0));

        assertThat(passing.crossings(5, 60, Clock.nextEvent())).containsExactly(19, 21);
        assertThat(passing.crossings(5, 60, Clock.fixedStep(2))).containsExactly(20, 22);
        assertThat(passing.crossings(5, 60, Clock.fixedStep(6))).isEmpty();
    }

    /** It passes at a distance of 3 at 10, 30, 50..., and half the chord is 4. */
    @Test
    void oneWhoCirclesIsMetInEveryLap() {
        Passing passing = new Passing(20, 50, new Point(0, 49), STILL, new Point(10, 2), new Point(1, 0));

        assertThat(passing.crossings(5, 2000, Clock.nextEvent()))
                .containsExactly(
                        IntStream.range(0, 200)
                                .mapToDouble(i -> 10 + i / 2 * 20 + (i % 2 == 0 ? -4 : 4))
                                .toArray(),
                        within(1e-9));
    }

    /** The lane drifts by 0.001 a lap, and first touches the range in lap 4,000. */
    @Test
    void aMeetingAfterThousandsOfLapsIsFound() {
        Passing passing = new Passing(10, 20, STILL, STILL, new Point(0, 15 + 1e-4), new Point(1, 1e-4));

        assertThat(passing.crossings(1, 40_005, Clock.nextEvent()))
                .containsExactly(new double[] {40_000 - 0.0140, 40_000 + 0.0142}, within(1e-4));
    }

    /** In a lane 12 away, a range of 13 reaches 5 to each side, and one of 15 reaches 9. */
    @Test
    void aRangeAboveHalfTheWidthIsLeftOnlyWhereItsImagesLeaveAGap() {
        Point east = new Point(1, 0);
        Passing wide = new Passing(18, 40, STILL, STILL, new Point(0, 12), east);
        Passing narrow = new Passing(7, 40, STILL, STILL, new Point(0, 12), east);

        assertThat(wide.crossings(13, 30, Clock.nextEvent())).containsExactly(0, 5, 13, 23);
        assertThat(wide.crossings(15, 3000, Clock.nextEvent())).containsExactly(0);
        assertThat(narrow.crossings(13, 3000, Clock.nextEvent())).containsExactly(0);
    }

    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void aRouteGoesTheShortWayAndAVelocityWrapsRound(Clock clock) {
        Model model = sim -> {
            Plane<String> plane = Plane.wrapped(sim, 100, 50);
            Mover<String> walker = plane.add("", "walker", 0, new Point(-10, 55));
            new Route(walker, List.of(new Waypoint(new Point(11, 5), null, 0)), 1).resume();
            Mover<String> bird = plane.add("", "bird", 0, new Point(3, 3));
            bird.setVelocity(0, -7);
            plane.start();
            sim.measure("walker", () -> walker.position().x());
            sim.measure("bird", () -> bird.position().y());
            sim.measure("offset", () -> walker.offsetTo(bird).y());
            sim.measure("velocity", () -> bird.velocity().y());
        };

        assertThat(Run.of(model, 28).under(clock).measures())
                .hasEntrySatisfying("walker", x -> assertThat(x).isCloseTo(11, within(0.5)))
                .hasEntrySatisfying("bird", y -> assertThat(y).isCloseTo(3 - 7 * 28 + 200, within(1e-9)))
                .hasEntrySatisfying("offset", dy -> assertThat(dy).isCloseTo(2, within(1e-9)))
                .containsEntry("velocity", -7.0);
    }

    @Test
    void anArrivalAcrossTheEdgeIsExactlyOnItsGoal() {
        Point goal = new Point(0.1, 99.7);
        List<Point> reached = new ArrayList<>();
        Model model = sim -> {
            Plane<String> plane = Plane.wrapped(sim, 100, 100);
            Mover<String> mover = plane.add("", "mover", 0, new Point(97.1, 3.7));
            mover.goTo(goal, 1, () -> reached.add(mover.position()));
            plane.start();
        };
        Run.of(model, 5.001).under(Clock.nextEvent());

        assertThat(reached).containsExactly(goal);
    }

    /** A gap of 20 closes to 2 at a speed of 3 - 1. */
    @Test
    void aPursuitCrossesTheEdge() {
        List<Double> caught = new ArrayList<>();
        Model model = sim -> {
            Plane<String> plane = Plane.wrapped(sim, 100, 100);
            Mover<String> hound = plane.add("", "hound", 0, new Point(85, 0));
            Mover<String> hare = plane.add("", "hare", 1, new Point(5, 0));
            hare.setVelocity(1, 0);
            hound.watch("bite", List.of(2.0), team -> true, (other, within) -> caught.add(sim.now()));
            new Pursuit(hound, 3, 0.25, 0).follow(hare);
            plane.start();
        };
        Run.of(model, 9.5).under(Clock.nextEvent());

        assertThat(caught).singleElement().satisfies(time -> assertThat(time).isCloseTo(9, within(1e-9)));
    }

    @Test
    void aJumpEndsAContactAtOnceEvenIfTheNewCourseLeadsBack() {
        List<Double> times = new ArrayList<>();
        Model model = sim -> {
            Plane<String> plane = new Plane<>(sim);
            plane.add("", "post", 0, STILL)
                    .watch("range", List.of(2.0), team -> true, (other, in) -> times.add(sim.now()));
            Mover<String> flea = plane.add("", "flea", 0, new Point(1, 0));
            sim.at("jump", 3, () -> {
                flea.jumpTo(new Point(-6, 0));
                flea.setVelocity(1, 0);
            });
            plane.start();
        };
        Run.of(model, 20).under(Clock.nextEvent());

        assertThat(times).containsExactly(0.0, 3.0, 7.0, 11.0);
    }

    @Test
    void aReplayCutsALegAtTheEdge() {
        List<TimedPosition> spots = new ArrayList<>();
        new LegDrawing(new Spots(spots), Topology.torus(10, 10), 14)
                .draw(0, new StraightLeg(new Point(8, 5), new Point(1, 0), 0));

        assertThat(spots.stream().mapToDouble(TimedPosition::time).toArray())
                .containsExactly(new double[] {0, 2, 2, 12, 12, 14}, within(1e-9));
        assertThat(spots.stream().mapToDouble(TimedPosition::x).toArray())
                .containsExactly(new double[] {8, 10, 0, 10, 0, 2}, within(1e-9));
    }

    @Test
    void sidesThatCannotWrapAreRefused() {
        assertThatThrownBy(() -> Run.of(sim -> Plane.wrapped(sim, 0, 1), 1).under(Clock.nextEvent()))
                .hasMessageContaining("width")
                .hasMessageContaining("above 0");
        assertThatThrownBy(() -> Run.of(sim -> Plane.wrapped(sim, 9, 10), 1)
                        .under(Clock.fixedStep(1, Conventions.DEFAULT.onGrid(3))))
                .hasMessageContaining("the height of a wrapped plane (10) must be a multiple of the cell (3)");
    }

    private record Passing(double width, double height, Point one, Point oneVelocity, Point other, Point velocity) {
        double[] crossings(double range, double until, Clock clock) {
            List<Double> times = new ArrayList<>();
            Model model = sim -> {
                Plane<String> plane = Plane.wrapped(sim, width, height);
                Mover<String> watcher = plane.add("", "watcher", 0, one);
                watcher.setVelocity(oneVelocity.x(), oneVelocity.y());
                watcher.watch("range", List.of(range), team -> true, (seen, within) -> times.add(sim.now()));
                plane.add("", "other", 0, other).setVelocity(velocity.x(), velocity.y());
                plane.start();
            };
            Run.of(model, until).under(clock);
            return times.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    private record Spots(List<TimedPosition> spots) implements MovementListener {
        @Override
        public void appears(String name, String side, List<Double> rings) {}

        @Override
        public void moves(int agent, TimedPosition from, TimedPosition to) {
            spots.add(from);
            spots.add(to);
        }

        @Override
        public void shoots(double time, int agent, int target) {}

        @Override
        public void isLost(double time, int agent) {}
    }
}
