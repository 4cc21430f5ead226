package dualclock.ode.internal.stock.lowering;

import dualclock.engine.internal.text.Numbers;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.stock.lowering.Place.Phase;
import dualclock.ode.internal.stock.sheet.Definition;
import dualclock.ode.internal.stock.sheet.Sheet;
import dualclock.ode.internal.stock.sheet.Term;
import dualclock.ode.internal.stock.sheet.Term.Name;
import dualclock.ode.internal.system.EquationSystem;
import dualclock.ode.internal.system.Happening;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes a model of a sheet. */
public final class Lowering {
    private final Sheet sheet;
    private final Expander expander;
    private final Assembly assembly;
    private final Controls controls;

    private Lowering(Sheet sheet, Library library) {
        this.sheet = sheet;
        this.expander = new Expander(sheet, library);
        this.assembly = expander.assembly;
        this.controls = expander.controls;
    }

    /** The constants are by names that the sheet knows. */
    public static StockModel of(Sheet sheet, Library library, Map<String, Double> constants) {
        boolean hasMissing = checkFunctions(sheet, library).contains(" na");
        Lowering lowering = new Lowering(sheet, library);
        constants.forEach((name, value) -> Constants.set(lowering.expander, name, value));
        return lowering.lower(hasMissing);
    }

    /** Refuses all unknown functions, and returns the keys of those that are called. */
    private static Set<String> checkFunctions(Sheet sheet, Library library) {
        List<Definition> all = new ArrayList<>(sheet.definitions);
        Set<String> names = new HashSet<>(sheet.macros.keySet());
        for (Sheet.Macro macro : sheet.macros.values()) {
            all.addAll(macro.body());
            macro.parameters().forEach(parameter -> names.add(parameter.key()));
        }
        all.forEach(definition -> names.add(ownNameOf(definition.target().key())));
        Set<String> called = new HashSet<>();
        Deque<Term> open = all.stream().map(Definition::term).collect(Collectors.toCollection(ArrayDeque::new));
        while (!open.isEmpty()) {
            Term term = open.pop();
            term.parts().forEach(open::push);
            if (term instanceof Term.Call call) {
                Name function = call.function();
                called.add(function.key());
                if (library.find(function.key()).isEmpty()
                        && !names.contains(function.key())
                        && !names.contains(ownNameOf(Block.globalOf(function).key()))) {
                    sheet.noteUnsupported(function.text().toUpperCase(Locale.ROOT), function.line());
                }
            }
        }
        sheet.checkSupported();
        return called;
    }

    private static String ownNameOf(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    private StockModel lower(boolean hasMissing) {
        checkControls();
        Map<String, Expr> reported = new LinkedHashMap<>();
        List<String> varying = new ArrayList<>();
        List<String> constants = new ArrayList<>();
        for (Cell cell : cellsToReport()) {
            Expr value = expander.valueOf(cell, Phase.RUN);
            Expr isMissing = hasMissing ? Algebra.equal(value, Expr.constant(StockModel.MISSING)) : Expr.ZERO;
            if (reported.put(cell.label, Algebra.select(isMissing, Expr.constant(Double.NaN), value)) != null) {
                throw expander.fault(cell.definition.target(), "has the name of another variable's element");
            }
            if (!controls.has(cell)) {
                (assembly.changes(value) ? varying : constants).add(cell.label);
            }
        }
        List<Happening> stops = stops();
        Expr savePeriod = expander.asWritten(controls.cellOf(sheet.controls.savePeriod()), Phase.START);
        assembly.complete();
        sheet.checkSupported();
        return new StockModel(
                new EquationSystem(assembly.layoutOf(reported, stops)),
                controls.start(),
                controls.stop(),
                !stops.isEmpty(),
                controls.step(),
                sheet.method,
                step -> assembly.atStep(savePeriod, step),
                varying.isEmpty() ? constants : varying,
                assembly.impulsesAmong(reported),
                assembly.findings,
                List.copyOf(sheet.notes));
    }

    private void checkControls() {
        Name stop = controls.cellOf(sheet.controls.stop()).definition.target();
        Name step = controls.cellOf(sheet.controls.step()).definition.target();
        if (controls.stop() <= controls.start()) {
            throw expander.fault(stop, "must come after the start, " + Numbers.exact(controls.start()));
        }
        if (controls.step() > 0 && controls.changes(sheet.controls.step())) {
            sheet.noteUnsupported("a step that changes during the run", step.line());
        }
        if (controls.changes(sheet.controls.savePeriod())) {
            sheet.notes.add("The time between saved results changes during the run. Here it keeps its first value.");
        }
    }

    private List<Cell> cellsToReport() {
        return expander.model.variables.values().stream()
                .flatMap(variable -> variable.cells.values().stream())
                .filter(cell -> !cell.definition.isHidden() && !(cell.term instanceof Term.Table))
                .toList();
    }

    private List<Happening> stops() {
        if (!controls.changes(sheet.controls.stop())) {
            return List.of();
        }
        Expr stop = expander.valueOf(controls.cellOf(sheet.controls.stop()), Phase.RUN);
        Expr isOver = Algebra.less(stop, assembly.times.now().plus(assembly.times.slack()));
        return List.of(new Happening(
                "the end",
                "the run ends",
                Happening.StreamId.nth("the end", 1),
                Happening.Kind.WHEN,
                isOver,
                List.of(),
                true,
                0));
    }
}
