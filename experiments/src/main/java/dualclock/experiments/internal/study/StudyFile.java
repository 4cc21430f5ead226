package dualclock.experiments.internal.study;

import dualclock.engine.Model;
import dualclock.engine.clock.Conventions.Order;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.input.TextFile;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SupportsSynchronousOrder;
import dualclock.engine.internal.text.MessageText;
import dualclock.experiments.internal.study.yaml.RecordBinder;
import dualclock.experiments.internal.study.yaml.ScalarParser;
import dualclock.experiments.internal.study.yaml.SettingOverride;
import dualclock.experiments.internal.study.yaml.YamlNode;
import dualclock.experiments.internal.study.yaml.YamlReader;
import dualclock.ode.internal.stock.StockFlowFile;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file that holds a study: YAML, a Vensim or XMILE model, or Java source. It is read once, and gives a study for any
 * overrides, on any thread.
 */
public final class StudyFile {
    private static final Pattern COMMITS =
            Pattern.compile("\\b(commit|Automaton|NetworkModel|GridModel|CombatModel)\\b");
    static final String MODEL = "model";
    private static final int LIMIT_IN_MEGABYTES = 16;

    private final Path file;
    private final String text;
    private final Map<String, Path> copies;
    private final List<String> generalKeys = Stream.of(StudySettings.class, SweepSettings.class)
            .flatMap(type -> RecordBinder.keysOf(type).stream())
            .toList();
    private final Optional<Model> javaModel;
    private final YamlNode.Mapping written;

    /** From its text. The copies stand in for files that the study names, as on another machine. */
    public StudyFile(Path file, String text, Map<String, Path> copies) {
        this.file = file;
        this.text = text;
        this.copies = copies;
        boolean isJava = file.toString().toLowerCase(Locale.ROOT).endsWith(".java");
        this.javaModel = isJava ? Optional.of(JavaModel.compile(file, text)) : Optional.empty();
        this.written = isJava || StockFlowFile.hasModelExtension(file)
                ? new YamlNode.Mapping(file.toString(), Map.of())
                : keysIn(file, text);
    }

    public static StudyFile open(Path file) {
        return new StudyFile(file, TextFile.read(file, LIMIT_IN_MEGABYTES), Map.of());
    }

    /**
     * Reads the file, applies the overrides in their order, and finds the warm-up if that is asked for.
     *
     * @throws BadInput if anything is wrong with the file or the overrides
     */
    public static Study read(Path file, List<SettingOverride> overrides) {
        return open(file).study(overrides).warmedUp();
    }

    /** Whether a file has the extension of a study file. */
    public static boolean hasStudyExtension(Path file) {
        return StockFlowFile.hasModelExtension(file)
                || file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(ya?ml|java)");
    }

    public Path path() {
        return file;
    }

    public String text() {
        return text;
    }

    /** The keys that the file and the overrides give, unchecked. */
    public YamlNode.Mapping keys(List<SettingOverride> overrides) {
        YamlNode.Mapping changed = written;
        for (SettingOverride override : overrides) {
            changed = override.applyTo(changed);
        }
        return changed;
    }

    /** The study with the overrides applied, which has not been {@linkplain Study#warmedUp() warmed up}. */
    public Study study(List<SettingOverride> overrides) {
        return study(overrides, (path, type) -> {});
    }

    /** The same, with a listener that hears the path and the type of each value. */
    public Study study(List<SettingOverride> overrides, BiConsumer<String, Type> listener) {
        RecordBinder binder = new RecordBinder(file, text, copies, listener);
        if (StockFlowFile.hasModelExtension(file)) {
            StockFlowStudy study = new StockFlowStudy(file, text, overrides, binder);
            return checked(study.model, settingsIn(study.keys, binder), study.keys, binder);
        }
        return javaModel.isPresent()
                ? fromJava(javaModel.get(), keys(overrides), binder)
                : fromYaml(keys(overrides), binder);
    }

    private static YamlNode.Mapping keysIn(Path file, String text) {
        if (file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.[ct]sv")) {
            throw new BadInput(
                    file,
                    "this is a table, not a study; \"dualclock audit\" judges a table of runs, "
                            + "and a study names a queue's log with customers: {file: ...}");
        }
        YamlNode document = YamlReader.ofFile(file, text);
        if (!(document instanceof YamlNode.Mapping keys)) {
            throw document.fault("this is not a study, which has keys such as \"model: queue\"; "
                    + "\"dualclock examples\" lists some to start from");
        }
        return keys;
    }

    private Study fromYaml(YamlNode.Mapping keys, RecordBinder binder) {
        Class<? extends Model> family = familyOf(keys);
        List<String> familyKeys = RecordBinder.keysOf(family);
        checkNoneIsOfAnotherFamily(keys, family);
        RecordBinder.checkKeys(keys, "", allKeys(List.of(family)));
        StudySettings settings = settingsIn(keys, binder);
        return checked(binder.bind(keys.only(familyKeys::contains), family), settings, keys, binder);
    }

    private Study fromJava(Model model, YamlNode.Mapping keys, RecordBinder binder) {
        checkNoneIsOfAnotherFamily(keys, JavaModel.class);
        RecordBinder.checkKeys(keys, "", generalKeys);
        if (keys.child("until").isEmpty()) {
            throw new BadInput(file, "say how long to run a Java model, such as with --until 100");
        }
        return checked(model, settingsIn(keys, binder), keys, binder);
    }

    /** The keys of a sweep are checked too, so that a slip in them shows under any command. */
    private StudySettings settingsIn(YamlNode.Mapping keys, RecordBinder binder) {
        SweepSettings.of(file, keys);
        return binder.bind(keys.only(RecordBinder.keysOf(StudySettings.class)::contains), StudySettings.class);
    }

    private Class<? extends Model> familyOf(YamlNode.Mapping keys) {
        Map<String, Class<? extends Model>> families = ModelFamilies.byName();
        if (keys.child(MODEL).isEmpty()) {
            RecordBinder.checkKeys(keys, "", allKeys(families.values()));
            throw keys.fault("the study needs a value for model: " + MessageText.listed(families.keySet(), "or"));
        }
        return ScalarParser.choice(keys.child(MODEL).orElseThrow(), MODEL, families);
    }

    private void checkNoneIsOfAnotherFamily(YamlNode.Mapping keys, Class<? extends Model> family) {
        List<String> own = allKeys(List.of(family));
        for (String key : keys.entries().keySet()) {
            if (!own.contains(key) && keys.child(key).isPresent()) {
                Map<String, Class<? extends Model>> others = ModelFamilies.byName();
                others.values().removeIf(other -> !RecordBinder.keysOf(other).contains(key));
                if (!others.isEmpty()) {
                    throw keys.child(key)
                            .get()
                            .fault(key + " is only for a study with model: "
                                    + MessageText.listed(others.keySet(), "or"));
                }
            }
        }
    }

    private List<String> allKeys(Collection<Class<? extends Model>> families) {
        List<String> keys = new ArrayList<>(List.of(MODEL));
        families.forEach(family -> keys.addAll(RecordBinder.keysOf(family)));
        keys.addAll(generalKeys);
        return keys;
    }

    private Study checked(Model model, StudySettings settings, YamlNode.Mapping keys, RecordBinder binder) {
        try {
            Study study = Study.of(model, settings, new Study.Origin(file, text, keys, binder.filesNamed()));
            checkOrders(study);
            return study;
        } catch (BadSetting bad) {
            throw keys.fault("", bad);
        }
    }

    /** A Java model shows that it has agents who can act at once by committing their changes. */
    private void checkOrders(Study study) {
        boolean can = study.model() instanceof SupportsSynchronousOrder ordered
                ? ordered.canBeSynchronous()
                : study.model() instanceof JavaModel && COMMITS.matcher(text).find();
        boolean isMain = study.settings().fixedStep().order() == Order.SYNCHRONOUS;
        if (!can && (isMain || study.settings().orders().contains(Order.SYNCHRONOUS))) {
            throw new BadSetting(
                    isMain ? "fixed_step.order" : "orders",
                    "cannot be synchronous, which has no meaning for this model; it is for contagion, conversations, "
                            + "grids, combat, model: agents, and Java models that use sim.commit");
        }
    }
}
