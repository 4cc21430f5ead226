package dualclock.experiments.internal.sweep;

import dualclock.engine.clock.Counts;
import dualclock.engine.clock.Outcome;
import dualclock.experiments.internal.decision.Goal;
import dualclock.experiments.internal.design.Point;
import dualclock.experiments.internal.reference.WorkEstimate;
import dualclock.experiments.internal.statistics.Estimate;
import dualclock.experiments.internal.survey.PointResult;
import dualclock.experiments.internal.verdict.ClockEvidence;
import dualclock.experiments.internal.verdict.Criteria;
import dualclock.experiments.internal.verdict.Criterion;
import dualclock.experiments.internal.verdict.Evidence;
import dualclock.experiments.internal.verdict.Judge;
import dualclock.experiments.internal.verdict.Looks;
import dualclock.experiments.internal.verdict.RunSummary;
import dualclock.experiments.internal.verdict.Verdict;
import dualclock.experiments.internal.verdict.Verdicts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The evidence at one point, and how many replications it should have. Its size is bounded however many they are. */
final class Tally {
    /** Beyond so many replications a point goes on only within its share of the work, unless the study has a budget. */
    private static final int ALWAYS_AFFORDED = 800;

    final Point point;

    private final Plan plan;
    private final List<Criterion> measures;
    private final Evidence evidence;
    private final List<ClockEvidence> clocks = new ArrayList<>();
    private final List<List<Estimate.Builder>> values;
    private Opening opening = Opening.unknown(true);
    private @Nullable Verdicts verdicts;
    private long made;
    private long summarized;
    private long target = 1;
    private double secondsPerReplication = Double.NaN;
    private boolean reachedTheLimit;

    Tally(Plan plan, Point point) {
        this.plan = plan;
        this.point = point;
        this.measures = plan.criteria().get(point.index());
        this.evidence = new Evidence(measures, 0);
        clocks.add(evidence.reference());
        plan.steps().forEach(step -> clocks.add(evidence.at(step)));
        this.values = Stream.generate(() -> plan.followed().stream()
                        .map(measure -> new Estimate.Builder(measure.statistic()))
                        .toList())
                .limit(clocks.size())
                .toList();
    }

    /** How many replications it has the rows of. */
    long made() {
        return made;
    }

    /** How many it has all the evidence of. That is fewer only where a journal of format 1 lacks the paths. */
    long complete() {
        return summarized;
    }

    Opening opening() {
        return opening;
    }

    /** Under all clocks together, or NaN before the first. */
    double secondsPerReplication() {
        return secondsPerReplication;
    }

    /** How many replications it should have at its next look. Once all of those are complete, it is done. */
    long target() {
        return target;
    }

    boolean reachedTheLimit() {
        return reachedTheLimit;
    }

    /** Takes the rows that it does not have yet, and the summaries. */
    void add(Slice slice) {
        verdicts = null;
        opening = slice.opening().orElse(opening);
        Slice fresh = slice.from(made + 1);
        for (int i = 0; i < fresh.count(); i++) {
            addReplication(fresh, i);
        }
        made += fresh.count();
        if (!slice.summaries().isEmpty() || !plan.judgesPaths()) {
            for (int clock = 0; clock < clocks.size(); clock++) {
                clocks.get(clock)
                        .summary()
                        .merge(
                                slice.summaries().isEmpty()
                                        ? summaryOf(fresh.rows().get(clock))
                                        : slice.summaries().get(clock));
            }
            summarized = opening.varies() ? Math.max(summarized, slice.last()) : made;
        }
        secondsPerReplication =
                slice.seconds().stream().mapToDouble(Double::doubleValue).sum() / slice.count();
        if (summarized < made) {
            target = summarized == 0 ? 1 : made;
        } else if (made >= target) {
            target = opening.varies() && needsMore() ? plan.looks().after(made) : made;
        }
    }

    PointResult result() {
        return new PointResult(
                point,
                made,
                IntStream.range(0, clocks.size()).mapToObj(this::estimatesUnder).toList(),
                verdicts());
    }

    private Verdicts verdicts() {
        if (verdicts == null) {
            verdicts = Judge.verdictsOn(
                    evidence, new Criteria(measures, Map.of(), opening.facts(), plan.looks(), opening.varies(), false));
        }
        return verdicts;
    }

    /** A step is not to blame where the reference does no better. */
    private void addReplication(Slice slice, int place) {
        boolean hasTwin = slice.rows().get(0).get(place).ending() == Row.Ending.FINISHED;
        double[] twin = plan.valuesIn(slice.rows().get(0).get(place));
        for (int clock = 0; clock < clocks.size(); clock++) {
            Row row = slice.rows().get(clock).get(place);
            double[] own = clock == 0 ? twin : plan.valuesIn(row);
            for (int measure = 0; measure < own.length; measure++) {
                values.get(clock).get(measure).add(Double.isInfinite(own[measure]) ? Double.NaN : own[measure]);
            }
            switch (hasTwin ? row.ending() : Row.Ending.FAILED) {
                case FINISHED -> clocks.get(clock).add(own, twin);
                case BROKE_DOWN -> clocks.get(clock).addBrokenDown();
                case FAILED -> clocks.get(clock).addFailed();
            }
        }
    }

    /** All that the rows of format 1 show. */
    private RunSummary summaryOf(List<Row> rows) {
        Counts counts = new Counts(
                rows.stream().mapToLong(Row::events).sum(),
                rows.stream().mapToLong(Row::ticks).sum(),
                0,
                0,
                0,
                0,
                0);
        RunSummary summary = new RunSummary();
        summary.addRuns(
                rows.size(),
                counts,
                new WorkEstimate(0).of(rows.size(), counts),
                opening.varies() ? Outcome.Chance.DRAWS : Outcome.Chance.NONE);
        return summary;
    }

    private boolean needsMore() {
        Looks looks = plan.looks();
        if (looks.after(made - 1) > made || made >= looks.most()) {
            return made < looks.most();
        }
        boolean wanted = IntStream.range(0, plan.steps().size())
                        .anyMatch(step -> !clocks.get(0).hasFailed()
                                && !clocks.get(step + 1).hasFailed()
                                && looks.wantsMore(
                                        verdicts(),
                                        step,
                                        evidence,
                                        plan.design().size()))
                || (made < looks.budget()
                        && plan.goal().filter(this::needsMoreFor).isPresent());
        double work = looks.after(made)
                * clocks.stream()
                        .mapToDouble(clock -> clock.summary().workPerRun())
                        .sum();
        reachedTheLimit = wanted
                && made >= ALWAYS_AFFORDED
                && plan.study().settings().budget() == null
                && work > WorkEstimate.MINUTE / plan.design().size();
        return wanted && !reachedTheLimit;
    }

    private boolean needsMoreFor(Goal goal) {
        return (!goal.isSettledByPoint() && made < plan.looks().planned())
                || IntStream.range(0, values.size())
                        .mapToObj(this::estimatesUnder)
                        .anyMatch(estimates -> goal.isInDoubt(
                                point, name -> estimates.getOrDefault(name, Estimate.UNDEFINED), plan.confidence()));
    }

    /** An unstable step has none. */
    private Map<String, Estimate> estimatesUnder(int clock) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        boolean unstable = clock > 0 && verdicts().verdictAt(clock - 1) == Verdict.UNSTABLE;
        for (int measure = 0; measure < plan.followed().size() && !unstable; measure++) {
            Estimate estimate = values.get(clock).get(measure).build(plan.confidence());
            estimates.put(
                    plan.followed().get(measure).name(),
                    opening.varies() ? estimate : Estimate.exactly(estimate.mean()));
        }
        return estimates;
    }
}
