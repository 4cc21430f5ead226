package dualclock.ode.internal.stock.xmile;

import dualclock.engine.Flow;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.stock.lowering.FunctionLibrary;
import dualclock.ode.internal.stock.parsed.ParsedModel;
import dualclock.ode.internal.stock.parsed.ParsedTerm;
import dualclock.ode.internal.stock.parsed.ParsedTerm.Call;
import dualclock.ode.internal.stock.parsed.ParsedTerm.Name;
import dualclock.ode.internal.stock.parsed.VariableDefinition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Reads an XMILE file: its simulation specs, dimensions and macros, and its modules, which it flattens into one model.
 */
public final class XmileReader {
    static final ParsedModel.Controls CONTROLS =
            new ParsedModel.Controls(" starttime", " stoptime", " dt", " save interval");

    private static final int DEEPEST_MODULE = 30;

    private final ParsedModel parsed;
    private final XmlElement root;
    private final Map<String, XmlElement> models = new HashMap<>();
    private int modules;

    private XmileReader(Path file, XmlElement root) {
        this.parsed = new ParsedModel(file, CONTROLS);
        this.root = root;
        root.all("model").forEach(model -> models.put(Name.keyOf(model.attribute("name")), model));
    }

    /** What a file says, and what its functions mean, which depends on who wrote it. */
    public static Map.Entry<ParsedModel, FunctionLibrary> read(Path file, String text) {
        XmlElement root = XmlElement.rootOf(file, text);
        XmileReader reader = new XmileReader(file, root);
        reader.read();
        boolean byStella = root.within("header").stream()
                .anyMatch(it -> it.name().equals("vendor")
                        && it.text().toLowerCase(Locale.ROOT).contains("isee"));
        return Map.entry(reader.parsed, XmileFunctions.library(byStella));
    }

    private void read() {
        XmlElement model = mainModel();
        root.all("include").forEach(it -> parsed.noteUnsupported("an included file", it.line()));
        root.within("header").stream()
                .filter(it -> it.name().equals("includes") && !it.children().isEmpty())
                .forEach(it -> parsed.noteUnsupported("an included file", it.line()));
        root.within("data").stream()
                .filter(it ->
                        it.name().equals("import") && !it.attribute("enabled").equalsIgnoreCase("false"))
                .forEach(it -> parsed.noteUnsupported("imported data", it.line()));
        root.within("dimensions").forEach(this::readDimension);
        root.all("macro").forEach(this::readMacro);
        readModel(model, "", "", List.of(), 0);
        readSpecs(model.first("sim_specs")
                .or(() -> root.first("sim_specs"))
                .orElseThrow(() -> parsed.fault(
                        root.line(),
                        "the file has no sim_specs, which say how long to run; "
                                + "save it from the tool as a whole model")));
    }

    /** The first that is no module of another. */
    private XmlElement mainModel() {
        Set<String> used = root.all("model").stream()
                .flatMap(model -> XmileVariableReader.of(model).stream())
                .filter(it -> it.name().equals("module"))
                .map(XmileReader::modelOf)
                .collect(Collectors.toSet());
        return root.all("model").stream()
                .filter(model -> !used.contains(Name.keyOf(model.attribute("name"))))
                .findFirst()
                .orElseThrow(() ->
                        parsed.fault(root.line(), "the file has no main model, so it is no XMILE that can be run"));
    }

    private static String modelOf(XmlElement module) {
        return Name.keyOf(module.attributes().getOrDefault("model_name", module.attribute("name")));
    }

    private void readDimension(XmlElement dim) {
        List<Name> members = dim.all("elem").stream()
                .map(elem -> Name.of(elem.attribute("name"), elem.line()))
                .toList();
        if (members.isEmpty()) {
            if (!dim.attribute("size").matches("[1-9]\\d{0,17}")) {
                throw parsed.fault(dim.line(), "a dimension needs elements or a size");
            }
            long size = Long.parseLong(dim.attribute("size"));
            parsed.reserveMembers(size, dim.line());
            members = LongStream.rangeClosed(1, size)
                    .mapToObj(number -> Name.of(Long.toString(number), dim.line()))
                    .toList();
        }
        parsed.ranges.add(new ParsedModel.Range(Name.of(dim.attribute("name"), dim.line()), members, List.of(), false));
    }

    private void readMacro(XmlElement macro) {
        if (macro.first("sim_specs").isPresent() || !macro.attribute("filter").isEmpty()) {
            parsed.noteUnsupported("a macro with a run of its own, or a filter", macro.line());
        }
        List<Name> parameters = new ArrayList<>();
        List<ParsedTerm> defaults = new ArrayList<>();
        for (XmlElement parm : macro.all("parm")) {
            parameters.add(Name.of(XmileGrammar.unquoted(parm.text()), parm.line()));
            XmileGrammar.read(parsed, parm.attribute("default"), parm.line()).ifPresent(defaults::add);
        }
        Set<String> given = parameters.stream().map(Name::key).collect(Collectors.toSet());
        XmileVariableReader variables = new XmileVariableReader(parsed, List.of(macro, root), "", "", Map.of());
        List<VariableDefinition> body = new ArrayList<>(variables.read(given));
        body.add(hidden(" result", macro.line(), equationIn(macro, "eqn")));
        parsed.macros.put(
                Name.keyOf(macro.attribute("name")), new ParsedModel.Macro(parameters, defaults, body, " result"));
    }

    /** The links are those that the modules around it make, by the whole key of the variable that is fed. */
    private void readModel(
            XmlElement model, String scope, String label, List<Map.Entry<String, Name>> outer, int depth) {
        List<XmlElement> inner = XmileVariableReader.of(model).stream()
                .filter(it -> it.name().equals("module"))
                .toList();
        List<Map.Entry<String, Name>> links = new ArrayList<>(outer);
        inner.forEach(module -> module.all("connect").forEach(link -> links.add(linkOf(link, module, scope))));
        Map<String, Name> sources = new HashMap<>();
        links.forEach(link -> sources.put(link.getKey(), link.getValue()));
        parsed.definitions.addAll(
                new XmileVariableReader(parsed, List.of(model, root), scope, label, sources).read(Set.of()));
        for (XmlElement module : inner) {
            XmlElement itsModel = models.get(modelOf(module));
            String name = module.attribute("name");
            if (itsModel == null) {
                parsed.noteUnsupported(
                        "the module " + MessageText.quoted(name) + ", whose model is not in the file", module.line());
            } else if (depth >= DEEPEST_MODULE || ++modules + parsed.definitions.size() > ParsedModel.MOST_ELEMENTS) {
                throw parsed.tooLarge(module.line(), "this module, which may contain itself,");
            } else {
                readModel(
                        itsModel,
                        scope + Name.keyOf(name) + ".",
                        label + XmileVariableReader.labelOf(name) + ".",
                        links,
                        depth + 1);
            }
        }
    }

    /** A name that starts with a dot is one of the main model. A link's target may leave out its module. */
    private static Map.Entry<String, Name> linkOf(XmlElement link, XmlElement module, String scope) {
        String to = Name.keyOf(XmileGrammar.unquoted(link.attribute("to")));
        String from = XmileGrammar.unquoted(link.attribute("from"));
        String own = to.contains(".") ? to : Name.keyOf(module.attribute("name")) + "." + to;
        return Map.entry(
                to.startsWith(".") ? to.substring(1) : scope + own,
                new Name(
                        from,
                        from.startsWith(".") ? Name.keyOf(from) : "." + scope + Name.keyOf(from),
                        List.of(),
                        link.line()));
    }

    private void readSpecs(XmlElement specs) {
        int line = specs.line();
        ParsedTerm dt = specs.first("dt").isPresent() ? equationIn(specs, "dt") : new ParsedTerm.Literal(1);
        boolean isReciprocal = specs.first("dt")
                .filter(it -> it.attribute("reciprocal").equalsIgnoreCase("true"))
                .isPresent();
        ParsedTerm start = specs.first("start").isPresent() ? equationIn(specs, "start") : new ParsedTerm.Literal(0);
        ParsedTerm saved = XmileGrammar.read(parsed, specs.attribute("save_interval"), line)
                .orElse(Name.of("dt", line));
        parsed.definitions.addAll(List.of(
                hidden(CONTROLS.start(), line, start),
                hidden(CONTROLS.stop(), line, equationIn(specs, "stop")),
                hidden(CONTROLS.step(), line, isReciprocal ? Call.of(" /", line, new ParsedTerm.Literal(1), dt) : dt),
                hidden(CONTROLS.savePeriod(), line, saved)));
        Map<String, Flow.Method> methods = Map.of(
                "", Flow.Method.EULER, "euler", Flow.Method.EULER, "rk2", Flow.Method.HEUN, "rk4", Flow.Method.RK4);
        Stream.of(specs.attribute("method").toLowerCase(Locale.ROOT).split("\\s*,\\s*"))
                .filter(methods::containsKey)
                .findFirst()
                .map(methods::get)
                .ifPresentOrElse(
                        method -> parsed.method = method,
                        () -> parsed.noteUnsupported(
                                "the method " + MessageText.quoted(specs.attribute("method")), line));
    }

    private ParsedTerm equationIn(XmlElement parent, String child) {
        return parent.first(child)
                .flatMap(it -> XmileGrammar.read(parsed, it.text(), it.line()))
                .orElseThrow(() -> parsed.fault(parent.line(), "this " + parent.name() + " has no " + child));
    }

    private static VariableDefinition hidden(String key, int line, ParsedTerm term) {
        return VariableDefinition.of(new Name(key.strip(), key, List.of(), line), term);
    }
}
