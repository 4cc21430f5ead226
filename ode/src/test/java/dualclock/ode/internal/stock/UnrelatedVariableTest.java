package dualclock.ode.internal.stock;

import static dualclock.ode.internal.stock.Models.NEXT_EVENT;
import static dualclock.ode.internal.stock.Models.aux;
import static dualclock.ode.internal.stock.Models.run;
import static dualclock.ode.internal.stock.Models.series;
import static dualclock.ode.internal.stock.Models.vensim;
import static dualclock.ode.internal.stock.Models.xmile;
import static org.assertj.core.api.Assertions.assertThat;

import dualclock.engine.clock.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A random function draws the same numbers whatever other variables there are, and whoever reads it first. */
class UnrelatedVariableTest {
    private static final String MACRO = ":MACRO: NOISY(in) NOISY = in + RANDOM UNIFORM(0, 1, 0); :END OF MACRO: ";
    private static final String OWN = """
            d: a, b; \
            pile = INTEG(RANDOM UNIFORM(0, 1, 0), RANDOM UNIFORM(0, 1, 0)); \
            gap[d] = RANDOM UNIFORM(0, 1, 0) - RANDOM UNIFORM(0, 1, 0); \
            twice = NOISY(0) - NOISY(0); \
            pink = RANDOM PINK NOISE(0, 1, 3, 0)""";

    @ParameterizedTest
    @ValueSource(doubles = {NEXT_EVENT, 1, 0.5})
    void inVensim(double step) {
        Outcome alone = run(vensim(MACRO + OWN), step);
        Outcome among = run(
                vensim(MACRO + "other = NOISY(RANDOM UNIFORM(0, 1, 0)); reader = INITIAL(gap[b] + pile); " + OWN),
                step);

        for (String name : List.of("pile", "gap[a]", "gap[b]", "twice", "pink")) {
            assertThat(among.samples().series(name))
                    .as(name)
                    .containsExactly(alone.samples().series(name));
        }
    }

    @Test
    void inXmile() {
        String own = aux("x", "RANDOM(0, 1)", "D");

        assertThat(series(xmile(aux("other", "NORMAL(0, 1)") + own), 1, "x[b]"))
                .containsExactly(series(xmile(own), 1, "x[b]"));
    }

    @Test
    void eachCallAndEachElementHasNumbersOfItsOwn() {
        Outcome outcome = run(vensim(MACRO + OWN), 1);

        assertThat(Stream.of("gap[a]", "gap[b]", "twice")
                        .flatMap(name ->
                                Arrays.stream(outcome.samples().series(name)).boxed()))
                .doesNotHaveDuplicates();
    }
}
