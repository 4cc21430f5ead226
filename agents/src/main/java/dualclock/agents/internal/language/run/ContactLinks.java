package dualclock.agents.internal.language.run;

import dualclock.agents.graph.Contacts;
import dualclock.agents.internal.contact.ContactReplay;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.state.LinkTable;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.engine.internal.agenda.AgentAgenda;

/** Makes and breaks the links of a temporal network as its contacts begin and end. */
final class ContactLinks {
    private final ModelState state;
    private final Watches watches;
    private final Population nodes;
    private final LinkTable links;
    private final ContactReplay replay;
    private final AgentAgenda.Timers timer;

    ContactLinks(Contacts contacts, SpaceShape.Network network, AgentAgenda agenda, ModelState state, Watches watches) {
        this.state = state;
        this.watches = watches;
        this.nodes = state.populationOf(network.nodes());
        this.links = state.links().between(nodes, nodes);
        this.replay = new ContactReplay(contacts, this::change);
        // After the other events of a tick, so that a contact lasts for the whole step in which it is tried.
        this.timer = agenda.timers(new AgentAgenda.EventType(
                "contacts",
                "\0contacts",
                Short.MAX_VALUE,
                state.populationOf(EntityType.WORLD).roster(),
                (slot, key) -> catchUp()));
    }

    void begin() {
        if (replay.nextChange() < Double.POSITIVE_INFINITY) {
            timer.at(0, Math.max(state.now(), replay.nextChange()));
        }
    }

    private void catchUp() {
        state.catchUp();
        replay.catchUpTo(state.now());
        watches.settle();
        begin();
    }

    private void change(Contacts.Spell spell, boolean begins) {
        if (!isThere(spell.one()) || !isThere(spell.other())) {
            return;
        }
        if (begins) {
            links.link(spell.one(), spell.other());
        } else {
            links.unlink(spell.one(), spell.other());
        }
    }

    /** A node's slot may have gone to a newborn. */
    private boolean isThere(int node) {
        return nodes.roster().idOf(node) == node + 1L;
    }
}
