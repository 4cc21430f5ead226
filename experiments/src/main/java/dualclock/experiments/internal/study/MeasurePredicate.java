package dualclock.experiments.internal.study;

import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.syntax.BadExpression;
import dualclock.ode.internal.system.StandaloneFormula;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A condition on one run's measures, such as {@code stock > 120}, in the language of equations. */
public final class MeasurePredicate {
    private static final String ALIAS = "measure_";
    private static final Pattern COMPARES = Pattern.compile("[<>]|[=!]=");

    private final List<String> inputs = new ArrayList<>();
    private final StandaloneFormula formula;

    /** Throws {@link BadExpression} if the text is no test of these measures. */
    MeasurePredicate(String text, Collection<String> measures) {
        String aliased = aliased(text.replace("\u2264", "<=").replace("\u2265", ">="), measures);
        try {
            this.formula = new StandaloneFormula(aliased);
        } catch (BadExpression bad) {
            throw new BadExpression(
                    "cannot be read; write a comparison of measures and numbers, such as share(wait > 3), "
                            + "with == for equal");
        }
        formula.valueWith(name -> {
            if (IntStream.range(0, inputs.size()).noneMatch(place -> name.equals(ALIAS + place))) {
                throw new BadExpression("reads " + MessageText.quoted(name) + ", which is not a measure; "
                        + MessageText.advice(name, measures));
            }
            return 0;
        });
        if (inputs.isEmpty() || !COMPARES.matcher(aliased).find()) {
            throw new BadExpression("must compare a measure with something, such as share(wait > 3)");
        }
    }

    /** The measures that it reads. */
    List<String> inputs() {
        return List.copyOf(inputs);
    }

    /** A comparison with an undefined measure is false. */
    boolean holdsIn(ToDoubleFunction<String> measures) {
        double value = formula.valueWith(
                alias -> measures.applyAsDouble(inputs.get(Integer.parseInt(alias.substring(ALIAS.length())))));
        return value > 0 || value < 0;
    }

    /** Names of measures may hold spaces, dots and brackets, so the longest one at each place gets a plain name. */
    private String aliased(String text, Collection<String> measures) {
        List<String> named = measures.stream()
                .filter(name -> !name.isBlank() && text.contains(name))
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .toList();
        if (named.isEmpty()) {
            return text;
        }
        return Pattern.compile("(?<![\\p{L}\\p{N}_.])(?:" + String.join("|", named) + ")(?![\\p{L}\\p{N}_.(\\[])")
                .matcher(text)
                .replaceAll(name -> {
                    if (!inputs.contains(name.group())) {
                        inputs.add(name.group());
                    }
                    return ALIAS + inputs.indexOf(name.group());
                });
    }
}
