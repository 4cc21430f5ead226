package dualclock.experiments.internal.cli;

import dualclock.engine.clock.Conventions;
import dualclock.experiments.internal.compare.Comparer;
import dualclock.experiments.internal.compare.Comparison;
import dualclock.experiments.internal.explain.Explainer;
import dualclock.experiments.internal.report.Background;
import dualclock.experiments.internal.report.CsvTables;
import dualclock.experiments.internal.report.JsonResult;
import dualclock.experiments.internal.report.Orders;
import dualclock.experiments.internal.report.OutputFolder.Content;
import dualclock.experiments.internal.report.Terminal;
import dualclock.experiments.internal.report.chart.Charts;
import dualclock.experiments.internal.report.html.ComparisonReport;
import dualclock.experiments.internal.settings.Change;
import dualclock.experiments.internal.study.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Runs a study under both clocks, and says which steps are safe.",
        abbreviateSynopsis = true,
        sortOptions = false)
final class CompareCommand implements Task {
    private static final String VERDICTS = "verdicts.csv";
    private static final String COST = "cost.csv";
    private static final String SERIES = "series.csv";
    private static final String REQUIRE_SAFE = "--require-safe";

    @Mixin
    StudyOptions options = new StudyOptions();

    @Mixin
    SolverOptions solver = new SolverOptions();

    @Mixin
    VerdictOptions verdicts = new VerdictOptions();

    @Option(
            names = REQUIRE_SAFE,
            order = 3,
            paramLabel = "DT",
            description = "Judges this step too, and exits with status 3 unless it and all finer ones are safe.")
    @Nullable
    String requiredStep;

    @Option(
            names = "--orders",
            order = 4,
            paramLabel = "ORDER,...",
            description = "Puts these side by side: shuffled, fixed, synchronous.")
    @Nullable
    String orders;

    @Option(
            names = "--out",
            order = 21,
            paramLabel = "DIR",
            description = "Where the report and tables go. Default: results/<study name>.")
    @Nullable
    Path out;

    private final Console console;
    private final String command;
    private final Duration timing;

    CompareCommand(Console console, String command, Duration timing) {
        this.timing = timing;
        this.console = console;
        this.command = command;
    }

    @Override
    public int run() {
        Study study = study();
        List<Double> required =
                requiredStep == null ? List.of() : List.of(StudyOptions.step(REQUIRE_SAFE, requiredStep, study));
        required.forEach(step -> study.checkTicks(step, Comparer.plannedReplications(study), REQUIRE_SAFE));
        if (study.selfStep().isPresent()) {
            AuditOutput output = new AuditOutput(
                    console,
                    command,
                    options.json,
                    AuditOutput.filesFor(out, study.name(), study.origin().files(), true));
            return output.audit(study, required, options.threads());
        }
        ResultFiles files = new ResultFiles(out, study, List.of(VERDICTS, COST, SERIES));
        Comparison comparison;
        List<Comparison> byOrder = new ArrayList<>();
        try (ProgressBar bar = new ProgressBar(console)) {
            comparison = Comparer.compare(study, required, options.threads(), bar, timing);
            for (Conventions.Order order : new LinkedHashSet<>(study.settings().orders())) {
                boolean isOwn = order == study.settings().fixedStep().order();
                byOrder.add(
                        isOwn
                                ? comparison
                                : Comparer.compareUntimed(study.in(order, comparison.steps()), options.threads(), bar));
            }
        }
        publish(
                comparison,
                new Background(Explainer.explainFaults(comparison, options.threads()), new Orders(byOrder)),
                files);
        return ExitStatus.after(comparison, required, console);
    }

    private Study study() {
        List<Change> changes = new ArrayList<>(solver.changes());
        changes.addAll(verdicts.changes());
        StudyOptions.change("orders", orders).ifPresent(changes::add);
        return options.study(changes);
    }

    /** The answer is printed even if the files cannot be written, and they are written even if it cannot be printed. */
    private void publish(Comparison found, Background background, ResultFiles files) {
        if (!options.json) {
            console.out().print(Terminal.of(found, background));
            console.out().flush();
        }
        Charts charts = new Charts();
        String html = ComparisonReport.of(found, background, charts, command);
        Comparison comparison = charts.warning().map(found::withWarning).orElse(found);
        String json = JsonResult.of(comparison, background);
        if (options.json) {
            console.out().print(json);
        }
        console.warn(comparison.warnings());
        Path report = files.write(
                html,
                json,
                Map.of(
                        VERDICTS, Content.table(csv -> CsvTables.verdicts(comparison, csv)),
                        COST, Content.table(csv -> CsvTables.costs(comparison, csv)),
                        SERIES, Content.table(csv -> CsvTables.series(comparison, csv))));
        console.print(options.json ? "" : "Report: " + report + "\n");
    }
}
