package dualclock.experiments.internal.sweep;

import dualclock.experiments.internal.compare.FinalValues;
import dualclock.experiments.internal.compare.Looks;
import dualclock.experiments.internal.compare.StepResult;
import dualclock.experiments.internal.compare.Verdict;
import dualclock.experiments.internal.decision.Goal;
import dualclock.experiments.internal.design.Point;
import dualclock.experiments.internal.statistics.Estimate;
import dualclock.experiments.internal.survey.PointResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the runs at one point have shown so far. It does not grow with their number. */
final class Tally {
    final Point point;
    private final Plan plan;
    private final int judged;
    private final FinalValues pairs;
    private final List<List<Estimate.Builder>> values;
    private final boolean[] failed;
    private final boolean[] unstable;
    private Opening opening = new Opening(true, Double.NaN, "", List.of());
    private long made;
    private long target = 1;
    private double secondsPerReplication = Double.NaN;

    Tally(Plan plan, Point point) {
        this.plan = plan;
        this.point = point;
        this.judged = plan.brief().judged();
        int clocks = plan.brief().clocks();
        this.pairs = new FinalValues(plan.steps(), plan.rules().get(point.index()), plan.confidence());
        this.values = Stream.generate(() -> plan.followed().stream()
                        .map(name -> new Estimate.Builder())
                        .toList())
                .limit(clocks)
                .toList();
        this.failed = new boolean[clocks];
        this.unstable = new boolean[clocks];
    }

    long made() {
        return made;
    }

    Opening opening() {
        return opening;
    }

    /** Under all clocks together, or NaN before the first. */
    double secondsPerReplication() {
        return secondsPerReplication;
    }

    /** How many replications it should have at its next look. Once that is what it has, it is done. */
    long target() {
        return target;
    }

    void add(Slice slice) {
        opening = slice.opening().orElse(opening);
        for (int i = 0; i < slice.count(); i++) {
            for (int clock = 0; clock < values.size(); clock++) {
                add(clock, slice.rows().get(clock).get(i), slice.rows().get(0).get(i));
            }
        }
        made += slice.count();
        secondsPerReplication =
                slice.seconds().stream().mapToDouble(Double::doubleValue).sum() / slice.count();
        if (made >= target) {
            target = opening.varies() && needsMore() ? plan.looks().after(made) : made;
        }
    }

    PointResult result() {
        List<Map<String, PointResult.Judgement>> judgements = IntStream.range(
                        0, plan.steps().size())
                .mapToObj(this::judgementsAt)
                .toList();
        return new PointResult(
                point,
                made,
                IntStream.range(0, values.size()).mapToObj(this::estimatesUnder).toList(),
                judgements,
                judgements.stream()
                        .map(byMeasure -> byMeasure.values().stream()
                                .map(PointResult.Judgement::verdict)
                                .reduce(Verdict::orWorse)
                                .orElse(Verdict.UNCLEAR))
                        .toList());
    }

    private void add(int clock, Row row, Row twin) {
        failed[clock] |= row.ending() == Row.Ending.FAILED;
        // A step is not to blame where the reference does no better.
        boolean hasTwin = twin.ending() == Row.Ending.FINISHED;
        unstable[clock] |= hasTwin && row.ending() == Row.Ending.BROKE_DOWN;
        for (int measure = 0; measure < plan.followed().size(); measure++) {
            double value = row.values().isEmpty() ? Double.NaN : row.values().get(measure);
            unstable[clock] |= hasTwin && Double.isInfinite(value) && measure < judged;
            values.get(clock).get(measure).add(Double.isInfinite(value) ? Double.NaN : value);
            if (measure < judged && !row.values().isEmpty() && hasTwin) {
                if (clock == 0) {
                    pairs.addReference(measure, value);
                } else {
                    pairs.addPair(clock - 1, measure, value, twin.values().get(measure));
                }
            }
        }
    }

    private boolean needsMore() {
        Looks looks = plan.looks();
        if (made < looks.first() || made >= looks.most()) {
            return made < looks.first();
        }
        return IntStream.range(0, plan.steps().size()).anyMatch(this::couldSettle)
                || plan.goal().filter(this::needsMoreFor).isPresent();
    }

    private boolean couldSettle(int step) {
        return verdictsAt(step).noneMatch(verdict -> verdict == Verdict.BIASED || verdict == Verdict.UNSTABLE)
                && !failed[0]
                && !failed[step + 1]
                && IntStream.range(0, judged)
                        .anyMatch(measure -> plan.looks().couldSettle(pairs.resultWithAdvice(step, measure), made));
    }

    private boolean needsMoreFor(Goal goal) {
        return (!goal.isSettledByPoint() && made < plan.looks().planned())
                || IntStream.range(0, values.size())
                        .mapToObj(this::estimatesUnder)
                        .anyMatch(estimates -> goal.isInDoubt(
                                point, name -> estimates.getOrDefault(name, Estimate.UNDEFINED), plan.confidence()));
    }

    private Stream<Verdict> verdictsAt(int step) {
        return judgementsAt(step).values().stream().map(PointResult.Judgement::verdict);
    }

    /** A failed run could have shown anything, so no step is safe without it. */
    private Map<String, PointResult.Judgement> judgementsAt(int step) {
        Map<String, PointResult.Judgement> judgements = new LinkedHashMap<>();
        Verdict least =
                unstable[step + 1] ? Verdict.UNSTABLE : failed[0] || failed[step + 1] ? Verdict.UNCLEAR : Verdict.SAFE;
        for (int measure = 0; measure < judged; measure++) {
            StepResult result = pairs.result(step, measure, !opening.varies());
            Optional<Verdict> verdict = opening.verdicts().isEmpty()
                    ? Optional.of(result.verdict())
                    : opening.verdictAt(step * judged + measure);
            if (verdict.isPresent()) {
                judgements.put(
                        plan.followed().get(measure),
                        new PointResult.Judgement(result.bias(), verdict.get().orWorse(least)));
            }
        }
        return judgements;
    }

    /** An unstable step has none. */
    private Map<String, Estimate> estimatesUnder(int clock) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        boolean swings = clock > 0
                && !opening.verdicts().isEmpty()
                && verdictsAt(clock - 1).anyMatch(Verdict.UNSTABLE::equals);
        for (int measure = 0; measure < plan.followed().size() && !unstable[clock] && !swings; measure++) {
            Estimate estimate = values.get(clock).get(measure).build(plan.confidence());
            estimates.put(
                    plan.followed().get(measure), opening.varies() ? estimate : Estimate.exactly(estimate.mean()));
        }
        return estimates;
    }
}
