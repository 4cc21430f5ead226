package dualclock.engine.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dualclock.engine.Model;
import dualclock.engine.Timer;
import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.clock.Conventions.Phase;
import dualclock.engine.clock.Conventions.Reaction;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.random.StreamKeys;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgendaOrderTest {
    private static final AgentAgenda.Action NOTHING = (slot, key) -> {};

    /** Members who, at each whole time, may breed, kill another, raise a flag or set an alarm. */
    private static final class Herd {
        final Crowd crowd;
        final List<String> log;
        final AgentAgenda.Timers alarms;
        final AgentAgenda.Conditions flags;

        Herd(Crowd crowd, int laterPriority, List<String> log) {
            this.crowd = crowd;
            this.log = log;
            alarms = crowd.agenda.timers(crowd.event("alarm", laterPriority, this::ring));
            flags = crowd.agenda.conditions(crowd.event("flag", laterPriority, this::lowerFlag));
            crowd.agenda.every(crowd.event("act", this::act), 1);
            crowd.agenda.every(crowd.event("look", laterPriority, (slot, key) -> note("look", slot, key)), 2);
            crowd.addMany(100);
        }

        void act(int slot, long key) {
            note("act", slot, key);
            int other = crowd.roster.memberAt((int) (Crowd.uniform(key, 2) * crowd.roster.size()));
            switch ((int) (Crowd.uniform(key, 1) * 5)) {
                case 0 -> crowd.add(StreamKeys.derive(key, 0));
                case 1 -> crowd.remove(other);
                case 2 -> flags.set(other, true);
                default -> alarms.at(other, crowd.sim.now() + Math.floor(3 * Crowd.uniform(key, 3)));
            }
        }

        void ring(int slot, long key) {
            note("alarm", slot, key);
            if (Crowd.uniform(key, 1) < 0.5) {
                alarms.at(slot, crowd.sim.now() + Math.floor(2 * Crowd.uniform(key, 2)));
            }
        }

        void lowerFlag(int slot, long key) {
            note("flag", slot, key);
            flags.set(slot, false);
        }

        void note(String event, int slot, long key) {
            log.add(crowd.sim.now() + " " + event + " " + crowd.roster.idOf(slot) + " " + key);
        }
    }

    private static List<String> herdLog(int laterPriority, Clock clock) {
        List<String> log = new ArrayList<>();
        Run.of(Crowd.model(crowd -> new Herd(crowd, laterPriority, log)), 12).under(clock);
        return log;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void wholeTimesGiveTheSameFiringsInTheSameOrderUnderBothClocks(int laterPriority) {
        List<String> reference = herdLog(laterPriority, Clock.nextEvent());
        assertThat(reference).hasSizeGreaterThan(1000);
        for (double step : new double[] {1, 0.5, 0.1}) {
            assertThat(herdLog(laterPriority, Clock.fixedStep(step))).isEqualTo(reference);
        }
    }

    static Stream<Clock> unshuffledClocks() {
        List<Clock> clocks = new ArrayList<>();
        for (double step : new double[] {0.1, 0.3, 1.1}) {
            for (Reaction reaction : Reaction.values()) {
                for (Phase phase : Phase.values()) {
                    clocks.add(new Clock.FixedStep(
                            step,
                            Conventions.DEFAULT.with(Order.FIXED).with(reaction).with(phase)));
                }
            }
        }
        return clocks.stream();
    }

    /** A beat flips a flag. The flag sets off an alarm at once or later, and that lowers the next member's flag. */
    @ParameterizedTest
    @MethodSource("unshuffledClocks")
    void inFixedOrderTheTraceAndTheCountsAreThoseOfOrdinaryEvents(Clock clock) {
        int members = 12;
        Model objects = sim -> {
            BitSet raised = new BitSet();
            Timer[] alarms = new Timer[members];
            forEach(
                    members,
                    i -> sim.timer("beat", () -> raised.flip(i)).of(i + 1).every(0.5));
            forEach(
                    members,
                    i -> alarms[i] = sim.timer("alarm", () -> raised.clear((i + 1) % members))
                            .of(i + 1));
            forEach(
                    members,
                    i -> sim.when("flag", () -> raised.get(i), () -> alarms[i].after(0.35 * (i % 3)))
                            .of(i + 1));
            forEach(
                    members,
                    i -> sim.timer("own beat", () -> raised.set(i))
                            .of(i + 1)
                            .priority(-1)
                            .every(0.2 + i / 4.0));
        };
        Model columns = Crowd.model(crowd -> {
            BitSet raised = new BitSet();
            crowd.agenda.every(crowd.event("beat", (slot, key) -> raised.flip(slot)), 0.5);
            AgentAgenda.Timers alarms =
                    crowd.agenda.timers(crowd.event("alarm", (slot, key) -> raised.clear((slot + 1) % members)));
            AgentAgenda.Conditions flags = crowd.agenda.conditions(crowd.event(
                    "flag", (slot, key) -> alarms.at(slot, crowd.sim.now() + 0.35 * (slot % 3))));
            AgentAgenda.Timers beats =
                    crowd.agenda.timers(crowd.event("own beat", -1, (slot, key) -> raised.set(slot)));
            for (int i = 0; i < members; i++) {
                beats.every(crowd.add(), 0.2 + i / 4.0);
            }
            crowd.onCheck = () -> forEach(members, slot -> flags.set(slot, raised.get(slot)));
        });
        assertThat(Clocks.trace(Run.of(columns, 5), clock)).isEqualTo(Clocks.trace(Run.of(objects, 5), clock));
        assertThat(Run.of(columns, 5).under(clock).counts())
                .isEqualTo(Run.of(objects, 5).under(clock).counts());
    }

    private static void forEach(int count, IntConsumer action) {
        for (int i = 0; i < count; i++) {
            action.accept(i);
        }
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aLotIsFairAndSaysNothingOfTheActionsDraws(Clock clock) {
        int[] wins = new int[3];
        double[] sumOfDraws = {0};
        int[] turn = {0};
        Outcome outcome = Run.of(
                        Crowd.model(crowd -> {
                            crowd.addMany(3);
                            AgentAgenda.Action race = (slot, key) -> {
                                if (turn[0]++ % 3 == 0) {
                                    wins[slot]++;
                                    sumOfDraws[0] += Crowd.uniform(key, 1);
                                }
                            };
                            crowd.agenda.every(crowd.event("race", race), 1);
                        }),
                        3000)
                .under(clock);
        for (int count : wins) {
            assertThat((double) count).isCloseTo(1000, within(4 * Math.sqrt(3000 * 2 / 9.0)));
        }
        assertThat(sumOfDraws[0]).isCloseTo(1500, within(4 * Math.sqrt(3000 / 12.0)));
        assertThat(outcome.chance()).isEqualTo(Outcome.Chance.TIES);
    }

    /** Whoever goes first sets both alarms anew, which drops the other's firing. */
    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aLotThatHasLostIsNotUsedAgain(Clock clock) {
        Model duel = Crowd.model(crowd -> {
            AgentAgenda.Timers[] alarms = new AgentAgenda.Timers[1];
            AgentAgenda.Action reload = (slot, key) -> forEach(2, each -> alarms[0].at(each, crowd.sim.now() + 1));
            alarms[0] = crowd.agenda.timers(crowd.event("shot", reload));
            crowd.addMany(2);
            reload.fire(0, 0);
        });
        List<Firing> shots = Clocks.trace(Run.of(duel, 2001), clock);
        double repeats = 0;
        for (int i = 1; i < shots.size(); i++) {
            repeats += shots.get(i).owner().equals(shots.get(i - 1).owner()) ? 1 : 0;
        }
        assertThat(repeats).isCloseTo(1000, within(4 * Math.sqrt(500)));
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aNewbornDoesNotInheritTheFiringsOfItsSlot(Clock clock) {
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Timers alarms = crowd.agenda.timers(crowd.event("alarm", 1, NOTHING));
            AgentAgenda.Timers ends = crowd.agenda.timers(crowd.event("replace", (slot, key) -> {
                crowd.remove(slot);
                assertThat(crowd.add()).isEqualTo(slot);
            }));
            crowd.agenda.every(crowd.event("beat", 1, NOTHING), 1);
            alarms.at(crowd.add(), 1);
            ends.at(0, 1);
        });
        assertThat(Clocks.trace(Run.of(model, 2), clock))
                .extracting(it -> it.event() + " " + it.owner().getAsLong() + " " + it.since() + " " + it.time())
                .containsExactly("replace 1 0.0 1.0", "beat 2 1.0 2.0");
    }

    /** Times bunch, lie a turn of the timing wheel apart, or are not whole, and the roster grows meanwhile. */
    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void eachTimerFiresOnceAtTheTimeLastGivenToIt(Clock clock) {
        double[] delays = {0, 0.25, 1, 2, 64, 256, 257};
        Map<Integer, Double> due = new HashMap<>();
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Timers alarms = crowd.agenda.timers(crowd.event(
                    "alarm", (slot, key) -> assertThat(due.remove(slot)).isEqualTo(crowd.sim.now())));
            Random random = new Random(1);
            Runnable change = () -> {
                crowd.add();
                int slot = random.nextInt(crowd.roster.size());
                double time = crowd.sim.now() + delays[random.nextInt(delays.length)];
                alarms.at(slot, time);
                due.put(slot, time);
                int cancelled = random.nextInt(crowd.roster.size());
                alarms.cancel(cancelled);
                due.remove(cancelled);
            };
            for (int time = 0; time < 10; time++) {
                crowd.sim.timer("change", () -> forEach(300, i -> change.run())).at(time);
            }
        });
        assertThat(Run.of(model, 300).under(clock).counts().events()).isGreaterThan(500);
        assertThat(due).isEmpty();
    }

    @Test
    void aFollowUpWithALowerPriorityNumberGoesFirstUnderNextEvent() {
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Timers urgent = crowd.agenda.timers(crowd.event("urgent", -1, NOTHING));
            AgentAgenda.Timers echo = crowd.agenda.timers(crowd.event("echo", NOTHING));
            AgentAgenda.Action call = (slot, key) -> {
                echo.at(slot, crowd.sim.now());
                urgent.at(slot, crowd.sim.now());
            };
            crowd.agenda.every(crowd.event("call", call), 1);
            crowd.addMany(2);
        });
        assertThat(Clocks.events(model, 1, Clock.nextEvent()))
                .containsExactly("call", "urgent", "call", "urgent", "echo", "echo");
    }

    @Test
    void timesThatDifferByRoundingAreOneInstant() {
        Model model = Crowd.model(crowd -> {
            crowd.agenda.timers(crowd.event("second", 1, NOTHING)).at(crowd.add(), 1 - 1e-13);
            crowd.agenda.every(crowd.event("first", NOTHING), 1);
        });
        assertThat(Clocks.events(model, 2, Clock.nextEvent())).containsExactly("first", "second", "first");
        assertThat(Clocks.times(model, 2, Clock.nextEvent())).containsExactly(1.0, 1.0, 2.0);
    }

    @Test
    void synchronousOrderCommitsAfterEachPriorityOfEachRound() {
        List<String> log = new ArrayList<>();
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Timers echo = crowd.agenda.timers(crowd.event("echo", (slot, key) -> log.add("echo")));
            crowd.agenda.every(crowd.event("late", 1, (slot, key) -> log.add("late")), 1);
            crowd.agenda.every(crowd.event("call", (slot, key) -> echo.at(slot, 1)), 1);
            crowd.onCommit = () -> log.add("commit");
            crowd.addMany(2);
        });
        Run.of(model, 1).under(new Clock.FixedStep(1, Conventions.DEFAULT.with(Order.SYNCHRONOUS)));
        assertThat(log).containsExactly("commit", "late", "late", "commit", "echo", "echo", "commit");
    }

    @Test
    void aWakeUpComesBeforeTheEventsOfItsTimeAndIsNoEvent() {
        List<Double> woken = new ArrayList<>();
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Conditions crossed = crowd.agenda.conditions(crowd.event("crossed", -1, NOTHING));
            AgentAgenda.Timers wakeUps =
                    crowd.agenda.wakeUps("crossing", crowd.roster, (slot, key) -> woken.add(crowd.sim.now()));
            crowd.agenda.every(crowd.event("beat", NOTHING), 1);
            crowd.onCheck = () -> crossed.set(0, woken.size() == 2);
            wakeUps.at(crowd.add(), 0.1 + 0.2);
            wakeUps.at(crowd.add(), 1);
        });
        assertThat(Clocks.events(model, 1, Clock.nextEvent())).containsExactly("crossed", "beat", "beat");
        assertThat(woken).containsExactly(0.1 + 0.2, 1.0);
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void noTwoFiringsOfATimerShareAKeyWhenItsPeriodChanges(Clock clock) {
        Set<Long> keys = new HashSet<>();
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Timers beats = crowd.agenda.timers(crowd.event("beat", (slot, key) -> keys.add(key)));
            beats.every(crowd.add(), 1);
            crowd.sim.timer("slow down", () -> beats.every(0, 2)).at(4.5);
        });
        assertThat(Clocks.times(model, 8, clock)).containsExactly(1.0, 2.0, 3.0, 4.0, 4.5, 6.0, 8.0);
        assertThat(keys).hasSize(6);
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aPeriodCountsFromZeroForAMemberWhoComesLate(Clock clock) {
        Model model = Crowd.model(crowd -> {
            crowd.agenda.every(crowd.event("beat", NOTHING), 1);
            crowd.sim.timer("birth", crowd::add).at(3);
        });
        assertThat(Clocks.times(model, 5, clock)).containsExactly(3.0, 4.0, 5.0);
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void stoppingLetsTheInstantFinish(Clock clock) {
        Model model = Crowd.model(crowd -> {
            crowd.agenda.every(crowd.event("stop", (slot, key) -> crowd.sim.stop()), 1);
            crowd.addMany(2);
        });
        assertThat(Clocks.times(model, 5, clock)).containsExactly(1.0, 1.0);
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void theWorldsEventsHaveNoOwnerAndNeedNoChance(Clock clock) {
        Model model = Crowd.model(crowd -> {
            Roster world = Roster.withoutOwners();
            world.enter(world.reserve(1, 0));
            crowd.agenda.every(new AgentAgenda.EventType("beat", "beat", 0, world, NOTHING), 1);
        });
        assertThat(Clocks.trace(Run.of(model, 1), clock).get(0).owner()).isEmpty();
        assertThat(Run.of(model, 3).under(clock).chance()).isEqualTo(Outcome.Chance.NONE);
    }

    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aFailureNamesItsEventAndTime(Clock clock) {
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Action fail = (slot, key) -> {
                throw new IllegalStateException("no room");
            };
            crowd.agenda.timers(crowd.event("move", fail)).at(crowd.add(), 1.5);
        });
        assertThatThrownBy(() -> Run.of(model, 2).under(clock))
                .isInstanceOf(RunFailure.class)
                .hasMessageContainingAll("move", "failed at time 1.5: no room");
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void anEndlessChainIsStoppedByName(Clock clock) {
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Timers[] again = new AgentAgenda.Timers[1];
            again[0] = crowd.agenda.timers(crowd.event("again", (slot, key) -> again[0].at(slot, 1)));
            again[0].at(crowd.add(), 1);
        });
        assertThatThrownBy(() -> Run.of(model, 2).under(clock)).hasMessageContainingAll("stands still at 1", "again");
    }

    @Tag("long")
    @Test
    void endlessWakeUpsAreStoppedByName() {
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Timers[] again = new AgentAgenda.Timers[1];
            again[0] = crowd.agenda.wakeUps("again", crowd.roster, (slot, key) -> again[0].at(slot, 1));
            again[0].at(crowd.add(), 1);
        });
        assertThatThrownBy(() -> Run.of(model, 2).under(Clock.nextEvent()))
                .hasMessageContainingAll("stands still at 1", "again");
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource(Clocks.BOTH)
    void aMillionMembersMayAllActSeveralTimesInOneInstant(Clock clock) {
        Model model = Crowd.model(crowd -> {
            AgentAgenda.Conditions done = crowd.agenda.conditions(crowd.event("done", NOTHING));
            AgentAgenda.Timers echo = crowd.agenda.timers(crowd.event("echo", (slot, key) -> done.set(slot, true)));
            crowd.agenda.every(crowd.event("call", (slot, key) -> echo.at(slot, 1)), 1);
            crowd.addMany(1_000_000);
        });
        assertThat(Run.of(model, 1).under(clock).counts().events()).isEqualTo(3_000_000);
    }
}
