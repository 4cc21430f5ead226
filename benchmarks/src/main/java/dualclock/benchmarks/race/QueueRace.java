package dualclock.benchmarks.race;

import dualclock.benchmarks.race.Race.Target;
import dualclock.engine.clock.Clock;
import dualclock.experiments.internal.study.Study;
import ec.util.MersenneTwisterFast;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import sim.engine.SimState;
import sim.engine.Steppable;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;

/** The races on an M/M/2 queue with arrival rate 7 and service rate 4. The answer is the mean number in the system. */
final class QueueRace {
    private static final double ARRIVAL_RATE = 7;
    private static final double SERVICE_RATE = 4;
    private static final int SERVERS = 2;
    private static final double UNTIL = 100_000;
    private static final double STEP = 0.002;

    /** Four standard errors of a run of that length. */
    private static final double ALLOWED = 0.5;

    private static final String USUAL_SSJ = "SSJ with its usual generator";

    private QueueRace() {}

    static Race nextEvent() {
        return new Race(
                "queue",
                "M/M/2, next-event, 1.4 million events",
                List.of(
                        ours(study -> Clock.nextEvent()),
                        Contestant.plain("MASON", () -> new OnMason().run()),
                        Contestant.plain("SSJ", () -> new OnSsj(new LFSR113()).run()),
                        Contestant.plain(USUAL_SSJ, () -> new OnSsj(new MRG32k3a()).run())),
                List.of(Target.over(2.5, "MASON"), Target.over(1.8, "SSJ"), Target.over(0, USUAL_SSJ)),
                AnswerCheck.within(ALLOWED, answer -> Math.abs(answer[0] - 7.4667)),
                2 * ARRIVAL_RATE * UNTIL);
    }

    static Race fixedStep() {
        return new Race(
                "ticks",
                "M/M/2, step 0.002, 50 million ticks",
                List.of(ours(study -> study.clockAt(STEP)), Contestant.plain("a plain loop", QueueRace::tickLoop)),
                List.of(Target.over(1, "a plain loop")),
                AnswerCheck.within(ALLOWED, answer -> Math.abs(answer[0] - 7.3966)),
                0);
    }

    private static Contestant ours(Function<Study, Clock> clock) {
        return Contestant.of(Contestant.OURS, setting -> {
            Study study = AllRaces.example("queue/mm2", "until=" + UNTIL, "warmup=0", "fixed_step.rates=bernoulli");
            return () -> new double[] {study.run().under(clock.apply(study)).measure("number_in_system")};
        });
    }

    private static double tickLoop() {
        SplittableRandom random = new SplittableRandom(1);
        QueueState queue = new QueueState();
        for (long tick = 1; tick <= Math.round(UNTIL / STEP); tick++) {
            for (int server = queue.busy() - 1; server >= 0; server--) {
                if (random.nextDouble() < SERVICE_RATE * STEP) {
                    queue.depart(tick * STEP);
                }
            }
            if (random.nextDouble() < ARRIVAL_RATE * STEP) {
                queue.arrive(tick * STEP);
            }
        }
        return queue.meanPresent();
    }

    /** The state and the statistics that all peers share: the numbers present and waiting, and the waits. */
    private static final class QueueState {
        private final double[] arrivalTimes = new double[1 << 10];
        private int first;
        private int present;
        private double lastChange;
        private double presentArea;
        private double waitingArea;
        private double waits;

        int busy() {
            return Math.min(present, SERVERS);
        }

        /** Returns whether a service begins. */
        boolean arrive(double now) {
            account(now);
            if (++present > SERVERS) {
                arrivalTimes[(first + present - SERVERS - 1) & (arrivalTimes.length - 1)] = now;
            }
            return present <= SERVERS;
        }

        /** Returns whether another service begins. */
        boolean depart(double now) {
            account(now);
            if (--present >= SERVERS) {
                waits += now - arrivalTimes[first++ & (arrivalTimes.length - 1)];
            }
            return present >= SERVERS;
        }

        /**
         * Checked by Little's law: the waits sum to the area under the queue length, apart from those still waiting.
         */
        double meanPresent() {
            return Math.abs(waits / waitingArea - 1) < 0.01 ? presentArea / lastChange : Double.NaN;
        }

        private void account(double now) {
            presentArea += present * (now - lastChange);
            waitingArea += (present - busy()) * (now - lastChange);
            lastChange = now;
        }
    }

    private static final class OnMason {
        private final SimState state = new SimState(1);
        private final MersenneTwisterFast random = state.random;
        private final QueueState queue = new QueueState();
        private final Steppable arrival = this::arrive;
        private final Steppable departure = this::depart;

        double run() {
            state.start();
            state.schedule.scheduleOnce(exponential(ARRIVAL_RATE), arrival);
            while (state.schedule.getTime() < UNTIL) {
                state.schedule.step(state);
            }
            return queue.meanPresent();
        }

        private void arrive(SimState state) {
            double now = state.schedule.getTime();
            state.schedule.scheduleOnce(now + exponential(ARRIVAL_RATE), arrival);
            if (queue.arrive(now)) {
                state.schedule.scheduleOnce(now + exponential(SERVICE_RATE), departure);
            }
        }

        private void depart(SimState state) {
            double now = state.schedule.getTime();
            if (queue.depart(now)) {
                state.schedule.scheduleOnce(now + exponential(SERVICE_RATE), departure);
            }
        }

        private double exponential(double rate) {
            return -Math.log(1 - random.nextDouble()) / rate;
        }
    }

    /** With SSJ's best list for few events, and events that are used again. */
    private static final class OnSsj {
        private final Simulator simulator = new Simulator(new DoublyLinked());
        private final RandomStream random;
        private final QueueState queue = new QueueState();
        private final Deque<Event> idle = new ArrayDeque<>();

        OnSsj(RandomStream random) {
            this.random = random;
        }

        double run() {
            simulator.init();
            for (int server = 0; server < SERVERS; server++) {
                idle.push(new Event(simulator) {
                    @Override
                    public void actions() {
                        if (queue.depart(simulator.time())) {
                            schedule(exponential(SERVICE_RATE));
                        } else {
                            idle.push(this);
                        }
                    }
                });
            }
            new Event(simulator) {
                @Override
                public void actions() {
                    schedule(exponential(ARRIVAL_RATE));
                    if (queue.arrive(simulator.time())) {
                        idle.pop().schedule(exponential(SERVICE_RATE));
                    }
                }
            }.schedule(exponential(ARRIVAL_RATE));
            HoldModelRace.runUntil(simulator, UNTIL);
            return queue.meanPresent();
        }

        private double exponential(double rate) {
            return -Math.log(random.nextDouble()) / rate;
        }
    }
}
