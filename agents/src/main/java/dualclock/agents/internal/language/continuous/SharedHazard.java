package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.PolynomialColumn;
import dualclock.engine.internal.agenda.AgentAgenda;
import dualclock.engine.internal.agenda.Roster;
import java.util.Arrays;

/**
 * A rate of which only a factor that all members share varies between events, as in a seasonal epidemic. The integral
 * of that factor is the operational time in which the members wait, so an event costs the same however many they are.
 */
final class SharedHazard implements AgentAgenda.Integral, Roster.Observer {
    private final PolynomialColumn integral;
    private final AgentAgenda.Rates rates;

    /** Whether any member's own factor is above 0. The shared one may well be undefined otherwise. */
    private final Column gate;

    private boolean[] isExposed = new boolean[0];
    private int exposed;

    SharedHazard(PolynomialColumn integral, Column gate, AgentAgenda.Rates rates) {
        this.integral = integral;
        this.gate = gate;
        this.rates = rates;
    }

    void setOwnFactor(int slot, double factor) {
        if (Double.isNaN(factor) || factor == Double.POSITIVE_INFINITY) {
            throw SolvedField.notFinite(factor);
        }
        rates.set(slot, Math.max(0, factor));
        expose(slot, factor > 0);
    }

    @Override
    public double valueAt(double time) {
        return integral.valueAt(0, time);
    }

    @Override
    public double timeOf(double value, double from) {
        return integral.timeOf(0, value, from);
    }

    @Override
    public void grown(int capacity) {
        isExposed = Arrays.copyOf(isExposed, capacity);
    }

    @Override
    public void released(int slot) {
        expose(slot, false);
    }

    private void expose(int slot, boolean is) {
        if (is != isExposed[slot]) {
            isExposed[slot] = is;
            exposed += is ? 1 : -1;
            gate.put(0, Math.min(exposed, 1));
        }
    }
}
