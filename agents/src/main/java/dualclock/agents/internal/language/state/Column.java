package dualclock.agents.internal.language.state;

import dualclock.agents.internal.language.program.Field;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.text.NumberText;
import org.jspecify.annotations.Nullable;

/** One field of all members of a population. An agent or a cell is read and written as its slot. */
public abstract class Column {
    protected final ModelState state;
    protected final Population population;
    protected final FieldReaders readers;

    final Field field;
    final Claims claims = new Claims();

    private final @Nullable PendingChanges pending;

    protected Column(Population population, Field field) {
        this.state = population.state;
        this.population = population;
        this.readers = state.readersOf(field);
        this.field = field;
        this.pending = state.pending;
    }

    /** The value at the state's present time. */
    public abstract double get(int slot);

    /** Sets the value, and tells the readers if it has changed. In synchronous order this is not held back. */
    public abstract void put(int slot, double value);

    /** Makes room for so many slots. */
    protected abstract void grow(int capacity);

    /** Gives a slot that is new, or used again, the value 0 or nothing. No reader is told. */
    protected abstract void clear(int slot);

    /** The most by which any member's value can have changed in a unit of time, but for events. */
    public double speedLimit() {
        return 0;
    }

    /** What an action's {@code =} does. */
    public void assign(int slot, double value, String place) {
        checkFinite(value, place);
        if (pending != null) {
            pending.noteAssignment(this, slot);
        }
        put(slot, value);
    }

    /** What an action's {@code +=} does. */
    public void increase(int slot, double amount, String place) {
        double value = get(slot) + amount;
        checkFinite(value, place);
        if (pending != null) {
            pending.noteIncrease(this, slot, amount);
        }
        put(slot, value);
    }

    /** Sets a first value. */
    public final void initialise(int slot, double value, String place) {
        checkFinite(value, place);
        put(slot, value);
    }

    /** The value with which {@link #put} undoes a change. */
    double saved(int slot) {
        return get(slot);
    }

    final void checkFinite(double value, String place) {
        if (!Double.isFinite(value)) {
            throw notFinite(field, value, place);
        }
    }

    public static RuleFailure notFinite(Field field, double value, String place) {
        return new RuleFailure(
                RuleFailure.Kind.NUMERICAL,
                place,
                "would set " + field.name() + " to " + NumberText.exact(value) + NumericalBreakdown.USUAL_CAUSES);
    }
}
