package dualclock.agents.internal.language.scene;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.LinkTable;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.SlotStack;
import dualclock.engine.internal.agenda.Roster;
import dualclock.engine.internal.story.Scene;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The agents of one type, as a scene shows them. */
final class ShownPopulation implements Scene.Population {
    private final ModelState state;
    private final Population population;
    private final List<Population> all;
    private final List<Scene.State> states;
    private final IntToDoubleFunction x;
    private final IntToDoubleFunction y;
    private final IntToDoubleFunction vx;
    private final IntToDoubleFunction vy;

    ShownPopulation(ModelState state, Population population, List<Population> all, Scene.Space space) {
        this.state = state;
        this.population = population;
        this.all = all;
        this.states = statesOf(state, population.type());
        this.x = space.hasCoordinates()
                ? state.columnOf(Field.builtIn(population.type(), Field.Kind.X))::get
                : slot -> 0;
        this.y = space.hasCoordinates()
                ? state.columnOf(Field.builtIn(population.type(), Field.Kind.Y))::get
                : slot -> 0;
        this.vx = space.shape() == Scene.Shape.PLANE ? readerOf("vx") : slot -> 0;
        this.vy = space.shape() == Scene.Shape.PLANE ? readerOf("vy") : slot -> 0;
    }

    /** The states of a type that are numbers or have named values. Those that say most come first. */
    static List<Scene.State> statesOf(ModelState state, EntityType type) {
        return state.program().states().stream()
                .filter(field -> field.owner().equals(type)
                        && field.holds() == null
                        && !field.name().startsWith("\0"))
                .sorted(Comparator.comparing((Field field) -> field.values().isEmpty())
                        .thenComparing(field -> field.name().matches("v[xy]")))
                .map(field -> shown(state, field))
                .toList();
    }

    /** A node has its name in the graph, and any other agent its id. */
    static String labelOf(ModelState state, EntityType type, long id) {
        return state.program().space() instanceof SpaceShape.Network network
                        && network.nodes().equals(type)
                        && id <= network.web().graph().nodes()
                ? network.web().graph().nameOf((int) id - 1)
                : Long.toString(id);
    }

    @Override
    public String type() {
        return population.type().name();
    }

    @Override
    public Roster roster() {
        return population.roster();
    }

    @Override
    public List<Scene.State> states() {
        return states;
    }

    @Override
    public String labelOf(long id) {
        return labelOf(state, population.type(), id);
    }

    @Override
    public double x(int slot) {
        return x.applyAsDouble(slot);
    }

    @Override
    public double y(int slot) {
        return y.applyAsDouble(slot);
    }

    @Override
    public double heading(int slot) {
        double across = vx.applyAsDouble(slot);
        double up = vy.applyAsDouble(slot);
        return across == 0 && up == 0 ? Double.NaN : Math.atan2(up, across);
    }

    @Override
    public void forEachLink(int slot, Scene.LinkVisitor visitor) {
        SlotStack sets = state.sets();
        int from = sets.size();
        for (int type = 0; type < all.size(); type++) {
            LinkTable table = state.links().existing(population, all.get(type));
            if (table != null) {
                table.pushLinked(slot);
            }
            while (sets.size() > from) {
                visitor.visit(type, sets.pop());
            }
        }
    }

    private IntToDoubleFunction readerOf(String name) {
        return states.stream()
                .filter(it -> it.name().equals(name))
                .findFirst()
                .map(Scene.State::reader)
                .orElse(slot -> 0);
    }

    /** The model numbers the names of all its values together, and a scene those of each state. */
    private static Scene.State shown(ModelState state, Field field) {
        Column column = state.columnOf(field);
        if (field.values().isEmpty()) {
            return new Scene.State(field.name(), List.of(), column::get);
        }
        List<String> names = state.program().valueNames();
        double[] ownIndices = new double[names.size()];
        Arrays.fill(ownIndices, Double.NaN);
        field.values()
                .forEach(
                        name -> ownIndices[names.indexOf(name)] = field.values().indexOf(name));
        return new Scene.State(field.name(), field.values(), slot -> {
            double value = column.get(slot);
            return value >= 0 && value < ownIndices.length ? ownIndices[(int) value] : Double.NaN;
        });
    }
}
