package dualclock.experiments;

import static dualclock.experiments.AgentStudies.agents;
import static dualclock.experiments.AgentStudies.assertSameMean;
import static dualclock.experiments.AgentStudies.measuresOf;
import static dualclock.experiments.AgentStudies.sample;
import static dualclock.experiments.AgentStudies.study;
import static dualclock.experiments.Studies.NEXT_EVENT;
import static dualclock.experiments.Studies.assertDeviation;
import static dualclock.experiments.Studies.assertMean;
import static dualclock.experiments.Studies.compare;
import static dualclock.experiments.Studies.equations;
import static dualclock.experiments.Studies.many;
import static dualclock.experiments.Studies.once;
import static dualclock.experiments.Studies.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dualclock.engine.clock.Clock;
import dualclock.experiments.internal.study.Study;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Agent models whose answers follow from theory. */
class AgentKnownAnswersTest {
    private static final String BIRTHS = """
            agents:
              cell:
                count: 10
                events: [{name: divide, rate: 0.5, do: create(cell)}]
            until: 2
            """;

    @Test
    void aYuleProcessHasItsMeanAndDeviation() {
        DescriptiveStatistics sizes = many(agents(BIRTHS), NEXT_EVENT, "cell", 4000);

        assertMean(sizes, 10 * Math.E);
        assertDeviation(sizes, Math.sqrt(10 * Math.E * (Math.E - 1)));
    }

    @ParameterizedTest
    @CsvSource({"batch, 1.25", "bernoulli, 1.25", "exponential, 1.2211992169"})
    void atAStepItGrowsByAFactorEachTick(String rates, double factor) {
        assertMean(many(agents(BIRTHS, "fixed_step.rates=" + rates), 0.5, "cell", 4000), 10 * Math.pow(factor, 4));
    }

    @Test
    void itsRunsArePairedSoAFineStepMostlyGivesTheSameBirths() {
        double[] exact = many(agents(BIRTHS), NEXT_EVENT, "cell", 200).getValues();
        double[] stepped = many(agents(BIRTHS), 1e-4, "cell", 200).getValues();

        assertThat(IntStream.range(0, 200).filter(run -> exact[run] == stepped[run]))
                .hasSizeGreaterThan(190);
    }

    @ParameterizedTest
    @ValueSource(doubles = {NEXT_EVENT, 2})
    void aWalkersSquaredDistanceGrowsByOneAndAHalf(double step) {
        Study study = agents("""
                space: {grid: [101, 101]}
                agents:
                  walker:
                    count: 400
                    states: {x: {initial: 50}, y: {initial: 50}}
                    events: [{rate: 1, do: "move_to(one(near(cells, 1)))"}]
                auxiliaries:
                  squared: mean(w in walker, (w.x - 50)^2 + (w.y - 50)^2)
                until: 10
                """);

        assertMean(many(study, step, "squared", 60), 15);
    }

    @Test
    void threeVotersOfTenWinThreeTimesInTen() {
        Study study = agents("""
                space: {graph: {generate: complete, nodes: 10}}
                agents:
                  voter:
                    states: {agrees: {initial: id <= 3}}
                    events:
                      - rate: 1
                        do: agrees = one(linked(voter)).agrees
                events:
                  - when: mod(count(v in voter, v.agrees), 10) == 0
                    do: stop()
                auxiliaries:
                  won: count(v in voter, v.agrees) == 10
                until: 1000
                """);

        assertMean(many(study, NEXT_EVENT, "won", 4000), 0.3);
    }

    @Test
    void aWellMixedEpidemicIsTheGillespieModelOfItsCounts() {
        Study each = agents("""
                agents:
                  person:
                    count: 60
                    states: {health: {initial: "if(id <= 3, ill, well)", values: [well, ill, immune]}}
                    events:
                      - name: catch
                        while: health == well
                        rate: 2*count(p in person, p.health == ill)/count(person)
                        do: health = ill
                      - {name: recover, while: health == ill, after: exponential(1), do: health = immune}
                auxiliaries:
                  cases: count(p in person, p.health == ill)
                outputs: {peak: {max: cases}, load: {mean: cases}, caught: {count: catch}}
                until: 4
                warmup: 1
                """);
        Study counts = equations("""
                states: {well: {initial: 57}, cases: {initial: 3}}
                events:
                  - {name: catch, rate: 2*well*cases/60, set: {well: well - 1, cases: cases + 1}}
                  - {name: recover, rate: cases, set: {cases: cases - 1}}
                outputs: {peak: {max: cases}, load: {mean: cases}, caught: {count: catch}}
                until: 4
                warmup: 1
                """);
        Map<String, DescriptiveStatistics> ours = sample(each, NEXT_EVENT, 2000);
        Map<String, DescriptiveStatistics> theirs = sample(counts, NEXT_EVENT, 2000);

        List.of("cases", "peak", "load", "caught").forEach(name -> assertSameMean(ours.get(name), theirs.get(name)));
    }

    @Test
    void immigrantsWhoStayAFixedTimeArePoisson() {
        Study study = agents("""
                events: [{rate: 5, do: create(guest)}]
                agents:
                  guest:
                    events:
                      - after: 3
                        do: |
                          record(stay, age)
                          remove(self)
                until: 10
                """);
        Map<String, DescriptiveStatistics> values = sample(study, NEXT_EVENT, 2000);

        assertMean(values.get("guest"), 15);
        assertDeviation(values.get("guest"), Math.sqrt(15));
        assertThat(values.get("stay").getMean()).isCloseTo(3, within(1e-9));
        assertThat(once(study, 2, "stay")).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"segregation", "flocking", "wolves-and-sheep"})
    void aModelOfTurnsIsTheSameRunUnderEveryStepThatDividesATurn(String example) {
        Study study = read(Dualclock.ROOT.resolve("examples/agents/" + example + ".yaml"), "until=15");
        Map<String, Double> exact = measuresOf(study, NEXT_EVENT);

        assertThat(measuresOf(study, 1)).isEqualTo(exact);
        assertThat(measuresOf(study, 0.2)).isEqualTo(exact);
        assertThat(study.run().sampleEvery(0.37).under(Clock.nextEvent()).measures())
                .isEqualTo(exact);
    }

    @ParameterizedTest
    @CsvSource({"shuffled, 0.5, true", "shuffled, 0.4, false", "fixed, 0.5, false"})
    void onlyAStepThatRepeatsTheReferenceIsKnownToBeExact(String order, double step, boolean isExact) {
        Study study = agents("""
                agents:
                  coin:
                    count: 3
                    states: {heads: {initial: 0}}
                    events: [{every: 1.5, do: heads += chance(0.5)}, {after: 2, do: heads += 1}]
                auxiliaries:
                  total: sum(c in coin, c.heads)
                until: 6
                replications: 30
                """, "fixed_step.order=" + order, "steps=" + step, "measures=total");

        assertThat(compare(study, 1)
                        .measures()
                        .get(0)
                        .steps()
                        .get(0)
                        .sampleLimits()
                        .neverVaried())
                .isEqualTo(!isExact);
    }
}
