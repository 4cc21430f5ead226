package dualclock.agents.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dualclock.agents.EveryClock;
import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OtherEventsTest {
    /** With little room, the order of an arrival and a departure in one tick decides who balks. */
    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void eventsBesideAQueueLeaveItAsItIs(Clock clock) {
        QueueModel queue = QueueModel.of(new Arrivals.AtRate(0.9), new Service.AtRate(0.5))
                .withServers(2)
                .withCapacity(3);
        Model among = sim -> {
            sim.atRate("rain", 1, () -> {});
            sim.every("bell", 1, () -> {});
            queue.start(sim);
        };

        assertThat(EveryClock.resultsOf(Run.of(among, 100), clock))
                .isEqualTo(EveryClock.resultsOf(Run.of(queue, 100), clock));
    }
}
