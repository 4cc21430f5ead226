package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.program.Statement;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.engine.internal.random.StreamKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One call of {@code create} in an action. A newborn's key comes from that of the firing, and so from its parent. */
public final class BirthSite {
    private final Statement.Create create;
    private final ModelState state;
    private final Population population;
    private final @Nullable Population places;

    /** By the order of the given states; null for a coordinate. */
    private final @Nullable Column[] columns;

    private final double[] given;
    private final InitialValues.Step[] steps;
    private int at;

    BirthSite(Statement.Create create, RuleLinker linker) {
        this.create = create;
        this.state = linker.state();
        this.population = state.populationOf(create.type());
        EntityType placeType = create.at() == null ? null : create.at().type();
        this.places = placeType == null ? null : state.populationOf(placeType);
        List<Field> fields =
                create.given().stream().map(Statement.Create.Given::field).toList();
        this.columns = new Column[fields.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = fields.get(i).kind() == Field.Kind.STATE ? state.columnOf(fields.get(i)) : null;
        }
        this.given = new double[fields.size()];
        InitialValues initial = linker.initialValuesOf(create.type());
        List<InitialValues.Step> needed = new ArrayList<>();
        for (StartStep step : initial.steps()) {
            if (step instanceof StartStep.Place place) {
                needed.add(placing(initial.placementFor(place), fields));
            } else if (step instanceof StartStep.Initialise value && !fields.contains(value.field())) {
                needed.add(initial.stepFor(value));
            }
        }
        this.steps = needed.toArray(InitialValues.Step[]::new);
    }

    public void give(int index, double value) {
        if (!Double.isFinite(value)) {
            throw Column.notFinite(create.given().get(index).field(), value, create.place());
        }
        given[index] = value;
    }

    /** Returns the newborn, or nothing if its place is nothing or has no room. */
    public int create(long key, int place) {
        if (places != null && place < 0) {
            return -1;
        }
        at = place;
        int slot = population.reserve(StreamKeys.nth(key, create.site()));
        for (int i = 0; i < columns.length; i++) {
            Column column = columns[i];
            if (column != null) {
                column.put(slot, given[i]);
            }
        }
        for (InitialValues.Step step : steps) {
            if (!step.take(slot, -1)) {
                return -1;
            }
        }
        population.admit(slot);
        return slot;
    }

    private InitialValues.Step placing(InitialValues.Placement placement, List<Field> fields) {
        int x = fields.indexOf(Field.builtIn(create.type(), Field.Kind.X));
        int y = fields.indexOf(Field.builtIn(create.type(), Field.Kind.Y));
        Population others = places;
        if (others != null && x < 0 && y < 0) {
            return (slot, row) -> state.space().placeAt(population, slot, others, at);
        }
        DoubleSupplier xs = coordinate(x, Field.Kind.X);
        DoubleSupplier ys = coordinate(y, Field.Kind.Y);
        return (slot, row) -> placement.place(slot, xs.getAsDouble(), ys.getAsDouble());
    }

    private DoubleSupplier coordinate(int index, Field.Kind axis) {
        if (index >= 0) {
            return () -> given[index];
        }
        if (places == null) {
            return () -> Double.NaN;
        }
        Column column = state.columnOf(Field.builtIn(places.type(), axis));
        return () -> column.get(at);
    }
}
