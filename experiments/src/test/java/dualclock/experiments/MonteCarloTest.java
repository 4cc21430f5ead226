package dualclock.experiments;

import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.random.Triangular;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

/** The profit model of Sokolowski and Banks, Modeling and Simulation Fundamentals (2010). */
class MonteCarloTest {
    private static final Model PROFIT = sim -> {
        double price = new Triangular(50, 55, 70).draw(sim.stream("price"));
        double sales = new Triangular(2000, 2440, 3000).draw(sim.stream("sales"));
        double variable = new Triangular(50000, 55200, 65000).draw(sim.stream("variable"));
        double fixed = new Triangular(10000, 14000, 20000).draw(sim.stream("fixed"));
        sim.measure("profit", () -> price * sales - variable - fixed);
    };

    @Test
    void profitHasItsExactMeanAndDeviation() {
        DescriptiveStatistics profit = new DescriptiveStatistics(LongStream.rangeClosed(1, 100_000)
                .mapToDouble(number -> Run.of(PROFIT, 1)
                        .replication(number)
                        .under(Clock.nextEvent())
                        .measure("profit"))
                .toArray());

        Studies.assertMean(profit, 73_266.67);
        Studies.assertDeviation(profit, 16_375.56);
    }
}
