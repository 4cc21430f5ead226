package dualclock.experiments.internal.decision;

import dualclock.experiments.internal.design.Point;
import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.statistics.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gathers the points of a sweep into options, and chooses among them. Clock 0 is the reference. */
public final class Decider {
    private final Goal goal;
    private final Confidence confidence;
    private final List<Map<String, Option>> byClock;

    public Decider(Goal goal, int clocks, Confidence confidence) {
        this.goal = goal;
        this.confidence = confidence;
        this.byClock = Stream.<Map<String, Option>>generate(LinkedHashMap::new)
                .limit(clocks)
                .toList();
    }

    public void add(Point point, int clock, Function<String, Estimate> measures) {
        Option option = Option.of(goal, point, measures);
        byClock.get(clock).merge(option.name(), option, Option::and);
    }

    /** The choices. Unless the runs are complete, none is clear. */
    public Decision decision(boolean complete) {
        List<Choice> choices = new ArrayList<>();
        for (Map<String, Option> options : byClock) {
            Choice choice = Choice.among(
                    options.values(),
                    confidence,
                    choices.stream().findFirst().flatMap(Choice::best).map(Option::name));
            choices.add(complete ? choice : choice.inDoubt());
        }
        return new Decision(goal, confidence, choices, byClock);
    }
}
