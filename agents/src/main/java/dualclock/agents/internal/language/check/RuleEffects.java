package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the actions of a model do, as far as other checks need to know. It includes branches that are never taken. */
final class RuleEffects {
    /** A call of {@code create}, and the states to which it gives a value. */
    record Birth(EntityType type, Set<Field> given, RuleText<?> text, SyntaxTree call) {}

    /** The first call of {@code record} with a name. */
    record Recording(int index, RuleText<?> text, SyntaxTree name) {}

    private final Set<Field> assigned = new HashSet<>();
    private final List<Birth> births = new ArrayList<>();
    private final Map<String, Recording> recordings = new LinkedHashMap<>();

    Set<Field> assigned() {
        return assigned;
    }

    List<Birth> births() {
        return births;
    }

    Map<String, Recording> recordings() {
        return recordings;
    }

    /** Whether an action assigns it, or gives it to a newborn. */
    boolean isEverGiven(Field field) {
        return assigned.contains(field)
                || births.stream().anyMatch(birth -> birth.given().contains(field));
    }
}
