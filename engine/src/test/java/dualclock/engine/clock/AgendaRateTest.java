package dualclock.engine.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dualclock.engine.Model;
import dualclock.engine.Rate;
import dualclock.engine.clock.Conventions.Rates;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.random.StreamKeys;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class AgendaRateTest {
    /** Members who give birth and die at rates. The death rate is shared. */
    private static final class Population {
        final double birthRate;
        final AgentAgenda.Rates births;
        final AgentAgenda.Rates deaths;

        Population(Crowd crowd, int founders, double birthRate, double deathRate) {
            this.birthRate = birthRate;
            births = crowd.agenda.rates(
                    crowd.event("birth", (slot, key) -> start(crowd.add(StreamKeys.derive(key, 0)))));
            deaths = crowd.agenda.rates(crowd.event("death", (slot, key) -> crowd.remove(slot)));
            deaths.setShared(deathRate);
            for (int i = 0; i < founders; i++) {
                start(crowd.add());
            }
            crowd.sim.measure("size", crowd.roster::size);
        }

        void start(int slot) {
            births.start(slot);
            births.set(slot, birthRate);
            deaths.start(slot);
            deaths.set(slot, 1);
        }
    }

    /** The same with ordinary rates. */
    private static Model ordinaryPopulation(int founders, double birthRate, double deathRate) {
        return sim -> {
            int[] size = {0};
            Runnable[] add = new Runnable[1];
            add[0] = () -> {
                size[0]++;
                Rate birth = sim.rate("birth", add[0]).repeatedly(birthRate);
                Rate[] death = new Rate[1];
                death[0] = sim.rate("death", () -> {
                            size[0]--;
                            birth.cancel();
                            death[0].cancel();
                        })
                        .repeatedly(deathRate);
            };
            for (int i = 0; i < founders; i++) {
                add[0].run();
            }
            sim.measure("size", () -> size[0]);
        };
    }

    private static Model population(int founders, double birthRate, double deathRate) {
        return Crowd.model(crowd -> new Population(crowd, founders, birthRate, deathRate));
    }

    private static AgentAgenda.Rates constantRates(Crowd crowd, int members, double rate) {
        AgentAgenda.Rates rates = crowd.agenda.rates(crowd.event("click", (slot, key) -> {}));
        for (int i = 0; i < members; i++) {
            int slot = crowd.add();
            rates.start(slot);
            rates.set(slot, rate);
        }
        return rates;
    }

    private static Clock fixedStep(double step, Rates rule) {
        return new Clock.FixedStep(step, Conventions.DEFAULT.with(rule));
    }

    @Test
    void aYuleProcessGrowsExponentiallyAndByCompoundInterestAtAStep() {
        Run run = Run.of(population(10, 0.5, 0), 2);
        SampleMean.of("size", run, Clock.nextEvent(), 1000).isWithinFourStandardErrorsOf(10 * Math.E);
        SampleMean.of("size", run, Clock.fixedStep(0.5), 1000).isWithinFourStandardErrorsOf(10 * Math.pow(1.25, 4));
    }

    @Test
    void aSlotThatIsUsedAgainGivesItsNewMemberAFreshStart() {
        SampleMean.of("size", Run.of(population(20, 1, 1.2), 3), Clock.nextEvent(), 500)
                .isWithinFourStandardErrorsOf(20 * Math.exp(-0.2 * 3));
    }

    /** Three full steps of 0.25 and a last one of 0.1, at rate 2. */
    @ParameterizedTest
    @CsvSource({"BATCH, 1.7", "BERNOULLI, 1.7", "EXPONENTIAL, 1.361677"})
    void eachRuleHasItsProbabilityAlsoOnAShortLastStep(Rates rule, double mean) {
        int members = 20_000;
        Counts counts = Run.of(Crowd.model(crowd -> constantRates(crowd, members, 2)), 0.85)
                .under(fixedStep(0.25, rule))
                .counts();
        assertThat((double) counts.events()).isCloseTo(members * mean, within(4 * Math.sqrt(members * mean)));
        assertThat(counts.trials()).isEqualTo(4L * members);
        assertThat(counts.cutOffs()).isZero();
    }

    @Test
    void aProbabilityAboveOneIsCutOffAndCounted() {
        Counts counts = Run.of(Crowd.model(crowd -> constantRates(crowd, 5, 3)), 4)
                .under(fixedStep(1, Rates.BERNOULLI))
                .counts();
        assertThat(counts).isEqualTo(new Counts(20, 4, 0, 20, 20, 0, 0));
    }

    @Test
    void aBatchFiresOnTheTickThatFollowsThePairedNextEventFiring() {
        Run run = Run.of(Crowd.model(crowd -> constantRates(crowd, 20, 1.5)), 5);
        assertThat(Clocks.trace(run, Clock.fixedStep(0.25)).stream().map(it -> it.owner() + " " + it.time()))
                .containsExactlyInAnyOrderElementsOf(Clocks.trace(run, Clock.nextEvent()).stream()
                        .map(it -> it.owner() + " " + Math.ceil(it.time() * 4) / 4)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aGatheredFiringIsDroppedOnceEitherFactorIsZero(boolean shared) {
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Rates[] rates = new AgentAgenda.Rates[1];
            rates[0] = crowd.agenda.rates(crowd.event("once", (slot, key) -> {
                if (shared) {
                    rates[0].setShared(0);
                } else {
                    rates[0].set(slot, 0);
                }
            }));
            rates[0].start(crowd.add());
            rates[0].set(0, 100);
        });
        assertThat(Clocks.times(model, 3, Clock.fixedStep(1))).containsExactly(1.0);
    }

    /** The factor is 2 until time 1, 0 until 2, and 0.5 until 4, so its integral is 3. */
    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aSharedFactorChangesTheTimeAndKeepsAllProgress(Clock clock) {
        Model varying = Crowd.model(crowd -> {
            AgentAgenda.Rates rates = constantRates(crowd, 1000, 1);
            rates.setShared(2);
            crowd.sim.timer("off", () -> rates.setShared(0)).at(1);
            crowd.sim.timer("on", () -> rates.setShared(0.5)).at(2);
        });
        long events = Run.of(varying, 4).under(clock).counts().events() - 2;
        assertThat((double) events).isCloseTo(3000, within(4 * Math.sqrt(3000)));
        assertThat(events)
                .isEqualTo(Run.of(Crowd.model(crowd -> constantRates(crowd, 1000, 1)), 3)
                        .under(clock)
                        .counts()
                        .events());
    }

    @Test
    void aSharedFactorMayRangeOverManyOrdersOfMagnitude() {
        Model swinging = Crowd.model(crowd -> {
            AgentAgenda.Rates rates = constantRates(crowd, 5, 1e-20);
            rates.setShared(1e20);
            double[] factor = {1e20};
            crowd.sim
                    .timer("swing", () -> {
                        factor[0] = 1 / factor[0];
                        for (int slot = 0; slot < 5; slot++) {
                            rates.set(slot, 1 / factor[0]);
                        }
                        rates.setShared(factor[0]);
                    })
                    .every(1);
        });
        List<Double> steady = Clocks.times(Crowd.model(crowd -> constantRates(crowd, 5, 1)), 6, Clock.nextEvent());
        List<Firing> clicks = Clocks.trace(Run.of(swinging, 6), Clock.nextEvent()).stream()
                .filter(it -> it.event().equals("click"))
                .toList();
        assertThat(clicks).hasSameSizeAs(steady);
        for (int i = 0; i < clicks.size(); i++) {
            assertThat(clicks.get(i).time()).isCloseTo(steady.get(i), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aRateThatIsStartedAgainDrawsANewBudget(Clock clock) {
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Rates rates = constantRates(crowd, 1000, 1);
            crowd.agenda.every(
                    crowd.event("restart", 1, (slot, key) -> {
                        rates.cancel(slot);
                        rates.start(slot);
                        rates.set(slot, 1);
                    }),
                    0.25);
        });
        long clicks = Run.of(model, 3).under(clock).counts().events() - 12_000;
        assertThat((double) clicks).isCloseTo(3000, within(4 * Math.sqrt(3000)));
    }

    @Test
    void aModelThatSpendsTheBudgetsItselfGetsTheSameFirings() {
        Model solving = Crowd.model(crowd -> {
            AgentAgenda.Rates[] rates = new AgentAgenda.Rates[1];
            AgentAgenda.Action plan =
                    (slot, key) -> rates[0].dueAt(slot, crowd.sim.now() + rates[0].budgetOf(slot) / 2);
            rates[0] = crowd.agenda.rates(crowd.event("click", plan));
            for (int i = 0; i < 40; i++) {
                rates[0].start(crowd.add());
                plan.fire(i, 0);
            }
        });
        Model plain = Crowd.model(crowd -> constantRates(crowd, 40, 2));
        assertThat(Clocks.trace(Run.of(solving, 2), Clock.nextEvent()))
                .isNotEmpty()
                .isEqualTo(Clocks.trace(Run.of(plain, 2), Clock.nextEvent()));
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void onlyARateAboveZeroMakesARunRandom(Clock clock) {
        List<Outcome.Chance> chances = new ArrayList<>();
        for (double rate : new double[] {0, 1e-9}) {
            chances.add(Run.of(Crowd.model(crowd -> constantRates(crowd, 3, rate)), 1)
                    .under(clock)
                    .chance());
        }
        assertThat(chances).containsExactly(Outcome.Chance.NONE, Outcome.Chance.DRAWS);
    }

    @Test
    void ratesTooFastForTheTimeToTellApartGoByLot() {
        Model model = Crowd.model(crowd -> {
            double[] winner = {0};
            AgentAgenda.Rates[] rates = new AgentAgenda.Rates[1];
            rates[0] = crowd.agenda.rates(crowd.event("win", (slot, key) -> {
                winner[0] = slot;
                rates[0].setShared(0);
            }));
            rates[0].start(crowd.add());
            rates[0].start(crowd.add());
            crowd.agenda.every(crowd.event("go", (slot, key) -> rates[0].set(slot, 1e30)), 1);
            crowd.sim.measure("winner", () -> winner[0]);
        });
        SampleMean.of("winner", Run.of(model, 1.5), Clock.nextEvent(), 200).isWithinFourStandardErrorsOf(0.5);
    }

    @Test
    void badRatesAreRefusedByName() {
        assertThatThrownBy(() -> Run.of(Crowd.model(crowd -> constantRates(crowd, 1, -1)), 1)
                        .under(Clock.nextEvent()))
                .hasMessageContainingAll("click", "finite and 0 or more");
        assertThatThrownBy(() -> Run.of(Crowd.model(crowd -> constantRates(crowd, 1, 1e12)), 1)
                        .under(Clock.fixedStep(1)))
                .hasMessageContainingAll("click", "more than 20,000,000 events");
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "BATCH, SHUFFLED, ALIGNED",
        "BATCH, FIXED, RANDOM",
        "BERNOULLI, SHUFFLED, RANDOM",
        "BERNOULLI, FIXED, ALIGNED",
        "EXPONENTIAL, SHUFFLED, ALIGNED"
    })
    void birthsAndDeathsAgreeWithOrdinaryRates(Rates rule, Conventions.Order order, Conventions.Phase phase) {
        Clock clock = new Clock.FixedStep(
                0.4, Conventions.DEFAULT.with(rule).with(order).with(phase));
        SummaryStatistics columns = SampleMean.of("size", Run.of(population(10, 1.5, 1), 3), clock, 20_000)
                .runs();
        SummaryStatistics objects = SampleMean.of("size", Run.of(ordinaryPopulation(10, 1.5, 1), 3), clock, 20_000)
                .runs();
        assertThat(columns.getMean())
                .isCloseTo(
                        objects.getMean(),
                        within(4 * Math.sqrt((columns.getVariance() + objects.getVariance()) / 20_000)));
    }
}
