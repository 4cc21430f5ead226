package dualclock.experiments.internal.decision;

import dualclock.experiments.internal.design.Point;
import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.statistics.Estimate;
import dualclock.experiments.internal.statistics.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One thing that could be chosen, as one clock sees it: the mean over the points that have its levels. */
public final class Option {

    /** Whether it meets all conditions. */
    public enum Standing {
        MEETS,
        DOUBTFUL,
        FAILS
    }

    private final Goal goal;
    private final Point levels;
    private final int points;

    /** The objective, then each condition's slack, then each figure. */
    private final List<Estimate> means;

    private Option(Goal goal, Point levels, int points, List<Estimate> means) {
        this.goal = goal;
        this.levels = levels;
        this.points = points;
        this.means = means;
    }

    static Option of(Goal goal, Point point, Function<String, Estimate> measures) {
        List<Formula> formulas = new ArrayList<>(List.of(goal.objective));
        goal.conditions.forEach(condition -> formulas.add(condition.slack()));
        formulas.addAll(goal.figureFormulas().values());
        return new Option(
                goal,
                point.by(goal.chosen()),
                1,
                formulas.stream().map(formula -> formula.at(point, measures)).toList());
    }

    /** Those of the chosen factors. */
    public Point levels() {
        return levels;
    }

    public String name() {
        return levels.name();
    }

    /** The values of {@link Goal#figures}. */
    public List<Estimate> figures() {
        return means.subList(1 + goal.conditions.size(), means.size());
    }

    /** What is undefined, as at an unstable step, fails. */
    public Standing standing(Confidence confidence) {
        Standing standing = Double.isNaN(cost().mean()) ? Standing.FAILS : Standing.MEETS;
        for (int i = 0; i < goal.conditions.size() && standing != Standing.FAILS; i++) {
            Interval slack = means.get(1 + i).interval(confidence);
            Condition condition = goal.conditions.get(i);
            if (Double.isNaN(slack.mean()) || !(condition.isMetBy(slack.high()) || Double.isNaN(slack.high()))) {
                standing = Standing.FAILS;
            } else if (!condition.isMetBy(slack.low())) {
                standing = Standing.DOUBTFUL;
            }
        }
        return standing;
    }

    /** Going by the means alone. */
    boolean seemsToMeetAll() {
        return IntStream.range(0, goal.conditions.size())
                .allMatch(i -> goal.conditions.get(i).isMetBy(means.get(1 + i).mean()));
    }

    /** The objective, with the sign that makes less better. */
    Estimate cost() {
        return Estimate.exactly(0).plus(goal.maximizes ? -1 : 1, means.get(0));
    }

    /** With one more point. A mean of equal numbers stays just that number. */
    Option and(Option next) {
        List<Estimate> merged = IntStream.range(0, means.size())
                .mapToObj(i -> means.get(i).towards(next.means.get(i), 1.0 / (points + 1)))
                .toList();
        return new Option(goal, levels, points + 1, merged);
    }
}
