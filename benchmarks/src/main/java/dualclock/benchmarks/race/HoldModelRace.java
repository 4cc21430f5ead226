package dualclock.benchmarks.race;

import dualclock.benchmarks.race.Race.Target;
import dualclock.engine.Counter;
import dualclock.engine.Model;
import dualclock.engine.Timer;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.internal.text.NumberText;
import dualclock.engine.random.RandomStream;
import java.util.List;
import sim.engine.SimState;
import sim.engine.Steppable;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.SplayTree;

/**
 * The hold model, the standard benchmark of a future event list: each of {@code pending} events, when it fires, is
 * scheduled again an exponential time later. The answer is how many fired.
 */
record HoldModelRace(int pending, double until) {
    private static final double EVENTS = 3e6;

    static Race of(int pending, double target) {
        HoldModelRace race = new HoldModelRace(pending, EVENTS / pending);
        return new Race(
                "hold-" + pending,
                "Hold model, " + NumberText.grouped(pending) + " pending, 3 million events",
                List.of(
                        Contestant.plain(Contestant.OURS, race::ours),
                        Contestant.plain("MASON", race::onMason).underEveryCollector(),
                        Contestant.plain("SSJ", race::onSsj).underEveryCollector()),
                List.of(Target.over(target, "MASON", "SSJ")),
                AnswerCheck.within(4 * Math.sqrt(EVENTS), answer -> Math.abs(answer[0] - EVENTS)),
                0);
    }

    static void runUntil(Simulator simulator, double until) {
        new Event(simulator) {
            @Override
            public void actions() {
                simulator.stop();
            }
        }.schedule(until);
        simulator.start();
    }

    private double ours() {
        Model model = sim -> {
            Counter fired = sim.counter("fired");
            RandomStream random = sim.stream("delays");
            class Holder implements Runnable {
                final Timer timer = sim.timer("hold", this);

                @Override
                public void run() {
                    fired.increment();
                    timer.after(random.exponential());
                }
            }
            for (int i = 0; i < pending; i++) {
                new Holder().timer.after(random.exponential());
            }
        };
        return Run.of(model, until).under(Clock.nextEvent()).measure("fired");
    }

    private double onMason() {
        SimState state = new SimState(1);
        long[] fired = {0};
        class Holder implements Steppable {
            @Override
            public void step(SimState state) {
                fired[0]++;
                state.schedule.scheduleOnceIn(-Math.log(1 - state.random.nextDouble()), this);
            }
        }
        state.start();
        for (int i = 0; i < pending; i++) {
            state.schedule.scheduleOnce(-Math.log(1 - state.random.nextDouble()), new Holder());
        }
        while (state.schedule.getTime() < until) {
            state.schedule.step(state);
        }
        return (double) fired[0];
    }

    private double onSsj() {
        Simulator simulator = new Simulator(new SplayTree());
        LFSR113 random = new LFSR113();
        long[] fired = {0};
        simulator.init();
        for (int i = 0; i < pending; i++) {
            new Event(simulator) {
                @Override
                public void actions() {
                    fired[0]++;
                    schedule(-Math.log(random.nextDouble()));
                }
            }.schedule(-Math.log(random.nextDouble()));
        }
        runUntil(simulator, until);
        return (double) fired[0];
    }
}
