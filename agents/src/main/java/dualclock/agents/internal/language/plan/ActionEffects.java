package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.program.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What an action can change.
 *
 * @param written the fields, of any member, as {@link Dependency#signalOf} names them
 * @param accumulated those to which it assigns a formula of their own value, as in {@code n = n + 1}
 */
public record ActionEffects(Set<Field> written, Set<Field> accumulated) {
    static ActionEffects of(List<Statement> action) {
        ActionEffects effects = new ActionEffects(new HashSet<>(), new HashSet<>());
        Terms.forEachStatement(action, effects::note);
        return effects;
    }

    private void note(Statement statement) {
        if (statement instanceof Statement.Assign it) {
            written.add(Dependency.signalOf(it.field()));
            if (Terms.contains(
                    it.value(),
                    term -> term instanceof Term.Read read
                            && read.field().equals(it.field())
                            && read.of().equals(it.of()))) {
                accumulated.add(it.field());
            }
        } else if (statement instanceof Statement.Increase it) {
            written.add(Dependency.signalOf(it.field()));
        } else if (statement instanceof Statement.Remove it) {
            written.add(Field.builtIn(Objects.requireNonNull(it.agent().type()), Field.Kind.ALIVE));
        } else if (statement instanceof Statement.Link it) {
            written.add(Field.builtIn(Objects.requireNonNull(it.from().type()), Field.Kind.LINKS));
        }
    }
}
