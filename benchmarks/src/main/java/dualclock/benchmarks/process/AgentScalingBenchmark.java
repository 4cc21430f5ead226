package dualclock.benchmarks.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * How agent studies scale: the cost of an event at two sizes, and the time and memory of a million agents. Each study
 * and clock gets a JVM of its own with a heap of 1 GB, so that none affects how the JIT compiler optimises another.
 */
public final class AgentScalingBenchmark {
    private static final int SMALL = 10_000;
    private static final double ALLOWED_RATIO = 2;

    /** With {@code --once}, the sizes are divided by this. */
    private static final int SHRINKAGE = 100;

    private AgentScalingBenchmark() {}

    public static String measure(boolean once) throws IOException, InterruptedException {
        int small = once ? SMALL / SHRINKAGE : SMALL;
        StringJoiner table = new StringJoiner("\n")
                .add(String.format(
                        Locale.ROOT,
                        "| Study | Clock | An event among %,d | Among %,d | Ratio | Run of %,d | Its live heap |",
                        small,
                        10 * small,
                        100 * small))
                .add("|---|---|---|---|---|---|---|");
        for (String study : ScalingRuns.STUDIES) {
            for (String step : List.of("0", "0.1")) {
                table.add(once ? rowOf(study, step, small) : rowFromNewJvm(study, step));
            }
        }
        return table.toString();
    }

    /** Prints the row of a study and a step, where 0 stands for next-event. */
    public static void main(String[] arguments) {
        System.out.println(rowOf(arguments[0], arguments[1], SMALL));
    }

    private static String rowOf(String study, String step, int small) {
        ScalingRuns runs = new ScalingRuns(study, Double.parseDouble(step));
        ScalingRuns.EventCosts costs = runs.eventCosts(small, small < SMALL ? 1 : 4);
        double ratio = costs.large() / costs.small();
        return String.format(
                Locale.ROOT,
                "| %s | %s | %.0f ns | %.0f ns | %.2f, %s | %s |",
                study,
                runs.clock(),
                costs.small(),
                costs.large(),
                ratio,
                ratio <= ALLOWED_RATIO ? "met" : "**missed**",
                footprintOf(runs, 100 * small));
    }

    private static String footprintOf(ScalingRuns runs, int agents) {
        try {
            ScalingRuns.Footprint footprint = runs.footprint(agents, agents < SMALL * SHRINKAGE ? 1 : 5);
            return String.format(Locale.ROOT, "%.1f s | %d MB", footprint.seconds(), footprint.liveBytes() >> 20);
        } catch (OutOfMemoryError tooLarge) {
            return "| out of memory, **missed**";
        }
    }

    private static String rowFromNewJvm(String study, String step) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+UseParallelGC",
                        "-Xmx1g",
                        "-cp",
                        System.getProperty("java.class.path"),
                        AgentScalingBenchmark.class.getName(),
                        study,
                        step)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String row = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IllegalStateException("the study " + study + " failed");
        }
        return row.strip();
    }
}
