package dualclock.experiments.internal.output.json;

import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Counts;
import dualclock.experiments.internal.commands.audit.AuditResult;
import dualclock.experiments.internal.commands.compare.Comparison;
import dualclock.experiments.internal.commands.explain.Explanation;
import dualclock.experiments.internal.commands.run.RunResult;
import dualclock.experiments.internal.commands.solvers.ReferenceSolution;
import dualclock.experiments.internal.commands.solvers.SolverBenchmarkResult;
import dualclock.experiments.internal.commands.solvers.SolverTrial;
import dualclock.experiments.internal.output.text.AuditText;
import dualclock.experiments.internal.output.text.ComparisonDiagnostics;
import dualclock.experiments.internal.output.text.ComparisonText;
import dualclock.experiments.internal.output.text.EventOrderSensitivityTable;
import dualclock.experiments.internal.output.text.ExplanationText;
import dualclock.experiments.internal.output.text.OwnStepText;
import dualclock.experiments.internal.output.text.SolversText;
import dualclock.experiments.internal.statistics.ConfidenceInterval;
import dualclock.experiments.internal.study.StudySummary;
import dualclock.experiments.internal.study.Version;
import dualclock.experiments.internal.study.yaml.ScalarParser;
import dualclock.experiments.internal.verdict.MeasureAcrossSteps;
import dualclock.experiments.internal.verdict.MeasureAtStep;
import dualclock.experiments.internal.verdict.VerdictCaveats;
import dualclock.ode.Solver;
import java.util.Optional;
import java.util.stream.IntStream;

/** Results as JSON. Apart from what rests on CPU time, the same study gives the same text. */
public final class ResultJson {
    static final int FORMAT = 1;

    private final JsonWriter json;

    ResultJson(JsonWriter json) {
        this.json = json;
    }

    public static String of(Comparison comparison, ComparisonDiagnostics context) {
        return JsonWriter.document(json -> new ResultJson(json).write(comparison, context));
    }

    public static String of(AuditResult audit) {
        return JsonWriter.document(json -> new ResultJson(json).write(audit));
    }

    public static String of(Explanation explanation) {
        return JsonWriter.document(json -> new ResultJson(json).write(explanation));
    }

    public static String of(RunResult result) {
        return JsonWriter.document(json -> new ResultJson(json).write(result));
    }

    public static String of(SolverBenchmarkResult result) {
        return JsonWriter.document(json -> new ResultJson(json).write(result));
    }

    private void write(SolverBenchmarkResult result) {
        ReferenceSolution reference = result.reference();
        json.put("format", FORMAT);
        json.put("answer", String.join(" ", new SolversText(result).sentences()));
        json.object("reference", () -> {
            write(reference.solver());
            json.put("checked_by", reference.check().map(check -> ScalarParser.spelling(check.solver())));
            json.put("gap", reference.check().map(ReferenceSolution.Check::gap).orElse(Double.NaN));
        });
        json.objects("cheapest", result.benchmark().accuracies(), accuracy -> {
            Optional<SolverTrial> cheapest = result.cheapestFor(accuracy);
            json.put("accuracy", accuracy);
            json.put("solver", cheapest.map(trial -> trial.candidate().name()));
            json.put("setting", cheapest.map(SolverTrial::setting).orElse(Double.NaN));
        });
        json.objects("runs", result.trials(), this::write);
        json.texts("warnings", result.warnings());
        write(result.benchmark().summary());
    }

    private void write(SolverTrial trial) {
        json.put("solver", trial.candidate().name());
        json.put("setting", trial.setting());
        json.put("error", trial.error());
        json.put("cpu_seconds", trial.cpuSeconds());
        json.put("derivative_calls", trial.isDone() ? (double) trial.counts().derivativeCalls() : Double.NaN);
        json.put("transitions", trial.isDone() ? (double) trial.counts().transitions() : Double.NaN);
        json.put("status", ScalarParser.spelling(trial.status()));
        json.put("reason", Optional.of(trial.reason()).filter(reason -> !reason.isEmpty()));
    }

    private void write(Solver solver) {
        json.put("name", ScalarParser.spelling(solver.name()));
        json.put("rtol", solver.rtol());
        json.put("atol", solver.atol());
    }

    private void write(Explanation explanation) {
        json.put("format", FORMAT);
        json.put(
                "answer",
                (new ExplanationText(explanation).headline() + " "
                                + explanation.cause().orElse(""))
                        .strip());
        json.put("step", explanation.step());
        json.put("replication", explanation.replication());
        json.objects("findings", explanation.findings(), finding -> {
            json.put("kind", finding.kind().toString());
            json.put("event", finding.event());
            json.put("reference_time", finding.referenceTime());
            json.put("step_time", finding.stepTime());
            json.put("story", finding.story());
            json.put("count", finding.count());
            json.put("consequences", finding.consequences());
        });
        json.put("findings_in_all", explanation.findingsInAll());
        if (!explanation.firings().isEmpty()) {
            json.objects("firings", explanation.firings(), firings -> {
                json.put("event", firings.event());
                json.put("reference", firings.reference());
                json.put("at_step", firings.stepped());
            });
        }
        json.objects("differences", explanation.differences(), difference -> {
            json.put("measure", difference.measure());
            json.put("reference", difference.reference());
            json.put("at_step", difference.stepped());
        });
        json.texts("warnings", explanation.warnings());
        write(explanation.study());
    }

    private void write(Comparison comparison, ComparisonDiagnostics context) {
        json.put("format", FORMAT);
        json.put("answer", new ComparisonText(comparison).inShort());
        json.put("reference", comparison.referenceClock().isNextEvent() ? "next-event" : "fine-step");
        if (comparison.study().ownStep().isPresent()) {
            writeOwnStep(comparison);
        }
        json.put("replications", comparison.replications());
        json.put("safe_step", comparison.safeStep().orElse(Double.NaN));
        json.put("safe_up_to", comparison.coversFinerSteps());
        write(VerdictCaveats.of(comparison));
        json.put("ensemble", comparison.referenceClock().facts().ensemble());
        json.put("limit_reached", comparison.limitReached().map(ScalarParser::spelling));
        json.put("stability_limit", comparison.stabilityLimit().orElse(Double.NaN));
        json.object("measures", () -> comparison.measures().forEach(this::write));
        json.objects("causes", context.causes(), cause -> {
            json.put("step", cause.step());
            json.put("replication", cause.replication());
            json.put(
                    "kind",
                    cause.findings().stream()
                            .findFirst()
                            .map(finding -> finding.kind().toString()));
            json.put("story", cause.cause());
        });
        json.objects("orders", context.orders().comparisons(), other -> {
            json.put("order", EventOrderSensitivityTable.nameOf(other));
            json.put("safe_step", other.safeStep().orElse(Double.NaN));
            json.object("measures", () -> other.measures().forEach(this::write));
        });
        json.objects("cost", comparison.clocks(), clock -> {
            json.put("step", clock.cost().step());
            json.put("runs", clock.replications());
            json.put("cpu_seconds", clock.cost().cpuSeconds());
            write(clock.cost().counts());
        });
        json.texts("warnings", comparison.warnings());
        write(comparison.study());
    }

    private void write(AuditResult audit) {
        json.put("format", FORMAT);
        json.put("answer", new AuditText(audit).inShort());
        json.put("reference", referenceKindOf(audit.audited().stream().anyMatch(AuditResult.Measure::extrapolated)));
        json.put("replications", audit.replications());
        json.put("paired", audit.paired());
        json.put("safe_step", audit.safeStep().orElse(Double.NaN));
        json.put("next_step", audit.nextStep().orElse(Double.NaN));
        write(VerdictCaveats.of(audit));
        json.object(
                "measures",
                () -> audit.audited()
                        .forEach(measure -> write(measure.result(), () -> {
                            json.put("reference_kind", referenceKindOf(measure.extrapolated()));
                            json.object("kruskal_wallis", () -> {
                                json.put("h", measure.kruskalWallis().h());
                                json.put("p", measure.kruskalWallis().p());
                            });
                        })));
        json.objects("cost", IntStream.range(0, audit.steps().size()).boxed().toList(), step -> {
            json.put("step", audit.steps().get(step));
            json.put("runs", audit.counts().get(step).longValue());
            json.put("cpu_seconds", audit.seconds().get(step));
        });
        json.objects("failures", audit.runs().failures(), failure -> {
            json.put("step", failure.step());
            json.put("seed", failure.seed());
            json.put("problem", failure.problem());
            json.put("error_output", failure.errorOutput());
        });
        json.texts("warnings", audit.warnings());
        json.put("study", audit.runs().name());
        json.put("version", Version.number());
    }

    void write(VerdictCaveats caveats) {
        json.objects("unjudged", caveats.unjudged(), measure -> {
            json.put("measure", measure.measure());
            json.put("reason", measure.reason().toString());
        });
        json.put("missable_share", caveats.missableShare() > 0 ? caveats.missableShare() : Double.NaN);
    }

    private static String referenceKindOf(boolean extrapolated) {
        return extrapolated ? "extrapolated" : "finest-step";
    }

    private void writeOwnStep(Comparison comparison) {
        Optional<OwnStepText> own = OwnStepText.of(comparison);
        json.put("reference_step", comparison.reference().cost().step());
        json.texts("reference_notes", comparison.referenceClock().remarks());
        json.put("model_step", comparison.study().ownStep().orElseThrow());
        json.put("model_step_verdict", own.map(it -> it.verdict().toString()));
        json.put(
                "likely_safe_step", own.map(it -> it.guess().orElse(Double.NaN)).orElse(Double.NaN));
        json.texts(
                "ranking",
                comparison.ranking().stream().map(MeasureAcrossSteps::name).toList());
    }

    private void write(RunResult result) {
        json.put("format", FORMAT);
        json.put("step", result.cost().step());
        json.put("replications", result.replications());
        json.object(
                "measures",
                () -> result.measures()
                        .forEach(measure ->
                                json.put(measure.name(), measure.value().mean())));
        json.object("cost", () -> write(result.cost().counts()));
        json.texts("warnings", result.warnings());
        write(result.study());
    }

    private void write(MeasureAcrossSteps measure) {
        write(measure, () -> {});
    }

    private void write(MeasureAcrossSteps measure, Runnable more) {
        json.object(measure.name(), () -> {
            json.put("exact", measure.exact());
            json.object("reference", () -> {
                write("mean", measure.reference());
                json.put("undefined_share", measure.undefinedShare());
                json.put(
                        "deviation",
                        measure.steps().stream()
                                .flatMap(step -> step.spread().stream())
                                .map(MeasureAtStep.Spread::reference)
                                .findFirst()
                                .orElse(Double.NaN));
            });
            json.put("margin", measure.margin());
            json.put("safe_step", measure.safeStep().orElse(Double.NaN));
            json.put("order", measure.order().orElse(Double.NaN));
            more.run();
            json.objects("steps", measure.steps(), this::write);
        });
    }

    private void write(MeasureAtStep step) {
        json.put("step", step.step());
        json.put("mean", step.mean());
        write("bias", step.bias());
        json.put("path_error", step.pathError());
        json.put(
                "deviation",
                step.spread()
                        .map(spread -> spread.reference() + spread.shift().mean())
                        .orElse(Double.NaN));
        json.put("verdict", step.verdict().toString());
        json.put("undefined_share", step.undefinedShare());
        json.put(
                "replications_to_settle",
                step.replicationsToSettle().stream().asDoubleStream().findAny().orElse(Double.NaN));
    }

    private void write(String name, ConfidenceInterval interval) {
        json.put(name, interval.mean());
        json.put("low", interval.low());
        json.put("high", interval.high());
    }

    private void write(Counts counts) {
        json.put("events", counts.events());
        json.put("ticks", counts.ticks());
        json.put("idle_ticks", counts.idleTicks());
        json.put("trials", counts.trials());
        json.put("cut_offs", counts.cutOffs());
        json.put("derivative_calls", counts.derivativeCalls());
        json.put("transitions", counts.transitions());
    }

    void write(StudySummary study) {
        Conventions conventions = study.settings().fixedStep();
        json.object("input", () -> study.input().forEach((name, count) -> json.put(name, count.longValue())));
        study.conclusions().forEach(it -> json.texts(it.key(), it.values()));
        json.put("study", study.name());
        json.put("until", study.end());
        json.put("warmup", study.settings().warmup().time());
        json.put("seed", study.settings().seed());
        json.object("fixed_step", () -> {
            json.put("rates", ScalarParser.spelling(conventions.rates()));
            json.put("order", ScalarParser.spelling(conventions.order()));
            json.put("reaction", ScalarParser.spelling(conventions.reaction()));
            json.put("phase", ScalarParser.spelling(conventions.phase()));
            json.put("method", ScalarParser.spelling(conventions.method()));
            json.put("movement", ScalarParser.spelling(conventions.movement()));
            json.put("cell", conventions.cell());
        });
        study.solver().ifPresent(solver -> json.object("solver", () -> write(solver)));
        json.put("version", Version.number());
    }
}
