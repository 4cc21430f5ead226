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

/** Rates of agents that vary between events. A member survives with the probability exp(-integral of its rate). */
class AgentHazardsTest {
    private static final double NEXT_EVENT = 0;

    private static final String LIVES = """
            agents:
              a:
                count: %d
                states:
                  frailty: -1
                  energy: {initial: 1, derivative: -energy}
                events:
                  - {name: die, rate: "%s", do: remove(self)}
            outputs:
              first: {time_of: die}
            until: 2
            """;

    private static final String EPIDEMIC = """
            agents:
              a:
                count: 300
                states:
                  ill: {initial: id <= 10}
                events:
                  - {name: catch, rate: "(1 + sin(%s))*count(b in a, b.ill)/300", while: not ill, do: ill = 1}
                  - {name: heal, rate: 0.5, while: ill, do: ill = 0}
            outputs:
              cases: {count: catch}
              load: {mean: "count(b in a, b.ill)"}
            until: 12
            """;

    /** The first three give Weibull lifetimes, and the fourth a Gompertz one. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age/2                  | 1
            0.75*sqrt(age)         | 1.414213562
            0.25/sqrt(age)         | 0.707106781
            0.1*exp(1.5*age)       | 1.272369128
            energy                 | 0.864664717
            sin(pi*t)              | 0.636619772
            frailty*(1 - t)        | 0.5
            1e4*exp(-((t - 1.37)/5e-5)^2) | 0.886226925
            """)
    void theShareThatSurvivesIsThatOfTheory(String rate, double hazard) {
        double share = Math.exp(-hazard);

        assertThat(measuresOf(agents(LIVES.formatted(4000, rate)), NEXT_EVENT).get("a"))
                .isCloseTo(4000 * share, within(4 * Math.sqrt(4000 * share * (1 - share))));
    }

    /** With one budget E, a rate of 1 fires at E, and a rate of 2t at its root. */
    @ParameterizedTest
    @CsvSource({"2*age", "2*t"})
    void aVaryingRateSpendsTheSameBudgetAsAConstantOne(String rate) {
        double budget = measuresOf(agents(LIVES.formatted(5, "1")), NEXT_EVENT).get("first");
        Study study = agents(LIVES.formatted(5, rate));

        assertThat(measuresOf(study, NEXT_EVENT).get("first")).isCloseTo(Math.sqrt(budget), within(1e-10));
        assertThat(measuresOf(study, 1.0 / 1024).get("first")).isCloseTo(Math.sqrt(budget), within(2.0 / 1024));
    }

    /** Everyone's age is the time, but only the time is known to be shared. */
    @Tag("long")
    @Test
    void aSharedSeasonGivesTheRunThatEachMembersOwnDoes() {
        Map<String, Double> shared = measuresOf(agents(EPIDEMIC.formatted("t")), NEXT_EVENT);
        Map<String, Double> own = measuresOf(agents(EPIDEMIC.formatted("age")), NEXT_EVENT);

        assertThat(shared.get("cases")).isGreaterThan(100).isEqualTo(own.get("cases"));
        assertThat(shared.get("load")).isCloseTo(own.get("load"), within(1e-4));
    }

    /** All have the same energy, so each one's share of the mean is 1. */
    @Tag("long")
    @Test
    void aRateMayReadAllMembers() {
        Map<String, Double> constant = measuresOf(agents(LIVES.formatted(200, "1")), NEXT_EVENT);
        Map<String, Double> share =
                measuresOf(agents(LIVES.formatted(200, "energy/mean(b in a, b.energy)")), NEXT_EVENT);

        assertThat(share.get("a")).isEqualTo(constant.get("a"));
        assertThat(share.get("first")).isCloseTo(constant.get("first"), within(1e-10));
    }

    @Tag("long")
    @Test
    void aRepeatingRateFiresAsOftenAsItsIntegral() {
        Study study = agents("""
                agents:
                  a:
                    count: 100
                    events:
                      - {name: call, rate: age, do: "record(when, t)"}
                outputs:
                  calls: {count: call}
                until: 10
                """);

        assertThat(measuresOf(study, NEXT_EVENT).get("calls")).isCloseTo(5000, within(4 * Math.sqrt(5000)));
    }
}
