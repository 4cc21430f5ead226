package dualclock.experiments.internal.decision;

import dualclock.experiments.internal.statistics.Confidence;
import dualclock.experiments.internal.statistics.Interval;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What one clock recommends.
 *
 * @param best going by the means, or nothing if no option meets the conditions
 * @param contenders the options that the intervals do not rule out, from the best on
 * @param mayBeNone whether they leave it open that no option meets the conditions
 * @param clear whether they settle it. Options that tie exactly are all right, so there may still be several.
 */
public record Choice(Optional<Option> best, List<Option> contenders, boolean mayBeNone, boolean clear) {

    /** @param favourite the name of the option that is to win a tie */
    static Choice among(Collection<Option> options, Confidence confidence, Optional<String> favourite) {
        Map<Option, Option.Standing> standings = new HashMap<>();
        options.forEach(option -> standings.put(option, option.standing(confidence)));
        List<Option> open = options.stream()
                .filter(option -> standings.get(option) != Option.Standing.FAILS)
                .sorted(Comparator.comparingDouble(option -> option.cost().mean()))
                .toList();
        Optional<Option> best = open.stream().filter(Option::seemsToMeetAll).findFirst();
        Optional<Option> sure = open.stream()
                .filter(option -> standings.get(option) == Option.Standing.MEETS)
                .findFirst();
        if (sure.isEmpty()) {
            return new Choice(best, open, true, open.isEmpty());
        }
        Function<Option, Interval> excess = option -> option.equals(sure.get())
                ? Interval.exactly(0)
                : option.cost().plus(-1, sure.get().cost()).interval(confidence);
        Predicate<Option> ties = option ->
                excess.apply(option).low() == 0 && excess.apply(option).high() == 0;
        List<Option> contenders = open.stream()
                .filter(option -> !(excess.apply(option).low() > 0))
                .toList();
        if (best.filter(ties).isPresent()) {
            best = options.stream()
                    .filter(option -> standings.get(option) == Option.Standing.MEETS)
                    .filter(ties)
                    .min(Comparator.comparing(option -> !favourite.equals(Optional.of(option.name()))));
        }
        return new Choice(best, contenders, false, contenders.stream().allMatch(ties));
    }

    /** It has changed if no answer is open under both. */
    Agreement against(Choice reference) {
        Set<String> open = reference.contenders.stream().map(Option::name).collect(Collectors.toSet());
        if (!(mayBeNone && reference.mayBeNone)
                && contenders.stream().map(Option::name).noneMatch(open::contains)) {
            return Agreement.CHANGED;
        }
        return clear
                        && reference.clear
                        && (best.isEmpty()
                                || best.map(Option::name).filter(open::contains).isPresent())
                ? Agreement.SAME
                : Agreement.UNCLEAR;
    }

    /** The same, where runs are missing that could have changed it. */
    Choice inDoubt() {
        return new Choice(best, contenders, mayBeNone, false);
    }
}
