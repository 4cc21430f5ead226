package dualclock.agents.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dualclock.agents.EveryClock;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.random.Uniform;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnrelatedStateTest {
    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void aStateThatIsNeverEnteredAndAnInputThatIsNeverHeededChangeNothing(Clock clock) {
        assertThat(EveryClock.resultsOf(Run.of(gate(true), 100), clock))
                .containsAllEntriesOf(EveryClock.resultsOf(Run.of(gate(false), 100), clock));
    }

    private static MachineModel gate(boolean withOthers) {
        Map<String, State> states = new LinkedHashMap<>();
        Map<String, Input> inputs = new LinkedHashMap<>();
        if (withOthers) {
            states.put("museum", new State(null, Map.of("wind", Branches.to("shut")), null, null, Map.of("open", 1.0)));
            inputs.put("wind", new Input.AtRate(2));
        }
        Branches mostly = Branches.among(new TreeMap<>(Map.of("open", 0.8, "shut", 0.2)));
        states.put("shut", new State(null, Map.of("coin", mostly), null, null, Map.of()));
        states.put(
                "open",
                new State(
                        null,
                        Map.of("guard", Branches.to("shut")),
                        State.Timeout.drawn(new Uniform(0, 3)),
                        Branches.to("shut"),
                        Map.of("shut", 0.5)));
        inputs.put("coin", new Input.AtRate(1));
        inputs.put("guard", new Input.Every(2));
        return new MachineModel(states, Branches.to("shut"), inputs, null);
    }
}
