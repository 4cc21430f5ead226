package dualclock.agents.internal.language.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event that each member of a type has.
 *
 * @param streamName picks its random numbers, together with the member; no two of one type share it
 * @param trigger the rate, period, time, condition or delay; only a delay may draw, and a period or a time reads
 *     nothing that can change
 * @param guard its {@code while}
 */
public record EventRule(
        String name,
        String streamName,
        EntityType owner,
        Kind kind,
        Formula trigger,
        @Nullable Formula guard,
        int priority,
        List<Statement> action,
        String place) {
    public enum Kind {
        RATE,
        EVERY,
        AT,
        WHEN,
        AFTER
    }
}
