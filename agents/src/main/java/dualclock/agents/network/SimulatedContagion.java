package dualclock.agents.network;

import static dualclock.agents.network.ContagionMeasures.EXPOSED;
import static dualclock.agents.network.ContagionMeasures.INFECTED;
import static dualclock.agents.network.ContagionMeasures.RECOVERED;
import static dualclock.agents.network.ContagionMeasures.SUSCEPTIBLE;

import dualclock.agents.graph.Contacts;
import dualclock.agents.graph.Graph;
import dualclock.agents.graph.Portraits;
import dualclock.agents.graph.Web;
import dualclock.agents.internal.NonNegativeDurations;
import dualclock.agents.internal.contact.ContactReplay;
import dualclock.engine.Simulation;
import dualclock.engine.Timer;
import dualclock.engine.internal.flow.FlowHost;
import dualclock.engine.internal.flow.RateTable;
import dualclock.engine.internal.flow.StreamKeyedEvent;
import dualclock.engine.internal.random.StreamKeys;
import dualclock.engine.internal.story.Witness;
import dualclock.engine.random.Distribution;
import dualclock.engine.random.RandomStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of a contagion. A susceptible node has one rate, the force of infection summed over its infectious
 * neighbours, so it falls ill after the same amount of exposure under both clocks, whoever that comes from.
 */
final class SimulatedContagion {
    private final Simulation sim;
    private final Web network;
    private final Graph graph;
    private final Contagion settings;
    private final ContagionMeasures measures;
    private final Optional<Witness> witness;
    private final int[] states;

    /** How often each has been infected, so that each infection has its own random numbers. */
    private final int[] timesInfected;

    // The number of links that lead to each from the infectious, and the sum of their weights.
    private final int[] infectiousLinks;
    private final double[] infectiousWeights;

    private final RateTable infections;
    private final IntConsumer latency;
    private final IntConsumer illness;

    /** On timed contacts, the links that are there now. */
    private final @Nullable BitSet present;

    SimulatedContagion(Simulation sim, Web network, Contagion settings) {
        this.sim = sim;
        this.network = network;
        this.graph = network.graph();
        this.settings = settings;
        this.measures = new ContagionMeasures(sim, graph.nodes(), type());
        this.witness = Witness.of(sim);
        this.states = new int[graph.nodes()];
        this.timesInfected = new int[graph.nodes()];
        this.infectiousLinks = new int[graph.nodes()];
        this.infectiousWeights = new double[graph.nodes()];
        int afterInfection = type() == Contagion.Type.SEIR ? EXPOSED : INFECTED;
        this.infections = ratesOf("infection", afterInfection);
        this.latency = stageOf("onset", settings.incubationRate(), settings.latentTime(), INFECTED);
        int afterIllness = type() == Contagion.Type.SIS ? SUSCEPTIBLE : RECOVERED;
        this.illness = stageOf("recovery", settings.recoveryRate(), settings.infectiousTime(), afterIllness);
        this.present = network.contacts().isPresent() ? new BitSet() : null;
    }

    void begin() {
        witness.ifPresent(Witness::expectNarration);
        witness.ifPresent(
                it -> it.offerSnapshot(() -> Portraits.ofStates(graph, ContagionMeasures.statesOf(type()), states)));
        seeds().stream().forEach(node -> become(node, INFECTED));
        network.contacts().ifPresent(contacts -> replay(new ContactReplay(contacts, this::meet)));
    }

    /** After the other events of a tick, so that a contact lasts for the whole step in which it is tried. */
    private void replay(ContactReplay contacts) {
        Timer[] timer = new Timer[1];
        timer[0] = sim.timer("contacts", () -> {
            contacts.catchUpTo(sim.now());
            timer[0].at(contacts.nextChange());
        });
        timer[0].priority(1).at(contacts.nextChange());
    }

    private Contagion.Type type() {
        return Objects.requireNonNull(settings.type());
    }

    private BitSet seeds() {
        BitSet seeds = new BitSet();
        settings.infected()
                .names()
                .forEach(name -> seeds.set(graph.nodeNamed(name).orElseThrow()));
        int wanted = Math.min(
                graph.nodes(), seeds.cardinality() + settings.infected().count());
        RandomStream random = sim.stream("first cases");
        for (int chosen = seeds.cardinality(); chosen < wanted; ) {
            int node = random.below(graph.nodes());
            chosen += seeds.get(node) ? 0 : 1;
            seeds.set(node);
        }
        return seeds;
    }

    private void become(int node, int state) {
        int before = states[node];
        states[node] = state;
        measures.noteChange(before, state, before == SUSCEPTIBLE && timesInfected[node] == 0);
        if (before == SUSCEPTIBLE) {
            timesInfected[node]++;
            infections.cancel(node);
        }
        if (before == INFECTED || state == INFECTED) {
            for (int link = graph.firstLinkOf(node); link < graph.firstLinkOf(node + 1); link++) {
                if (present == null || present.get(link)) {
                    changeExposure(link, state == INFECTED ? 1 : -1);
                }
            }
        }
        switch (state) {
            case EXPOSED -> latency.accept(node);
            case INFECTED -> illness.accept(node);
            default -> expose(node);
        }
    }

    /** What starts the wait for the end of a stage, which has a rate, or a time, or no end. */
    private IntConsumer stageOf(String event, @Nullable Double rate, @Nullable Distribution time, int next) {
        if (rate != null) {
            RateTable ends = ratesOf(event, next);
            return node -> ends.once(node, keyOf(node), rate);
        }
        return time == null
                ? node -> {}
                : node -> StreamKeyedEvent.keyed(
                                keyOf(node),
                                sim.timer(event, () -> change(node, next, Witness.Kind.TIMER))
                                        .of(node))
                        .after(NonNegativeDurations.draw(time, sim.stream(event).restartFor(keyOf(node))));
    }

    private RateTable ratesOf(String event, int next) {
        return FlowHost.of(sim).rates(event, graph.nodes(), node -> change(node, next, Witness.Kind.RATE));
    }

    private void changeExposure(int link, int sign) {
        int node = graph.endOf(link);
        if (states[node] == SUSCEPTIBLE || type() == Contagion.Type.SIS) {
            infectiousLinks[node] += sign;
            infectiousWeights[node] =
                    infectiousLinks[node] == 0 ? 0 : Math.max(0, infectiousWeights[node] + sign * graph.weightOf(link));
            expose(node);
        }
    }

    private void expose(int node) {
        double rate = settings.transmissionRate() * infectiousWeights[node];
        if (infections.isArmed(node)) {
            infections.set(node, rate);
        } else if (states[node] == SUSCEPTIBLE && rate > 0) {
            infections.once(node, keyOf(node), rate);
        }
    }

    private void change(int node, int state, Witness.Kind kind) {
        if (witness.filter(Witness::isListening).isPresent()) {
            witness.get()
                    .narrated(new Witness.Narration(
                            sim.now(),
                            nameOf(node) + " is " + ContagionMeasures.STATES.get(state),
                            actorsOf(node),
                            kind,
                            Double.NaN,
                            true));
        }
        sim.commit(() -> become(node, state));
    }

    private void meet(Contacts.Spell spell, boolean begins) {
        int[] ends = {spell.one(), spell.other()};
        for (int side = 0; side < 2 && present != null; side++) {
            int link = graph.linkBetween(ends[side], ends[1 - side]);
            present.set(link, begins);
            if (states[ends[side]] == INFECTED) {
                changeExposure(link, begins ? 1 : -1);

                if (begins && states[ends[1 - side]] == SUSCEPTIBLE && witness.isPresent()) {
                    List<String> actors = List.of(nameOf(ends[side]), nameOf(ends[1 - side]));
                    String words = actors.get(0) + ", who is infectious, meets " + actors.get(1);
                    witness.get()
                            .narrated(new Witness.Narration(
                                    sim.now(), words, actors, Witness.Kind.CONDITION, spell.to(), false));
                }
            }
        }
    }

    /** A node and, if it is falling ill, a few of those from whom that may be. */
    private List<String> actorsOf(int node) {
        List<String> actors = new ArrayList<>(List.of(nameOf(node)));
        int end = states[node] == SUSCEPTIBLE ? graph.firstLinkOf(node + 1) : 0;
        for (int link = graph.firstLinkOf(node); link < end && actors.size() < 5; link++) {
            if (states[graph.endOf(link)] == INFECTED && (present == null || present.get(link))) {
                actors.add(nameOf(graph.endOf(link)));
            }
        }
        return actors;
    }

    private String nameOf(int node) {
        return "node " + graph.nameOf(node);
    }

    /** The stream key of the infection that a node is in or, if it is susceptible, waits for. */
    private long keyOf(int node) {
        int earlierInfections = states[node] == SUSCEPTIBLE ? timesInfected[node] : timesInfected[node] - 1;
        return earlierInfections == 0 ? graph.ownerOf(node) : StreamKeys.derive(graph.ownerOf(node), earlierInfections);
    }
}
