package dualclock.agents.internal.language.check;

import dualclock.agents.graph.Web;
import dualclock.agents.internal.language.program.AgentProgram;
import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.program.Term;
import dualclock.agents.internal.language.settings.AgentSettings;
import dualclock.engine.internal.setting.BadSetting;
import dualclock.engine.internal.setting.Require;
import dualclock.engine.internal.setting.SourceMap;
import dualclock.engine.internal.text.NumberText;
import dualclock.ode.internal.syntax.SyntaxTree;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Checks the key {@code space}. */
final class SpaceChecker {
    private final SourceMap source;
    private final FormulaChecker formulas;

    SpaceChecker(SourceMap source, FormulaChecker formulas) {
        this.source = source;
        this.formulas = formulas;
    }

    SpaceShape check(AgentSettings.Space space, List<EntityType> agentTypes) {
        if (Stream.of(space.grid(), space.plane(), space.graph())
                        .filter(Objects::nonNull)
                        .count()
                > 1) {
            throw new BadSetting(
                    "space", "needs just one of grid, plane and graph; agents can have links in any space");
        }
        if (space.single() && space.grid() == null) {
            throw new BadSetting("space.single", "is only for a grid");
        }
        if (space.grid() != null) {
            return grid(sidesOf("space.grid", space.grid()), space);
        }
        if (space.plane() != null) {
            double[] sides = sidesOf("space.plane", space.plane());
            return new SpaceShape.Plane(sides[0], sides[1], space.wrap());
        }
        if (space.wrap()) {
            throw new BadSetting("space.wrap", "is only for a grid or a plane");
        }
        Web web = space.graph();
        if (web == null) {
            return new SpaceShape.None();
        }
        if (agentTypes.isEmpty()) {
            throw new BadSetting(
                    "space.graph", "needs a type under agents, since each node has an agent of the first type");
        }
        return new SpaceShape.Network(web, agentTypes.get(0));
    }

    private static SpaceShape grid(double[] sides, AgentSettings.Space space) {
        for (int i = 0; i < sides.length; i++) {
            if (sides[i] % 1 != 0) {
                throw new BadSetting(
                        "space.grid." + (i + 1), "must be a whole number, not " + NumberText.exact(sides[i]));
            }
        }
        if (sides[0] * sides[1] > AgentProgram.MOST_AGENTS) {
            throw new BadSetting(
                    "space.grid", "has more cells than the limit of " + NumberText.grouped(AgentProgram.MOST_AGENTS));
        }
        return new SpaceShape.Grid((int) sides[0], (int) sides[1], space.wrap(), space.single());
    }

    private double[] sidesOf(String key, List<String> texts) {
        if (texts.size() != 2) {
            throw new BadSetting(key, "must be a width and a height, such as [50, 50]");
        }
        double[] sides = new double[2];
        for (int i = 0; i < sides.length; i++) {
            RuleText<SyntaxTree> text = RuleText.formula(source, key + "." + (i + 1), texts.get(i));
            RuleScope scope = RuleScope.of(text, RuleScope.Use.PARAMETER, EntityType.WORLD, Map.of());
            if (!(formulas.number(text.root(), scope) instanceof Term.Constant side)) {
                throw text.fault("must be the same in every run, so it cannot use a parameter that is drawn");
            }
            Require.positive(text.key(), side.value());
            sides[i] = side.value();
        }
        return sides;
    }
}
