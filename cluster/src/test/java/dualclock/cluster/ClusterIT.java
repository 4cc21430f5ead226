package dualclock.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies name their files by relative paths, which lead nowhere from an executor's folder. */
class ClusterIT {
    @TempDir
    Path folder;

    @Test
    void aClusterGivesTheResultsOfOneMachineAlsoWhenAWorkerIsKilled() throws IOException, InterruptedException {
        Path home = Files.createDirectories(folder.resolve("home"));
        Files.writeString(home.resolve("times.csv"), "minutes\n0.1\n0.2\n0.45\n");
        Files.writeString(home.resolve("queue.yaml"), """
                model: queue
                arrivals: {rate: 7}
                service: {distribution: empirical, file: times.csv, column: minutes}
                until: 3000
                warmup: auto
                steps: [0.05, 0.001]
                budget: 200
                measures: [wait]
                factors: {servers: [2, 3, 4], arrivals.rate: {from: 5, to: 7}}
                decision: {minimize: servers, subject_to: wait < 0.1, choose: servers}
                """);
        Files.copy(Path.of("../examples/tutorial/Mmk.java"), home.resolve("Mmk.java"));
        Files.copy(Path.of("../examples/equations/spring.yaml"), home.resolve("spring.yaml"));
        Files.writeString(home.resolve("herd.csv"), "x,y,stamina\n1,1,3\n4,2,5\n7,7,2\n");
        Files.writeString(home.resolve("herd.yaml"), """
                model: agents
                parameters: {births: 0.3}
                space: {grid: [9, 9]}
                agents:
                  goat:
                    file: herd.csv
                    events:
                      - {rate: births, do: "create(goat, stamina = stamina)"}
                      - {after: exponential(stamina), do: remove(self)}
                until: 5
                factors: {parameters.births: [0.2, 0.4]}
                """);
        Files.copy(Path.of("../examples/mason/mouse-traps.yaml"), home.resolve("traps.yaml"));
        try (SparkProcesses cluster = new SparkProcesses(folder)) {
            cluster.worker("first");
            Process second = cluster.worker("second");

            assertSame(
                    cluster,
                    home,
                    "Mmk.java --until 50 --steps 0.1 --replications 20 --set factors.seed=[1,2]",
                    driver -> {});
            assertSame(cluster, home, "spring.yaml --steps 0.1 --set factors.until=[5,10]", driver -> {});
            assertSame(cluster, home, "herd.yaml --steps 1 --replications 20", driver -> {});
            assertSame(cluster, home, "traps.yaml --steps 0.1 --replications 4 --set factors.seed=[1,2]", driver -> {});
            assertSame(cluster, home, "queue.yaml", driver -> {
                SparkProcesses.await(
                        "both executors to be well under way",
                        () -> finishedOn(cluster, 0) > 6 && finishedOn(cluster, 1) > 6);
                assertThat(driver.isAlive()).isTrue();
                SparkProcesses.kill(second);
            });

            assertThat(cluster.errorsOf("driver")).contains("Lost executor");
        }
    }

    private interface Mishap {
        void befall(Process driver) throws InterruptedException;
    }

    private static long finishedOn(SparkProcesses cluster, int executor) {
        return cluster.errorsOf("driver")
                .lines()
                .filter(line -> line.contains("Finished task") && line.contains("(executor " + executor + ")"))
                .count();
    }

    private static void assertSame(SparkProcesses cluster, Path home, String study, Mishap mishap)
            throws IOException, InterruptedException {
        Process driver = cluster.submit("driver", home, ("sweep " + study + " --json --out spark").split(" "));
        mishap.befall(driver);
        assertSucceeds(driver, cluster, "driver");
        assertSucceeds(
                cluster.local("local", home, ("sweep " + study + " --json --out local").split(" ")), cluster, "local");

        assertThat(cluster.errorsOf("driver")).contains("Finished task");
        for (String table : List.of("runs.csv", "points.csv")) {
            assertThat(home.resolve("spark").resolve(table))
                    .hasSameBinaryContentAs(home.resolve("local").resolve(table));
        }
        assertThat(withoutTimes(cluster.outputOf("driver")))
                .startsWith("{")
                .isEqualTo(withoutTimes(cluster.outputOf("local")));
    }

    private static void assertSucceeds(Process process, SparkProcesses cluster, String name)
            throws InterruptedException {
        SparkProcesses.await(name, () -> !process.isAlive());
        assertThat(process.exitValue()).as(cluster.errorsOf(name)).isZero();
    }

    private static String withoutTimes(String json) {
        return json.replaceAll("\"cpu_seconds\".*", "");
    }
}
