package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Says why a name is unknown, and what to write instead. */
final class NameAdvice {
    private final SymbolTable symbols;
    private final Set<String> namesOfEndedBlocks = new HashSet<>();

    NameAdvice(SymbolTable symbols) {
        this.symbols = symbols;
    }

    /** What {@code let} and {@code for} have named in the present action, for advice once that is out of reach. */
    Set<String> namesOfEndedBlocks() {
        return namesOfEndedBlocks;
    }

    BadInput unknown(SyntaxTree.Name name, RuleScope scope, Set<String> wanted) {
        String plain = name.name();
        if (namesOfEndedBlocks.contains(plain)) {
            return scope.fault(
                    name,
                    "uses " + plain + " outside the block that gave it a value; "
                            + "give it one with let before that block, or in every branch");
        }
        if (symbols.tables().containsKey(plain)) {
            return scope.fault(name, "uses the table " + plain + " without an argument; write, say, " + plain + "(t)");
        }
        Optional<String> belonging = onOwner(plain, scope);
        if (belonging.isPresent()) {
            return scope.fault(name, "uses " + plain + ", which belongs to " + belonging.get());
        }
        Set<String> known = new LinkedHashSet<>(new TreeSet<>(scope.locals().keySet()));
        known.addAll(symbols.of(scope.owner()).keySet());
        known.addAll(symbols.of(EntityType.WORLD).keySet());
        known.addAll(List.of("self", "nothing", "true", "false"));
        known.addAll(someOf(symbols.valueNames()));
        String advice = !wanted.isEmpty() && MessageText.nearest(plain, known).isEmpty()
                ? among(plain, wanted)
                : onProperty(plain).orElseGet(() -> UsualSlips.onName(plain, known));
        return scope.fault(
                name,
                "uses the unknown " + (scope.use() == RuleScope.Use.PARAMETER ? "parameter " : "name ")
                        + MessageText.quoted(plain) + advice);
    }

    /** The end of a message about a member that an agent lacks. */
    String onMember(String name, Typed.Agent agent) {
        return symbols.of(EntityType.WORLD).containsKey(name)
                ? "; it belongs to the world, so write it without the dot"
                : onProperty(name)
                        .orElseGet(() -> among(name, symbols.of(agent.type()).keySet()));
    }

    /** Whose name it is, if it is another type's, and how to get at it. */
    private Optional<String> onOwner(String name, RuleScope scope) {
        Optional<String> atHand = new TreeMap<>(scope.locals())
                .entrySet().stream()
                        .filter(local -> local.getValue().value() instanceof Typed.Agent agent
                                && symbols.of(agent.type()).containsKey(name))
                        .map(local -> local.getValue().value().described() + "; write " + local.getKey() + "." + name)
                        .findFirst();
        return atHand.or(() -> symbols.types().stream()
                .filter(type -> symbols.of(type).containsKey(name))
                .findFirst()
                .map(type ->
                        type.kind() == EntityType.Kind.CELL && scope.owner().kind() == EntityType.Kind.AGENT
                                ? "a cell; write here." + name + " for the agent's own"
                                : Typed.Agent.memberOf(type) + " and not to "
                                        + scope.owner().name() + "; read it as in mean(a in " + type.name() + ", a."
                                        + name + ")"));
    }

    private Optional<String> onProperty(String name) {
        boolean isGrid = symbols.space() instanceof SpaceShape.Grid;
        return Optional.ofNullable(
                switch (name) {
                    case "x", "y" ->
                        symbols.hasCoordinates() ? null : "; agents have x and y only in a grid or a plane";
                    case "vx", "vy" -> "; only agents in a plane have a velocity";
                    case "here", "cells", "vacant" -> isGrid ? null : "; cells need a space with a grid";
                    default -> null;
                });
    }

    static String among(String unknown, Set<String> names) {
        return names.isEmpty() ? "" : "; " + MessageText.advice(unknown, someOf(names));
    }

    private static List<String> someOf(Set<String> names) {
        return names.stream().limit(10_000).toList();
    }
}
