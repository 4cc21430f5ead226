package dualclock.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.clock.Conventions.Rates;
import dualclock.engine.clock.Conventions.Reaction;
import dualclock.engine.clock.Run;
import dualclock.engine.random.Uniform;
import dualclock.ode.Equations.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** States and events that touch none of the others change nothing for them. */
class UnrelatedEventTest {
    private static final Event BIRTH = Event.atRate("birth", "2", Map.of("x", "x + 1"));
    private static final Event HALVING = Event.every("halving", "1", Map.of("x", "x/2"));

    static List<Clock> clocks() {
        return List.of(
                Clock.nextEvent(),
                Clock.fixedStep(1),
                Clock.fixedStep(
                        0.7, Conventions.DEFAULT.with(Reaction.NEXT_TICK).with(Rates.EXPONENTIAL)),
                Clock.fixedStep(1, Conventions.DEFAULT.with(Order.FIXED)));
    }

    @ParameterizedTest
    @MethodSource("clocks")
    void namedEventsKeepTheirNumbersAndTheirOrder(Clock clock) {
        Event noise = Event.atRate("noise", "3", Map.of("other", "other + 1"));

        assertThat(pathOf("x", clock, noise, BIRTH, HALVING)).containsExactly(pathOf("x", clock, BIRTH, HALVING));
    }

    @ParameterizedTest
    @MethodSource("clocks")
    void soDoUnnamedOnes(Clock clock) {
        Event noise = unnamed(Event.atRate("", "2", Map.of("other", "other + 1")));
        Event cull = unnamed(Event.when("", "x > 3", Map.of("x", "x - 2")));

        assertThat(pathOf("x", clock, noise, unnamed(BIRTH), noise, unnamed(HALVING), cull))
                .containsExactly(pathOf("x", clock, unnamed(BIRTH), unnamed(HALVING), cull));
    }

    @Test
    void twoUnnamedEventsThatSayTheSameHaveStreamsOfTheirOwn() {
        List<Double> times = new ArrayList<>();
        Run.of(modelOf(unnamed(BIRTH), unnamed(BIRTH)), 20)
                .under(Clock.nextEvent(), firing -> times.add(firing.time()));

        assertThat(times).hasSizeGreaterThan(40).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("clocks")
    void anElementOfEachGoesByItsIndices(Clock clock) {
        for (String name : Arrays.asList("hit", null)) {
            assertThat(pathOf("u[2]", clock, each(name, "i = 0..3", "u[i]")))
                    .containsExactly(pathOf("u[2]", clock, each(name, "i = 2..3", "u[i]")));
            assertThat(pathOf("v[2,1]", clock, each(name, "i = 1..2, j = 1..3", "v[i,j]")))
                    .containsExactly(pathOf("v[2,1]", clock, each(name, "i = 1..2, j = 1..2", "v[i,j]")));
        }
    }

    /** The solver's steps depend on all events, so this is exact only up to its tolerance. */
    @Test
    void anUnnamedRateThatFlowsKeepsItsBudgets() {
        Event rising = unnamed(Event.atRate("", "t/10", Map.of("x", "x + t")));
        Event noise = unnamed(Event.atRate("", "t/10", Map.of("other", "other + 1")));

        assertThat(pathOf("x", Clock.nextEvent(), noise, rising))
                .containsExactly(pathOf("x", Clock.nextEvent(), rising), within(1e-6));
    }

    @Test
    void aDrawnParameterGoesByItsName() {
        Equations alone = Equations.builder()
                .parameter("k[i = 2..2]", new Uniform(0, 1))
                .state("x", "k[2]")
                .build();
        Equations among = Equations.builder()
                .parameter("first", new Uniform(0, 1))
                .parameter("k[i = 1..2]", new Uniform(0, 1))
                .state("other", "first")
                .state("x", "k[2]")
                .build();

        assertThat(Run.of(among, 1).under(Clock.nextEvent()).measure("x"))
                .isEqualTo(Run.of(alone, 1).under(Clock.nextEvent()).measure("x"));
    }

    private static Event unnamed(Event event) {
        return new Event(null, event.when(), event.at(), event.every(), event.rate(), null, event.set(), false, 0);
    }

    private static Event each(String name, String ranges, String state) {
        return new Event(name, null, null, null, "1", ranges, Map.of(state, state + " + 1"), false, 0);
    }

    private static Equations modelOf(Event... events) {
        Equations.Builder builder = Equations.builder()
                .state("other", "0")
                .state("x", "0")
                .state("u[i = 0..3]", "0")
                .state("v[i = 1..2, j = 1..3]", "0");
        Stream.of(events).forEach(builder::event);
        return builder.build();
    }

    private static double[] pathOf(String state, Clock clock, Event... events) {
        return Run.of(modelOf(events), 20).sampleEvery(1).under(clock).samples().series(state);
    }
}
