package dualclock.experiments.internal.runs.reference;

import dualclock.experiments.internal.study.ModelProfile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The periods, fixed delays and switching times of a model. A step that fits them can be right where a finer one is
 * not, so they show which steps have to be tried before every step up to a safe one can be called safe.
 */
public final class CharacteristicTimes {
    private static final int MOST_OF_A_KIND = 3;
    private static final int MOST_INSTANTS = 64;
    private static final int MOST_PHASES = 24;
    private static final int MOST_DIVISIONS_SCANNED = 2000;

    /** Steps from this share of a safe one up to it are scanned for those that fit single instants worst. */
    private static final double NEAREST = 0.6;

    private static final int STEPS_SCANNED = 400;

    private static final int HARMONICS = 8;
    private static final double SCANNED_SPAN = 3;
    private static final int MOST_DIVISIONS_TRIED = 120;

    /** Between the logarithms of the steps of an even spread. */
    private static final double SPACING = 0.015;

    private final List<Double> periods;
    private final List<Double> delays;
    private final double[] switches;
    private final double length;
    private final boolean hangOnCrossings;

    CharacteristicTimes(ModelProfile profile, PilotRun pilot, double[] fixedSwitches) {
        this.length = pilot.end();
        this.switches = fixedSwitches;
        this.hangOnCrossings = profile.hasUntoldCrossings()
                || (profile.hasCrossings()
                        && Arrays.stream(pilot.timeline().crossings())
                                .anyMatch(time -> Arrays.binarySearch(fixedSwitches, time) >= 0));
        this.periods = withSumFrequency(DoubleStream.concat(
                profile.periods().stream().mapToDouble(period -> period), periodOf(fixedSwitches).stream()));
        this.delays = shortest(Stream.concat(
                profile.durations().stream(),
                pilot.timeline().waits().stream()
                        .filter(wait -> wait.getCount() > 2 && wait.getMax() - wait.getMin() <= 1e-9 * wait.getMax())
                        .map(DoubleSummaryStatistics::getAverage)));
    }

    public boolean isEmpty() {
        return periods.isEmpty() && delays.isEmpty() && switches.length == 0 && !hangOnCrossings;
    }

    /**
     * Whether agents may cross thresholds at set times, so that a result can fail in bands of steps too narrow for any
     * scan.
     */
    public boolean hangOnCrossings() {
        return hangOnCrossings;
    }

    /** Whether there are several switching times with no period, so that no rule gives the step that fits worst. */
    public boolean areIrregular() {
        return periods.isEmpty() && switches.length > 2;
    }

    /** The steps somewhat below this one that fit those times worst, the likeliest to fail first. */
    public List<Double> worstStepsBelow(double step) {
        return Stream.of(
                        periods.stream().flatMap(period -> resonant(period, step)),
                        delays.stream().map(delay -> justShortOf(delay / (Math.floor(delay / step * (1 + 1e-9)) + 1))),
                        periods.isEmpty() || switches.length <= MOST_INSTANTS
                                ? missingInstants(step)
                                : Stream.<Double>empty())
                .flatMap(steps -> steps)
                .filter(candidate -> candidate > 0 && candidate < step)
                .distinct()
                .toList();
    }

    /**
     * Many more steps, from a third of this one up to it, for a model whose runs are cheap: every division of each
     * period, and an even spread for what no period tells. They are the same steps whatever this one is, so that each
     * has to be tried only once.
     */
    public List<Double> scanBelow(double step) {
        double least = step / SCANNED_SPAN;
        Stream<Double> divisions = periods.stream()
                .flatMap(period -> LongStream.iterate(
                                (long) (period / step) + 1, parts -> period / parts >= least, parts -> parts + 1)
                        .limit(MOST_DIVISIONS_TRIED)
                        .mapToObj(parts -> justOver(period / parts)));
        Stream<Double> spread = LongStream.rangeClosed(
                        (long) Math.ceil(Math.log(least) / SPACING), (long) Math.floor(Math.log(step) / SPACING))
                .mapToObj(place -> rounded(Math.exp(place * SPACING), 4, RoundingMode.HALF_EVEN));
        return isEmpty()
                ? List.of()
                : Stream.concat(divisions, spread)
                        .filter(candidate -> candidate < step)
                        .distinct()
                        .sorted()
                        .toList();
    }

    /** The time after which the last switches repeat themselves, if they do. */
    private static OptionalDouble periodOf(double[] switches) {
        int last = switches.length - 1;
        return IntStream.rangeClosed(1, Math.min(MOST_PHASES, last / 3))
                .filter(lag -> IntStream.rangeClosed(1, 2 * lag)
                        .allMatch(back -> Math.abs((switches[last - back] - switches[last - back - lag])
                                                / (switches[last] - switches[last - lag])
                                        - 1)
                                < 1e-6))
                .mapToDouble(lag -> rounded(switches[last] - switches[last - lag], 7, RoundingMode.HALF_EVEN))
                .findFirst();
    }

    /** The shortest few periods, and that of the sum frequency of the shortest two, which their product contains. */
    private List<Double> withSumFrequency(DoubleStream all) {
        List<Double> few = shortest(all.boxed());
        return few.size() < 2
                ? few
                : Stream.concat(few.stream(), Stream.of(1 / (1 / few.get(0) + 1 / few.get(1))))
                        .toList();
    }

    /**
     * A step that divides a period meets the same phases in every cycle, so its error adds up. It also sees a harmonic
     * of a smooth input as a constant, or as a slow beat.
     */
    private Stream<Double> resonant(double period, double below) {
        long first = (long) Math.floor(period / below * (1 + 1e-6)) + 1;
        double[] phases = phasesIn(period);
        Stream<Double> aliased = Stream.concat(
                LongStream.range(first, phases.length > 0 ? Math.max(first, 2) : Math.max(first + 2, HARMONICS + 1))
                        .mapToObj(parts -> justOver(period / parts)),
                Stream.of(justOver(period * (1 + period / length / 2))).filter(beat -> first == 1));
        Stream<Double> misfitting = LongStream.range(
                        first, first + (phases.length == 0 ? 0 : Math.min(first + 10, MOST_DIVISIONS_SCANNED)))
                .boxed()
                .sorted(Comparator.comparingDouble(parts -> -misfit(phases, period, period / parts)))
                .limit(2)
                .map(parts -> justOver(period / parts));
        return Stream.concat(misfitting, aliased);
    }

    /** Where in a period something switches again and again, in rising order. */
    private double[] phasesIn(double period) {
        Map<Long, Long> counts = Arrays.stream(switches)
                .limit(MOST_DIVISIONS_SCANNED)
                .mapToObj(time -> Math.round(time / period % 1 * 1e6) % 1_000_000)
                .collect(Collectors.groupingBy(phase -> phase, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .filter(phase -> phase.getValue() > 1)
                .limit(MOST_PHASES)
                .mapToDouble(phase -> phase.getKey() / 1e6 * period)
                .toArray();
    }

    /** The largest share by which ticks stretch or shorten an interval between two of these phases. */
    private static double misfit(double[] phases, double period, double step) {
        double worst = phases.length == 1 ? latenessOf(phases[0], step) / period : 0;
        for (int i = 0; i < phases.length && phases.length > 1; i++) {
            double next = i + 1 < phases.length ? phases[i + 1] : phases[0] + period;
            worst = Math.max(
                    worst, Math.abs(latenessOf(next, step) - latenessOf(phases[i], step)) / (next - phases[i]));
        }
        return worst;
    }

    /**
     * The steps that notice the switches latest, and those that stretch and shorten the intervals between them most.
     */
    private Stream<Double> missingInstants(double below) {
        List<Double> scanned = IntStream.range(0, switches.length == 0 ? 0 : STEPS_SCANNED)
                .mapToObj(i -> rounded(below * (NEAREST + (1 - NEAREST) * i / STEPS_SCANNED), 3, RoundingMode.DOWN))
                .toList();
        Stream<IntToDoubleFunction> weightings =
                switches.length == 1 ? Stream.of(i -> 1) : Stream.of(i -> 1, i -> i % 2 - 0.5, i -> 0.5 - i % 2);
        return weightings.flatMap(weight -> scanned.stream()
                .max(Comparator.comparingDouble(step -> IntStream.range(0, Math.min(MOST_INSTANTS, switches.length))
                        .mapToDouble(i -> weight.applyAsDouble(i) * latenessOf(switches[i], step))
                        .sum()))
                .stream());
    }

    private static double latenessOf(double time, double step) {
        return Math.ceil(time / step - 1e-3) * step - time;
    }

    /** A short number whose ticks fall just after those of this step, for the whole run. */
    private double justOver(double step) {
        return shortNear(step * (1 - 1e-14), RoundingMode.UP);
    }

    /** The same, just before them. */
    private double justShortOf(double step) {
        return shortNear(step * (1 - 1e-8), RoundingMode.DOWN);
    }

    private double shortNear(double step, RoundingMode side) {
        int digits = 3;
        while (digits < 12 && Math.abs(rounded(step, digits, side) / step - 1) * length > step / 4) {
            digits++;
        }
        return rounded(step, digits, side);
    }

    private List<Double> shortest(Stream<Double> times) {
        return times.filter(time -> time > 0 && time < length)
                .map(time -> rounded(time, 13, RoundingMode.HALF_EVEN))
                .distinct()
                .sorted()
                .limit(MOST_OF_A_KIND)
                .toList();
    }

    private static double rounded(double value, int digits, RoundingMode mode) {
        return BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue();
    }
}
