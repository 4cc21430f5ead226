package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the calls that are statements, such as {@code create} and {@code remove}. */
final class CommandChecker {
    private static final String AT = "at";

    private final SymbolTable symbols;
    private final FormulaChecker formulas;
    private final RuleEffects effects;
    private final AssignmentChecker assignments;

    CommandChecker(SymbolTable symbols, FormulaChecker formulas, RuleEffects effects, AssignmentChecker assignments) {
        this.symbols = symbols;
        this.formulas = formulas;
        this.effects = effects;
        this.assignments = assignments;
    }

    Statement check(SyntaxTree node, RuleScope scope) {
        if (!(node instanceof SyntaxTree.Call call)
                || !FormulaChecker.ACTIONS.contains(call.function().toLowerCase(Locale.ROOT))) {
            if (node instanceof SyntaxTree.Call call && call.function().equals("==")) {
                throw scope.fault(node, "has a comparison as a statement, which does nothing; assign with =");
            }
            formulas.check(node, scope);
            throw scope.fault(
                    node, "has a formula as a statement, which does nothing; assign it, as in STATE = FORMULA");
        }
        String name = call.function().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "create" -> create(call, scope, false);
            case "remove" -> remove(call, scope);
            case "move_to" -> move(call, scope);
            case "record" -> observe(call, scope);
            case "link", "unlink" -> {
                List<Term> ends = formulas.sets().linkEnds(call, scope);
                yield new Statement.Link(name.equals("link"), ends.get(0), ends.get(1));
            }
            default -> {
                if (!call.arguments().isEmpty()) {
                    throw scope.fault(call, "calls stop with arguments; write stop()");
                }
                yield new Statement.Stop();
            }
        };
    }

    Statement.Create create(SyntaxTree.Call call, RuleScope scope, boolean isNamed) {
        if (call.arguments().isEmpty()) {
            throw scope.fault(call, "calls create without a type; write create(TYPE, STATE = f, ...)");
        }
        EntityType type = formulas.sets().type(call.arguments().get(0), scope);
        if (type.kind() != EntityType.Kind.AGENT) {
            throw scope.fault(call.arguments().get(0), "creates a cell, but the grid has all its cells from the start");
        }
        int site = scope.sites().next();
        Map<Field, Statement.Create.Given> given = new LinkedHashMap<>();
        Term at = null;
        for (SyntaxTree node : call.arguments().subList(1, call.arguments().size())) {
            if (!(node instanceof SyntaxTree.NamedArgument argument)) {
                throw scope.fault(
                        node,
                        "calls create with an argument that has no name; write create(TYPE, STATE = f, ...), "
                                + "under for i in 1..n: to make several");
            }
            if (argument.name().name().equals(AT) && !symbols.of(type).containsKey(AT)) {
                at = placeOf(argument, at, scope);
            } else {
                Field field = fieldOf(type, argument.name(), scope);
                if (given.put(
                                field,
                                new Statement.Create.Given(field, formulas.valueFor(field, argument.value(), scope)))
                        != null) {
                    throw scope.fault(argument, "gives " + field.name() + " twice; keep one");
                }
            }
        }
        boolean isPlaced = at != null || given.keySet().stream().anyMatch(field -> field.kind() != Field.Kind.STATE);
        if (!isPlaced
                && scope.owner().kind() == EntityType.Kind.AGENT
                && symbols.space() instanceof SpaceShape.Grid grid
                && grid.single()) {
            throw scope.fault(
                    call,
                    "creates an agent in its parent's cell, which is always full under single: true; "
                            + "add, say, at = one(c in near(cells, 1), c.vacant)");
        }
        effects.births().add(new RuleEffects.Birth(type, given.keySet(), scope.text(), call));
        return new Statement.Create(
                type,
                List.copyOf(given.values()),
                at == null && symbols.hasCoordinates() && !scope.isWorld() ? scope.self() : at,
                isNamed ? new LocalVariable("the newborn", type) : null,
                site,
                scope.placeOf(call));
    }

    private Term placeOf(SyntaxTree.NamedArgument argument, @Nullable Term earlier, RuleScope scope) {
        if (!symbols.hasCoordinates()) {
            throw scope.fault(
                    argument,
                    "gives a newborn a place, which needs a space with a grid or a plane; "
                            + "to link it, write let c = create(...) and then link(c)");
        }
        if (earlier != null) {
            throw scope.fault(argument, "gives at twice; keep one");
        }
        return formulas.agent(argument.value(), scope).term();
    }

    private Field fieldOf(EntityType type, SyntaxTree.Name name, RuleScope scope) {
        Symbol symbol = symbols.of(type).get(name.name());
        if (symbol == null
                || (symbol instanceof Symbol.Stored stored && stored.field().kind() == Field.Kind.HERE)) {
            throw scope.fault(
                    name,
                    "gives the newborn " + MessageText.quoted(name.name()) + ", which is no state of " + type.name()
                            + (symbol == null
                                    ? MessageText.hint(
                                            name.name(), symbols.of(type).keySet())
                                    : "; write at = CELL"));
        }
        return assignments.fieldOf(symbol, name, scope);
    }

    private Statement remove(SyntaxTree.Call call, RuleScope scope) {
        SyntaxTree argument = new CallArguments(call, scope, "remove(self) or remove(a)", 1, 1).get(0);
        Typed.Agent agent = formulas.agent(argument, scope);
        if (agent.type().kind() != EntityType.Kind.AGENT) {
            throw scope.fault(argument, "removes a cell, but the grid keeps all its cells; change a state of it");
        }
        return new Statement.Remove(agent.term());
    }

    private Statement move(SyntaxTree.Call call, RuleScope scope) {
        formulas.sets().checkHasCoordinates(call, scope);
        if (scope.owner().kind() != EntityType.Kind.AGENT) {
            throw scope.fault(
                    call,
                    "calls move_to, which moves the agent that acts, but this event is no agent's; assign a.x and a.y");
        }
        CallArguments parts =
                new CallArguments(call, scope, "move_to(a) with an agent or a cell, or assign x and y", 1, 1);
        return new Statement.MoveTo(formulas.agent(parts.get(0), scope).term());
    }

    private Statement observe(SyntaxTree.Call call, RuleScope scope) {
        CallArguments parts = new CallArguments(call, scope, "record(NAME, f)", 2, 2);
        SyntaxTree first = parts.get(0);
        String name = first instanceof SyntaxTree.Text text
                ? text.text()
                : first instanceof SyntaxTree.Name bare && bare.indices().isEmpty() ? bare.name() : "";
        if (!NameDeclarer.isName(name)) {
            throw parts.misuse(first, "without a plain name for the measure");
        }
        Map<String, RuleEffects.Recording> all = effects.recordings();
        int index = all.computeIfAbsent(name, unused -> new RuleEffects.Recording(all.size(), scope.text(), first))
                .index();
        return new Statement.Observe(index, formulas.number(parts.get(1), scope), scope.placeOf(call));
    }
}
