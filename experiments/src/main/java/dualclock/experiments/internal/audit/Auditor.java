package dualclock.experiments.internal.audit;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.Numbers;
import dualclock.engine.internal.text.Words;
import dualclock.experiments.internal.compare.MeasureResult;
import dualclock.experiments.internal.compare.Warnings;
import dualclock.experiments.internal.study.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Sorts runs by step, pairs them if their seeds allow it, and has each measure judged. */
public final class Auditor {
    private final Runs runs;
    private final List<Double> steps;
    private final List<List<Runs.Row>> byStep;
    private final boolean paired;
    private final boolean exact;

    /** Each seed's place among the values of a step, if runs are paired. */
    private final Map<String, Integer> places = new HashMap<>();

    private Auditor(Runs runs) {
        this.runs = runs;
        this.steps = runs.steps();
        Map<Double, List<Runs.Row>> groups = runs.rows().stream().collect(Collectors.groupingBy(Runs.Row::step));
        this.byStep =
                steps.stream().map(step -> groups.getOrDefault(step, List.of())).toList();
        runs.rows().forEach(row -> places.putIfAbsent(row.seed(), places.size()));
        this.paired = sharesMostSeeds();
        this.exact = byStep.stream().allMatch(Auditor::showsNoChance);
    }

    /**
     * Judges the named measures or, if none are named, all that are not the same in every run.
     *
     * @param place where the runs came from, for messages
     */
    public static Audit audit(Runs runs, Tolerance tolerance, List<String> named, String place) {
        List<Double> steps = runs.steps();
        if (steps.size() < 2) {
            throw new BadInput(
                    place,
                    "all runs are at step " + Numbers.exact(steps.get(0))
                            + ", and a step cannot be judged by itself; add runs at half and at a quarter of it");
        }
        if (steps.size() > Runs.MOST_STEPS) {
            throw new BadInput(
                    place,
                    "there are " + Numbers.grouped(steps.size()) + " different steps, and the limit is "
                            + Runs.MOST_STEPS + "; if that column counts ticks, name the right one with --step-column");
        }
        checkKnown("--measures", named, runs);
        checkKnown("--tolerance", tolerance.byMeasure().keySet(), runs);
        return new Auditor(runs).audit(tolerance, named, place);
    }

    private Audit audit(Tolerance tolerance, List<String> named, String place) {
        List<String> warnings = new ArrayList<>(runs.notes());
        List<Audit.Measure> measures = new ArrayList<>();
        for (String name : named.isEmpty()
                ? worthJudging(warnings)
                : named.stream().distinct().toList()) {
            int column = runs.measures().indexOf(name);
            Sample values = sampleOf(row -> row.values().get(column));
            Sample undefined = sampleOf(row -> row.values().get(column).isNaN() ? 1 : 0);
            measures.add(new MeasureAudit(name, tolerance.marginOf(name), values, undefined).judge());
        }
        List<MeasureResult> results =
                measures.stream().map(Audit.Measure::result).toList();
        if (results.stream().allMatch(MeasureResult::neverDefined)) {
            throw new BadInput(
                    place,
                    "no measure has a value in any run, so there is nothing to judge; check that the runs give numbers");
        }
        List<Long> counts = byStep.stream().map(rows -> (long) rows.size()).toList();
        if (Collections.max(counts) == 1) {
            warnings.add("Each step has one run, so the simulator is taken to draw no random numbers. "
                    + "If it does, these verdicts may be noise: make replications.");
        }
        warnings.addAll(Warnings.on(results, Collections.min(counts), name -> true));
        List<Double> seconds = byStep.stream()
                .map(rows -> rows.stream().mapToDouble(Runs.Row::seconds).sum())
                .toList();
        return new Audit(runs, steps, counts, seconds, paired && !exact, exact, measures, warnings);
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
        warnings.add("Not judged, for being the same in every run: " + Words.listed(constant, "and") + ".");
        return runs.measures().stream().filter(name -> !constant.contains(name)).toList();
    }

    private Sample sampleOf(ToDoubleFunction<Runs.Row> value) {
        return new Sample(
                steps, byStep.stream().map(rows -> valuesOf(rows, value)).toList(), paired, exact);
    }

    private double[] valuesOf(List<Runs.Row> rows, ToDoubleFunction<Runs.Row> value) {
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
        byStep.forEach(
                rows -> shared.retainAll(rows.stream().map(Runs.Row::seed).collect(Collectors.toSet())));
        return shared.size() > 1
                && 2 * shared.size()
                        >= byStep.stream().mapToInt(List::size).min().orElseThrow();
    }

    /** Runs that agree on nothing but zeros and ones may only have missed something rare. */
    private static boolean showsNoChance(List<Runs.Row> rows) {
        List<Double> first = rows.get(0).values();
        return rows.size() == 1
                || (rows.stream().allMatch(row -> row.values().equals(first))
                        && !first.stream().allMatch(value -> value == 0 || value == 1));
    }

    private static void checkKnown(String option, Collection<String> names, Runs runs) {
        for (String name : names) {
            if (!runs.measures().contains(name)) {
                throw new BadInput(
                        option, Words.quoted(name) + " is no measure; " + Words.advice(name, runs.measures()));
            }
        }
    }
}
