package dualclock.experiments.internal.study;

import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.MessageText;
import dualclock.experiments.internal.statistics.MeanSeries;
import dualclock.experiments.internal.statistics.MserTruncation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The end of the initial transient, found by MSER-5 from next-event pilot runs that take no part in any result.
 *
 * @param series the means of the study's series over those runs
 * @param ends when each series that counts has settled
 * @param drifting those that have not by the middle of the run
 */
public record WarmupDetection(MeanSeries series, Map<String, Double> ends, List<String> drifting) {
    private static final int RUNS = 20;
    private static final int SAMPLES = 1000;
    private static final int FEWEST_SAMPLES = 50;
    private static final int MOST_VALUES = 2_000_000;

    /** Past any replication of a result, which would be biased by a warm-up that was fitted to it. */
    private static final long FIRST_REPLICATION = 1L + ReplicationCount.MOST;

    static WarmupDetection of(Study study) {
        int samples = Math.max(
                FEWEST_SAMPLES,
                Math.min(SAMPLES, MOST_VALUES / (1 + study.measures().size())));
        Run run = study.runOf(study.profile().modelForVerdict(Set.copyOf(study.judgedInputs())))
                .sampleEvery(study.settings().until() / samples);
        Clock clock = study.ownClock();
        MeanSeries series = new MeanSeries();
        Set<String> fell = new HashSet<>();
        boolean varies = true;
        for (int i = 0; i < RUNS && varies; i++) {
            Outcome outcome = run.replication(FIRST_REPLICATION + i).under(clock);
            series.add(outcome.samples());
            outcome.samples().names().stream()
                    .filter(name -> outcome.samples().isContinuous(name)
                            || falls(outcome.samples().series(name)))
                    .forEach(fell::add);
            varies = outcome.chance() != Outcome.Chance.NONE;
        }
        return of(
                series,
                namesThatCount(
                        study, series.names().stream().filter(fell::contains).toList()));
    }

    /** The latest of the ends, rounded up to two digits. */
    double end() {
        return BigDecimal.valueOf(Collections.max(ends.values()))
                .round(new MathContext(12))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
    }

    public List<String> warnings() {
        return drifting.isEmpty()
                ? List.of()
                : List.of("The warm-up may be too short: " + MessageText.listed(drifting, "and")
                        + " had not settled by the middle of the run. Raise until, "
                        + "or check that there is a steady state.");
    }

    private static WarmupDetection of(MeanSeries series, List<String> names) {
        Map<String, Double> ends = new LinkedHashMap<>();
        List<String> drifting = new ArrayList<>();
        double[] times = series.times();
        for (String name : names) {
            MserTruncation rule = MserTruncation.of(series.meansOf(name));
            ends.put(name, times[rule.cut()] - times[0]);
            if (!rule.settled()) {
                drifting.add(name);
            }
        }
        return new WarmupDetection(series, ends, drifting);
    }

    /** Those of the judged measures, if any has a series. A running total never settles, and is no candidate. */
    private static List<String> namesThatCount(Study study, List<String> candidates) {
        if (candidates.isEmpty()) {
            throw new BadInput(
                    study.placeOf("warmup"),
                    "warmup cannot be auto, since no series of this model both rises and falls; give a time");
        }
        List<String> judged = candidates.stream()
                .filter(Set.copyOf(study.judgedInputs())::contains)
                .toList();
        return judged.isEmpty() ? candidates : judged;
    }

    private static boolean falls(double[] values) {
        return IntStream.range(1, values.length).anyMatch(row -> values[row] < values[row - 1]);
    }
}
