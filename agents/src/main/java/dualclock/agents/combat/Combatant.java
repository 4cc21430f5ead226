package dualclock.agents.combat;

import dualclock.agents.internal.Identified;
import dualclock.agents.plane.Mover;
import dualclock.agents.plane.Point;
import dualclock.engine.Timer;
import dualclock.engine.internal.flow.Keyed;
import dualclock.engine.internal.random.Keys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One unit in a run, which passes news between its parts. */
final class Combatant implements Identified {
    private static final Comparator<Combatant> BY_NAME =
            Comparator.comparing((Combatant it) -> it.unit.name()).thenComparingInt(it -> it.member);

    final Battle battle;
    final Unit unit;

    /** Its place among all, which traces show and {@code order: fixed} goes by. Chance goes by its key. */
    final int number;

    final Score score;
    final Network network;
    final Mover<Combatant> mover;
    final Senses senses;

    private final int member;
    private final long key;
    private final Helm helm;
    private final List<Gun> guns = new ArrayList<>();
    private final @Nullable Inspection inspection;
    private final @Nullable Supply supply;
    private boolean lost;

    Combatant(Battle battle, Unit unit, int member, int number, Point at, Score score, Network network) {
        String name = unit.count() == 1 ? unit.name() : unit.name() + " " + member;
        this.battle = battle;
        this.unit = unit;
        this.member = member;
        this.number = number;
        this.key = Keys.derive(Keys.of(unit.name()), member);
        this.score = score;
        this.network = network;
        battle.chronicle.appears(name, unit);
        this.mover = battle.plane.add(this, name, battle.teamOf(unit, network), at);
        this.senses = new Senses(this);
        this.helm = new Helm(this, at);
        this.inspection = unit.inspect() == null ? null : new Inspection(this, unit.inspect());
        this.supply = unit.resupply() == null ? null : new Supply(this, unit.resupply());
    }

    void begin(long[] weaponKeys) {
        List<Double> ranges = new ArrayList<>();
        Sensor sensor = unit.sensor();
        if (sensor != null) {
            sensor.rings().forEach(ring -> ranges.add(ring.range()));
            ranges.add(sensor.classifiesWithin());
        }
        List<Weapon> weapons = sensor != null || network.shares() ? unit.allWeapons() : List.of();

        for (int index = 0; index < weapons.size(); index++) {
            guns.add(new Gun(this, weapons.get(index), index, Keys.derive(key, weaponKeys[index])));
            ranges.add(guns.get(index).reach());
        }
        if (inspection != null) {
            ranges.add(inspection.range);
        }
        mover.watch("range", ranges, team -> !Battle.isOfSide(team, network), senses);
        if (supply != null) {
            mover.watch("supply range", List.of(supply.range()), Battle::supplies, supply);
        }
        steer();
    }

    @Override
    public long key() {
        return key;
    }

    /** A timer of its own. */
    Timer timer(String event, Runnable action) {
        return Keyed.by(key, battle.sim.timer(event, action).of(number));
    }

    String name() {
        return mover.name();
    }

    boolean isLost() {
        return lost;
    }

    /** Whether it may move and fire. */
    boolean isReady() {
        return !lost && (supply == null || !supply.isAwaited());
    }

    /** A contact has come nearer or gone further, or more or less is known of it. */
    void reconsider(Contact contact) {
        if (lost) {
            return;
        }
        for (Gun gun : guns) {
            gun.reconsider(contact);
        }
        if (inspection != null) {
            inspection.reconsider(contact);
        }
        hearOf(contact.target);
    }

    void hearOf(Combatant target) {
        if (!lost) {
            helm.hearOf(target);
        }
    }

    void steer() {
        helm.steer(isReady() && (inspection == null || !inspection.isUnderWay()));
    }

    void noteEmptyGun() {
        if (supply != null && guns.stream().allMatch(Gun::isEmpty)) {
            supply.await();
            steer();
        }
    }

    void resupplied() {
        guns.forEach(Gun::refill);
        guns.forEach(Gun::update);
        steer();
    }

    /** In synchronous order, several may have hit it at once. */
    void die() {
        if (lost) {
            return;
        }
        lost = true;
        score.losses.increment();
        guns.forEach(Gun::shutDown);
        if (inspection != null) {
            inspection.shutDown();
        }
        if (supply != null) {
            supply.shutDown();
        }
        steer();
        senses.shutDown();
        mover.remove();
        battle.noteFate(unit, true);
    }

    /** Of two that are as near, the first by name, so that the order of the list does not matter. */
    Optional<Combatant> nearestOf(Collection<Combatant> others) {
        Combatant nearest = null;
        double least = Double.POSITIVE_INFINITY;
        for (Combatant other : others) {
            double distance = mover.distanceTo(other.mover);
            if (nearest == null || distance < least || (distance == least && BY_NAME.compare(other, nearest) < 0)) {
                nearest = other;
                least = distance;
            }
        }
        return Optional.ofNullable(nearest);
    }
}
