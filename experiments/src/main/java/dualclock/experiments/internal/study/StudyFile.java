package dualclock.experiments.internal.study;

import dualclock.agents.combat.CombatModel;
import dualclock.agents.grid.GridModel;
import dualclock.agents.machine.MachineModel;
import dualclock.agents.mason.MasonModel;
import dualclock.agents.network.NetworkModel;
import dualclock.agents.queue.QueueModel;
import dualclock.engine.Model;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.clock.Outcome;
import dualclock.engine.clock.Run;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.input.TextFile;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.Ordered;
import dualclock.engine.internal.text.Words;
import dualclock.experiments.internal.settings.Binder;
import dualclock.experiments.internal.settings.Change;
import dualclock.experiments.internal.settings.Node;
import dualclock.experiments.internal.settings.Scalars;
import dualclock.experiments.internal.settings.Yaml;
import dualclock.ode.Equations;
import dualclock.ode.internal.stock.StockFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads a study from a file of any kind that can hold one. */
public final class StudyFile {
    /** The model families, by the name that follows {@code model:}. */
    private static final Map<String, Class<? extends Model>> FAMILIES = Map.of(
            "queue",
            QueueModel.class,
            "equations",
            Equations.class,
            "combat",
            CombatModel.class,
            "network",
            NetworkModel.class,
            "grid",
            GridModel.class,
            "machine",
            MachineModel.class,
            "mason",
            MasonModel.class);

    private static final Pattern COMMITS =
            Pattern.compile("\\b(commit|Automaton|NetworkModel|GridModel|CombatModel)\\b");
    private static final String MODEL = "model";
    private static final int LIMIT_IN_MEGABYTES = 16;

    private final Path file;
    private final String text;
    private final Binder binder;
    private final List<String> generalKeys = Binder.keysOf(StudySettings.class);

    private StudyFile(Path file) {
        this.file = file;
        this.text = TextFile.read(file, LIMIT_IN_MEGABYTES);
        this.binder = new Binder(file);
    }

    /**
     * Reads the file, and makes the changes in their order.
     *
     * @throws BadInput if anything is wrong with either
     */
    public static Study read(Path file, List<Change> changes) {
        StudyFile reader = new StudyFile(file);
        if (StockFile.isOne(file)) {
            return reader.fromStocks(changes).warmedUp();
        }
        boolean isJava = file.toString().toLowerCase(Locale.ROOT).endsWith(".java");
        return (isJava ? reader.fromJava(changes) : reader.fromYaml(changes)).warmedUp();
    }

    /** Whether a file has the ending of one. */
    public static boolean isOne(Path file) {
        return StockFile.isOne(file) || file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(ya?ml|java)");
    }

    private Study fromYaml(List<Change> changes) {
        Node document = Yaml.ofFile(file, text);
        if (!(document instanceof Node.Keys written)) {
            throw document.fault("this is not a study, which has keys such as \"model: queue\"; "
                    + "\"dualclock examples\" lists some to start from");
        }
        Node.Keys keys = changed(written, changes);
        Class<? extends Model> family = familyOf(keys);
        List<String> familyKeys = Binder.keysOf(family);
        checkNoneIsOfAnotherFamily(keys, family);
        Binder.checkKeys(keys, "", allKeys(List.of(family)));
        StudySettings settings = binder.bind(keys.only(generalKeys::contains), StudySettings.class);
        return checked(binder.bind(keys.only(familyKeys::contains), family), settings, keys);
    }

    private Study fromJava(List<Change> changes) {
        Model model = JavaModel.compile(file, text);
        Node.Keys keys = changed(new Node.Keys(file.toString(), Map.of()), changes);
        checkNoneIsOfAnotherFamily(keys, JavaModel.class);
        Binder.checkKeys(keys, "", generalKeys);
        if (keys.child("until").isEmpty()) {
            throw new BadInput(file, "say how long to run a Java model, such as with --until 100");
        }
        return checked(model, binder.bind(keys, StudySettings.class), keys);
    }

    private Study fromStocks(List<Change> changes) {
        StockStudy study = new StockStudy(file, text, changes, binder);
        return checked(
                study.model, binder.bind(study.keys.only(generalKeys::contains), StudySettings.class), study.keys);
    }

    private static Node.Keys changed(Node.Keys keys, List<Change> changes) {
        Node.Keys changed = keys;
        for (Change change : changes) {
            changed = change.applyTo(changed);
        }
        return changed;
    }

    private Class<? extends Model> familyOf(Node.Keys keys) {
        Map<String, Class<? extends Model>> families = new TreeMap<>(FAMILIES);
        if (keys.child(MODEL).isEmpty()) {
            Binder.checkKeys(keys, "", allKeys(families.values()));
            throw keys.fault("the study needs a value for model: " + Words.listed(families.keySet(), "or"));
        }
        return Scalars.choice(keys.child(MODEL).orElseThrow(), MODEL, families);
    }

    private void checkNoneIsOfAnotherFamily(Node.Keys keys, Class<? extends Model> family) {
        List<String> own = allKeys(List.of(family));
        new TreeMap<>(FAMILIES).forEach((name, other) -> {
            for (String key : Binder.keysOf(other)) {
                if (!own.contains(key) && keys.child(key).isPresent()) {
                    throw keys.child(key).get().fault(key + " is only for a study with model: " + name);
                }
            }
        });
    }

    private List<String> allKeys(Collection<Class<? extends Model>> families) {
        List<String> keys = new ArrayList<>(List.of(MODEL));
        families.forEach(family -> keys.addAll(Binder.keysOf(family)));
        keys.addAll(generalKeys);
        return keys;
    }

    private Study checked(Model model, StudySettings settings, Node.Keys keys) {
        try {
            Run start = Run.of(Study.startOf(model), settings.until())
                    .warmup(settings.warmup().time())
                    .seed(settings.seed());
            if (settings.sampleEvery() != null) {
                start.sampleEvery(settings.sampleEvery());
            }
            Outcome started = start.under(Clock.nextEvent());
            Study study = new Study(
                    model,
                    settings,
                    model.theory(settings.until(), settings.warmup().time()),
                    List.copyOf(started.measures().keySet()),
                    started.samples().names().stream().anyMatch(started.samples()::isContinuous),
                    new Study.Origin(file, text, keys, binder.filesNamed()));
            checkOrders(study);
            checkNames("measures", study.judgedMeasures(), study);
            checkNames("tolerance", settings.tolerance().byMeasure().keySet(), study);
            return study;
        } catch (BadSetting bad) {
            throw keys.fault("", bad);
        }
    }

    /** A Java model shows that it has agents who can act at once by committing their changes. */
    private void checkOrders(Study study) {
        boolean can = study.model() instanceof Ordered ordered
                ? ordered.canBeSynchronous()
                : study.model() instanceof JavaModel && COMMITS.matcher(text).find();
        boolean isMain = study.settings().fixedStep().order() == Order.SYNCHRONOUS;
        if (!can && (isMain || study.settings().orders().contains(Order.SYNCHRONOUS))) {
            throw new BadSetting(
                    isMain ? "fixed_step.order" : "orders",
                    "cannot be synchronous, which has no meaning for this model; it is for contagion, conversations, "
                            + "grids, combat, and Java models that use sim.commit");
        }
    }

    private static void checkNames(String key, Collection<String> names, Study study) {
        Set<String> known = new LinkedHashSet<>(study.measures());
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadSetting(
                        key, "names " + Words.quoted(name) + ", which is no measure; " + Words.advice(name, known));
            }
        }
    }
}
