package dualclock.agents.internal.language.settings;

import dualclock.agents.graph.Web;
import dualclock.engine.internal.setting.AlternativeSettingsFactory;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.DefaultValue;
import dualclock.engine.internal.setting.KeyName;
import dualclock.ode.Equations;
import dualclock.ode.Solver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An agent model as its study has it. */
public record AgentSettings(
        Map<String, Equations.Parameter> parameters,
        Map<String, Equations.Table> tables,
        Space space,
        Rules world,
        @Nullable Rules cells,
        Map<String, AgentType> agents,
        Map<String, Equations.Output> outputs,
        Map<String, String> invariants,
        Solver solver) {

    /** At most one of a grid, a plane and a graph. The sides are formulas of parameters. */
    public record Space(
            @Nullable List<String> grid,
            @Nullable List<String> plane,
            @Nullable Web graph,
            boolean wrap,
            boolean single) {
        @AlternativeSettingsFactory
        public static Space of(
                @Nullable List<String> grid,
                @Nullable List<String> plane,
                @Nullable Web graph,
                @DefaultValue("false") boolean wrap,
                @DefaultValue("false") boolean single) {
            return new Space(grid, plane, graph, wrap, single);
        }

        @AlternativeSettingsFactory(bare = true)
        public static Space ofWord(String word) {
            if (!word.equals("none")) {
                throw new BadSetting("", "must be none, {grid: [w, h]}, {plane: [w, h]} or {graph: ...}");
            }
            return new Space(null, null, null, false, false);
        }
    }

    /** What the world, each cell, or each agent of a type has and does. */
    public record Rules(
            @DefaultValue("{}") Map<String, State> states,
            @DefaultValue("{}") Map<String, String> auxiliaries,
            @DefaultValue("[]") List<Event> events) {
        public static final Rules NONE = new Rules(Map.of(), Map.of(), List.of());
    }

    public record AgentType(
            @Nullable String count,
            @Nullable Path file,
            @DefaultValue("{}") Map<String, State> states,
            @DefaultValue("{}") Map<String, String> auxiliaries,
            @DefaultValue("[]") List<Event> events) {
        public Rules rules() {
            return new Rules(states, auxiliaries, events);
        }
    }

    /** A number, one of some named values, or an agent that it holds. */
    public record State(
            @Nullable String initial,
            @Nullable String derivative,
            @Nullable String noise,
            @Nullable List<String> values,
            @Nullable String holds) {
        @AlternativeSettingsFactory
        public static State of(
                @Nullable String initial,
                @Nullable String derivative,
                @Nullable String noise,
                @Nullable List<String> values,
                @Nullable String holds) {
            return new State(initial, derivative, noise, values, holds);
        }

        @AlternativeSettingsFactory(bare = true)
        public static State ofInitial(String initial) {
            return new State(initial, null, null, null, null);
        }
    }

    public record Event(
            @Nullable String name,
            @Nullable String rate,
            @Nullable String every,
            @Nullable String at,
            @Nullable String when,
            @Nullable String after,
            @KeyName("while") @Nullable String guard,
            @Nullable String each,
            @KeyName("do") @Nullable String action,
            @DefaultValue("{}") Map<String, String> set,
            @DefaultValue("false") boolean stop,
            @DefaultValue("0") int priority) {}
}
