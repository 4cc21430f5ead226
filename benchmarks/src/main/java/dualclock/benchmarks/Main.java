package dualclock.benchmarks;

import dualclock.benchmarks.process.AgentScalingBenchmark;
import dualclock.benchmarks.process.CpuTimingBiasBenchmark;
import dualclock.benchmarks.process.ModelSizeBenchmark;
import dualclock.benchmarks.process.StartUpBenchmark;
import dualclock.benchmarks.race.AllRaces;
import dualclock.benchmarks.race.CvodeProcess;
import dualclock.benchmarks.race.Race;
import dualclock.engine.internal.text.MessageText;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The benchmarks' entry point. It runs those whose names start with an argument, or all, and prints Markdown tables.
 * Run it from the project's folder.
 */
public final class Main {
    private static final String ONCE = "--once";

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        boolean once = List.of(arguments).contains(ONCE);
        List<String> wanted =
                Stream.of(arguments).filter(word -> !word.equals(ONCE)).toList();
        List<String> names = Stream.concat(
                        AllRaces.all().stream().map(Race::name), Stream.of("start-up", "growth", "agents", "costs"))
                .toList();
        for (String start : wanted) {
            if (names.stream().noneMatch(name -> name.startsWith(start))) {
                System.err.println("error: no benchmark is named " + MessageText.quoted(start) + "; "
                        + MessageText.advice(start, names));
                System.exit(2);
            }
        }
        Predicate<String> isWanted = name -> wanted.isEmpty() || wanted.stream().anyMatch(name::startsWith);
        System.out.println(
                "Java " + Runtime.version() + " on " + Runtime.getRuntime().availableProcessors() + " cores");
        List<Race> races = AllRaces.all().stream()
                .filter(race -> isWanted.test(race.name()))
                .toList();
        if (races.stream().anyMatch(CvodeProcess::runsIn)) {
            try {
                System.out.println(CvodeProcess.describe());
            } catch (IllegalStateException unfit) {
                System.err.println("error: " + unfit.getMessage());
                System.exit(2);
            }
        }
        if (!races.isEmpty()) {
            System.out.println("\n" + RaceResultTable.HEADER);
        }
        for (Race race : races) {
            new RaceTimer(once).time(race).rows().forEach(System.out::println);
        }
        if (isWanted.test("start-up")) {
            System.out.println("\n" + StartUpBenchmark.measure(once));
        }
        if (isWanted.test("growth")) {
            System.out.println("\n" + ModelSizeBenchmark.measure(once));
        }
        if (isWanted.test("agents")) {
            System.out.println("\n" + AgentScalingBenchmark.measure(once));
        }
        if (isWanted.test("costs")) {
            System.out.println("\n" + CpuTimingBiasBenchmark.measure(once));
        }
    }
}
