package dualclock.agents.combat;

import dualclock.agents.plane.Plane;
import dualclock.agents.plane.Point;
import dualclock.engine.Simulation;
import dualclock.engine.random.RandomStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** One run of a combat model: it places the units, and ends when a stop condition is met. */
final class Battle {
    final Simulation sim;
    final Plane<Combatant> plane;
    final Chronicle chronicle;

    private final CombatModel model;
    private final List<Ending> endings;
    private final Map<String, Network> networks = new HashMap<>();
    private final Set<String> suppliers = new HashSet<>();
    private final List<Combatant> combatants = new ArrayList<>();

    Battle(Simulation sim, CombatModel model) {
        this.sim = sim;
        this.model = model;
        this.plane = new Plane<>(sim);
        this.chronicle = new Chronicle(sim);
        this.endings = model.stop().stream()
                .map(stop -> new Ending(stop, model.units()))
                .toList();
        model.units().stream()
                .map(Unit::resupply)
                .filter(Objects::nonNull)
                .forEach(resupply -> suppliers.add(resupply.by()));
    }

    void begin() {
        for (Unit unit : model.units()) {
            Score score = new Score(sim, unit.name());
            Network network = networks.computeIfAbsent(
                    unit.side(),
                    side -> new Network(
                            this, side, networks.size(), model.sides().get(side)));
            for (int member = 1; member <= unit.count(); member++) {

                combatants.add(
                        new Combatant(this, unit, member, combatants.size(), placeOf(unit, member), score, network));
            }
        }
        if (!endings.isEmpty()) {
            sim.measure("duration", sim::now);
        }
        Map<String, long[]> weaponKeys =
                model.units().stream().collect(Collectors.toMap(Unit::name, unit -> WeaponKeys.of(unit.allWeapons())));
        combatants.forEach(combatant -> combatant.begin(Objects.requireNonNull(weaponKeys.get(combatant.unit.name()))));
        plane.start();
    }

    /** In the plane, a side is two teams: those who supply anyone, and the others. */
    int teamOf(Unit unit, Network network) {
        return 2 * network.number + (suppliers.contains(unit.name()) || suppliers.contains(unit.side()) ? 1 : 0);
    }

    static boolean isOfSide(int team, Network network) {
        return team / 2 == network.number;
    }

    static boolean supplies(int team) {
        return team % 2 == 1;
    }

    /** A unit has been lost, or has arrived. */
    void noteFate(Unit unit, boolean lost) {
        for (Ending ending : endings) {
            if (ending.isMetBy(unit, lost)) {
                sim.stop();
            }
        }
    }

    private Point placeOf(Unit unit, int member) {
        Unit.Area area = unit.area();
        if (area == null && unit.spread() == 0) {
            return Objects.requireNonNull(unit.at());
        }
        RandomStream stream = sim.stream("place of " + unit.name()).restartFor(member);
        if (area != null) {
            double x = stream.uniform() * (area.to().x() - area.from().x());
            return area.from()
                    .plus(x, stream.uniform() * (area.to().y() - area.from().y()));
        }
        double radius = unit.spread() * Math.sqrt(stream.uniform());
        double angle = 2 * Math.PI * stream.uniform();
        return Objects.requireNonNull(unit.at()).plus(radius * Math.cos(angle), radius * Math.sin(angle));
    }
}
