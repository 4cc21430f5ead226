package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.EventRule;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.program.Statement;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An event as a run works it out.
 *
 * @param trigger for a rate or a condition, with the {@code while} in it
 * @param ownFactor of a rate, which is the whole trigger if no factor is shared
 * @param fieldsRead all that it can read, which decides what it claims in synchronous order
 * @param canStall whether it is a condition whose action changes what it reads, and so is meant to work it off
 */
public record PlannedEvent(
        EventRule rule,
        Formula trigger,
        @Nullable Formula guard,
        Formula ownFactor,
        @Nullable Formula sharedFactor,
        List<Statement> action,
        Set<Field> fieldsRead,
        ActionEffects effects,
        boolean canStall) {}
