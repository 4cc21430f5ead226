package dualclock.experiments.internal.report.json;

import dualclock.experiments.internal.decision.Agreement;
import dualclock.experiments.internal.decision.Choice;
import dualclock.experiments.internal.decision.Decision;
import dualclock.experiments.internal.decision.Option;
import dualclock.experiments.internal.design.Factor;
import dualclock.experiments.internal.design.Level;
import dualclock.experiments.internal.design.Point;
import dualclock.experiments.internal.report.SweepAnswer;
import dualclock.experiments.internal.settings.Scalars;
import dualclock.experiments.internal.survey.Ranking;
import dualclock.experiments.internal.sweep.Sweep;
import dualclock.experiments.internal.verdict.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sweep as JSON. Apart from CPU times, the same study gives the same text. */
public final class SweepJson {
    private final Json json;
    private final Sweep sweep;
    private final SweepAnswer answer;
    private final List<Integer> steps;

    private SweepJson(Json json, Sweep sweep) {
        this.json = json;
        this.sweep = sweep;
        this.answer = new SweepAnswer(sweep);
        this.steps = IntStream.range(0, sweep.steps().size()).boxed().toList();
    }

    public static String of(Sweep sweep) {
        return Json.document(json -> new SweepJson(json, sweep).write());
    }

    private void write() {
        json.put("format", JsonResult.FORMAT);
        json.put("answer", String.join(" ", answer.sentences()));
        json.put("reference", sweep.nextEvent() ? "next-event" : "fine-step");
        sweep.survey().decision().ifPresent(decision -> json.object("decision", () -> write(decision)));
        json.object("design", () -> {
            json.put("kind", Scalars.spelling(sweep.design().kind()));
            json.put("points", sweep.design().size());
            json.texts(
                    "factors",
                    sweep.design().factors().stream().map(Factor::key).toList());
            json.put("correlation", sweep.design().correlation());
        });
        json.put("replications", sweep.mostReplications());
        json.put("runs", sweep.runs());
        json.put("failed_runs", sweep.failures());
        json.put("safe_step", sweep.survey().map().safeStep().orElse(Double.NaN));
        json.put("safe_up_to", sweep.coversFinerSteps());
        new JsonResult(json).write(sweep.caveats());
        json.texts("run_versions", sweep.versions());
        json.objects("steps", steps, step -> {
            json.put("step", sweep.steps().get(step));
            Map<Verdict, Integer> counts = sweep.survey().map().countsAt(step);
            Stream.of(Verdict.values())
                    .forEach(verdict -> json.put(
                            verdict.toString(), counts.getOrDefault(verdict, 0).longValue()));
        });
        json.object(
                "effects",
                () -> sweep.survey()
                        .rankings()
                        .forEach(ranking -> json.object(ranking.measure(), () -> write(ranking))));
        json.objects("cost", IntStream.rangeClosed(0, steps.size()).boxed().toList(), clock -> {
            Sweep.Effort effort = sweep.efforts().get(clock);
            json.put("step", clock == 0 ? Double.NaN : sweep.steps().get(clock - 1));
            json.put("runs", effort.runs());
            json.put("cpu_seconds", effort.cpuSeconds());
            json.put("events", effort.events());
            json.put("ticks", effort.ticks());
        });
        json.texts("warnings", sweep.warnings());
        new JsonResult(json).write(sweep.plan().study());
    }

    private void write(Decision decision) {
        json.put("goal", decision.goal().toString());
        write("reference", decision.reference());
        json.put("unclear", !decision.reference().clear());
        json.objects("steps", steps, step -> {
            json.put("step", sweep.steps().get(step));
            write("choice", decision.at(step));
            json.put("flipped", decision.agreementAt(step) == Agreement.CHANGED);
            json.put("unclear", !decision.at(step).clear() || decision.agreementAt(step) == Agreement.UNCLEAR);
        });
    }

    private void write(String name, Choice choice) {
        choice.best()
                .map(Option::levels)
                .ifPresentOrElse(
                        point -> json.object(name, () -> write(point)), () -> json.put(name, Optional.empty()));
    }

    private void write(Point point) {
        for (Factor factor : point.factors()) {
            Level level = point.levelOf(factor);
            level.number()
                    .ifPresentOrElse(
                            number -> json.put(factor.key(), number), () -> json.put(factor.key(), level.label()));
        }
    }

    private void write(Ranking ranking) {
        write("reference", ranking, 0);
        json.objects("steps", steps, step -> {
            json.put("step", sweep.steps().get(step));
            json.put("ranking", ranking.agreementAt(step).toString());
            write("factors", ranking, step + 1);
        });
    }

    private void write(String name, Ranking ranking, int clock) {
        json.objects(name, ranking.orderUnder(clock), factor -> {
            json.put("factor", sweep.design().factors().get(factor).key());
            json.put("effect", ranking.effects().get(clock).get(factor).mean());
            json.put("beyond_chance", ranking.isShown(clock, factor));
        });
    }
}
