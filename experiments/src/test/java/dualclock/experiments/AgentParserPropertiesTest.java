package dualclock.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import dualclock.agents.internal.language.AgentModel;
import dualclock.engine.clock.Clock;
import dualclock.engine.clock.Conventions;
import dualclock.engine.clock.Run;
import dualclock.engine.clock.RunFailure;
import dualclock.engine.internal.input.BadInput;
import dualclock.experiments.internal.study.StudyFile;
import dualclock.experiments.internal.study.yaml.RecordBinder;
import dualclock.experiments.internal.study.yaml.YamlNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;

/** Whatever a study says, it runs, or is refused with its place: it never gives a stack trace, and it ends. */
@Tag("long")
class AgentParserPropertiesTest {
    private static final String VALID = """
            model: agents
            until: 1
            parameters: {n: 3, k: {distribution: uniform, min: 1, max: 2}}
            tables: {f: {points: [[0, 1], [2, 3]]}}
            space: {grid: [9, 9], wrap: true}
            states: {total: 0, "u[i = 1..n]": i}
            cells:
              states: {grass: chance(0.5)}
              events: [{rate: (not grass)/k, set: {grass: 1}}]
            agents:
              sheep:
                count: 2*n
                states:
                  energy: {initial: "uniform(1, 5)"}
                  health: {initial: "if(id < n, ill, well)", values: [well, ill]}
                  mate: {holds: sheep}
                auxiliaries:
                  flock: near(sheep, 2)
                  leader: best(a in flock, a.energy)
                events:
                  - {name: heal, while: health == ill, after: exponential(k), do: health = well}
                  - {when: energy <= 0 and not any(linked(sheep)), do: 'record(life, age); remove(self)'}
                  - every: 1
                    do: |
                      let b = nothing # the nearest so far
                      for a in top(2, c in flock, -distance(c)):
                        if not b or a.health == "well": b = a
                        elif 0 < dx(a) < 2:
                          a.energy *= f(t)
                        else:
                          unlink(a, leader)
                      for i in 1..n: u[i] += mod(mean(a in sheep, a.x, else = 0), 2)
                      mate = create(sheep, energy = energy/2, at = one(c in near(cells, 1), c.vacant))
                      move_to(nearest(c in cells, c.grass))
            auxiliaries:
              ill: count(a in sheep, a.health == ill) + sum(i = 1..n, u[i])
            outputs: {peak: {max: ill}, healed: {count: heal}}
            """;
    private static final String MOVING = """
            model: agents
            until: 1
            parameters: {n: 3, k: {distribution: uniform, min: 1, max: 2}}
            tables: {f: {points: [[0, 1], [2, 3]]}}
            space: {plane: [5, 5], wrap: true}
            states: {total: {initial: 0, derivative: 1}, "u[i = 1..n]": i}
            events: [{rate: 1, do: create(sheep)}, {rate: 1, do: remove(one(sheep))}]
            agents:
              sheep:
                count: 2*n
                states:
                  vx: normal(0, 1)
                  energy: {initial: "uniform(1, 5)", derivative: %s}
                  health: {initial: "if(id < n, ill, well)", values: [well, ill]}
                  mate: {holds: sheep, initial: one(sheep)}
                auxiliaries:
                  flock: near(sheep, 2)
                  leader: best(a in flock, a.energy)
                events: [%s]
            """;
    private static final List<String> PIECES = Pattern.compile("\\w+|\\.\\.|[-+*<=]=|\\n *|.")
            .matcher(VALID)
            .results()
            .map(MatchResult::group)
            .toList();
    private static final List<String> ODD_PIECES = List.of(
            "1e308", "1e9", "0", "-1", "(0/0)", "stop()", "plane", "vx", "here", "while", "true", "\t", "\r", "'", "\\",
            "^", "!=", "&a ", "*a", "!", ">", "🐑", "\u0085", "\u2028", "\u00A0", "\uFEFF", "()", "[]", "{}", "~");
    private static final String ACTION = "let b = nothing";

    @Example
    void theStudyThatIsMutatedIsValid() {
        compile(VALID);
    }

    @Property(seed = "1", tries = 1000)
    void anyTextIsCompiledOrRefused(@ForAll String text) {
        assertIsCompiledOrRefused(asAnAction(text));
        assertIsCompiledOrRefused(VALID.replace("2*n", "'" + text.replace("'", "''") + "'"));
    }

    @Property(seed = "1", tries = 2000)
    void soIsAnyRowOfTokens(@ForAll("tokens") String text) {
        assertIsCompiledOrRefused(asAnAction(text));
    }

    @Property(seed = "1", tries = 5000, shrinking = ShrinkingMode.OFF)
    void soIsAnyFormulaOfTheGrammar(@ForAll long seed) {
        Random random = new Random(seed);
        String formula = formula(random, 1 + random.nextInt(3));

        assertIsCompiledOrRefused(
                asAnAction(pick(random, "let v = ", "energy = ", "mate = ", "health = ", "u[id] = ", "") + formula));
        assertIsCompiledOrRefused(VALID.replace(
                pick(random, "near(sheep, 2)", "chance(0.5)", "(not grass)/k", "2*n"), '"' + formula + '"'));
    }

    @Property(seed = "1", tries = 5000, shrinking = ShrinkingMode.OFF)
    void soIsOneAboutAgentsThatMoveAndChangeAllTheTime(@ForAll long seed) {
        Random random = new Random(seed);
        String formula = '"' + formula(random, 1 + random.nextInt(3)).replace("here", "x") + '"';
        String use = pick(
                random,
                "{rate: %s}",
                "{when: %s}",
                "{after: 0.3, while: %s}",
                "{after: %s}",
                "{every: 0.5, while: %s}",
                "");

        assertIsCompiledOrRefused(
                MOVING.formatted(use.isEmpty() ? formula : pick(random, "-1", "-energy"), use.formatted(formula)));
    }

    @Property(seed = "1", tries = 10_000, shrinking = ShrinkingMode.OFF)
    void soIsAValidStudyWithAFewSlips(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> pieces = new ArrayList<>(PIECES);
        for (int slips = 1 + random.nextInt(2); slips > 0; slips--) {
            int at = random.nextInt(pieces.size());
            List<String> from = random.nextInt(4) == 0 ? ODD_PIECES : PIECES;
            String other = from.get(random.nextInt(from.size()));
            switch (random.nextInt(4)) {
                case 0 -> pieces.remove(at);
                case 1 -> pieces.add(at, other);
                default -> pieces.set(at, other);
            }
        }

        assertIsCompiledOrRefused(String.join("", pieces));
    }

    @Provide
    Arbitrary<String> tokens() {
        return Arbitraries.oneOf(
                        Arbitraries.of(PIECES.stream().distinct().toList()),
                        Arbitraries.of("(", ")", ":", "=", ",", ".", "if", "\n  "),
                        Arbitraries.of(ODD_PIECES))
                .list()
                .ofMaxSize(12)
                .map(tokens -> String.join(" ", tokens));
    }

    /** Its syntax is right, and its types are anything. */
    private static String formula(Random random, int depth) {
        if (depth == 0) {
            return pick(
                    random, "1", "0", "n", "k", "t", "a", "self", "mate", "here", "sheep", "cells", "flock", "leader",
                    "energy", "health", "ill", "'well'", "nothing", "total", "u", "age");
        }
        String shape = pick(
                random,
                "_",
                "_ + _",
                "_ == _",
                "_ < _ < _",
                "_ != _ == _",
                "_ and _",
                "not _",
                "(_).energy",
                "(_).flock",
                "(_).mate",
                "u[_]",
                "f(_)",
                "if(_, _, _)",
                "mod(_, _)",
                "min(_)",
                "normal(_, _)",
                "count(_)",
                "any(a in _, _)",
                "mean(a in _, _, else = _)",
                "one(_)",
                "nearest(_)",
                "best(a in _, _)",
                "top(_, a in _, _)",
                "near(_, _, of = _)",
                "linked(_)",
                "distance(_)",
                "weight(_, _)",
                "sum(i = _.._, _)",
                "create(_, at = _)",
                "remove(_)",
                "link(_)",
                "move_to(_)",
                "record(_, _)");
        return Pattern.compile("(?<!move)_")
                .matcher(shape)
                .replaceAll(gap -> formula(random, random.nextInt(depth)) + " ");
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String asAnAction(String text) {
        return VALID.replace(ACTION, text.indent(10).strip() + "\n" + " ".repeat(10) + ACTION);
    }

    private static AgentModel compile(String study) {
        Path file = Path.of("study.yaml");
        YamlNode.Mapping keys = new StudyFile(file, study, Map.of()).keys(List.of());
        return new RecordBinder(file, study, Map.of(), (path, type) -> {})
                .bind(keys.only(RecordBinder.keysOf(AgentModel.class)::contains), AgentModel.class);
    }

    private static void assertRunsOrSaysWhy(AgentModel model) {
        for (Clock clock : List.of(
                Clock.nextEvent(), Clock.fixedStep(0.5, Conventions.DEFAULT.with(Conventions.Order.SYNCHRONOUS)))) {
            try {
                Run.of(model, 2).under(clock);
            } catch (RunFailure failure) {
                if (String.valueOf(failure.getMessage()).contains("java.")) {
                    throw new IllegalStateException(
                            failure.getCause() + " at "
                                    + Arrays.toString(Objects.requireNonNullElse(failure.getCause(), failure)
                                            .getStackTrace()),
                            failure);
                }
            }
        }
    }

    private static void assertIsCompiledOrRefused(String study) {
        try {
            assertRunsOrSaysWhy(compile(study));
        } catch (BadInput refusal) {
            assertThat(refusal.getMessage()).as(study).matches("study\\.yaml:\\d+(:\\d+)?: [^\\n]+");
        } catch (RuntimeException | StackOverflowError | LinkageError crash) {
            throw new AssertionError(crash + " at " + crash.getStackTrace()[0] + " in\n" + study, crash);
        }
    }
}
