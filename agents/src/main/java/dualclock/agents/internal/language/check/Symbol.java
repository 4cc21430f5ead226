package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What a name of the world, or of a type, stands for. */
sealed interface Symbol {
    /** A state, a drawn parameter, or a property that the run keeps. */
    record Stored(Field field) implements Symbol {}

    /** An auxiliary, or a parameter with a formula, under the indices of its element. */
    record Defined(
            String name, EntityType owner, boolean isParameter, RuleText<SyntaxTree> text, Map<String, Integer> indices)
            implements Symbol {}

    record TypeName(EntityType type) implements Symbol {}

    record Age() implements Symbol {}

    /** The velocity of a type to which no rule gives one. */
    record AtRest() implements Symbol {}

    /** By the first index. With more indices, the elements are arrays themselves. */
    record Array(NavigableMap<Integer, Symbol> elements) implements Symbol {
        /** How many indices it has. */
        int rank() {
            return !elements.isEmpty() && elements.firstEntry().getValue() instanceof Array inner
                    ? 1 + inner.rank()
                    : 1;
        }

        /** Adds an element that has as many indices as the others, and tells whether its position was free. */
        boolean add(List<Integer> position, Symbol element) {
            if (position.size() == 1) {
                return elements.putIfAbsent(position.get(0), element) == null;
            }
            Array inner = (Array) elements.computeIfAbsent(position.get(0), unused -> new Array(new TreeMap<>()));
            return inner.add(position.subList(1, position.size()), element);
        }
    }

    /** A name from a file that does no harm until a rule uses it. The reason follows "uses NAME, ". */
    record Unusable(String reason) implements Symbol {}
}
