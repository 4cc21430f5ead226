package dualclock.experiments.internal.sweep;

import dualclock.engine.clock.RunFailure;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.text.Numbers;
import dualclock.experiments.internal.compare.Comparer;
import dualclock.experiments.internal.compare.FinalValues;
import dualclock.experiments.internal.compare.Looks;
import dualclock.experiments.internal.decision.Goal;
import dualclock.experiments.internal.design.Design;
import dualclock.experiments.internal.design.Factors;
import dualclock.experiments.internal.design.Point;
import dualclock.experiments.internal.design.Probe;
import dualclock.experiments.internal.replication.Progress;
import dualclock.experiments.internal.settings.Binder;
import dualclock.experiments.internal.settings.Change;
import dualclock.experiments.internal.settings.Node;
import dualclock.experiments.internal.study.Margin;
import dualclock.experiments.internal.study.Study;
import dualclock.experiments.internal.study.StudyFile;
import dualclock.experiments.internal.study.SweepSettings;
import dualclock.experiments.internal.study.Warmup;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a sweep's study at every point of its design, so that whatever is wrong is refused before anything runs. */
public final class Planner {
    private static final int USUAL_BUDGET = 800;
    private static final int MOST_UNASKED_MEASURES = 100;
    private static final long MOST_RUNS = 10_000_000_000L;
    private static final int MOST_FOLLOWED = 20_000;
    private static final int MOST_POINTS_TIMES_CLOCKS = 10_000_000;
    private static final int SAMPLE = 12;
    private static final String STEPS = "steps";

    private final StudyFile file;
    private final List<Change> changes;
    private final Node.Keys keys;
    private final SweepSettings settings;
    private final Set<String> judged = new LinkedHashSet<>();
    private final Set<String> declared = new LinkedHashSet<>();
    private final Map<String, Path> inputs = new TreeMap<>();

    private Planner(Path path, List<Change> given) {
        this.file = StudyFile.open(path);
        this.changes = new ArrayList<>(given);
        this.keys = file.keys(given);
        this.settings = SweepSettings.of(path, keys);
    }

    /** Throws {@link BadInput} if anything is wrong with the study, at any point, or if the sweep is past a limit. */
    public static Plan plan(Path file, List<Change> changes, Progress progress) {
        Planner planner = new Planner(file, changes);
        try {
            return planner.plan(progress);
        } catch (BadSetting bad) {
            throw planner.keys.fault("", bad);
        }
    }

    private Plan plan(Progress progress) {
        Design design = design();
        List<Study> sample = sampleOf(design);
        List<Double> steps = settleSteps(sample);
        List<String> warnings = settleWarmup(sample);
        Study first = sampleOf(design).get(0);
        Looks looks = Looks.of(first.settings(), USUAL_BUDGET);
        checkSize(design, looks, steps.size() + 1);
        List<Map<String, FinalValues.Rule>> rules = readAll(design, steps, looks, progress);
        Optional<Goal> goal = Optional.ofNullable(settings.decision())
                .map(question -> new Goal(question, design.factors(), List.copyOf(declared)));
        Set<String> measures = new LinkedHashSet<>(judged);
        goal.ifPresent(it -> measures.addAll(it.measures()));
        List<String> followed = List.copyOf(measures);
        if (followed.size() * (steps.size() + 1L) > MOST_FOLLOWED) {
            throw new BadSetting(
                    "measures",
                    "must name the ones to judge, since measures times clocks may be at most "
                            + Numbers.grouped(MOST_FOLLOWED) + " in a sweep");
        }
        if (declared.size() <= MOST_UNASKED_MEASURES && first.stocks().isEmpty()) {
            measures.addAll(declared);
        }
        Brief brief = new Brief(
                file.path().toString(), file.text(), List.copyOf(changes), steps, List.copyOf(measures), judged.size());
        Inputs files = new Inputs(inputs);
        return new Plan(
                first,
                brief,
                files,
                design,
                goal,
                looks,
                followed,
                inOrder(rules),
                warnings,
                Fingerprint.of(file, brief, files, design, looks));
    }

    private Design design() {
        Factors factors = Factors.read(
                file.path(), Objects.requireNonNullElse(settings.factors(), new Node.Keys(keys.place(), Map.of())));
        if (changes.stream().noneMatch(change -> change.path().equals(List.of(STEPS)))) {
            factors.steps().ifPresent(changes::add);
        }
        SweepSettings.Question question = settings.decision();
        return new Design(
                settings.design(),
                Probe.checked(file, changes, factors.others()),
                question == null || question.choose() == null ? Set.of() : Set.copyOf(question.choose()),
                settings.points() == null ? OptionalInt.empty() : OptionalInt.of(settings.points()),
                keys.child("seed")
                        .map(seed -> new Binder(file.path()).bind(seed, "seed", Long.class))
                        .orElse(1L));
    }

    /** The studies at a few points all over the design, from the first on. */
    private List<Study> sampleOf(Design design) {
        List<Study> sample = IntStream.range(0, SAMPLE)
                .map(i -> (int) (i * (design.size() - 1L) / (SAMPLE - 1)))
                .distinct()
                .mapToObj(design::point)
                .flatMap(point -> studyAt(point).stream())
                .toList();
        return sample.isEmpty() ? List.of(file.study(changesAt(design.point(0)))) : sample;
    }

    /** All points have the same warm-up, or their totals could not be compared. Returns what to say of it. */
    private List<String> settleWarmup(List<Study> sample) {
        if (!sample.stream().allMatch(study -> study.settings().warmup().auto())) {
            return List.of();
        }
        List<Warmup> found = sample.stream()
                .map(study -> study.warmedUp().settings().warmup())
                .toList();
        Warmup longest = Collections.max(found, Comparator.comparingDouble(Warmup::time));
        String time = Numbers.exact(longest.time());
        changes.add(new Change(List.of("warmup"), new Node.Scalar(sample.get(0).placeOf("warmup"), time)));
        return Stream.concat(
                        Stream.of("All points have a warm-up of " + time + ", the longest that MSER finds at "
                                + sample.size() + " of them."),
                        longest.pilot().stream().flatMap(pilot -> pilot.warnings().stream()))
                .toList();
    }

    /** All points have the same steps. Without any, they begin where the finest search would. */
    private List<Double> settleSteps(List<Study> sample) {
        Study first = sample.get(0);
        first.checkCanBeCompared();
        List<Double> steps = Objects.requireNonNullElseGet(first.settings().steps(), () -> {
                    BigDecimal coarsest = BigDecimal.valueOf(sample.stream()
                            .mapToDouble(Comparer::firstStep)
                            .min()
                            .orElseThrow());
                    return Stream.of(0, 1, 2)
                            .map(places -> coarsest.movePointLeft(places).doubleValue())
                            .toList();
                })
                .stream()
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        String place = first.placeOf(STEPS);
        changes.add(new Change(
                List.of(STEPS),
                new Node.Items(
                        place,
                        steps.stream()
                                .<Node>map(step -> new Node.Scalar(place, Numbers.exact(step)))
                                .toList())));
        return steps;
    }

    private static void checkSize(Design design, Looks looks, int clocks) {
        double runs = (double) design.size() * clocks * looks.planned();
        if (runs > MOST_RUNS) {
            throw new BadSetting(
                    "replications",
                    "would make " + Numbers.rounded(runs, 2) + " runs of this design, and the limit is "
                            + Numbers.grouped(MOST_RUNS));
        }
        if ((long) design.size() * clocks > MOST_POINTS_TIMES_CLOCKS) {
            throw new BadSetting(
                    STEPS,
                    "are too many for this design; points times clocks may be at most "
                            + Numbers.grouped(MOST_POINTS_TIMES_CLOCKS));
        }
    }

    /** Returns each point's rules. Points that have the same ones share them. */
    private List<Map<String, FinalValues.Rule>> readAll(
            Design design, List<Double> steps, Looks looks, Progress progress) {
        Map<Map<String, FinalValues.Rule>, Map<String, FinalValues.Rule>> known = new HashMap<>();
        List<Map<String, FinalValues.Rule>> rules = new ArrayList<>();
        design.points().forEach(point -> {
            Map<String, FinalValues.Rule> own = new HashMap<>();
            studyAt(point).ifPresent(study -> {
                study.checkTicks(Collections.min(steps), looks.planned(), study.placeOf(STEPS));
                study.judgedMeasures().forEach(name -> own.put(name, FinalValues.Rule.of(study, name)));
                judged.addAll(study.judgedMeasures());
                declared.addAll(study.measures());
                inputs.putAll(study.origin().inputs());
            });
            rules.add(known.computeIfAbsent(own, Function.identity()));
            progress.reached(rules.size(), design.size());
        });
        return rules;
    }

    private List<List<FinalValues.Rule>> inOrder(List<Map<String, FinalValues.Rule>> rules) {
        FinalValues.Rule usual = new FinalValues.Rule(Margin.DEFAULT, false, false);
        Map<Map<String, FinalValues.Rule>, List<FinalValues.Rule>> known = new HashMap<>();
        return rules.stream()
                .map(own -> known.computeIfAbsent(
                        own,
                        it -> judged.stream()
                                .map(name -> it.getOrDefault(name, usual))
                                .toList()))
                .toList();
    }

    /** Nothing if the model fails as it starts, which its runs will tell. */
    private Optional<Study> studyAt(Point point) {
        try {
            return Optional.of(file.study(changesAt(point)));
        } catch (RunFailure failure) {
            return Optional.empty();
        } catch (BadInput bad) {
            throw bad.with("this is at " + point.title());
        }
    }

    private List<Change> changesAt(Point point) {
        return Stream.concat(changes.stream(), point.changes().stream()).toList();
    }
}
