package dualclock.agents.internal.language.program;

import dualclock.engine.random.Distribution;
import dualclock.ode.Solver;
import dualclock.ode.internal.system.OutputMeasure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A checked agent model. Fixed parameters have become constants. Maps keep the order of the study.
 *
 * @param types the world, then the cells if there is a grid, and then the types of agent
 * @param states all fields of kind {@code STATE}
 * @param valueNames the names that states may have as values; a name stands for its index here
 * @param drawn the parameters that each run draws before anything else, as states of the world
 * @param start in an order in which each step reads only what earlier ones have set
 * @param derivatives of states and, where agents have a velocity, of {@code X} and {@code Y}
 * @param noises by the state, whose derivative includes the forcing
 * @param delays by the hidden state that has the delayed value, which has 0 among the derivatives
 * @param series the world's formulas that are series and measures: counts of types, states and numeric auxiliaries
 * @param records the names under which actions record observations
 */
public record AgentProgram(
        SpaceShape space,
        List<EntityType> types,
        List<Field> states,
        List<String> valueNames,
        Map<Field, Distribution> drawn,
        List<StartStep> start,
        Map<Field, Formula> derivatives,
        Map<Field, Noise> noises,
        Map<Field, Delay> delays,
        List<EventRule> events,
        Map<String, Formula> series,
        List<Output> outputs,
        List<String> records,
        Solver solver) {
    /** The most agents that a run may have at one time, and the most cells. */
    public static final int MOST_AGENTS = 2_000_000;

    /** The factor of a state's Wiener process, and the hidden state that adds its increments to the derivative. */
    public record Noise(Formula factor, Field forcing) {}

    /** A formula whose past is read. The lag is the same all through a member's life. */
    public record Delay(Formula input, Formula lag) {}

    /**
     * A measure over the whole run: of a formula of the world, or else of all events of a name.
     *
     * @param event empty if there is a subject
     */
    public record Output(
            String name, OutputMeasure.Kind kind, @Nullable Formula subject, String event) {}
}
