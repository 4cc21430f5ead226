package dualclock.ode;

import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.Require;
import dualclock.engine.internal.text.Words;
import dualclock.ode.Equations.Event;
import dualclock.ode.Equations.Output;
import dualclock.ode.Equations.Parameter;
import dualclock.ode.Equations.State;
import dualclock.ode.internal.expression.Expr;
import dualclock.ode.internal.expression.Op;
import dualclock.ode.internal.syntax.Parser;
import dualclock.ode.internal.syntax.Syntax;
import dualclock.ode.internal.system.Draft;
import dualclock.ode.internal.system.Draft.Element;
import dualclock.ode.internal.system.EquationSystem;
import dualclock.ode.internal.system.Formula;
import dualclock.ode.internal.system.Happening;
import dualclock.ode.internal.system.Watch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Parses the parts of {@link Equations} into a draft, keeping each one's key for messages. */
final class Lowering {
    private final Draft draft = new Draft();
    private final List<Happening> happenings = new ArrayList<>();
    private final Set<String> eventNames = new LinkedHashSet<>();
    private final EventStreams streams = new EventStreams();

    Lowering(Map<String, Parameter> parameters, Map<String, State> states, Map<String, String> auxiliaries) {
        if (states.isEmpty()) {
            throw new BadSetting("states", "needs at least one, such as x: {initial: 1, derivative: -x}");
        }
        // Plain parameters come first, because the ranges of the others use them.
        parameters.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().contains("[")))
                .forEach(entry -> addParameter("parameters." + entry.getKey(), entry.getKey(), entry.getValue()));
        states.forEach((name, state) -> addState("states." + name, name, state));
        auxiliaries.forEach((name, text) -> {
            Formula formula = Formula.parse("auxiliaries." + name, text);
            elementsOf(formula.key(), name)
                    .forEach(it -> draft.auxiliary(formula.key(), it.name(), formula.under(it.indices())));
        });
    }

    EquationSystem system(List<Event> events, Map<String, Output> outputs, Map<String, String> invariants) {
        for (int number = 1; number <= events.size(); number++) {
            addEvent("events." + number, "event " + number, events.get(number - 1));
        }
        List<Watch> watches = new ArrayList<>();
        outputs.forEach((name, output) -> watches.add(watchOf("outputs." + name, name, output)));
        invariants.forEach(
                (name, text) -> watches.add(watchOf("invariants." + name, name + ".drift", Watch.Kind.DRIFT, text)));
        return draft.finish(happenings, watches);
    }

    private List<Element> elementsOf(String key, String target) {
        return draft.expand(key, Formula.about(key, () -> Parser.target(target)));
    }

    private void addParameter(String key, String target, Parameter parameter) {
        if (parameter instanceof Parameter.Drawn drawn) {
            elementsOf(key, target).forEach(it -> draft.parameter(key, it.name(), drawn.distribution()));
        } else {
            Formula formula = Formula.parse(key, ((Parameter.Fixed) parameter).formula());
            elementsOf(key, target).forEach(it -> draft.parameter(key, it.name(), formula.under(it.indices())));
        }
    }

    private void addState(String key, String target, State state) {
        Formula initial = Formula.parse(key + ".initial", state.initial());
        Formula derivative = state.derivative() == null ? null : Formula.parse(key + ".derivative", state.derivative());
        for (Element it : elementsOf(key, target)) {
            draft.state(
                    key,
                    it.name(),
                    initial.under(it.indices()),
                    derivative == null ? null : derivative.under(it.indices()));
        }
    }

    private void addEvent(String key, String fallbackName, Event event) {
        String name = Objects.requireNonNullElse(event.name(), fallbackName);
        if (!eventNames.add(name)) {
            throw new BadSetting(key + ".name", "is " + Words.quoted(name) + ", as that of an earlier event is");
        }
        Require.between(key + ".priority", event.priority(), Short.MIN_VALUE, Short.MAX_VALUE);
        Map.Entry<Happening.Kind, String> given = triggerOf(key, event);
        Happening.Kind kind = given.getKey();
        Formula trigger = Formula.parse(key + "." + kind.name().toLowerCase(Locale.ROOT), given.getValue());
        List<Formula> sides = new ArrayList<>();
        event.set().entrySet().forEach(change -> {
            sides.add(Formula.parse(key + ".set." + change.getKey(), change.getKey()));
            sides.add(Formula.parse(key + ".set." + change.getKey(), change.getValue()));
        });
        String each = event.each();
        List<Syntax.Range> ranges = each == null ? List.of() : Formula.about(key + ".each", () -> Parser.ranges(each));
        for (Element element : draft.expand(key + ".each", new Syntax.Target(name, ranges))) {
            Expr expression = resolveTrigger(kind, trigger.under(element.indices()));
            happenings.add(new Happening(
                    name,
                    element.name(),
                    streams.of(event, element.indices()),
                    kind,
                    expression,
                    changesOf(sides, element),
                    event.stop(),
                    event.priority()));
        }
    }

    private static Map.Entry<Happening.Kind, String> triggerOf(String key, Event event) {
        Map<Happening.Kind, String> given = new EnumMap<>(Happening.Kind.class);
        given.computeIfAbsent(Happening.Kind.WHEN, kind -> event.when());
        given.computeIfAbsent(Happening.Kind.AT, kind -> event.at());
        given.computeIfAbsent(Happening.Kind.EVERY, kind -> event.every());
        given.computeIfAbsent(Happening.Kind.RATE, kind -> event.rate());
        if (given.size() != 1) {
            throw new BadSetting(key, "needs just one of when, at, every and rate");
        }
        return given.entrySet().iterator().next();
    }

    private Expr resolveTrigger(Happening.Kind kind, Formula formula) {
        boolean isTimer = kind == Happening.Kind.AT || kind == Happening.Kind.EVERY;
        Expr trigger = isTimer ? draft.resolveFixed(formula) : draft.resolve(formula);
        if (kind == Happening.Kind.WHEN) {
            boolean isTest = trigger.op().isFlat() || trigger.op() == Op.SELECT;
            if (trigger.flows() && (!isTest || (trigger.op() == Op.EQUAL && trigger.readsState()))) {
                throw new BadSetting(
                        formula.key(), "must compare with <, <=, > or >=, since what flows hits no value exactly");
            }
        } else if (trigger.isConstant() && kind == Happening.Kind.EVERY) {
            Require.positive(formula.key(), trigger.number());
        } else if (trigger.isConstant()) {
            Require.notNegative(formula.key(), trigger.number());
        }
        return trigger;
    }

    /** The sides come in pairs: a state, and its new value. */
    private List<Happening.Change> changesOf(List<Formula> sides, Element element) {
        List<Happening.Change> changes = new ArrayList<>();
        Set<String> assigned = new HashSet<>();
        for (int i = 0; i < sides.size(); i += 2) {
            Happening.Change change = draft.change(
                    sides.get(i).under(element.indices()), sides.get(i + 1).under(element.indices()));
            if (!assigned.add(change.name())) {
                throw new BadSetting(sides.get(i).key(), "sets " + change.name() + " a second time");
            }
            changes.add(change);
        }
        return changes;
    }

    private Watch watchOf(String key, String name, Output output) {
        if (draft.defines(name) || name.endsWith(".drift")) {
            throw new BadSetting(key, "has the name of another measure");
        }
        if (output instanceof Output.Max max) {
            return watchOf(key + ".max", name, Watch.Kind.MAX, max.max());
        }
        if (output instanceof Output.Min min) {
            return watchOf(key + ".min", name, Watch.Kind.MIN, min.min());
        }
        if (output instanceof Output.Mean mean) {
            return watchOf(key + ".mean", name, Watch.Kind.MEAN, mean.mean());
        }
        return output instanceof Output.TimeOf timeOf
                ? watchOfEvent(key + ".time_of", name, Watch.Kind.FIRST_TIME, timeOf.timeOf())
                : watchOfEvent(key + ".count", name, Watch.Kind.COUNT, ((Output.Count) output).count());
    }

    private Watch watchOf(String key, String name, Watch.Kind kind, String text) {
        return new Watch(name, kind, draft.resolve(Formula.parse(key, text)), "");
    }

    private Watch watchOfEvent(String key, String name, Watch.Kind kind, String event) {
        if (!eventNames.contains(event)) {
            throw new BadSetting(
                    key,
                    "names " + Words.quoted(event) + ", which is no event; "
                            + (eventNames.isEmpty() ? "add one with that name" : Words.advice(event, eventNames)));
        }
        return new Watch(name, kind, Expr.ZERO, event);
    }
}
