package dualclock.benchmarks.process;

import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.study.StudyFile;
import dualclock.experiments.internal.study.yaml.SettingOverride;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Runs one of the studies in {@code benchmarks/studies} under one clock, at several sizes. */
final class ScalingRuns {
    static final List<String> STUDIES = List.of("grid", "well-mixed", "graph", "plane");

    private static final int GROWTH = 10;

    /** Nanoseconds an event, at one size and at ten times that. */
    record EventCosts(double small, double large) {}

    record Footprint(double seconds, long liveBytes) {}

    private final String name;
    private final Clock clock;

    /** A step of 0 stands for next-event. */
    ScalingRuns(String name, double step) {
        this.name = name;
        this.clock = step == 0 ? Clock.nextEvent() : Clock.fixedStep(step);
    }

    Clock clock() {
        return clock;
    }

    /** The medians over rounds, in each of which both sizes do the same work. The first rounds warm the JVM up. */
    EventCosts eventCosts(int agents, int rounds) {
        Study small = studyOf(agents);
        Study large = studyOf(GROWTH * agents);
        double[] smallCosts = new double[rounds];
        double[] largeCosts = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            smallCosts[round] = costOfEvent(small, GROWTH);
            largeCosts[round] = costOfEvent(large, 1);
        }
        int warmUp = rounds / 3;
        return new EventCosts(
                new Median().evaluate(smallCosts, warmUp, rounds - warmUp),
                new Median().evaluate(largeCosts, warmUp, rounds - warmUp));
    }

    /**
     * The time to read the study and run it, and the most heap that a full collection leaves in use, at the start and
     * at the end of each of some equal periods. The time leaves those collections out.
     */
    Footprint footprint(int agents, int periods) {
        long start = System.nanoTime();
        Study study = studyOf(agents);
        HeapProbe probe = new HeapProbe();
        Model probed = sim -> {
            study.model().start(sim);
            sim.series("live heap", probe::read);
        };
        study.runOf(probed).sampleEvery(study.settings().until() / periods).under(clock);
        return new Footprint((System.nanoTime() - start - probe.nanoseconds) / 1e9, probe.peak);
    }

    /** It leaves out the making of the first agents. */
    private double costOfEvent(Study study, int replications) {
        long[] start = {0};
        Run run = study.runOf(sim -> {
            study.model().start(sim);
            start[0] = System.nanoTime();
        });
        long nanoseconds = 0;
        long events = 0;
        for (int replication = 1; replication <= replications; replication++) {
            events += run.replication(replication).under(clock).counts().events();
            nanoseconds += System.nanoTime() - start[0];
        }
        return (double) nanoseconds / events;
    }

    private Study studyOf(int agents) {
        String key = name.equals("graph") ? "space.graph.nodes" : "parameters.n";
        return StudyFile.read(
                Path.of("benchmarks", "studies", name + ".yaml"), List.of(SettingOverride.parse(key + "=" + agents)));
    }

    private static final class HeapProbe {
        private long peak;
        private long nanoseconds;

        double read() {
            long start = System.nanoTime();
            ManagementFactory.getMemoryMXBean().gc();
            long live = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            peak = Math.max(peak, live);
            nanoseconds += System.nanoTime() - start;
            return (double) live;
        }
    }
}
