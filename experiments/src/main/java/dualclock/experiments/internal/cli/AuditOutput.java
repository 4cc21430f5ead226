package dualclock.experiments.internal.cli;

import dualclock.experiments.internal.audit.Audit;
import dualclock.experiments.internal.audit.Auditor;
import dualclock.experiments.internal.audit.Failure;
import dualclock.experiments.internal.audit.Runs;
import dualclock.experiments.internal.audit.SteppedRuns;
import dualclock.experiments.internal.report.Figures;
import dualclock.experiments.internal.report.csv.CsvTables;
import dualclock.experiments.internal.report.folder.OutputFolder.Content;
import dualclock.experiments.internal.report.html.AuditReport;
import dualclock.experiments.internal.report.json.JsonResult;
import dualclock.experiments.internal.report.terminal.Terminal;
import dualclock.experiments.internal.study.Study;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints and writes an audit, whichever command made it. */
record AuditOutput(Console console, String command, boolean json, ResultFiles files) {
    private static final String VERDICTS = "verdicts.csv";
    private static final String RUNS = "runs.csv";
    private static final String FAILURES = "failures.csv";
    private static final int FAILURES_SHOWN = 3;

    /** Runs that are {@code made} here, and not read, are written too. */
    static ResultFiles filesFor(@Nullable Path out, String name, List<Path> inputs, boolean made) {
        return new ResultFiles(out, name, inputs, made ? List.of(VERDICTS, RUNS, FAILURES) : List.of(VERDICTS));
    }

    /** Does it all for a model that is itself stepped. */
    int audit(Study study, List<Double> required, int threads) {
        Runs runs;
        try (ProgressBar bar = new ProgressBar(console)) {
            runs = SteppedRuns.of(study, required, threads, bar);
        }
        keep(runs);
        List<String> named = Objects.requireNonNullElse(study.settings().measures(), List.of());
        return publish(Auditor.audit(runs, study.settings().tolerance(), named, study.placeOf("steps")), required);
    }

    /** Writes the runs before anything else can go wrong, and says which failed. Returns where they are. */
    Path keep(Runs runs) {
        runs.failures().stream()
                .collect(
                        Collectors.toMap(Failure::problem, first -> first, (first, later) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .limit(FAILURES_SHOWN)
                .forEach(failure -> console.err().println("error: " + failure.describe()));
        Path folder = files.write(Map.of(
                RUNS, Content.table(csv -> CsvTables.runs(runs, csv)),
                FAILURES, Content.table(csv -> CsvTables.failures(runs.failures(), csv))));
        if (!runs.failures().isEmpty()) {
            console.err()
                    .println(Figures.counted(runs.failures().size(), "run") + " failed: see " + folder.resolve(FAILURES)
                            + (runs.rows().isEmpty() ? "." : ". The others are in " + RUNS + "."));
        }
        return folder.resolve(RUNS);
    }

    /** Returns the exit status. */
    int publish(Audit audit, List<Double> required) {
        Answered answered = new Answered(
                Terminal.of(audit),
                charts -> AuditReport.of(audit, charts, command),
                warning -> JsonResult.of(warning.map(audit::withWarning).orElse(audit)),
                audit.warnings(),
                Map.of(VERDICTS, Content.table(csv -> CsvTables.verdicts(audit, csv))));
        answered.publish(console, json, files);
        return audit.runs().failures().isEmpty()
                ? ExitStatus.after(audit, required, false, console)
                : ExitStatus.FAILED;
    }
}
