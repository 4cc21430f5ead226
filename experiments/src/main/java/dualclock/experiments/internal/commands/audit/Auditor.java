package dualclock.experiments.internal.commands.audit;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.MeasureBounds;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.experiments.internal.statistics.Statistic;
import dualclock.experiments.internal.study.MeasureDefinition;
import dualclock.experiments.internal.study.MeasureNameParser;
import dualclock.experiments.internal.study.Tolerance;
import dualclock.experiments.internal.verdict.MeasureAcrossSteps;
import dualclock.experiments.internal.verdict.MeasureCriterion;
import dualclock.experiments.internal.verdict.VerdictWarnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Carries out an audit: groups the runs by step, pairs them if their seeds allow it, and has each measure judged. */
public final class Auditor {
    private final AuditedRuns runs;
    private final List<Double> steps;
    private final List<List<AuditedRuns.Row>> byStep;
    private final MeasureNameParser names;
    private final Map<String, Integer> columns = new HashMap<>();
    private final boolean paired;
    private final boolean exact;

    /** Each seed's place among the values of a step, if runs are paired. */
    private final Map<String, Integer> places = new HashMap<>();

    private Auditor(AuditedRuns runs) {
        this.runs = runs;
        this.steps = runs.steps();
        this.names = new MeasureNameParser(runs.measures());
        IntStream.range(0, runs.measures().size())
                .forEach(column -> columns.putIfAbsent(runs.measures().get(column), column));
        Map<Double, List<AuditedRuns.Row>> groups =
                runs.rows().stream().collect(Collectors.groupingBy(AuditedRuns.Row::step));
        this.byStep =
                steps.stream().map(step -> groups.getOrDefault(step, List.of())).toList();
        runs.rows().forEach(row -> places.putIfAbsent(row.seed(), places.size()));
        this.paired = sharesMostSeeds();
        this.exact = byStep.stream().allMatch(Auditor::isDeterministic);
    }

    /**
     * Judges the named measures or, if none are named, all that are not the same in every run.
     *
     * @param place where the runs came from, for messages
     */
    public static AuditResult audit(AuditedRuns runs, Tolerance tolerance, List<String> named, String place) {
        List<Double> steps = runs.steps();
        if (steps.size() < 2) {
            throw new BadInput(
                    place,
                    "all runs are at step " + NumberText.exact(steps.get(0))
                            + ", and a step cannot be judged by itself; add runs at half and at a quarter of it");
        }
        if (steps.size() > AuditedRuns.MOST_STEPS) {
            throw new BadInput(
                    place,
                    "there are " + NumberText.grouped(steps.size()) + " different steps, and the limit is "
                            + AuditedRuns.MOST_STEPS
                            + "; if that column counts ticks, name the right one with --step-column");
        }

        return new Auditor(runs).audit(tolerance, named, place);
    }

    private AuditResult audit(Tolerance tolerance, List<String> named, String place) {
        List<String> warnings = new ArrayList<>(runs.notes());
        List<AuditResult.Measure> measures = new ArrayList<>();
        tolerance.byMeasure().keySet().forEach(name -> define("--tolerance", name));
        Stream<String> wanted = named.isEmpty()
                ? Stream.concat(
                        worthJudging(warnings).stream(),
                        tolerance.byMeasure().keySet().stream()
                                .filter(name -> !runs.measures().contains(name)))
                : named.stream();
        List<MeasureDefinition> judged =
                wanted.distinct().map(name -> define("--measures", name)).toList();
        for (MeasureDefinition measure : judged) {
            ToDoubleFunction<AuditedRuns.Row> value =
                    row -> measure.valueIn(name -> row.values().get(columns.getOrDefault(name, -1)));
            MeasureValuesByStep values = valuesByStep(value, measure.statistic());
            MeasureValuesByStep undefined =
                    valuesByStep(row -> Double.isNaN(value.applyAsDouble(row)) ? 1 : 0, Statistic.mean());
            boolean screensSpread = judged.stream()
                    .noneMatch(other ->
                            other.statistic().isDeviation() && other.inputs().equals(measure.inputs()));
            measures.add(new MeasureAuditor(criterionOf(measure, tolerance, values), values, undefined)
                    .judge(screensSpread));
        }
        List<MeasureAcrossSteps> results =
                measures.stream().map(AuditResult.Measure::result).toList();
        if (results.stream().allMatch(MeasureAcrossSteps::neverDefined)) {
            throw new BadInput(
                    place,
                    "no measure has a value in any run, so there is nothing to judge; "
                            + "check that the runs give numbers");
        }
        List<Long> counts = byStep.stream().map(rows -> (long) rows.size()).toList();
        if (Collections.max(counts) == 1) {
            warnings.add("Each step has one run, so the simulator is taken to draw no random numbers. "
                    + "If it does, these verdicts may be noise: run several replications of each step.");
        }
        warnings.addAll(VerdictWarnings.on(results, name -> true));
        List<Double> seconds = byStep.stream()
                .map(rows -> rows.stream().mapToDouble(AuditedRuns.Row::seconds).sum())
                .toList();
        return new AuditResult(runs, steps, counts, seconds, paired && !exact, exact, measures, warnings);
    }

    /** A column that never changes is more often a setting than a result. */
    private List<String> worthJudging(List<String> warnings) {
        List<String> constant = IntStream.range(0, runs.measures().size())
                .filter(column -> runs.rows().stream()
                                .map(row -> row.values().get(column))
                                .distinct()
                                .limit(2)
                                .count()
                        == 1)
                .mapToObj(runs.measures()::get)
                .toList();
        if (constant.isEmpty() || constant.size() == runs.measures().size()) {
            return runs.measures();
        }
        warnings.add(
                "Not judged, because the value is the same in every run: " + MessageText.listed(constant, "and") + ".");
        return runs.measures().stream().filter(name -> !constant.contains(name)).toList();
    }

    private MeasureDefinition define(String option, String name) {
        try {
            return names.define(option, name);
        } catch (BadSetting bad) {
            throw new BadInput(
                    option,
                    bad.problem()
                            .replaceFirst("^names (\".*\"), which is not a measure", "$1 is not a measure")
                            .replaceFirst("^names", "it names"));
        }
    }

    /** A table says nothing of what is possible, except that a column of zeros and ones is a share. */
    private MeasureCriterion criterionOf(MeasureDefinition measure, Tolerance tolerance, MeasureValuesByStep values) {
        boolean isShare = !exact
                && IntStream.range(0, steps.size())
                        .allMatch(step -> values.at(step).moments().isZeroOrOne());
        return MeasureCriterion.of(
                measure, tolerance.marginOf(measure.name()), isShare ? MeasureBounds.SHARE : MeasureBounds.NONE);
    }

    private MeasureValuesByStep valuesByStep(ToDoubleFunction<AuditedRuns.Row> value, Statistic statistic) {
        return new MeasureValuesByStep(
                steps, byStep.stream().map(rows -> valuesOf(rows, value)).toList(), statistic, paired, exact);
    }

    private double[] valuesOf(List<AuditedRuns.Row> rows, ToDoubleFunction<AuditedRuns.Row> value) {
        if (!paired) {
            return rows.stream().mapToDouble(value).toArray();
        }
        double[] values = new double[places.size()];
        Arrays.fill(values, Double.NaN);
        rows.forEach(row -> values[places.getOrDefault(row.seed(), 0)] = value.applyAsDouble(row));
        return values;
    }

    private boolean sharesMostSeeds() {
        Set<String> shared = new HashSet<>(places.keySet());
        shared.remove("");
        byStep.forEach(rows ->
                shared.retainAll(rows.stream().map(AuditedRuns.Row::seed).collect(Collectors.toSet())));
        return shared.size() > 1
                && 2 * shared.size()
                        >= byStep.stream().mapToInt(List::size).min().orElseThrow();
    }

    /** Runs that agree on nothing but zeros and ones may only have missed something rare. */
    private static boolean isDeterministic(List<AuditedRuns.Row> rows) {
        List<Double> first = rows.get(0).values();
        return rows.size() == 1
                || (rows.stream().allMatch(row -> row.values().equals(first))
                        && !first.stream().allMatch(value -> value == 0 || value == 1));
    }
}
