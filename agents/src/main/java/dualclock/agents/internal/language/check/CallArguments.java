package dualclock.agents.internal.language.check;

import dualclock.engine.internal.input.BadInput;
import dualclock.engine.internal.text.MessageText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The arguments of a call, which know how it should have been written. */
final class CallArguments {
    private final SyntaxTree.Call call;
    private final RuleScope scope;
    private final String usage;
    private final List<SyntaxTree> plain = new ArrayList<>();
    private final Map<String, SyntaxTree> named = new HashMap<>();

    /**
     * @param usage such as {@code near(TYPE, r)}
     * @param names of the named arguments that it may have
     */
    CallArguments(SyntaxTree.Call call, RuleScope scope, String usage, int fewest, int most, String... names) {
        this.call = call;
        this.scope = scope;
        this.usage = usage;
        for (SyntaxTree argument : call.arguments()) {
            if (!(argument instanceof SyntaxTree.NamedArgument given)) {
                plain.add(argument);
            } else if (!List.of(names).contains(given.name().name())
                    || !given.name().indices().isEmpty()) {
                throw scope.fault(
                        given,
                        "gives " + call.function() + " the unknown argument "
                                + MessageText.quoted(given.name().name()) + "; compare with ==, or write " + usage);
            } else if (named.put(given.name().name(), given.value()) != null) {
                throw scope.fault(given, "gives " + given.name().name() + " twice; keep one");
            }
        }
        if (plain.size() < fewest || plain.size() > most) {
            throw misuse(call, "with too " + (plain.size() < fewest ? "few" : "many") + " arguments");
        }
    }

    int size() {
        return plain.size();
    }

    SyntaxTree get(int position) {
        return plain.get(position);
    }

    Optional<SyntaxTree> named(String name) {
        return Optional.ofNullable(named.get(name));
    }

    /** The manner follows "calls NAME". */
    BadInput misuse(SyntaxTree node, String manner) {
        return scope.fault(node, "calls " + call.function() + " " + manner + "; write " + usage);
    }
}
