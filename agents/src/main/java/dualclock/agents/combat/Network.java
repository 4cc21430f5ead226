package dualclock.agents.combat;

import dualclock.engine.Timer;
import dualclock.engine.internal.flow.Keyed;
import dualclock.engine.internal.random.Keys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one side knows in common. If it does not share its contacts, that is nothing. */
final class Network {
    final int number;

    /** The targets that the whole side knows of. */
    final Set<Combatant> shared = new LinkedHashSet<>();

    final List<Combatant> pursuers = new ArrayList<>();

    private final Battle battle;
    private final String side;
    private final CombatModel.@Nullable Side settings;
    private final Map<Combatant, Track> tracks = new HashMap<>();

    private final class Track {
        final Combatant target;
        final Set<Contact> contacts = new LinkedHashSet<>();
        final Timer report;
        int holders;

        Track(Combatant target) {
            this.target = target;
            this.report = Keyed.by(
                    Keys.derive(Keys.of(side), target.key()),
                    battle.sim.timer("report", this::share).of(target.number));
        }

        void share() {
            shared.add(target);
            battle.chronicle.tell(side, "is told of", target);
            tellAll();
        }

        void tellAll() {
            List.copyOf(contacts).forEach(contact -> contact.observer.reconsider(contact));
            pursuers.forEach(pursuer -> pursuer.hearOf(target));
        }
    }

    Network(Battle battle, String side, int number, CombatModel.@Nullable Side settings) {
        this.battle = battle;
        this.side = side;
        this.number = number;
        this.settings = settings;
    }

    boolean shares() {
        return settings != null;
    }

    boolean knows(Combatant target) {
        return settings != null && shared.contains(target);
    }

    void add(Contact contact) {
        if (shares()) {
            trackOf(contact.target).contacts.add(contact);
        }
    }

    void remove(Contact contact) {
        if (shares()) {
            trackOf(contact.target).contacts.remove(contact);
        }
    }

    /** One more of the side's units has classified a target. */
    void hold(Combatant target) {
        if (settings != null && trackOf(target).holders++ == 0) {
            trackOf(target).report.after(settings.shareAfter());
        }
    }

    void release(Combatant target) {
        if (shares() && --trackOf(target).holders == 0) {
            trackOf(target).report.cancel();
            if (shared.remove(target)) {
                trackOf(target).tellAll();
            }
        }
    }

    private Track trackOf(Combatant target) {
        return tracks.computeIfAbsent(target, Track::new);
    }
}
