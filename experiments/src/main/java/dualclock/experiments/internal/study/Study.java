package dualclock.experiments.internal.study;

import dualclock.engine.Model;
import dualclock.engine.Theory;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Run;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.setting.Concluding;
import dualclock.engine.internal.setting.Foreign;
import dualclock.engine.internal.setting.Sized;
import dualclock.engine.internal.text.Numbers;
import dualclock.engine.internal.text.RoundNumbers;
import dualclock.experiments.internal.settings.Node;
import dualclock.ode.Equations;
import dualclock.ode.internal.stock.lowering.StockModel;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A model, and how to run and judge it. All of it has been checked.
 *
 * @param measures all that the model declares
 * @param flows whether any of its series is continuous
 * @param origin what the user wrote
 */
public record Study(
        Model model, StudySettings settings, Theory theory, List<String> measures, boolean flows, Origin origin) {
    /** In place of a number, the step that a Vensim or XMILE file comes with. */
    public static final String OWN_STEP = "model";

    private static final int USUAL_SAMPLES = 100;
    private static final int MOST_OWN_TICKS_JUDGED = 500;
    private static final int MOST_TICKS_SAMPLED = 10_000;
    private static final double MOST_VALUES_SAMPLED = 2e7;
    private static final double MOST_TICKS_IN_ALL = 1e12;

    /**
     * Where a study came from.
     *
     * @param keys its keys, after the changes that options made
     * @param inputs the other files that it read, by the text that names them
     */
    public record Origin(Path file, String text, Node.Keys keys, Map<String, Path> inputs) {
        /** All that was read. */
        public List<Path> files() {
            return Stream.concat(Stream.of(file), inputs.values().stream()).toList();
        }
    }

    public String name() {
        return nameOf(origin.file);
    }

    /** A file's name without its ending. */
    public static String nameOf(Path path) {
        String file = String.valueOf(path.getFileName());
        return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
    }

    /** The same study in another order of events, at some steps. */
    public Study in(Conventions.Order order, List<Double> steps) {
        return new Study(model, settings.in(order, steps), theory, measures, flows, origin);
    }

    /** The same with a fixed number of replications, which is the usual one if the study has none. */
    public Study withFixedReplications() {
        return withReplications(settings.replications().orUsual());
    }

    public Study withReplications(int count) {
        Replications fixed = new Replications(OptionalInt.of(count));
        return new Study(model, settings.with(settings.warmup(), fixed), theory, measures, flows, origin);
    }

    /** The same with its warm-up found, if that is {@code auto}. */
    public Study warmedUp() {
        if (!settings.warmup().auto()) {
            return this;
        }
        Transient pilot = Transient.of(this);
        Warmup warmup = new Warmup(pilot.end(), true, Optional.of(pilot));
        Theory known = model.theory(settings.until(), warmup.time());
        List<String> warnings = Stream.concat(known.warnings().stream(), pilot.warnings().stream())
                .toList();
        return new Study(
                model,
                settings.with(warmup, settings.replications()),
                new Theory(known.exact(), known.constant(), known.shares(), warnings),
                measures,
                flows,
                origin);
    }

    /** Refuses a model that cannot be run under both clocks, or that measures nothing. */
    public void checkCanBeCompared() {
        if (selfStep().isPresent()) {
            throw new BadInput(
                    placeOf("step_property"),
                    "a model that is itself stepped has no next-event run to line up with; audit it");
        }
        if (measures.isEmpty()) {
            throw new BadInput(
                    origin.file, "the model has no measure to judge; declare one, such as sim.tally(\"wait\")");
        }
    }

    /** Next-event, unless the model does its own stepping. */
    public Clock ownClock() {
        return selfStep().isPresent() ? clockAt(selfStep().getAsDouble()) : Clock.nextEvent();
    }

    /** How many there are of each thing that the model has read, if it says. */
    public Map<String, Long> input() {
        return model instanceof Sized sized ? sized.counts() : Map.of();
    }

    /** What the model can tell without being run. */
    public List<Concluding.Conclusion> conclusions() {
        return model instanceof Concluding concluding ? concluding.conclusions() : List.of();
    }

    /** Whether the model was written for another simulator. */
    public boolean isForeign() {
        return model instanceof Foreign;
    }

    /** The step of a model that does its own stepping, and so has no next-event form. */
    public OptionalDouble selfStep() {
        return model instanceof Foreign foreign ? foreign.ownStep() : OptionalDouble.empty();
    }

    /** The model, if it is one of equations. */
    public Optional<Equations> equations() {
        return model instanceof Equations equations ? Optional.of(equations) : Optional.empty();
    }

    /** The same, if it comes from a Vensim or XMILE file. */
    public Optional<StockModel> stocks() {
        return equations().flatMap(Equations::stocks);
    }

    /** What to know before trusting a next-event run of a model that is tied to its step. */
    public Optional<String> stepWarning() {
        return stocks().map(it -> it.findings().reasons())
                .filter(reasons -> !reasons.isEmpty())
                .map(reasons -> "Under next-event these parts keep to the model's own step: "
                        + String.join("; ", reasons) + ".");
    }

    /** When a run ends, as the model tells the time. */
    public double end() {
        return stocks().map(it -> it.timeAfter(settings.until())).orElse(settings.until());
    }

    /** The first replication, with no samples. */
    public Run run() {
        return runOf(model);
    }

    /** The same for a comparison, which has no use for the constants of a model file, however many they are. */
    public Run runToJudge() {
        if (stocks().isEmpty()) {
            return run();
        }
        Set<String> names = new HashSet<>(stocks().get().varying());
        names.addAll(judgedMeasures());
        return runOf(
                stocks().get().system().showing(names, equations().orElseThrow().solver()));
    }

    /** A model that starts and stops at once, which shows what it declares. */
    public static Model startOf(Model model) {
        return sim -> {
            model.start(sim);
            sim.stop();
        };
    }

    /** The same for a model that stands in for the study's own. */
    public Run runOf(Model other) {
        return Run.of(other, settings.until()).warmup(settings.warmup().time()).seed(settings.seed());
    }

    /** The study's period between samples, or a model file's, or else a round one that gives a hundred or two. */
    public double sampleEvery() {
        return Objects.requireNonNullElseGet(
                settings.sampleEvery(),
                () -> stocks().map(it -> savePeriodAt(it, it.step()))
                        .orElseGet(() -> RoundNumbers.atMost(settings.until() / USUAL_SAMPLES)));
    }

    /**
     * The same for judging paths, in runs of about this length. A round period could be a multiple of the model's own,
     * and would then show a daily swing as a constant, so the default is one times the golden ratio. A model file is
     * judged on its own ticks, which are what its user sees.
     */
    public double sampleEveryForPaths(double length) {
        double shortest = settings.until()
                * Math.max(
                        2.0 / Run.MOST_SAMPLES,
                        stocks().map(StockModel::varying).orElse(measures).size() / MOST_VALUES_SAMPLED);
        if (settings.sampleEvery() == null && stocks().isPresent()) {
            return multipleOf(stocks().get().step(), Math.max(length / MOST_OWN_TICKS_JUDGED, shortest));
        }
        double round = RoundNumbers.atMost(Math.max(length / USUAL_SAMPLES / 2, shortest));
        return Objects.requireNonNullElse(
                settings.sampleEvery(), Double.parseDouble(Numbers.rounded(1.618 * round, 6)));
    }

    /** The same for one clock alone, which by default shows every tick if there are not too many. */
    public double sampleEvery(Clock clock) {
        if (settings.sampleEvery() == null && stocks().isPresent() && clock instanceof Clock.FixedStep fixed) {
            return savePeriodAt(stocks().get(), fixed.step());
        }
        return settings.sampleEvery() == null
                        && clock instanceof Clock.FixedStep fixed
                        && settings.until() / fixed.step() <= MOST_TICKS_SAMPLED
                ? fixed.step()
                : sampleEvery();
    }

    /** The measures that a verdict rests on. */
    public List<String> judgedMeasures() {
        return settings.measures() == null
                ? stocks().map(StockModel::varying)
                        .filter(names -> !names.isEmpty())
                        .orElse(measures)
                : settings.measures().stream().distinct().toList();
    }

    /** The fixed-step clock with the study's conventions. */
    public Clock clockAt(double step) {
        return Clock.fixedStep(step, settings.fixedStep());
    }

    /**
     * Refuses a step that would take too many ticks.
     *
     * @param place where the user asked for it
     */
    public void checkTicks(double step, long replications, String place) {
        double ticks = settings.until() / step;
        String needs = "step " + Numbers.exact(step) + " needs " + Numbers.rounded(ticks, 2) + " ticks to reach "
                + Numbers.exact(settings.until());
        if (ticks > Run.MOST_TICKS) {
            throw new BadInput(
                    place,
                    needs + ", and the limit is " + Numbers.grouped(Run.MOST_TICKS)
                            + "; use a larger step or a shorter run");
        }
        if (!hasRoomFor(step, replications)) {
            throw new BadInput(
                    place,
                    needs + ", " + Numbers.grouped(replications) + " times over, and the total must stay below "
                            + Numbers.exact(MOST_TICKS_IN_ALL) + "; use a larger step or fewer replications");
        }
    }

    /** Whether {@link #checkTicks} lets it pass. */
    public boolean hasRoomFor(double step, long replications) {
        double ticks = settings.until() / step;
        return ticks <= Run.MOST_TICKS && ticks * replications < MOST_TICKS_IN_ALL;
    }

    /** Where the user gave a key, or else the file. */
    public String placeOf(String key) {
        return origin.keys.child(key).map(Node::place).orElse(origin.file.toString());
    }

    private double savePeriodAt(StockModel stocks, double step) {
        double period = stocks.savePeriod().applyAsDouble(step);
        return multipleOf(
                period > step && period < Double.POSITIVE_INFINITY ? period : step,
                settings.until() / Run.MOST_SAMPLES);
    }

    /** The least one that is at least so long. */
    private static double multipleOf(double period, double least) {
        return BigDecimal.valueOf(period)
                .multiply(BigDecimal.valueOf(Math.ceil(least / period)))
                .doubleValue();
    }
}
