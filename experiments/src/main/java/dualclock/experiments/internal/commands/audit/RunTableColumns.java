package dualclock.experiments.internal.commands.audit;

import dualclock.engine.internal.input.CsvFile;
import dualclock.engine.internal.text.MessageText;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The role of each column in a table of runs (step, seed, run time, setting or measure), found from its name. */
final class RunTableColumns {
    private static final List<String> STEPS =
            List.of("step", "dt", "time_step", "timestep", "step_size", "stepsize", "delta_t", "deltat", "\u0394t");
    private static final List<String> SEEDS = List.of(
            "seed",
            "random_seed",
            "rand_seed",
            "rng_seed",
            "replication",
            "replicate",
            "repetition",
            "rep",
            "run",
            "run_number",
            "run_id",
            "runid",
            "trial",
            "iteration",
            "id");
    private static final List<String> TIMES = Stream.concat(
                    Stream.of("cpu_seconds", "seconds", "timer", "cpu_s", "wall_seconds", "wall_s"),
                    Stream.of("cpu_time", "runtime", "run_time", "wall_time", "walltime", "elapsed", "elapsed_time")
                            .flatMap(name ->
                                    Stream.of("", "_s", "_sec", "_seconds").map(name::concat)))
            .toList();

    /** They grow as the step shrinks, and are no result. */
    private static final List<String> COUNTS = List.of("ticks", "steps", "n_steps", "nsteps", "num_steps");

    final int step;
    final List<Integer> seeds;
    final OptionalInt time;

    /** In a BehaviorSpace table, which may have a row for each tick of a run: its number, and the tick. */
    final OptionalInt run;

    final OptionalInt tick;

    /** The other settings of such an experiment. */
    final List<Integer> settings;

    final List<Integer> measures;
    private final CsvFile csv;

    RunTableColumns(CsvFile csv, RunTableOptions options) {
        this.csv = csv;
        this.run = csv.columnOf("[run number]");
        this.tick = run.isPresent() ? csv.columnOf("[step]") : OptionalInt.empty();
        this.step = options.stepColumn() == null ? usualStep() : named(options.stepColumn());
        this.seeds = options.seedColumn() == null ? usualSeeds() : List.of(named(options.seedColumn()));
        List<Integer> asked =
                options.measures().stream().map(this::named).distinct().toList();
        this.time = anyOf(TIMES).stream()
                .filter(column -> !asked.contains(column))
                .mapToInt(column -> column)
                .findFirst();
        Set<Integer> taken = new HashSet<>(seeds);
        taken.add(step);
        IntStream.concat(run.stream(), tick.stream()).forEach(taken::add);
        this.settings = IntStream.range(0, tick.orElse(0))
                .boxed()
                .filter(column -> !taken.contains(column))
                .toList();
        Stream.of(settings, anyOf(SEEDS), anyOf(TIMES), anyOf(COUNTS)).forEach(taken::addAll);
        options.where().keySet().forEach(name -> taken.add(named(name)));
        this.measures = !asked.isEmpty()
                ? asked
                : IntStream.range(0, csv.names().size())
                        .boxed()
                        .filter(column -> !taken.contains(column)
                                && !csv.names().get(column).matches("|Unnamed: \\d+"))
                        .toList();
        checkNoneTwice();
    }

    int named(String name) {
        int column = csv.names().indexOf(name);
        return column >= 0
                ? column
                : csv.columnOf(name)
                        .orElseThrow(() -> csv.fault("no column is named " + MessageText.quoted(name) + "; "
                                + MessageText.advice(name, csv.names())));
    }

    /** Whether a program that prints this name only repeats what it was told, or says what it cost. */
    static boolean isBookkeeping(String name) {
        return Stream.of(STEPS, SEEDS, TIMES, COUNTS).anyMatch(names -> names.contains(CsvFile.normalizedName(name)));
    }

    private int usualStep() {
        List<Integer> found = anyOf(STEPS);
        if (found.size() == 1) {
            return found.get(0);
        }
        List<String> names = (found.isEmpty()
                        ? csv.names().stream()
                        : found.stream().map(csv.names()::get))
                .map(MessageText::quoted)
                .toList();
        throw csv.fault(
                found.isEmpty()
                        ? "no column is named step, dt or time step; "
                                + "name the one that holds the step with --step-column. "
                                + "The columns are " + MessageText.listed(names, "and")
                        : MessageText.listed(names, "and") + " could each hold the step; name one with --step-column");
    }

    /** Among the variables of a BehaviorSpace experiment, which are no measures, any name with the word will do. */
    private List<Integer> usualSeeds() {
        Stream<Integer> variables = IntStream.range(0, tick.orElse(0))
                .filter(column ->
                        CsvFile.normalizedName(csv.names().get(column)).matches("(.*_)?seed"))
                .boxed();
        return Stream.concat(anyOf(SEEDS).stream(), variables).distinct().toList();
    }

    private List<Integer> anyOf(List<String> names) {
        return names.stream()
                .flatMap(name -> csv.columnOf(name).stream().boxed())
                .distinct()
                .toList();
    }

    private void checkNoneTwice() {
        Set<String> seen = new HashSet<>();
        for (int column = 0; column < csv.names().size(); column++) {
            String name = csv.names().get(column);
            if (!name.isEmpty()
                    && !settings.contains(column)
                    && (run.isEmpty() || column > tick.orElse(0))
                    && !seen.add(name)) {
                throw csv.fault("two columns are named " + MessageText.quoted(name) + "; rename one");
            }
        }
    }
}
