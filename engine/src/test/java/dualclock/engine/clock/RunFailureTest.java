package dualclock.engine.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dualclock.engine.Level;
import dualclock.engine.Model;
import dualclock.engine.Timer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RunFailureTest {
    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void anEndlessChainAtOneInstantNamesTheEventAndTheTime(Clock clock) {
        Model model = sim -> {
            Timer[] echo = new Timer[1];
            echo[0] = sim.at("echo", 2, () -> echo[0].after(0));
        };
        assertThatThrownBy(() -> Run.of(model, 5).under(clock))
                .isInstanceOf(RunFailure.class)
                .hasMessageStartingWith("time stands still at 2, where \"echo\" fires without end");
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void conditionsThatTripEachOtherForEverAreStopped(Clock clock) {
        Model model = sim -> {
            Level x = sim.level("x");
            sim.when("off", () -> x.value() == 0, () -> x.set(1));
            sim.when("on", () -> x.value() == 1, () -> x.set(0));
        };
        assertThatThrownBy(() -> Run.of(model, 5).under(clock)).hasMessageStartingWith("time stands still at 0,");
    }

    @Test
    void eventsThatPileUpTowardsAnInstantAreStoppedThere() {
        Model ball = sim -> {
            double[] flight = {2};
            Timer[] impact = new Timer[1];
            impact[0] = sim.after("impact", 1, () -> impact[0].after(flight[0] /= 2));
        };
        assertThatThrownBy(() -> Run.of(ball, 5).under(Clock.nextEvent()))
                .hasMessageStartingWith("time stands still at 3, where \"impact\"");
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    @Tag("long")
    void millionsOfEventsAtOneInstantAreNoEndlessChain(Clock clock) {
        Model crowd = sim -> {
            for (int i = 0; i < 600_000; i++) {
                int[] left = {4};
                Timer[] act = new Timer[1];
                act[0] = sim.at("act", 0, () -> {
                    if (--left[0] > 0) {
                        act[0].after(0);
                    }
                });
            }
        };
        assertThat(Run.of(crowd, 1).under(clock).counts().events()).isEqualTo(2_400_000);
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aSenselessNumberNamesItsEvent(Clock clock) {
        assertThatThrownBy(() -> Run.of(sim -> sim.at("order", 1, () -> sim.after("delivery", -2, () -> {})), 5)
                        .under(clock))
                .hasMessage("\"order\" failed at time 1: the delay of \"delivery\" must be 0 or more, not -2");
        assertThatThrownBy(() -> Run.of(sim -> sim.atRate("birth", Double.NaN, () -> {}), 5)
                        .under(clock))
                .hasMessageContaining("the rate of \"birth\" must be finite and 0 or more, not NaN")
                .matches(failure -> ((RunFailure) failure).brokeDown());
    }

    @Test
    void aTimeInThePastIsAMistakeUnderNextEvent() {
        assertThatThrownBy(() -> Run.of(sim -> sim.at("a", 2, () -> sim.at("b", 1, () -> {})), 5)
                        .under(Clock.nextEvent()))
                .hasMessageEndingWith("the time of \"b\" must be now (2) or later, not 1");
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void measuresAreDeclaredOnceAndAtTheStart(Clock clock) {
        Model twice = sim -> {
            sim.tally("wait");
            sim.level("wait");
        };
        assertThatThrownBy(() -> Run.of(twice, 5).under(clock)).hasMessageEndingWith("\"wait\" is declared twice");
        assertThatThrownBy(() -> Run.of(sim -> sim.at("a", 1, () -> sim.tally("late")), 5)
                        .under(clock))
                .hasMessageEndingWith("the measure \"late\" must be declared in start()");
    }
}
