package dualclock.experiments.internal.cli;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Run;
import dualclock.engine.internal.input.BadInput;
import dualclock.experiments.internal.commands.compare.portrait.AgentPictures;
import dualclock.experiments.internal.commands.playback.Playback;
import dualclock.experiments.internal.commands.playback.SceneRecorder;
import dualclock.experiments.internal.commands.run.RunResult;
import dualclock.experiments.internal.commands.run.SingleClockRunner;
import dualclock.experiments.internal.output.chart.ChartRenderer;
import dualclock.experiments.internal.output.csv.CsvRowWriter;
import dualclock.experiments.internal.output.csv.CsvTables;
import dualclock.experiments.internal.output.folder.OutputFolder.Content;
import dualclock.experiments.internal.output.html.RunReport;
import dualclock.experiments.internal.output.json.ResultJson;
import dualclock.experiments.internal.output.terminal.TerminalOutput;
import dualclock.experiments.internal.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code dualclock run}: runs a study under one clock. */
@Command(
        name = "run",
        description = "Runs a study under one clock, once unless --replications is given.",
        abbreviateSynopsis = true,
        sortOptions = false)
final class RunCommand implements Subcommand {
    private static final String MEASURES = "measures.csv";
    private static final String SERIES = "series.csv";
    private static final String STEP = "--step";

    @Mixin
    StudyOptions options = new StudyOptions();

    @Mixin
    SolverOptions solver = new SolverOptions();

    @Option(
            names = STEP,
            order = 1,
            paramLabel = "DT",
            description = "Runs at this fixed step; \"model\" means a model file's own step. Default: next-event.")
    @Nullable
    String step;

    @Option(names = "--csv", order = 21, description = "Prints the time series as CSV, and nothing else.")
    boolean csv;

    @Option(names = "--trace", order = 22, description = "Prints every event as CSV, and nothing else.")
    boolean trace;

    @Option(
            names = "--changes",
            order = 23,
            description = "Prints every change of belief or state as CSV, and nothing else.")
    boolean changes;

    @Option(
            names = "--out",
            order = 24,
            paramLabel = "DIR",
            description = "Writes a report and tables into this folder.")
    @Nullable
    Path out;

    private final Console console;
    private final String command;

    RunCommand(Console console, String command) {
        this.console = console;
        this.command = command;
    }

    @Override
    public int run() {
        if (Stream.of(options.json, csv, trace, changes).filter(given -> given).count() > 1) {
            throw new BadInput(
                    "--json, --csv, --trace and --changes", "each takes all of standard output, so give only one");
        }
        solver.checkAllApply(step != null);
        Study study = options.study(solver.overrides()).withFixedReplications();
        int replications =
                options.gives("replications") ? study.settings().replications().orUsual() : 1;
        Clock clock = clock(study, replications);
        ResultFiles files = out == null ? null : new ResultFiles(out, study, List.of(MEASURES, SERIES));
        if (trace) {
            TracePrinter.print(study.run(), clock, replications, console);
        }
        if (changes) {
            ChangeLogWriter.check(study);
            ChangeLogWriter.write(study, clock, replications, new CsvRowWriter(console.out()));
        }
        RunResult result = simulate(study, clock, replications);
        if (!options.json && !csv && !trace && !changes) {
            console.print(TerminalOutput.of(result));
        }
        publish(study, result, files);
        return ExitStatus.DONE;
    }

    private Clock clock(Study study, int replications) {
        if (step == null) {
            return study.ownClock();
        }
        double length = StudyOptions.step(STEP, step, study);
        study.checkTicks(length, replications, STEP);
        return study.clockAt(length);
    }

    private RunResult simulate(Study study, Clock clock, int replications) {
        Run run = csv || out != null ? study.run().sampleEvery(study.sampleEvery(clock)) : study.run();
        CsvRowWriter rows = new CsvRowWriter(console.out());
        try (ProgressBar bar = new ProgressBar(console)) {
            return new SingleClockRunner(study, clock, replications)
                    .run(run, options.threads(), (outcome, replication) -> {
                        if (csv) {
                            CsvTables.samples(outcome.samples(), replication, replications > 1, rows);
                            rows.flush();
                            console.flush();
                        } else {
                            bar.reached(replication, replications);
                        }
                    });
        }
    }

    private void publish(Study study, RunResult result, @Nullable ResultFiles files) {
        if (options.json) {
            console.print(ResultJson.of(result));
        }
        console.warn(result.warnings());
        if (files != null) {
            ChartRenderer charts = new ChartRenderer();
            List<Clock> clocks = List.of(result.cost().clock());
            Optional<Playback> playback = SceneRecorder.playbackOf(study, clocks, 1, result.firstEnd());
            Path report = files.write(
                    RunReport.of(
                            result,
                            playback,
                            playback.isPresent() ? List.of() : AgentPictures.of(study, clocks, 1),
                            charts,
                            command),
                    ResultJson.of(result),
                    Map.of(
                            MEASURES, Content.table(table -> CsvTables.measures(result, table)),
                            SERIES, Content.table(table -> CsvTables.series(result, table))));
            console.warn(charts.warning().stream().toList());
            console.err().println("Report: " + report);
        }
    }
}
