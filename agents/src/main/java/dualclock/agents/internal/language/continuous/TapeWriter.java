package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.ode.internal.expression.Operator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes the derivatives of one system to a tape, as they stand now. It finds the states that slide: those that lie on
 * a threshold of their own derivative, each side of which drives them to the other (Filippov 1960).
 */
final class TapeWriter implements SwitchLocking.Slides {
    /** How many slides may each depend on the next. A circle of them exceeds any number. */
    private static final int LONGEST_CHAIN = 64;

    final Tape tape = new Tape();
    final StateLayout layout;
    final SwitchLocking locking = new SwitchLocking(tape, this);

    /** How many comparisons have found a state on their threshold. */
    long thresholdsMet;

    private final Tracer tracer;
    private final ModelState state;
    private final boolean followsSlides;

    /** By entry: the node of its derivative, and the threshold on which it lies or NaN. */
    private int[] roots = new int[0];

    private double[] thresholds = new double[0];

    /** By entry, how many guards there were when it had been written. */
    private int[] guardEnds = new int[0];

    private boolean hasThresholds;
    private int entry;

    // The state that counts as on one side of its threshold.
    private @Nullable SolvedField tried;
    private int triedSlot;
    private SwitchLocking.Side triedSide = SwitchLocking.Side.AS_IT_IS;
    private int chain;

    // The slide whose share was last written.
    private @Nullable SolvedField lastSlide;
    private int lastSlot;
    private int lastShare;

    /** Unless it follows slides, a state on a threshold is just that. */
    TapeWriter(StateLayout layout, Tracer tracer, ModelState state, boolean followsSlides) {
        this.layout = layout;
        this.tracer = tracer;
        this.state = state;
        this.followsSlides = followsSlides;
    }

    /** By entry, the node of each derivative. */
    int[] roots() {
        return roots;
    }

    /** The entry whose derivative was last being written, which is the one at fault after a failure. */
    int entry() {
        return entry;
    }

    /** The entry for which a guard was written. */
    int entryOf(int guard) {
        int index = 0;
        while (guardEnds[index] <= guard) {
            index++;
        }
        return index;
    }

    /** Writes a formula of the world alone, and returns its node. */
    int write(CompiledRule formula, long key) {
        begin();
        return append(formula, 0, key);
    }

    /** Adds a member's formula to what has been written, and returns its node. */
    int append(CompiledRule formula, int slot, long key) {
        state.beginRule();
        return (int) formula.run(slot, key);
    }

    void writeDerivatives() {
        if (roots.length != layout.size()) {
            roots = new int[layout.size()];
            thresholds = new double[roots.length];
            guardEnds = new int[roots.length];
        }
        Arrays.fill(thresholds, Double.NaN);
        hasThresholds = false;
        for (int index = 0; index < roots.length; index++) {
            if (layout.slotAt(index) != StateLayout.NOBODY) {
                layout.fieldAt(index).sliding[layout.slotAt(index)] = false;
            }
        }
        writeAll();
        if (hasThresholds) {
            for (int pass = 0; reviseSlides(); pass++) {
                if (pass > LONGEST_CHAIN) {
                    throw SwitchLocking.tooManySlides();
                }
            }
            writeAll();
        }
    }

    boolean isTryingASide() {
        return tried != null;
    }

    @Override
    public SwitchLocking.Side sideOf(SolvedField field, int slot, double threshold) {
        thresholdsMet++;
        if (!followsSlides) {
            return SwitchLocking.Side.AS_IT_IS;
        } else if (field.equals(tried) && slot == triedSlot) {
            return triedSide;
        } else if (field.sliding[slot]) {
            return SwitchLocking.Side.BOTH;
        }
        if (layout.indexOf(field, slot) == entry) {
            thresholds[entry] = threshold;
            hasThresholds = true;
        }
        return SwitchLocking.Side.AS_IT_IS;
    }

    @Override
    public int shareBelow(SolvedField field, int slot) {
        if (!field.equals(lastSlide) || slot != lastSlot) {
            int below = writeSide(field, slot, SwitchLocking.Side.BELOW);
            int above = writeSide(field, slot, SwitchLocking.Side.ABOVE);
            lastShare = tape.operation(Operator.DIVIDE, above, tape.operation(Operator.SUBTRACT, above, below));
            lastSlide = field;
            lastSlot = slot;
        }
        return lastShare;
    }

    void begin() {
        tape.clear(state.now());
        locking.clear();
        tracer.beginRound(this);
        tried = null;
        lastSlide = null;
        chain = 0;
    }

    private void writeAll() {
        begin();
        int zero = tape.constant(0);
        for (entry = 0; entry < roots.length; entry++) {
            SolvedField field = layout.fieldAt(entry);
            int slot = layout.slotAt(entry);
            roots[entry] = zero;
            state.beginRule();
            if (slot != StateLayout.NOBODY && field.sliding[slot]) {
                tape.guard(zero, writeSide(field, slot, SwitchLocking.Side.BELOW), false);
                tape.guard(writeSide(field, slot, SwitchLocking.Side.ABOVE), zero, false);
            } else if (slot != StateLayout.NOBODY) {
                roots[entry] = writeDerivative(field, slot);
            }
            guardEnds[entry] = tape.guardCount();
        }
    }

    /** Tries both sides of each state that is on a threshold, and returns whether any has begun or ceased to slide. */
    private boolean reviseSlides() {
        boolean hasChanged = false;
        begin();
        for (entry = 0; entry < roots.length; entry++) {
            if (!Double.isNaN(thresholds[entry])) {
                SolvedField field = layout.fieldAt(entry);
                int slot = layout.slotAt(entry);
                double value = field.column.get(slot);
                field.column.hold(slot, thresholds[entry]);
                state.beginRule();
                double below = tape.valueOf(writeSide(field, slot, SwitchLocking.Side.BELOW));
                double above = tape.valueOf(writeSide(field, slot, SwitchLocking.Side.ABOVE));
                boolean slides = below >= 0 && above <= 0 && below > above;
                field.column.hold(slot, slides ? thresholds[entry] : value);
                hasChanged |= slides != field.sliding[slot];
                field.sliding[slot] = slides;
                lastSlide = null;
            }
        }
        return hasChanged;
    }

    private int writeSide(SolvedField field, int slot, SwitchLocking.Side side) {
        if (++chain > LONGEST_CHAIN) {
            throw SwitchLocking.tooManySlides();
        }
        SolvedField outer = tried;
        int outerSlot = triedSlot;
        SwitchLocking.Side outerSide = triedSide;
        tried = field;
        triedSlot = slot;
        triedSide = side;
        int node = writeDerivative(field, slot);
        tried = outer;
        triedSlot = outerSlot;
        triedSide = outerSide;
        chain--;
        return node;
    }

    private int writeDerivative(SolvedField field, int slot) {
        try {
            return locking.mixed((int) field.writer.run(slot, field.population.keyOf(slot)));
        } catch (RuleFailure failure) {
            if (followsSlides || field.integrand.role() != Integrand.Role.INTEGRAL) {
                throw failure;
            }
            // At a fixed step an undefined integral must not spoil the Jacobian of the states.
            return tape.constant(0);
        }
    }
}
