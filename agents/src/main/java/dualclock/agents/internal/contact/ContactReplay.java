package dualclock.agents.internal.contact;

import dualclock.agents.graph.Contacts;
import dualclock.agents.graph.Contacts.Spell;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Replays the contacts of a temporal network. A spell that is over by the time that is caught up to never takes place.
 */
public final class ContactReplay {
    private static final double ROUNDING = 1 + 1e-12;

    @FunctionalInterface
    public interface Listener {
        void changed(Spell spell, boolean begins);
    }

    private final List<Spell> spells;
    private final Listener listener;
    private final PriorityQueue<Spell> underWay = new PriorityQueue<>(Comparator.comparingDouble(Spell::to));
    private int next;

    public ContactReplay(Contacts contacts, Listener listener) {
        this.spells = contacts.spells();
        this.listener = listener;
    }

    public void catchUpTo(double time) {
        double now = time * ROUNDING;
        while (!underWay.isEmpty() && underWay.element().to() <= now) {
            listener.changed(underWay.remove(), false);
        }
        for (; next < spells.size() && spells.get(next).from() <= now; next++) {
            if (spells.get(next).to() > now) {
                underWay.add(spells.get(next));
                listener.changed(spells.get(next), true);
            }
        }
    }

    /** When a spell next begins or ends, or infinity. */
    public double nextChange() {
        double beginning = next < spells.size() ? spells.get(next).from() : Double.POSITIVE_INFINITY;
        return underWay.isEmpty()
                ? beginning
                : Math.min(beginning, underWay.element().to());
    }
}
