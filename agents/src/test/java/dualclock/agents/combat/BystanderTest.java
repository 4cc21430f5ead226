package dualclock.agents.combat;

import static org.assertj.core.api.Assertions.assertThat;

import dualclock.agents.EveryClock;
import dualclock.agents.combat.CombatModel.Side;
import dualclock.agents.plane.Point;
import dualclock.agents.plane.Waypoint;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Who else is listed, and in which order, changes nothing for a battle. */
class BystanderTest {
    private static final Map<String, Side> SHARING = Map.of("blue", new Side(1), "red", new Side(0));

    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void aHermitListedFirstLeavesADuelAsItIs(Clock clock) {
        Unit hermit = Unit.builder("hermit", "neutral").at(1e6, 0).build();
        Unit blue = duellist("blue", 0).with(Weapon.every(2, 50, 0.1)).build();
        Unit red = duellist("red", 30).with(Weapon.every(2, 50, 0.1)).build();

        for (int seed = 1; seed <= 5; seed++) {
            assertThat(resultsOf(List.of(hermit, blue, red), seed, clock))
                    .containsAllEntriesOf(resultsOf(List.of(blue, red), seed, clock));
        }
    }

    @ParameterizedTest
    @MethodSource(EveryClock.ALL)
    void weaponsThatNeverFireAndTheOrderOfWeaponsChangeNothing(Clock clock) {
        Unit hermit = Unit.builder("hermit", "neutral").at(1e6, 0).build();
        Unit red = duellist("red", 30).with(Weapon.atRate(1, 50, 0.05)).build();
        Weapon rifle = Weapon.atRate(1, 50, 0.05);
        Weapon pistol = Weapon.atRate(1, 40, 0.05);
        Unit plain = EveryClock.goesByCreation(clock)
                ? duellist("blue", 0).with(pistol).with(rifle).build()
                : duellist("blue", 0).with(rifle).with(pistol).build();
        Unit laden = duellist("blue", 0)
                .with(Weapon.every(1, 2, 1))
                .with(new Weapon(90, 1, 1.0, null, null, List.of("hermit")))
                .with(pistol)
                .with(rifle)
                .build();

        for (int seed = 1; seed <= 5; seed++) {
            assertThat(resultsOf(List.of(laden, red, hermit), seed, clock))
                    .isEqualTo(resultsOf(List.of(plain, red, hermit), seed, clock));
        }
    }

    /** Together they are enough for the plane to use its index, and alone they are not. */
    @Property(seed = "1", tries = 12)
    void twoDistantBattlesOfTheSameSidesGoAsEachWouldAlone(@ForAll long seed) {
        Random random = new Random(seed);
        List<Unit> west = battle("west", 0, random);
        List<Unit> east = battle("east", 1e5, random);
        List<Unit> both = new ArrayList<>();
        for (int i = 0; i < west.size(); i++) {
            both.add(east.get(i));
            both.add(west.get(i));
        }

        for (Clock clock : EveryClock.all()) {
            assertThat(resultsOf(both, seed, clock))
                    .as("%s", clock)
                    .containsAllEntriesOf(resultsOf(west, seed, clock))
                    .containsAllEntriesOf(resultsOf(east, seed, clock));
        }
    }

    @Property(seed = "1", tries = 12)
    void theOrderOfTheListMattersOnlyInFixedOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<Unit> units = battle("west", 0, random);
        List<Unit> reordered = new ArrayList<>(units);
        Collections.shuffle(reordered, random);

        for (Clock clock : EveryClock.all()) {
            if (!EveryClock.goesByCreation(clock)) {
                assertThat(resultsOf(reordered, seed, clock)).as("%s", clock).isEqualTo(resultsOf(units, seed, clock));
            }
        }
    }

    @Test
    void ofTwoTargetsAsNearTheFirstByNameIsTaken() {
        Unit gun = Unit.builder("gun", "blue")
                .with(Sensor.of(9))
                .with(new Weapon(9, 1, 1.0, null, 1, null))
                .build();
        Unit yew = Unit.builder("yew", "red").at(5, 0).build();
        Unit ash = Unit.builder("ash", "red").at(-5, 0).build();

        assertThat(Run.of(CombatModel.of(gun, yew, ash), 5)
                        .under(Clock.nextEvent())
                        .measures())
                .containsEntry("ash.losses", 1.0)
                .containsEntry("yew.losses", 0.0);
    }

    private static Unit.Builder duellist(String side, double x) {
        return Unit.builder(side, side).at(x, 0).with(Sensor.ofOneRing(50, 3.0, null, null, 1));
    }

    /** Every key of a unit, on round numbers, so that much happens at the same instant and at the same distance. */
    private static List<Unit> battle(String name, double x, Random random) {
        List<Unit> units = new ArrayList<>();
        for (String side : List.of("blue", "red")) {
            String prefix = name + " " + side + " ";
            // A side shares its contacts at any distance, so a hunter must be told to stay with its own battle.
            String enemy = name + (side.equals("blue") ? " red " : " blue ");
            double home = x + (side.equals("blue") ? -20 : 20);
            Sensor rings = new Sensor(List.of(new Sensor.Ring(10, 1), new Sensor.Ring(25, 4)), 20.0, 0.8);
            units.add(Unit.builder(prefix + "patrol", side)
                    .at(home, 0)
                    .group(3, 5.0 * random.nextInt(2))
                    .route(
                            2,
                            List.of(new Waypoint(new Point(x, 0), null, 2), new Waypoint(new Point(home, 0), null, 0)))
                    .patrol()
                    .with(rings)
                    .with(Weapon.every(2, 15, 0.1))
                    .with(Weapon.atRate(0.5, 20, 0.05))
                    .build());
            units.add(Unit.builder(prefix + "hunter", side)
                    .at(home, 10.0 * random.nextInt(2))
                    .route(1)
                    .delay(random.nextInt(3))
                    .with(Sensor.of(30))
                    .with(new Weapon(20, 0.1, 1.0, null, 4, null))
                    .with(new Unit.Pursue(List.of(enemy + "patrol", enemy + "hunter"), 1, 5))
                    .with(new Unit.Resupply(prefix + "truck", 30, 2, random.nextBoolean()))
                    .build());
            units.add(Unit.builder(prefix + "truck", side)
                    .at(home, -10)
                    .route(1, new Point(x, -10))
                    .build());
            units.add(Unit.builder(prefix + "battery", side)
                    .group(3, new Unit.Area(new Point(home - 5, -20), new Point(home + 5, 20)))
                    .with(Weapon.every(3, 40, 0.05))
                    .build());
            units.add(Unit.builder(prefix + "police", side)
                    .at(home, 10)
                    .route(2, new Point(x, 10), new Point(x, -10))
                    .with(Sensor.of(10))
                    .with(new Unit.Inspect(null, null, 2))
                    .build());
        }
        units.add(Unit.builder(name + " boats", "neutral").at(x, 10).group(2, 0).build());
        return units;
    }

    private static Map<String, List<Double>> resultsOf(List<Unit> units, long seed, Clock clock) {
        return EveryClock.resultsOf(
                Run.of(new CombatModel(units, SHARING, List.of()), 40).seed(seed), clock);
    }
}
