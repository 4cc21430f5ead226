package dualclock.experiments;

import static dualclock.experiments.Dualclock.combat;
import static dualclock.experiments.Dualclock.run;
import static dualclock.experiments.Studies.NEXT_EVENT;
import static dualclock.experiments.Studies.assertMean;
import static dualclock.experiments.Studies.many;
import static dualclock.experiments.Studies.once;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.experiments.internal.study.Study;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The shipped scenarios, which are after A. Alrowaie (2011), against values that were worked out by hand. */
class CombatScenarioTest {
    private static final int RUNS = 2000;

    @ParameterizedTest
    @CsvSource({
        "clamp, 0, 833.333333",
        "clamp, 0.5, 833.5",
        "clamp, 1, 834",
        "clamp, 1.3, 834.6",
        "overshoot, 1, 833",
        "overshoot, 1.5, NaN",
        "overshoot, 2, NaN"
    })
    void oneWaypointIsReachedAtATickOrSwungAboutForEver(String movement, double step, double tripTime) {
        assertThat(once(study("one-waypoint", "fixed_step.movement=" + movement, "until=5000"), step, "blue.trip_time"))
                .isCloseTo(tripTime, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0", "60", "10", "1", "0.1"})
    void overFourWaypointsEachLegIsRoundedUpToATick(double step) {
        double[] legs = {
            Math.hypot(6600, 800) / 32, Math.hypot(500, 5600) / 8, Math.hypot(5200, 500) / 8, Math.hypot(900, 4500) / 8
        };
        double expected = Arrays.stream(legs)
                .map(leg -> step == NEXT_EVENT ? leg : step * Math.ceil(leg / step))
                .sum();

        assertThat(once(study("four-waypoints"), step, "blue.trip_time")).isCloseTo(expected, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "inspect-then-meet, 0, 0.5, 0.5",
        "inspect-then-meet, 20, 0, 0",
        "inspect-then-meet, 10, 0, 0",
        "inspect-then-meet, 1, 0.5, 0.5",
        "ordering, 0, 0.5, 0.5",
        "ordering, 10, 1, 0",
        "ordering, 5, 1, 0",
        "ordering, 0.5, 0.5, 0.5",
        "skipping, 0, 1, 0",
        "skipping, 0.1, 1, 0",
        "skipping, 0.5, 0.5, 0.5",
        "skipping, 1, 0.5, 0.5",
        "skipping, 1.5, 0.5, 0.5",
        "skipping, 2, 0.5, 0.5",
        "skipping, 4, 0.5, 0.5",
        "skipping, 2.5, 0, 0",
        "skipping, 3, 0, 0",
        "skipping, 3.17, 1, 0"
    })
    void whoIsLostDependsOnTheStep(String scenario, double step, double blue, double red) {
        int runs = blue == 0.5 ? 1000 : 50;

        assertMean(many(study(scenario), step, "blue.losses", runs), blue);
        assertMean(many(study(scenario), step, "red.losses", runs), red);
    }

    @ParameterizedTest
    @CsvSource({"30, 0.49663", "33, 0.55648", "36, 0.60914", "45, 0.73224", "60, 0.85716"})
    @Tag("long")
    void aLongerSensorWinsMoreOften(int range, double losses) {
        assertMean(
                many(study("sensor-range", "units.2.sensor.range=" + range), NEXT_EVENT, "blue.losses", 5 * RUNS),
                losses);
    }

    /** The ticks of step 3 find the two 56 and 20 apart, so every range between those is the same. */
    @Test
    void aCoarseStepMakesAStaircaseOfThat() {
        assertThat(many(study("sensor-range", "units.2.sensor.range=30"), 3, "blue.losses", 200)
                        .getValues())
                .containsExactly(many(study("sensor-range", "units.2.sensor.range=45"), 3, "blue.losses", 200)
                        .getValues());
    }

    @ParameterizedTest
    @CsvSource({"0, 104", "3, 105", "9, 108", "10, 110"})
    void aSharpSensorDetectsAtTheNextTick(double step, double time) {
        assertThat(once(study("sensor-type"), step, "sharp.first_detection")).isCloseTo(time, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0, 9.0173", "0.5, 9.4719", "1, 10.0274", "2, 11.1410", "5, 14.6875", "10, 20"})
    @Tag("long")
    void aRingedSensorDetectsLaterWithEveryStep(double step, double mean) {
        assertMean(many(study("sensor-type", "until=60"), step, "ringed.first_detection", 5 * RUNS), mean);
    }

    @Test
    void itsSpreadUnderNextEventIsKnownToo() {
        Studies.assertDeviation(many(study("sensor-type"), NEXT_EVENT, "ringed.first_detection", 5 * RUNS), 7.155);
    }

    @Test
    void aStepThatIsRightByLuckIsNotTheSafeStep(@TempDir Path folder) {
        JsonNode result =
                run("compare", combat("skipping"), "--json --out", folder).json();

        assertThat(result.at("/measures/red.first_detection/reference/mean").asDouble())
                .isCloseTo(63.32, within(1e-9));
        assertThat(result.at("/measures/blue.losses/steps/1/verdict").asString())
                .isEqualTo("safe");
        assertThat(result.get("safe_step").asDouble()).isEqualTo(0.1);
        assertThat(result.get("causes")
                        .valueStream()
                        .map(cause -> cause.get("kind").asString()))
                .containsExactly("merged", "skipped", "skipped", "merged");
    }

    @Test
    void withARandomPhaseTheyPassUnseenAsOftenAsTheContactFitsBetweenTicks() {
        assertMean(many(study("skipping", "fixed_step.phase=random"), 4, "red.detections", RUNS), 1 - 0.66);
    }

    /** The chord of a pass is 28 sqrt(1 - u^2) for a uniform u, so a stride s of 28 or more finds (pi/4) 28/s of them. */
    @Test
    void theSearcherFindsFewerAsTheStepGrowsAndAllAsItShrinks() {
        Study search = study("search");
        double all = many(search, NEXT_EVENT, "searcher.detections", 500).getMean();
        DescriptiveStatistics coarse = many(search, 8, "searcher.detections", 500);

        assertMean(coarse, all * Math.PI / 8);
        assertThat(many(search, 16, "searcher.detections", 500).getMean()).isLessThan(coarse.getMean());
        assertMean(many(search, 1, "searcher.detections", 500), all);
    }

    private static Study study(String name, String... changes) {
        return Studies.read(combat(name), changes);
    }
}
