package dualclock.agents.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dualclock.agents.EveryClock;
import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistantPatternTest {
    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void aDistantStillLifeAddsNoChangeToAPattern(Clock clock) {
        assertThat(changesOf(clock, "xx..........xxx", "xx..........x..", ".............x."))
                .isEqualTo(changesOf(clock, "............xxx", "............x..", ".............x."));
    }

    private static List<Double> changesOf(Clock clock, String... rows) {
        Model life = GridModel.of(20, 10, "life", GridModel.Neighbourhood.MOORE, false, 1, null, List.of(rows), null);
        return EveryClock.resultsOf(Run.of(life, 4), clock).get("changes");
    }
}
