package dualclock.benchmarks.race;

import dualclock.agents.graph.Generator;
import dualclock.agents.graph.Graph;
import dualclock.agents.graph.Web;
import dualclock.agents.network.Contagion;
import dualclock.agents.network.NetworkModel;
import dualclock.benchmarks.race.Race.Target;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.network.Edge;
import sim.field.network.Network;
import sim.util.Bag;

/**
 * The race on an SIR epidemic over a random graph, which is built beforehand. The answer is the share of nodes ever
 * infected.
 */
final class OutbreakRace {
    private static final int NODES = 100_000;
    private static final int DEGREE = 10;
    private static final int FIRST_CASES = 100;
    private static final double TRANSMISSION = 0.3;
    private static final double RECOVERY = 1;

    private OutbreakRace() {}

    static Race race() {
        Contestant ours = Contestant.of(Contestant.OURS, setting -> {
            Contagion contagion = Contagion.sir(TRANSMISSION, RECOVERY, new Contagion.Seeds(List.of(), FIRST_CASES));
            Run run = Run.of(NetworkModel.of(Web.of(graph()), contagion), 1000);
            return () -> new double[] {run.under(Clock.nextEvent()).measure("ever_infected") / NODES};
        });
        return new Race(
                "outbreak",
                "SIR on 100,000 nodes and 500,000 edges",
                List.of(ours, Contestant.of("MASON", setting -> new OnMason(graph())::run)),
                List.of(Target.over(4, "MASON")),
                AnswerCheck.within(0.01, answer -> Math.abs(answer[0] - finalSize())),
                0);
    }

    private static Graph graph() {
        return Generator.Random.ofDegree(NODES, DEGREE, 1).graph();
    }

    /**
     * The final size equation: z = 1 - exp(-R z), where R is the degree times the probability that an edge transmits.
     */
    private static double finalSize() {
        double reproduction = DEGREE * TRANSMISSION / (TRANSMISSION + RECOVERY);
        return DoubleStream.iterate(1, share -> 1 - Math.exp(-reproduction * share))
                .skip(100)
                .findFirst()
                .orElseThrow();
    }

    /**
     * MASON's schedule cannot cancel an event. So each new case draws when it recovers and when it would infect each
     * neighbour, and schedules only an infection that precedes both that recovery and any other infection of that
     * neighbour.
     */
    private static final class OnMason {
        private final Network network = new Network(false);
        private final List<Person> people =
                Stream.generate(Person::new).limit(NODES).toList();
        private int everInfected;
        private int infected;
        private int peak;

        OnMason(Graph graph) {
            people.forEach(network::addNode);
            for (int node = 0; node < NODES; node++) {
                for (int link = graph.firstLinkOf(node); link < graph.firstLinkOf(node + 1); link++) {
                    if (graph.endOf(link) > node) {
                        network.addEdge(people.get(node), people.get(graph.endOf(link)), null);
                    }
                }
            }
        }

        double[] run() {
            SimState state = new SimState(1);
            state.start();
            everInfected = 0;
            people.forEach(Person::reset);
            people.subList(0, FIRST_CASES).forEach(person -> state.schedule.scheduleOnce(0, person));
            while (!state.schedule.scheduleComplete()) {
                state.schedule.step(state);
            }
            return new double[] {(double) everInfected / NODES, peak};
        }

        private final class Person implements Steppable {
            private final Steppable recovery = state -> infected--;
            private double due;
            private boolean caught;

            void reset() {
                due = Double.POSITIVE_INFINITY;
                caught = false;
            }

            @Override
            public void step(SimState state) {
                if (caught) {
                    return;
                }
                caught = true;
                everInfected++;
                peak = Math.max(peak, ++infected);
                double end = after(state, RECOVERY);
                state.schedule.scheduleOnce(end, recovery);
                Bag edges = network.getEdgesOut(this);
                for (int i = 0; i < edges.numObjs; i++) {
                    Person other = (Person) ((Edge) edges.objs[i]).getOtherNode(this);
                    double time = other.caught ? end : after(state, TRANSMISSION);
                    if (time < end && time < other.due) {
                        other.due = time;
                        state.schedule.scheduleOnce(time, other);
                    }
                }
            }

            private double after(SimState state, double rate) {
                return state.schedule.getTime() - Math.log(1 - state.random.nextDouble()) / rate;
            }
        }
    }
}
