package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.Equations;
import dualclock.ode.internal.syntax.SyntaxTree;
import dualclock.ode.internal.system.OutputMeasure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the series and the outputs of a model, and sees that no two measures have one name. */
final class MeasureChecker {
    private static final String DRIFT = ".drift";

    private final SourceMap source;
    private final FormulaChecker formulas;
    private final Map<String, Formula> series = new LinkedHashMap<>();
    private final List<AgentProgram.Output> outputs = new ArrayList<>();

    MeasureChecker(SourceMap source, FormulaChecker formulas) {
        this.source = source;
        this.formulas = formulas;
    }

    Map<String, Formula> series() {
        return series;
    }

    List<AgentProgram.Output> outputs() {
        return outputs;
    }

    /** The counts of the types, and those of the world's states and auxiliaries that are numbers. */
    void addSeries(Declarations declarations) {
        for (EntityType type : declarations.symbols().agentTypes()) {
            String place = source.nameOf("agents." + type.name()).placeAt(0);
            Term count = new Term.Reduce(
                    Term.Reduce.Op.COUNT,
                    new LocalVariable("a member", type),
                    new SetTerm.All(type),
                    Term.Constant.ONE,
                    null,
                    place);
            series.put(type.name(), new Formula(type.name(), EntityType.WORLD, count, place));
        }
        declarations.states().forEach((field, state) -> {
            if (field.owner().equals(EntityType.WORLD)
                    && field.holds() == null
                    && field.values().isEmpty()) {
                String place = source.nameOf(state.key()).placeAt(0);
                series.put(
                        field.name(),
                        new Formula(
                                field.name(), EntityType.WORLD, new Term.Read(field, new Term.World(), place), place));
            }
        });
        for (Symbol.Defined defined : declarations.definitions()) {
            if (defined.owner().equals(EntityType.WORLD) && !defined.isParameter()) {
                formulas.definitions()
                        .numericFormulaOf(defined)
                        .ifPresent(formula -> series.put(defined.name(), formula));
            }
        }
    }

    void addOutputs(AgentSettings settings, Set<String> events) {
        settings.outputs().forEach((name, output) -> {
            if (series.containsKey(name) || name.endsWith(DRIFT)) {
                throw new BadSetting("outputs." + name, "has the name of another measure; rename one of them");
            }
            outputs.add(outputOf("outputs." + name, name, output, events));
        });
        settings.invariants()
                .forEach((name, text) ->
                        outputs.add(ofFormula("invariants." + name, name + DRIFT, OutputMeasure.Kind.DRIFT, text)));
    }

    void checkRecordings(Map<String, RuleEffects.Recording> recordings) {
        Set<String> names = new HashSet<>(series.keySet());
        for (AgentProgram.Output output : outputs) {
            names.add(output.name());
            int dot = output.name().indexOf('.');
            if (dot > 0
                    && output.kind() != OutputMeasure.Kind.DRIFT
                    && recordings.containsKey(output.name().substring(0, dot))) {
                throw new BadSetting(
                        "outputs." + output.name(), "has a name that belongs to a record; rename one of them");
            }
        }
        recordings.forEach((name, recording) -> {
            if (names.contains(name)) {
                throw recording
                        .text()
                        .fault(
                                recording.name(),
                                "records " + name + ", which is the name of another measure; rename one of them");
            }
        });
    }

    private AgentProgram.Output outputOf(String key, String name, Equations.Output output, Set<String> events) {
        if (output instanceof Equations.Output.Max max) {
            return ofFormula(key + ".max", name, OutputMeasure.Kind.MAX, max.max());
        } else if (output instanceof Equations.Output.Min min) {
            return ofFormula(key + ".min", name, OutputMeasure.Kind.MIN, min.min());
        } else if (output instanceof Equations.Output.Mean mean) {
            return ofFormula(key + ".mean", name, OutputMeasure.Kind.MEAN, mean.mean());
        }
        return output instanceof Equations.Output.TimeOf timeOf
                ? ofEvent(key + ".time_of", name, OutputMeasure.Kind.FIRST_TIME, timeOf.timeOf(), events)
                : ofEvent(
                        key + ".count",
                        name,
                        OutputMeasure.Kind.COUNT,
                        ((Equations.Output.Count) output).count(),
                        events);
    }

    /** The bare name of a type is its series here, as in {@code {max: sheep}}. */
    private AgentProgram.Output ofFormula(String key, String name, OutputMeasure.Kind kind, String formula) {
        RuleText<SyntaxTree> text = RuleText.formula(source, key, formula);
        RuleScope scope = RuleScope.of(text, RuleScope.Use.REPEATED, EntityType.WORLD, Map.of());
        Typed value = formulas.check(text.root(), scope);
        Formula count = value instanceof Typed.Group && text.root() instanceof SyntaxTree.Name bare
                ? series.get(bare.name())
                : null;
        Term body = count == null ? formulas.asNumber(value, text.root(), scope) : count.body();
        return new AgentProgram.Output(name, kind, formulas.limits().formulaOf(name, scope, body), "");
    }

    private AgentProgram.Output ofEvent(
            String key, String name, OutputMeasure.Kind kind, String event, Set<String> events) {
        if (!events.contains(event)) {
            throw source.valueOf(key, event)
                    .faultAt(
                            0,
                            MessageText.printable(key) + " names " + MessageText.quoted(event) + ", which is no event; "
                                    + (events.isEmpty()
                                            ? "add one with that name"
                                            : MessageText.advice(event, events)));
        }
        return new AgentProgram.Output(name, kind, null, event);
    }
}
