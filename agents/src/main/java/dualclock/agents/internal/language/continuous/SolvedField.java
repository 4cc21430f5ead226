package dualclock.agents.internal.language.continuous;

import dualclock.agents.internal.language.bytecode.CompiledRule;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Formula;
import dualclock.agents.internal.language.state.PolynomialColumn;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.RuleFailure;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.flow.NumericalBreakdown;
import dualclock.engine.internal.text.NumberText;
import java.util.Arrays;

/** An {@link Integrand} in one run. */
final class SolvedField implements Roster.Observer {
    final Integrand integrand;
    final Population population;
    final PolynomialColumn column;
    final CompiledRule writer;
    final boolean vanishes;

    /** By slot, whether the state slides along a threshold of its own derivative, and so stands still. */
    boolean[] sliding = new boolean[0];

    /** Its place among the fields of its system. */
    int place;

    SolvedField(Integrand integrand, Population population, PolynomialColumn column, CompiledRule writer) {
        this.integrand = integrand;
        this.population = population;
        this.column = column;
        this.writer = writer;
        this.vanishes = integrand.vanishes();
        population.roster().addObserver(this);
    }

    @Override
    public void grown(int capacity) {
        sliding = Arrays.copyOf(sliding, capacity);
    }

    @Override
    public void released(int slot) {
        sliding[slot] = false;
    }

    String nameOf(int slot) {
        String name = integrand.role() == Integrand.Role.STATE
                ? integrand.field().name()
                : "the integral of " + integrand.derivative().name();
        return population.type().equals(EntityType.WORLD) ? name : name + " of " + population.nameOf(slot);
    }

    static RuleFailure notFinite(double slope) {
        return new RuleFailure(
                RuleFailure.Kind.NUMERICAL, "", "gets " + NumberText.exact(slope) + NumericalBreakdown.USUAL_CAUSES);
    }

    IllegalStateException errorOf(RuleFailure failure, int slot) {
        Formula derivative = integrand.derivative();
        return failure.metBy(population.nameOf(slot) + ", in " + derivative.name() + ",", derivative.place());
    }
}
