package dualclock.agents.queue;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.random.Exponential;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each known value is the mean of 4,000 runs of an independent program. */
class TollPlazaTest {
    @ParameterizedTest
    @CsvSource({
        " 9, 15.40, 15.62, 18.03, 38.86",
        "10, 2.26,  2.41,  4.20,  26.64",
        "11, 0.481, 0.484, 0.547, 14.33",
        "12, 0.346, 0.348, 0.366, 3.09",
        "13, 0.299, 0.301, 0.311, 0.554"
    })
    @Tag("long")
    void timeInSystemIsAsKnownUnderEachClock(int booths, double nextEvent, double fine, double middle, double coarse) {
        QueueModel plaza = QueueModel.of(new Arrivals.AtRate(40), new Service.Drawn(new Exponential(0.25)))
                .withServers(booths)
                .withLines(QueueModel.Lines.SHORTEST);
        Run run = Run.of(plaza, 300);
        Estimates.of(run, Clock.nextEvent(), 100).agree("time_in_system", nextEvent, 4000);
        Estimates.of(run, Clock.fixedStep(0.001), 100).agree("time_in_system", fine, 4000);
        Estimates.of(run, Clock.fixedStep(0.01), 100).agree("time_in_system", middle, 4000);
        Estimates.of(run, Clock.fixedStep(0.1), 100).agree("time_in_system", coarse, 4000);
    }
}
