package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.measuresOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.experiments.internal.study.Study;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions on what changes between events, against times that are worked out by hand. */
class AgentCrossingsTest {
    private static final double NEXT_EVENT = 0;

    /** Two agents close a gap of 100 at speeds 3 and 2. */
    private static final String HEAD_ON = """
            space: {plane: [300, 300], wrap: %s}
            agents:
              ships:
                count: 2
                states:
                  x: %d + 100*(id - 1)
                  y: 7
                  vx: if(id == 1, 3, -2)
                events:
                  - {name: sight, when: "any(near(ships, 5))", do: vy = 0}
            outputs:
              seen: {time_of: sight}
              sightings: {count: sight}
            until: 36
            """;

    /** The probe goes along x from (0, 0) at speed 1, and buoys 1 to 3 lie at (10, 3), (20, 3) and (30, 3). */
    private static final String PROBE = """
            tables:
              spike: {points: [[0, 0], [4, 0], [4.00001, 10], [4.00002, 0]]}
            space: {plane: [100, 100]}
            agents:
              buoys:
                count: 3
                states:
                  x: 10*id
                  y: 3
                  charge: {initial: 2*id, derivative: -id^2/10}
              probe:
                count: 1
                states:
                  x: 0
                  y: 0
                  vx: 1
                  energy: {initial: 8, derivative: -0.5}
                  size: {initial: 0, derivative: 0.25}
                  target: {holds: buoys, initial: nearest(buoys)}
                events:
                  - {name: hit, when: "%s", do: vy = 0}
            outputs:
              first: {time_of: hit}
              hits: {count: hit}
            until: 40
            """;

    @ParameterizedTest
    @CsvSource({"false, 20", "true, 250"})
    void twoWhoMeetHeadOnSeeEachOtherAt19OrAtTheNextTickIfTheyAreStillNear(boolean wrap, int start) {
        Study study = agents(HEAD_ON.formatted(wrap, start));

        assertThat(measuresOf(study, NEXT_EVENT)).containsEntry("seen", 19.0).containsEntry("sightings", 2.0);
        assertThat(measuresOf(study, 2)).containsEntry("seen", 20.0).containsEntry("sightings", 2.0);
        assertThat(measuresOf(study, 6)).containsEntry("sightings", 0.0);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            energy <= 0                                                   ~ 16                 ~ 1
            x > 5                                                         ~ 5                  ~ 1
            x >= 5                                                        ~ 5                  ~ 1
            x >= 5 and x <= 5                                             ~ 5                  ~ 1
            x > 0                                                         ~ 0                  ~ 1
            x >= 40                                                       ~ 40                 ~ 1
            x > 1/3 and x < 1/3 + 1e-13                                   ~ 0.3333333333333333 ~ 1
            mod(t, 7) > 6.999999                                          ~ 6.999999           ~ 5
            energy*size > 6                                               ~ 4                  ~ 1
            energy*size >= 8                                              ~ 8                  ~ 1
            (t - 5)^2 <= 0                                                ~ 5                  ~ 1
            (t - 5)^4 <= 0                                                ~ 5                  ~ 1
            energy*size*x > 72                                            ~ 9.211102550927978  ~ 1
            sin(t) > 0.999                                                ~ 1.526071239626163  ~ 7
            sin(pi*t/2) >= 1                                              ~ 1                  ~ 10
            sin(t) >= 1                                                   ~ 1.5707963267948966 ~ 7
            exp(-age) < 0.1                                               ~ 2.302585092994046  ~ 1
            exp(-((t - 17)/1e-6)^2) > exp(-1)                             ~ 16.999999          ~ 1
            exp((t - 30)^2) < exp(4)                                      ~ 28                 ~ 1
            1/(t - 3) > 1e6                                               ~ 3                  ~ 1
            sqrt(t - 9) < 0.001                                           ~ 9                  ~ 1
            tan(t) < -1000                                                ~ 1.5707963267948966 ~ 13
            atan2(energy, -1) < 0                                         ~ 16                 ~ 1
            abs(t - 1/3)^1.5 < 0.008                                      ~ 0.2933333333333333 ~ 1
            atan2(energy, -1) > 3*pi/4                                    ~ 14                 ~ 1
            sin(t - 3)/(t - 3) > sin(1)                                   ~ 2                  ~ 1
            1/(t - 3)^2 > 1e12                                            ~ 2.999999           ~ 1
            1/(t - 3) < -1e6                                              ~ 2.999999           ~ 1
            2^t > 1024                                                    ~ 10                 ~ 1
            abs(energy - 1) < 1e-7                                        ~ 13.9999998         ~ 1
            min(energy, size) >= 2.5                                      ~ 10                 ~ 1
            spike(t) > 5                                                  ~ 4.000005           ~ 1
            any(near(buoys, 5))                                           ~ 6                  ~ 3
            any(near(buoys, 3))                                           ~ 10                 ~ 3
            distance(target) <= 3                                         ~ 10                 ~ 1
            distance(target) < x - 1                                      ~ 6                  ~ 1
            any(near(buoys, x - 1))                                       ~ 6                  ~ 1
            any(b in near(buoys, 5), b.charge < 0)                        ~ 16                 ~ 2
            nearest(buoys).id == 2                                        ~ 15                 ~ 1
            best(b in buoys, b.charge).id == 2                            ~ 4                  ~ 1
            sum(b in top(2, c in buoys, c.charge), b.id) == 3             ~ 5                  ~ 1
            mean(b in buoys, b.charge) < 1.2                              ~ 6                  ~ 1
            min(b in buoys, b.charge) < 0.6                               ~ 6                  ~ 1
            any(near(buoys, 5)) and mean(b in near(buoys, 5), b.x) > x + 1 ~ 6                 ~ 3
            """)
    void aConditionFiresAtItsExactTimesHoweverBriefItIs(String condition, double first, double hits) {
        Map<String, Double> measures = measuresOf(agents(PROBE.formatted(condition)), NEXT_EVENT);

        assertThat(measures.get("first")).isCloseTo(first, within(1e-9));
        assertThat(measures).containsEntry("hits", hits);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            x > 40
            y > 0
            x > t
            energy*size > 8
            sin(t) > 1
            sin(t) > sin(x)
            sin(t)^2 + cos(t)^2 > 1 + 1e-6
            exp(100*t)/(1 + exp(100*t)) > 2
            any(near(buoys, 2.999999999))
            """)
    void aThresholdThatIsOnlyTouchedOrFollowedIsNotPassed(String condition) {
        assertThat(measuresOf(agents(PROBE.formatted(condition)), NEXT_EVENT)).containsEntry("hits", 0.0);
    }

    @Tag("long")
    @Test
    void aGapThatOnlyRoundingMovesDoesNotKeepTheRunAwake() {
        Study study = agents(PROBE.formatted("sin(t)^2 + cos(t)^2 > 1"));

        // One look at it in each 0.01 would be 4,000, and one at each flicker would never end.
        assertThat(measuresOf(study, NEXT_EVENT).get("hits")).isLessThan(4000);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"x <= 0 or x >= 1", "x < 0 or x > 1", "abs(x - 0.5) >= 0.5", "(x - 0.5)^2 > 0.25", "sin(pi*x) < 0"})
    void aBallBouncesBetweenWallsWithoutLosingTime(String atWall) {
        Map<String, Double> measures = measuresOf(agents("""
                space: {plane: [1, 1]}
                agents:
                  ball:
                    count: 1
                    states: {x: 0.25, y: 0, vx: 0.7}
                    events:
                      - {name: bounce, when: "%s", do: vx = -vx}
                auxiliaries:
                  place: sum(b in ball, b.x)
                outputs:
                  bounces: {count: bounce}
                until: 1000
                """.formatted(atWall)), NEXT_EVENT);

        assertThat(measures).containsEntry("bounces", 700.0);
        assertThat(measures.get("place")).isCloseTo(0.25, within(1e-8));
    }

    /** Both must see a collision at one instant, or the first to turn would leave the other untouched. */
    @Tag("long")
    @Test
    void hardDiscsCollideInPairsAndNeverOverlap() {
        Study study = agents("""
                space: {plane: [40, 40], wrap: true}
                states: {overlaps: 0, collisions: 0}
                agents:
                  discs:
                    count: 100
                    states:
                      x: 4*mod(id, 10)
                      y: 4*floor((id - 1)/10)
                      vx: normal(0, 1)
                      vy: normal(0, 1)
                    events:
                      - name: touch
                        when: any(near(discs, 1))
                        priority: 1
                        do: vx += 0
                      - name: collide
                        when: any(near(discs, 1))
                        do: |
                          let other = nearest(discs)
                          let push = min(0, (other.vx - vx)*dx(other) + (other.vy - vy)*dy(other))/distance(other)^2
                          vx += push*dx(other); vy += push*dy(other)
                          other.vx -= push*dx(other); other.vy -= push*dy(other)
                          if push < 0: collisions += 1
                events:
                  - {every: 0.01, do: "overlaps += count(d in discs, any(near(discs, 0.999999, of = d)))"}
                outputs:
                  touches: {count: touch}
                until: 200
                """);

        Map<String, Double> measures = measuresOf(study, NEXT_EVENT);

        assertThat(measures.get("collisions")).isGreaterThan(1000);
        assertThat(measures).containsEntry("overlaps", 0.0).containsEntry("touches", 2 * measures.get("collisions"));
    }

    @Tag("long")
    @Test
    void oneWhoSuddenlyGoesFasterThanAnyoneBeforeIsStillSeen() {
        Study study = agents("""
                space: {plane: [1000, 1000], wrap: true}
                agents:
                  posts:
                    count: 400
                    states: {x: "50*mod(id, 20)", y: 50*floor((id - 1)/20)}
                    events:
                      - {name: sight, when: "any(near(dart, 1))", do: "record(seen, t)"}
                  dart:
                    count: 1
                    states: {x: 25, y: 0, vx: 0.001}
                    events:
                      - {at: 1, do: vx = 1000}
                outputs:
                  sightings: {count: sight}
                until: 2
                """);

        assertThat(measuresOf(study, NEXT_EVENT)).containsEntry("sightings", 20.0);
    }

    @Tag("long")
    @Test
    void aGuardAnOutputAndARateFollowTheirSwitches() {
        Study study = agents("""
                auxiliaries:
                  open: mod(t, 10) < 2.5
                events:
                  - {name: wait, after: 2, while: open, do: "record(waited, t)"}
                  - {name: call, rate: 400*open, do: "record(inside, open)"}
                outputs:
                  share: {mean: open}
                  calls: {count: call}
                until: 100
                """);

        Map<String, Double> measures = measuresOf(study, NEXT_EVENT);

        assertThat(measures.get("share")).isCloseTo(0.25, within(1e-12));
        assertThat(measures.get("waited")).isCloseTo(47, within(1e-12));
        assertThat(measures).containsEntry("inside", 1.0);
        assertThat(measures.get("calls")).isCloseTo(10_000, within(400.0));
    }

    @Tag("long")
    @Test
    void aRadiusThatGrowsOnAGridTakesInEachRingOnTime() {
        Study study = agents("""
                space: {grid: [21, 21]}
                agents:
                  fire:
                    count: 1
                    states: {x: 10, y: 10}
                    events:
                      - {name: wide, when: "count(near(cells, age/3)) >= 48", do: "record(cells_then, count(near(cells, age/3)))"}
                outputs:
                  wide_at: {time_of: wide}
                until: 20
                """);

        assertThat(measuresOf(study, NEXT_EVENT)).containsEntry("wide_at", 9.0).containsEntry("cells_then", 48.0);
    }

    @Tag("long")
    @Test
    void anOutputOverPassingNeighboursIsAveragedExactly() {
        Study study = agents(PROBE.formatted("x > 1").replace("outputs:", """
                        auxiliaries:
                          met: sum(p in probe, max(b in near(buoys, 5, of = p), b.id, else = 0))
                        outputs:
                          level: {mean: met}\
                        """));

        // Buoys 1, 2 and 3 are each within reach for 8 of the 40.
        assertThat(measuresOf(study, NEXT_EVENT).get("level")).isCloseTo(1.2, within(1e-9));
    }

    @Tag("long")
    @Test
    void aFixedStepChecksOnItsTicksOnly() {
        Study study = agents(PROBE.formatted("sin(t) > 0.999"));

        // Of the multiples of 0.5 up to 40, 14 is 0.137 from a peak, and only 33 is within acos(0.999) = 0.0447.
        assertThat(measuresOf(study, 0.5)).containsEntry("first", 33.0).containsEntry("hits", 1.0);
    }
}
