package dualclock.agents.internal.language.check;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.SetTerm;
import dualclock.agents.internal.language.program.Term;
import dualclock.engine.internal.text.MessageText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A checked expression with its static type. */
sealed interface Typed {
    /** What a message calls it, such as "a set of sheep". */
    String described();

    /** Anything but a set, or {@code nothing} whose type is still open. */
    sealed interface Single extends Typed {
        Term term();

        /** Another term of the same type. */
        Single with(Term other);
    }

    record Numeric(@Override Term term) implements Single {
        static Numeric of(double value) {
            return new Numeric(new Term.Constant(value));
        }

        @Override
        public Single with(Term other) {
            return new Numeric(other);
        }

        @Override
        public String described() {
            return "a number";
        }
    }

    /**
     * One of some named values.
     *
     * @param isOpen whether it is a variable, to which a later statement may give others
     */
    record Named(@Override Term term, Set<String> names, boolean isOpen) implements Single {
        private static final int MOST_LISTED = 6;

        @Override
        public Single with(Term other) {
            return new Named(other, names, isOpen);
        }

        @Override
        public String described() {
            return (names.size() == 1 ? "the value " : "a named value (")
                    + listed(names)
                    + (names.size() == 1 ? "" : ")");
        }

        static String listed(Set<String> names) {
            List<String> shown =
                    names.stream().limit(MOST_LISTED).map(MessageText::quoted).toList();
            return names.size() > MOST_LISTED
                    ? String.join(", ", shown) + " and more"
                    : MessageText.listed(shown, "or");
        }

        /** One that may also have the values of another. */
        Named widenedBy(Named other) {
            Set<String> both = names;
            if (!covers(names, other.names)) {
                both = new LinkedHashSet<>(names);
                both.addAll(other.names);
            }
            return new Named(term, both, isOpen || other.isOpen);
        }

        @SuppressWarnings("ReferenceEquality") // It only saves going through the names of a million nodes.
        static boolean covers(Set<String> all, Set<String> some) {
            return all == some || all.containsAll(some);
        }
    }

    /** An agent or a cell, or nothing in its place. */
    record Agent(@Override Term term) implements Single {
        EntityType type() {
            return Objects.requireNonNull(term.type());
        }

        @Override
        public Single with(Term other) {
            return new Agent(other);
        }

        @Override
        public String described() {
            return memberOf(type());
        }

        static String memberOf(EntityType type) {
            return type.kind() == EntityType.Kind.CELL ? "a cell" : "an agent of type " + type.name();
        }
    }

    record Group(SetTerm set) implements Typed {
        @Override
        public String described() {
            return "a set of " + set.type().name();
        }
    }

    record Nothing() implements Typed {
        @Override
        public String described() {
            return "nothing";
        }
    }
}
