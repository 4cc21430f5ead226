package dualclock.engine.internal.input;

import java.nio.file.Path;

/** An error in the user's input. The message says where, why and, if possible, how. */
public final class BadInput extends IllegalArgumentException {
    private final String excerpt;

    /** A fault at a place that is no file, such as an option. */
    public BadInput(String place, String cause) {
        this(place, cause, "");
    }

    /** A fault with lines that show it, each of which ends in a line break. */
    public BadInput(String place, String cause, String excerpt) {
        super(place + ": " + cause);
        this.excerpt = excerpt;
    }

    /** A fault of a whole file. */
    public BadInput(Path file, String cause) {
        this(file.toString(), cause);
    }

    /** A fault on a line of a file, counted from 1. */
    public BadInput(Path file, long line, String cause) {
        this(file + ":" + line, cause);
    }

    /** The same fault, with a clause added. */
    public BadInput with(String clause) {
        return new BadInput(this, clause);
    }

    /** The user's own line with a caret under the fault, or nothing. */
    public String excerpt() {
        return excerpt;
    }

    private BadInput(BadInput fault, String clause) {
        super(fault.getMessage() + "; " + clause);
        this.excerpt = fault.excerpt;
    }
}
