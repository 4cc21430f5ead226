package dualclock.agents.internal.language.program;

/**
 * A whole formula about one member of a type, such as an auxiliary, a rate or an initial value. Formulas are compared
 * by identity, and none calls itself.
 */
public final class Formula {
    private final String name;
    private final EntityType owner;
    private final Term body;
    private final String place;

    /** The name is what a message calls it, such as {@code the rate of "graze"}. */
    public Formula(String name, EntityType owner, Term body, String place) {
        this.name = name;
        this.owner = owner;
        this.body = body;
        this.place = place;
    }

    public String name() {
        return name;
    }

    public EntityType owner() {
        return owner;
    }

    public Term body() {
        return body;
    }

    public String place() {
        return place;
    }

    /** The same formula, worked out in another way. */
    public Formula with(Term other) {
        return new Formula(name, owner, other, place);
    }
}
