package dualclock.engine.clock;

import static org.assertj.core.api.Assertions.assertThat;

import dualclock.engine.Model;
import dualclock.engine.Simulation;
import dualclock.engine.Timer;
import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.clock.Conventions.Rates;
import dualclock.engine.clock.Conventions.Reaction;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShuffleTest {
    private static final Clock SHUFFLED = Clock.fixedStep(1);
    private static final int TICKS = 6000;

    @Property(seed = "1", tries = 60)
    void eventsOfOtherNamesOrOwnersLeaveTheRestTheirTimesAndTheirOrder(
            @ForAll long seed, @ForAll Order order, @ForAll Rates rates, @ForAll Reaction reaction) {
        Model alone = sim -> arm(sim, "own", 7);
        Model among = sim -> {
            arm(sim, "earlier", 3);
            arm(sim, "own", 7);
            arm(sim, "later", 9);
        };
        Conventions conventions = Conventions.DEFAULT.with(order).with(rates).with(reaction);

        for (Clock clock : List.of(Clock.nextEvent(), Clock.fixedStep(1, conventions))) {
            List<Firing> own = Clocks.trace(Run.of(among, 12).seed(seed), clock).stream()
                    .filter(firing ->
                            firing.event().startsWith("own") || firing.owner().orElse(0) == 7)
                    .toList();

            assertThat(own)
                    .hasSizeGreaterThan(50)
                    .isEqualTo(Clocks.trace(Run.of(alone, 12).seed(seed), clock));
        }
    }

    /** Neither names nor owners are needed for that, and one source's two firings are shuffled like those of two. */
    @ParameterizedTest
    @ValueSource(strings = {"names", "owners", "namesakes", "repeats"})
    void everyPairOfOrdersInTwoTicksIsEquallyLikely(String toldApartBy) {
        StringBuilder fired = new StringBuilder();
        Model model = sim -> {
            for (char letter : (toldApartBy.equals("repeats") ? "ab" : "abc").toCharArray()) {
                Timer timer = sim.timer(toldApartBy.equals("names") ? "" + letter : "beat", () -> fired.append(letter));
                if (toldApartBy.equals("owners") || toldApartBy.equals("repeats")) {
                    timer.of(letter);
                }
                timer.every(toldApartBy.equals("repeats") && letter == 'a' ? 0.5 : 1);
            }
        };
        Run.of(model, 2 * TICKS).under(SHUFFLED);

        assertEven(piecesOf(fired, 6), toldApartBy.equals("repeats") ? 3 * 3 : 6 * 6);
    }

    @Test
    void followUpsAreShuffledAnewWithinTheirTick() {
        StringBuilder fired = new StringBuilder();
        Model model = sim -> List.of("a", "b").forEach(name -> {
            Timer followUp = sim.timer(name, () -> fired.append(name));
            sim.every(name, 1, () -> {
                fired.append(name);
                followUp.after(0);
            });
        });
        Run.of(model, TICKS).under(SHUFFLED);

        assertEven(piecesOf(fired, 4), 4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void inALargeWaveEachPlaceIsEquallyLikely(boolean haveOwners) {
        StringBuilder fired = new StringBuilder();
        Model model = sim -> IntStream.range(0, 20).forEach(agent -> {
            Timer timer = sim.timer("step", () -> fired.append(agent == 0 ? 'x' : '.'));
            (haveOwners ? timer.of(agent) : timer).every(1);
        });
        Run.of(model, TICKS).under(SHUFFLED);

        assertEven(piecesOf(fired, 20), 20);
    }

    @Test
    void timersWithNewLotsMixEvenlyWithOthers() {
        StringBuilder fired = new StringBuilder();
        Model model = sim -> {
            sim.every("c", 1, () -> fired.append('c'));
            for (int tick = 1; tick <= TICKS; tick++) {
                sim.timer("a", () -> fired.append('a')).byLot(2L * tick).at(tick);
                sim.timer("b", () -> fired.append('b')).byLot(2L * tick + 1).at(tick);
            }
        };
        Run.of(model, TICKS).under(SHUFFLED);

        assertEven(piecesOf(fired, 3), 6);
    }

    /** One of each kind of event, some under names of its own and some under names that it shares. */
    private static void arm(Simulation sim, String name, long owner) {
        Timer followUp = sim.timer(name + " follow-up", () -> {});
        sim.atRate(name + " rate", 2, () -> followUp.after(0));
        sim.atRate(name + " rate", 1, () -> {});
        sim.every(name + " beat", 0.5, () -> {});
        sim.every(name + " beat", 1, () -> followUp.after(0));
        sim.when(name + " condition", () -> sim.now() >= 3, () -> {});
        sim.timer("lot", () -> {}).of(owner).byLot(owner).every(1);
        sim.rate("shared rate", () -> {}).of(owner).repeatedly(2);
        sim.timer("shared beat", () -> {}).of(owner).every(1);
    }

    private static List<String> piecesOf(StringBuilder text, int length) {
        return IntStream.range(0, text.length() / length)
                .mapToObj(piece -> text.substring(piece * length, (piece + 1) * length))
                .toList();
    }

    private static void assertEven(List<String> outcomes, int kinds) {
        Map<String, Long> counts = outcomes.stream().collect(Collectors.groupingBy(it -> it, Collectors.counting()));
        double expected = (double) outcomes.size() / kinds;
        double fourStandardErrors = 4 * Math.sqrt(expected * (1 - 1.0 / kinds));

        assertThat(counts).hasSize(kinds);
        assertThat(counts.values()).allMatch(count -> Math.abs(count - expected) < fourStandardErrors);
    }
}
