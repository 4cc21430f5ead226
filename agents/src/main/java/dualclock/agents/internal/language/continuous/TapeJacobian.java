package dualclock.agents.internal.language.continuous;

import dualclock.ode.internal.linear.SparsityPattern;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The Jacobian of the derivatives on a tape. Which states a derivative reads changes with switches, links and
 * neighbours, but a solver keeps its pattern. So the pattern only widens, and the solver is replaced when it has.
 */
final class TapeJacobian {
    private static final int LARGEST_FULL = 24;
    private static final int MOST_ENTRIES = 2_000_000;

    /** A large system may have so many for each state. */
    private static final int MOST_PER_STATE = 30;

    private final TapeWriter writer;
    private final IntConsumer noteColumn = this::noteColumn;
    private int[][] rows = new int[0][];
    private @Nullable SparsityPattern issued;
    private double[] gradient = new double[0];

    // While a row is gathered: its columns, and which are among them.
    private int[] columns = new int[0];
    private boolean[] isListed = new boolean[0];
    private int listed;
    private long visits;

    TapeJacobian(TapeWriter writer) {
        this.writer = writer;
    }

    /** The pattern for a solver, or nothing if it has too many entries. */
    Optional<SparsityPattern> issuePattern() {
        int size = writer.layout.size();
        if (rows.length != size) {
            rows = new int[size][];
            Arrays.setAll(rows, row -> new int[] {row});
            gradient = new double[size + 1];
            columns = new int[size];
            isListed = new boolean[size];
        }
        widen();
        boolean isTooDense = visits > mostEntries();
        issued = size <= LARGEST_FULL
                ? SparsityPattern.full(size)
                : isTooDense ? null : new SparsityPattern(rows.clone());
        return Optional.ofNullable(issued);
    }

    /** Whether the tape reads what the pattern that was issued lacks. If so, that pattern counts as withdrawn. */
    boolean hasOutgrownPattern() {
        return issued != null && issued.size() == writer.layout.size() && rows.length > LARGEST_FULL && widen();
    }

    /**
     * Call when the solver that has the pattern is dropped. Entries that were once needed are forgotten, if they are
     * many.
     */
    void withdrawPattern() {
        if (issued != null && issued.entries() > 4 * (visits + rows.length)) {
            rows = new int[0][];
        }
        issued = null;
    }

    /** As {@link OdeSystem#jacobian} gives it. */
    void evaluate(double time, double[] states, double[] out) {
        SparsityPattern pattern = Objects.requireNonNull(issued);
        writer.tape.evaluate(time, states);
        for (int row = 0, entry = 0; row < states.length; row++) {
            int[] ofRow = pattern.columnsOf(row);
            for (int column : ofRow) {
                gradient[column] = 0;
            }
            gradient[states.length] = 0;
            writer.tape.addGradient(writer.roots()[row], 1, gradient);
            for (int column : ofRow) {
                out[entry++] = gradient[column];
            }
            out[pattern.entries() + row] = gradient[states.length];
        }
    }

    private boolean widen() {
        boolean hasWidened = false;
        visits = 0;
        for (int row = 0; row < rows.length && visits <= mostEntries(); row++) {
            listed = 0;
            for (int column : rows[row]) {
                isListed[column] = true;
                columns[listed++] = column;
            }
            writer.tape.forEachState(writer.roots()[row], noteColumn);
            if (listed > rows[row].length) {
                rows[row] = Arrays.copyOf(columns, listed);
                Arrays.sort(rows[row]);
                hasWidened = true;
            }
            for (int i = 0; i < listed; i++) {
                isListed[columns[i]] = false;
            }
        }
        return hasWidened;
    }

    private long mostEntries() {
        return Math.max(MOST_ENTRIES, (long) MOST_PER_STATE * rows.length);
    }

    private void noteColumn(int column) {
        visits++;
        if (!isListed[column]) {
            isListed[column] = true;
            columns[listed++] = column;
        }
    }
}
