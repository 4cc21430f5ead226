package dualclock.ode.internal.stock.xmile;

import dualclock.engine.Flow;
import dualclock.engine.internal.text.Words;
import dualclock.ode.internal.stock.lowering.Library;
import dualclock.ode.internal.stock.sheet.Definition;
import dualclock.ode.internal.stock.sheet.Sheet;
import dualclock.ode.internal.stock.sheet.Term;
import dualclock.ode.internal.stock.sheet.Term.Call;
import dualclock.ode.internal.stock.sheet.Term.Name;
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

/** Reads the parts of an XMILE file that hold for all of it, and lays its modules out flat. */
public final class XmileFile {
    static final Sheet.Controls CONTROLS = new Sheet.Controls(" starttime", " stoptime", " dt", " save interval");

    private static final int DEEPEST_MODULE = 30;

    private final Sheet sheet;
    private final Element root;
    private final Map<String, Element> models = new HashMap<>();
    private int modules;

    private XmileFile(Path file, Element root) {
        this.sheet = new Sheet(file, CONTROLS);
        this.root = root;
        root.all("model").forEach(model -> models.put(Name.keyOf(model.attribute("name")), model));
    }

    /** What a file says, and what its functions mean, which depends on who wrote it. */
    public static Map.Entry<Sheet, Library> read(Path file, String text) {
        Element root = Element.rootOf(file, text);
        XmileFile reader = new XmileFile(file, root);
        reader.read();
        boolean byStella = root.within("header").stream()
                .anyMatch(it -> it.name().equals("vendor")
                        && it.text().toLowerCase(Locale.ROOT).contains("isee"));
        return Map.entry(reader.sheet, XmileFunctions.library(byStella));
    }

    private void read() {
        Element model = mainModel();
        root.all("include").forEach(it -> sheet.noteUnsupported("an included file", it.line()));
        root.within("header").stream()
                .filter(it -> it.name().equals("includes") && !it.children().isEmpty())
                .forEach(it -> sheet.noteUnsupported("an included file", it.line()));
        root.within("data").stream()
                .filter(it ->
                        it.name().equals("import") && !it.attribute("enabled").equalsIgnoreCase("false"))
                .forEach(it -> sheet.noteUnsupported("imported data", it.line()));
        root.within("dimensions").forEach(this::readDimension);
        root.all("macro").forEach(this::readMacro);
        readModel(model, "", "", List.of(), 0);
        readSpecs(
                model.first("sim_specs")
                        .or(() -> root.first("sim_specs"))
                        .orElseThrow(
                                () -> sheet.fault(
                                        root.line(),
                                        "the file has no sim_specs, which say how long to run; save it from the tool as a whole model")));
    }

    /** The first that is no module of another. */
    private Element mainModel() {
        Set<String> used = root.all("model").stream()
                .flatMap(model -> Variables.of(model).stream())
                .filter(it -> it.name().equals("module"))
                .map(XmileFile::modelOf)
                .collect(Collectors.toSet());
        return root.all("model").stream()
                .filter(model -> !used.contains(Name.keyOf(model.attribute("name"))))
                .findFirst()
                .orElseThrow(() ->
                        sheet.fault(root.line(), "the file has no main model, so it is no XMILE that can be run"));
    }

    private static String modelOf(Element module) {
        return Name.keyOf(module.attributes().getOrDefault("model_name", module.attribute("name")));
    }

    private void readDimension(Element dim) {
        List<Name> members = dim.all("elem").stream()
                .map(elem -> Name.of(elem.attribute("name"), elem.line()))
                .toList();
        if (members.isEmpty()) {
            if (!dim.attribute("size").matches("[1-9]\\d{0,17}")) {
                throw sheet.fault(dim.line(), "a dimension needs elements or a size");
            }
            long size = Long.parseLong(dim.attribute("size"));
            sheet.reserveMembers(size, dim.line());
            members = LongStream.rangeClosed(1, size)
                    .mapToObj(number -> Name.of(Long.toString(number), dim.line()))
                    .toList();
        }
        sheet.ranges.add(new Sheet.Range(Name.of(dim.attribute("name"), dim.line()), members, List.of(), false));
    }

    private void readMacro(Element macro) {
        if (macro.first("sim_specs").isPresent() || !macro.attribute("filter").isEmpty()) {
            sheet.noteUnsupported("a macro with a run of its own, or a filter", macro.line());
        }
        List<Name> parameters = new ArrayList<>();
        List<Term> defaults = new ArrayList<>();
        for (Element parm : macro.all("parm")) {
            parameters.add(Name.of(XmileGrammar.unquoted(parm.text()), parm.line()));
            XmileGrammar.read(sheet, parm.attribute("default"), parm.line()).ifPresent(defaults::add);
        }
        Set<String> given = parameters.stream().map(Name::key).collect(Collectors.toSet());
        Variables variables = new Variables(sheet, List.of(macro, root), "", "", Map.of());
        List<Definition> body = new ArrayList<>(variables.read(given));
        body.add(hidden(" result", macro.line(), equationIn(macro, "eqn")));
        sheet.macros.put(Name.keyOf(macro.attribute("name")), new Sheet.Macro(parameters, defaults, body, " result"));
    }

    /** The links are those that the modules around it make, by the whole key of the variable that is fed. */
    private void readModel(Element model, String scope, String label, List<Map.Entry<String, Name>> outer, int depth) {
        List<Element> inner = Variables.of(model).stream()
                .filter(it -> it.name().equals("module"))
                .toList();
        List<Map.Entry<String, Name>> links = new ArrayList<>(outer);
        inner.forEach(module -> module.all("connect").forEach(link -> links.add(linkOf(link, module, scope))));
        Map<String, Name> sources = new HashMap<>();
        links.forEach(link -> sources.put(link.getKey(), link.getValue()));
        sheet.definitions.addAll(new Variables(sheet, List.of(model, root), scope, label, sources).read(Set.of()));
        for (Element module : inner) {
            Element itsModel = models.get(modelOf(module));
            String name = module.attribute("name");
            if (itsModel == null) {
                sheet.noteUnsupported(
                        "the module " + Words.quoted(name) + ", whose model is not in the file", module.line());
            } else if (depth >= DEEPEST_MODULE || ++modules + sheet.definitions.size() > Sheet.MOST_ELEMENTS) {
                throw sheet.tooLarge(module.line(), "this module, which may contain itself,");
            } else {
                readModel(
                        itsModel,
                        scope + Name.keyOf(name) + ".",
                        label + Variables.labelOf(name) + ".",
                        links,
                        depth + 1);
            }
        }
    }

    /** A name that starts with a dot is one of the main model. A link's target may leave out its module. */
    private static Map.Entry<String, Name> linkOf(Element link, Element module, String scope) {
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

    private void readSpecs(Element specs) {
        int line = specs.line();
        Term dt = specs.first("dt").isPresent() ? equationIn(specs, "dt") : new Term.Literal(1);
        boolean isReciprocal = specs.first("dt")
                .filter(it -> it.attribute("reciprocal").equalsIgnoreCase("true"))
                .isPresent();
        Term start = specs.first("start").isPresent() ? equationIn(specs, "start") : new Term.Literal(0);
        Term saved =
                XmileGrammar.read(sheet, specs.attribute("save_interval"), line).orElse(Name.of("dt", line));
        sheet.definitions.addAll(List.of(
                hidden(CONTROLS.start(), line, start),
                hidden(CONTROLS.stop(), line, equationIn(specs, "stop")),
                hidden(CONTROLS.step(), line, isReciprocal ? Call.of(" /", line, new Term.Literal(1), dt) : dt),
                hidden(CONTROLS.savePeriod(), line, saved)));
        Map<String, Flow.Method> methods = Map.of(
                "", Flow.Method.EULER, "euler", Flow.Method.EULER, "rk2", Flow.Method.HEUN, "rk4", Flow.Method.RK4);
        Stream.of(specs.attribute("method").toLowerCase(Locale.ROOT).split("\\s*,\\s*"))
                .filter(methods::containsKey)
                .findFirst()
                .map(methods::get)
                .ifPresentOrElse(
                        method -> sheet.method = method,
                        () -> sheet.noteUnsupported("the method " + Words.quoted(specs.attribute("method")), line));
    }

    private Term equationIn(Element parent, String child) {
        return parent.first(child)
                .flatMap(it -> XmileGrammar.read(sheet, it.text(), it.line()))
                .orElseThrow(() -> sheet.fault(parent.line(), "this " + parent.name() + " has no " + child));
    }

    private static Definition hidden(String key, int line, Term term) {
        return Definition.of(new Name(key.strip(), key, List.of(), line), term);
    }
}
