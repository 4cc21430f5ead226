package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.Require;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.MessageText;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.syntax.FormulaParser;
import dualclock.ode.internal.syntax.StatementSyntax;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks events: their names, triggers and guards, and through the other checkers what they do. */
final class EventChecker {
    private record Trigger(EventRule.Kind kind, RuleText<SyntaxTree> text) {}

    private record Checked(EventRule rule, RuleText<SyntaxTree> trigger) {}

    private final SourceMap source;
    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final RuleEffects effects;
    private final IndexRanges ranges;
    private final List<Checked> events = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();

    EventChecker(SourceMap source, SymbolTable symbols, FormulaChecker formulas, RuleEffects effects) {
        this.source = source;
        this.symbols = symbols;
        this.formulas = formulas;
        this.effects = effects;
        this.ranges = new IndexRanges(formulas);
    }

    Set<String> names() {
        return names;
    }

    void add(Declarations.Owner owner) {
        Set<String> ownNames = new HashSet<>();
        Map<String, Integer> streams = new HashMap<>();
        int number = 0;
        for (AgentSettings.Event event : owner.rules().events()) {
            String key = owner.prefix() + "events." + ++number;
            String fallback = (owner.prefix().isEmpty() ? "" : owner.type().name() + " ") + "event " + number;
            String name = Objects.requireNonNullElse(event.name(), fallback);
            if (!ownNames.add(name)) {
                throw new BadSetting(
                        key + ".name",
                        "is " + MessageText.quoted(name) + ", but an earlier event of "
                                + owner.type().name() + " has that name");
            }
            names.add(name);
            add(key, name, event, owner.type(), streams);
        }
    }

    /** All events, once it is known what can change. */
    List<EventRule> finish(Set<Field> continuous) {
        TriggerReads reads = new TriggerReads(effects.assigned(), continuous);
        for (Checked event : events) {
            EventRule rule = event.rule();
            RuleText<SyntaxTree> text = event.trigger();
            Term trigger = rule.trigger().body();
            if (rule.kind() == EventRule.Kind.EVERY || rule.kind() == EventRule.Kind.AT) {
                reads.changingPartOf(trigger).ifPresent(part -> {
                    throw text.fault("reads " + part
                            + ", which can change; it may read only parameters, id, and states that nothing changes. "
                            + "For a delay that depends on the present, use after with while");
                });
            } else if (rule.kind() == EventRule.Kind.WHEN && reads.needsAnExactHit(trigger)) {
                throw text.fault("must compare with <, <=, > or >=, since a continuous quantity hits no value exactly");
            }
        }
        return events.stream().map(Checked::rule).toList();
    }

    private void add(
            String key, String name, AgentSettings.Event event, EntityType owner, Map<String, Integer> streams) {
        Require.between(key + ".priority", event.priority(), Short.MIN_VALUE, Short.MAX_VALUE);
        if (event.action() != null && !event.set().isEmpty()) {
            throw new BadSetting(key + ".set", "cannot stand beside do; write its assignments there");
        }
        Trigger trigger = triggerOf(key, event);
        RuleText<SyntaxTree> guard =
                event.guard() == null ? null : RuleText.formula(source, key + ".while", event.guard());
        RuleText<List<StatementSyntax>> action =
                event.action() == null ? null : RuleText.action(source, key + ".do", event.action());
        Map<RuleText<SyntaxTree>, RuleText<SyntaxTree>> changes = new LinkedHashMap<>();
        event.set()
                .forEach((target, value) -> changes.put(
                        RuleText.ofKey(source, key + ".set." + target, target, FormulaParser::agentExpression),
                        RuleText.formula(source, key + ".set." + target, value)));
        String stream = event.name() == null ? textOf(event) : name;
        String place = source.nameOf(key).placeAt(0);
        for (IndexRanges.Element element : elementsOf(key, event, trigger)) {
            RuleScope.Use use = trigger.kind() == EventRule.Kind.AFTER ? RuleScope.Use.ONCE : RuleScope.Use.REPEATED;
            RuleScope scope = RuleScope.of(trigger.text(), use, owner, element.indices());
            String quoted = MessageText.quoted(element.nameIn(name));
            Formula formula = formulaOf(trigger, quoted, scope);
            List<Statement> statements = new ArrayList<>(
                    action == null
                            ? new AssignmentChecker(symbols, formulas, effects).setAll(changes, scope)
                            : new ActionChecker(symbols, formulas, effects).check(action, scope));
            if (event.stop()) {
                // It comes first, since remove(self) would skip it. The action still runs to its end.
                statements.add(0, new Statement.Stop());
            }
            EventRule rule = new EventRule(
                    name,
                    unique(element.nameIn(stream), streams),
                    owner,
                    trigger.kind(),
                    formula,
                    guard == null ? null : guardOf(guard, quoted, scope),
                    event.priority(),
                    statements,
                    place);
            events.add(new Checked(rule, trigger.text()));
        }
    }

    private List<IndexRanges.Element> elementsOf(String key, AgentSettings.Event event, Trigger trigger) {
        if (event.each() == null) {
            return ranges.expand(List.of(), trigger.text());
        }
        RuleText<List<SyntaxTree.Range>> each = RuleText.ranges(source, key + ".each", event.each());
        return ranges.expand(each.root(), each);
    }

    private Trigger triggerOf(String key, AgentSettings.Event event) {
        Map<EventRule.Kind, String> given = new EnumMap<>(EventRule.Kind.class);
        given.computeIfAbsent(EventRule.Kind.RATE, kind -> event.rate());
        given.computeIfAbsent(EventRule.Kind.EVERY, kind -> event.every());
        given.computeIfAbsent(EventRule.Kind.AT, kind -> event.at());
        given.computeIfAbsent(EventRule.Kind.WHEN, kind -> event.when());
        given.computeIfAbsent(EventRule.Kind.AFTER, kind -> event.after());
        if (given.size() != 1) {
            throw new BadSetting(
                    key,
                    "needs just one of rate, every, at, when and after"
                            + (given.containsKey(EventRule.Kind.WHEN)
                                    ? "; a test that goes with another trigger is written while"
                                    : ""));
        }
        Map.Entry<EventRule.Kind, String> only = given.entrySet().iterator().next();
        return new Trigger(
                only.getKey(),
                RuleText.formula(source, key + "." + only.getKey().name().toLowerCase(Locale.ROOT), only.getValue()));
    }

    private Formula formulaOf(Trigger trigger, String event, RuleScope scope) {
        RuleText<SyntaxTree> text = trigger.text();
        boolean isTest = trigger.kind() == EventRule.Kind.WHEN;
        Term body = isTest ? formulas.test(text.root(), scope) : formulas.number(text.root(), scope);
        if (body instanceof Term.Constant constant && !isTest) {
            boolean isPeriod = trigger.kind() == EventRule.Kind.EVERY;
            if (!Double.isFinite(constant.value()) || constant.value() < 0 || (isPeriod && constant.value() == 0)) {
                throw text.fault("must be "
                        + (!Double.isFinite(constant.value()) ? "a finite number" : isPeriod ? "above 0" : "0 or more")
                        + ", not " + NumberText.exact(constant.value()));
            }
        }
        String noun = switch (trigger.kind()) {
            case RATE -> "rate";
            case EVERY -> "period";
            case AT -> "time";
            case WHEN -> "condition";
            case AFTER -> "delay";
        };
        return formulas.limits().formulaOf("the " + noun + " of " + event, scope, body);
    }

    /** Its sites come last, so that adding a guard leaves the action's draws as they were. */
    private Formula guardOf(RuleText<SyntaxTree> guard, String event, RuleScope trigger) {
        RuleScope scope = trigger.in(guard, RuleScope.Use.REPEATED);
        return formulas.limits().formulaOf("the while of " + event, scope, formulas.test(guard.root(), scope));
    }

    /** Neither spaces, comments nor the order of a {@code set} count, and never the event's position. */
    private static String textOf(AgentSettings.Event event) {
        return Stream.of(
                        event.rate(),
                        event.every(),
                        event.at(),
                        event.when(),
                        event.after(),
                        event.guard(),
                        event.action(),
                        new TreeMap<>(event.set()))
                .map(part -> String.valueOf(part).replaceAll("#.*|\\s", ""))
                .collect(Collectors.joining("|", "unnamed ", ""));
    }

    private static String unique(String stream, Map<String, Integer> uses) {
        int copy = uses.merge(stream, 1, Integer::sum);
        return copy == 1 ? stream : stream + "\n" + copy;
    }
}
