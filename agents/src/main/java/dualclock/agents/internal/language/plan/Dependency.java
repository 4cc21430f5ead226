package dualclock.agents.internal.language.plan;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.Term;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A field that a formula reads, and the way from the member whose formula it is to the one whose field it is. Walked
 * backwards, that way leads from a change to everyone whom it concerns. Any coordinate stands as {@code X}.
 */
public record Dependency(Field field, Way way) {
    /**
     * Some hops from a member. With none it is the member itself.
     *
     * @param anywhere whether it may end at any member at all, in which case there are no hops
     */
    public record Way(List<Hop> hops, boolean anywhere) {
        static final Way OWN = new Way(List.of(), false);
        static final Way ANYWHERE = new Way(List.of(), true);

        /** Beyond this, walking back would reach most members anyway. */
        private static final int MOST_HOPS = 4;

        Way then(Way further) {
            if (anywhere || further.anywhere || hops.size() + further.hops.size() > MOST_HOPS) {
                return ANYWHERE;
            }
            return new Way(Stream.concat(hops.stream(), further.hops.stream()).toList(), false);
        }

        static Way of(Hop hop) {
            return new Way(List.of(hop), false);
        }
    }

    /** One step from a member of one type to some of another. */
    public sealed interface Hop {
        /** To those within a radius, which is NaN if it is not a constant. */
        record Near(EntityType from, EntityType to, double radius) implements Hop {}

        record Link(EntityType from, EntityType to) implements Hop {}

        /** To the agent or cell that a field holds. */
        record Held(Field field) implements Hop {}

        /** To the group of a {@link Grouping} whose key is the value of a field or, with none, the member itself. */
        record Keyed(EntityType from, @Nullable Field key) implements Hop {}
    }

    public static Dependency onOwn(Field field) {
        return new Dependency(field, Way.OWN);
    }

    /** The field under which changes of this one are told. */
    public static Field signalOf(Field field) {
        return field.kind() == Field.Kind.Y || field.kind() == Field.Kind.HERE
                ? Field.builtIn(field.owner(), Field.Kind.X)
                : field;
    }

    /** The field under which changes of its groups are told, with a group in place of a member. */
    public static Field signalOfGroups(int index) {
        return Field.state(EntityType.WORLD, "\0groups " + index);
    }

    /** The field under which changes of a {@link Term.Kept} are told. */
    public static Field signalOfKept(int index) {
        return Field.state(EntityType.WORLD, "\0kept " + index);
    }
}
