package dualclock.experiments.internal.decision;

import dualclock.experiments.internal.statistics.Confidence;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The choice under the reference, and then at each step.
 *
 * @param options for each of those clocks, by name and in the order of the design
 */
public record Decision(Goal goal, Confidence confidence, List<Choice> choices, List<Map<String, Option>> options) {

    public Choice reference() {
        return choices.get(0);
    }

    public Choice at(int step) {
        return choices.get(step + 1);
    }

    public Agreement agreementAt(int step) {
        return at(step).against(reference());
    }

    /** The names of all options or, if they are more than so many, of those that come first under some clock. */
    public List<String> leadingNames(int most) {
        Set<String> leading = new HashSet<>();
        for (int place = 0; place < most && leading.size() < most; place++) {
            for (Choice choice : choices) {
                choice.best().map(Option::name).ifPresent(leading::add);
                choice.contenders().stream()
                        .skip(place)
                        .limit(1)
                        .map(Option::name)
                        .forEach(leading::add);
            }
        }
        Set<String> all = options.get(0).keySet();
        return all.stream()
                .filter(name -> all.size() <= most || leading.contains(name))
                .toList();
    }
}
