package dualclock.agents.internal.language.bytecode;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.StartStep;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.GridSpace;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.engine.internal.random.StreamKeys;
import java.util.List;

/** The steps that give the members of one type their first states and places, at the start and at each birth. */
public final class InitialValues {
    /** How often a place is drawn from a user's formulas, if the cells that they give are full. */
    private static final int MOST_ATTEMPTS = 10_000;

    private static final long X_KEY = StreamKeys.of("x");
    private static final long Y_KEY = StreamKeys.of("y");

    /**
     * Takes one step for one member, with the data of a row, or of none if that is -1. Returns whether there was room.
     */
    @FunctionalInterface
    public interface Step {
        boolean take(int slot, int row);
    }

    private final RuleLinker linker;
    private final ModelState state;
    private final Population population;
    private final List<StartStep> steps;

    InitialValues(RuleLinker linker, EntityType type, List<StartStep> start) {
        this.linker = linker;
        this.state = linker.state();
        this.population = state.populationOf(type);
        this.steps = start.stream()
                .filter(step -> step.type().equals(type) && !(step instanceof StartStep.Populate))
                .toList();
    }

    List<StartStep> steps() {
        return steps;
    }

    public Step stepFor(StartStep.Initialise step) {
        Column column = state.columnOf(step.field());
        CompiledRule value = linker.bind(step.value());
        long nameKey = StreamKeys.of(step.field().name());
        return (slot, row) -> {
            double given = row < 0 ? Double.NaN : step.data().at(row);
            double initial = Double.isNaN(given) ? value.run(slot, keyOf(slot, nameKey)) : given;
            column.initialise(slot, initial, step.value().place());
            return true;
        };
    }

    public Step stepFor(StartStep.Place step) {
        Placement placement = placementFor(step);
        return (slot, row) -> placement.place(
                slot,
                row < 0 ? Double.NaN : step.xs().at(row),
                row < 0 ? Double.NaN : step.ys().at(row));
    }

    /** Puts a member somewhere. A coordinate that is NaN comes from its formula, or is random. */
    @FunctionalInterface
    interface Placement {
        boolean place(int slot, double x, double y);
    }

    Placement placementFor(StartStep.Place step) {
        SpaceShape shape = state.program().space();
        double width = shape instanceof SpaceShape.Grid grid ? grid.width() : ((SpaceShape.Plane) shape).width();
        double height = shape instanceof SpaceShape.Grid grid ? grid.height() : ((SpaceShape.Plane) shape).height();
        CompiledRule xs = step.x() == null ? uniformUpTo(width) : linker.bind(step.x());
        CompiledRule ys = step.y() == null ? uniformUpTo(height) : linker.bind(step.y());
        return (slot, x, y) -> {
            boolean anywhere = step.x() == null && step.y() == null && Double.isNaN(x) && Double.isNaN(y);
            for (long attempt = 0; attempt < MOST_ATTEMPTS || anywhere; attempt++) {
                double atX = Double.isNaN(x) ? xs.run(slot, keyOf(slot, X_KEY + attempt)) : x;
                double atY = Double.isNaN(y) ? ys.run(slot, keyOf(slot, Y_KEY + attempt)) : y;
                if (state.space().place(population, slot, atX, atY, step.place())) {
                    return true;
                }
                if (!Double.isNaN(x + y) || (state.space() instanceof GridSpace grid && grid.isFull())) {
                    return false;
                }
            }
            return false;
        };
    }

    private long keyOf(int slot, long nameKey) {
        return StreamKeys.scramble(population.keyOf(slot) ^ nameKey);
    }

    private CompiledRule uniformUpTo(double length) {
        return new CompiledRule() {
            @Override
            public double run(int self, long key) {
                return length * DrawSite.shareOf(state.lot(key, 1));
            }
        };
    }
}
