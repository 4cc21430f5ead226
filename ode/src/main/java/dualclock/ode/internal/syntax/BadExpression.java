package dualclock.ode.internal.syntax;

/** An error in a formula. The message continues a sentence that begins with the key that holds the formula. */
public final class BadExpression extends IllegalArgumentException {
    private final int offset;

    public BadExpression(String problem) {
        this(problem, 0);
    }

    public BadExpression(String problem, int offset) {
        super(problem);
        this.offset = offset;
    }

    /** Where in the text the fault is, from 0. */
    public int offset() {
        return offset;
    }
}
