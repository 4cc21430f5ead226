package dualclock.agents.combat;

import dualclock.agents.plane.Mover;
import dualclock.engine.Rate;
import dualclock.engine.Simulation;
import dualclock.engine.internal.flow.Keyed;
import dualclock.engine.internal.random.Keys;
import dualclock.engine.internal.story.Witness.Kind;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One unit's contacts, and how its sensor detects and classifies them. */
final class Senses implements Mover.Listener<Combatant> {
    private static final String DETECTION = "detection";

    private final Combatant self;
    private final Simulation sim;
    private final @Nullable Sensor sensor;
    private final boolean byChance;
    private final Map<Combatant, Contact> contacts = new LinkedHashMap<>();

    /** Each pass of each target has random numbers of its own. */
    private final Map<Combatant, Integer> passes = new HashMap<>();

    Senses(Combatant self) {
        this.self = self;
        this.sim = self.battle.sim;
        this.sensor = self.unit.sensor();
        this.byChance = sensor != null
                && (sensor.probability() < 1 || sensor.rings().stream().anyMatch(ring -> ring.meanTime() > 0));
    }

    Collection<Contact> contacts() {
        return contacts.values();
    }

    boolean hasDetected(Combatant target) {
        Contact contact = contacts.get(target);
        return contact != null && contact.detected;
    }

    @Override
    public void changed(Mover<Combatant> other, double within) {
        Contact contact = contacts.get(other.subject());
        if (contact == null) {
            contact = new Contact(self, other.subject());
            contacts.put(contact.target, contact);
            self.network.add(contact);
        }
        contact.within = within;
        if (sensor != null && within <= sensor.range()) {
            look(contact, sensor);
        } else {
            loseSight(contact);
        }
        if (within == Double.POSITIVE_INFINITY) {
            contacts.remove(contact.target);
            self.network.remove(contact);
        }
        self.reconsider(contact);
    }

    /** The unit is lost, and all that it knew with it. */
    void shutDown() {
        for (Contact contact : List.copyOf(contacts.values())) {
            self.network.remove(contact);
            loseSight(contact);
        }
        contacts.clear();
    }

    private void look(Contact contact, Sensor sensor) {
        if (!contact.inSight) {
            beginPass(contact, sensor);
        }
        double meanTime = sensor.meanTimeWithin(contact.within);
        if (contact.detected) {
            classify(contact, sensor);
        } else if (contact.findable && meanTime == 0) {
            detect(contact, sensor, Kind.CONDITION);
        } else if (contact.search != null) {
            contact.search.set(1 / meanTime);
        } else if (contact.findable) {
            Rate search = sim.rate(DETECTION, () -> {
                detect(contact, sensor, Kind.RATE);
                self.reconsider(contact);
            });
            contact.search = Keyed.by(contact.key, search.of(self.number)).once(1 / meanTime);
        }
    }

    private void beginPass(Contact contact, Sensor sensor) {
        contact.inSight = true;
        contact.findable = true;
        if (byChance) {
            long pass = passes.merge(contact.target, 1, Integer::sum);
            contact.key = Keys.derive(Keys.derive(self.key(), contact.target.key()), pass);
            contact.findable = sim.stream(DETECTION).restartFor(contact.key).chance(sensor.probability());
        }
    }

    private void detect(Contact contact, Sensor sensor, Kind kind) {
        endSearch(contact);
        contact.detected = true;
        self.score.noteDetection(contact.target);
        self.battle.chronicle.inRange(self, Chronicle.DETECTS, contact.target, sensor.range(), kind);
        classify(contact, sensor);
    }

    private void classify(Contact contact, Sensor sensor) {
        if (!contact.classified && contact.within <= sensor.classifiesWithin()) {
            contact.classified = true;
            if (sensor.classifiesWithin() < sensor.range()) {
                self.battle.chronicle.inRange(
                        self, "classifies", contact.target, sensor.classifiesWithin(), Kind.CONDITION);
            }
            self.network.hold(contact.target);
        }
    }

    private void loseSight(Contact contact) {
        endSearch(contact);
        boolean held = contact.classified;
        contact.inSight = false;
        contact.detected = false;
        contact.classified = false;
        if (held) {
            self.network.release(contact.target);
        }
    }

    private static void endSearch(Contact contact) {
        if (contact.search != null) {
            contact.search.cancel();
            contact.search = null;
        }
    }
}
